// A worker that is a copy of the campaign's process.
#pragma once

#include <functional>

#include "fuzz/campaign/messages.h"
#include "oracle/findings/finding.h"
#include "oracle/subjects/process/process.h"

namespace fixity {

/// A worker's end of the line.
class Outbox {
 public:
  explicit Outbox(int descriptor) : descriptor_(descriptor) {}

  void send(const Tally& tally) const { send_message(descriptor_, {.tally = tally}); }
  void send(std::size_t dialect_index, const Matrix& matrix) const;
  void send(const Finding& finding) const;
  /// A fault of the references.
  void send(const DialectPtr& dialect, Example example) const;
  void send(std::size_t dialect_index, const Table& table) const;
  void send(const Remark& remark) const {
    send_message(descriptor_, {.kind = Message::Kind::Remark,
                               .text = remark.text,
                               .index = static_cast<std::size_t>(remark.kind)});
  }
  void send(Message::Kind kind, std::string text, std::size_t index = 0) const {
    send_message(descriptor_, {.kind = kind, .text = std::move(text), .index = index});
  }

  /// Whether the campaign has asked its worker to finish.
  static bool must_stop();

 private:
  int descriptor_;
};

/// The signal that asks a worker to finish. libFuzzer takes it the same way.
int stop_signal();

Program worker(std::function<void(const Outbox&)> work);

}  // namespace fixity
