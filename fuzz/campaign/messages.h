// What a worker tells its campaign, one line each. Text goes in hexadecimal.
//
//   tally RIGHT WRONG UNTESTABLE SKIPPED   since the last one
//   case TEXT                              minimized examples
//   sample TEXT                            an input that fails, not yet minimized
//   input TEXT                             one for the corpus
//   unsupported TEXT                       a pattern
//   matrix INDEX CELLS                     for that one of the campaign's dialects
//   failure TEXT                           why the worker cannot go on
#pragma once

#include <functional>

#include "oracle/findings/finding.h"
#include "oracle/subjects/process/process.h"
#include "oracle/tally.h"

namespace fixity {

/// A worker's end of the line.
class Outbox {
 public:
  explicit Outbox(int descriptor) : descriptor_(descriptor) {}

  void send(const Tally& tally) const;
  void send(std::size_t dialect_index, const Matrix& matrix) const;
  void send(const DialectPtr& dialect, const std::string& subject,
            std::vector<Example> examples) const;
  void send_text(std::string_view word, std::string_view text) const;

  /// Whether the campaign has asked its worker to finish.
  static bool must_stop();

 private:
  int descriptor_;
};

/// The signal that asks a worker to finish. libFuzzer takes it the same way.
int stop_signal();

/// A worker that is a copy of this process.
Program worker(std::function<void(const Outbox&)> work);

}  // namespace fixity
