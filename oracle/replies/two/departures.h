#pragma once

#include <map>

#include "oracle/examiner.h"

namespace fixity {

/// Inputs that a subject and its reference read alike, and the dialect otherwise. It keeps the
/// shortest few of each harm, for a note.
class Departures {
 public:
  void add(const Dialect& dialect, const Fault& fault);
  [[nodiscard]] std::vector<Remark> remarks(const Dialect& dialect) const;

 private:
  /// By the length of the input, and the input.
  using Told = std::map<std::pair<std::size_t, std::string>, std::string>;
  std::map<Harm, Told> by_harm_;
};

}  // namespace fixity
