#pragma once

#include <utility>

#include "fuzz/engines/contexts.h"
#include "fuzz/engines/share.h"
#include "fuzz/engines/sweep.h"
#include "oracle/findings/collector.h"

namespace fixity {

/// Chooses what to ask a subject next. Generating is far cheaper than asking, so it generates more
/// than it needs, and prefers inputs with a context that has not been tried.
class Explorer {
 public:
  /// It makes only inputs whose hash is in `share`, and each just once.
  Explorer(const DialectPtr& dialect, const Collector& collector, std::uint64_t seed,
           const Share& share = {});

  /// Keeps it from making this input. False if it already would not.
  bool exclude(std::string_view input);

  /// Takes in an input of an earlier run, as tried and as a start for mutations.
  void remember(std::string_view input);

  /// At most `count` probes; fewer only if nearly all that it can make hold a known fault.
  std::vector<Probe> next(std::size_t count);

  /// Some of the inputs that had a new context, since the last call.
  std::vector<std::string> take_novelties() { return std::exchange(novelties_, {}); }

 private:
  void write_grown(std::string& input);
  bool make(Probe& probe);
  bool mark(const Tree& tree);
  void keep(const Tree& tree);

  const Collector& collector_;
  Share share_;
  std::vector<bool> made_;  ///< By hash.
  std::size_t made_count_ = 0;
  Random random_;
  Generator generator_;
  Sweep sweep_;
  Contexts contexts_;
  LenientOracle lenient_;
  std::vector<bool> tried_;
  std::size_t since_forgetting_ = 0;
  std::vector<Tree> pool_;
  std::vector<std::string> novelties_;
};

}  // namespace fixity
