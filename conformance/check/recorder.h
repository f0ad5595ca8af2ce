#pragma once

#include <set>

#include "oracle/findings/collector.h"

namespace fixity {

/// Keeps a sample of a check's inputs, to be stored with the answers that the subject confirmed.
/// That holds a dialect to a real implementation where the implementation is not installed.
class Recorder {
 public:
  explicit Recorder(DialectPtr dialect) : dialect_(std::move(dialect)) {}

  void consider(std::span<const Probe> probes);

  /// The text of a case file.
  std::string confirmed_by(Examiner& examiner) const;

 private:
  DialectPtr dialect_;
  std::set<std::string> kinds_seen_;
  std::vector<std::string> inputs_;
};

}  // namespace fixity
