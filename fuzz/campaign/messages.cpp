#include "fuzz/campaign/messages.h"

#include <fmt/core.h>

#include <csignal>

#include "oracle/findings/case_file.h"
#include "parsers/text/failure.h"
#include "parsers/text/hex.h"

namespace fixity {
namespace {

volatile std::sig_atomic_t stop_requested = 0;

}  // namespace

int stop_signal() { return SIGUSR1; }

bool Outbox::must_stop() { return stop_requested != 0; }

void Outbox::send(const Tally& tally) const {
  write_all(descriptor_, fmt::format("tally {} {} {} {}\n", tally.right, tally.wrong,
                                     tally.untestable, tally.skipped));
}

void Outbox::send(std::size_t dialect_index, const Matrix& matrix) const {
  write_all(descriptor_, fmt::format("matrix {} {}\n", dialect_index, matrix.text()));
}

void Outbox::send(const DialectPtr& dialect, const std::string& subject,
                  std::vector<Example> examples) const {
  if (examples.empty()) return;
  send_text("case",
            write_case({.dialect = dialect, .subject = subject, .examples = std::move(examples)}));
}

void Outbox::send_text(std::string_view word, std::string_view text) const {
  write_all(descriptor_, fmt::format("{} {}\n", word, to_hex(text)));
}

Program worker(std::function<void(const Outbox&)> work) {
  return {.function = [work = std::move(work)](int /*input*/, int output) {
    static_cast<void>(std::signal(stop_signal(), [](int) { stop_requested = 1; }));
    for (const int inherited : {SIGINT, SIGTERM}) {
      static_cast<void>(std::signal(inherited, SIG_DFL));
    }
    const Outbox outbox(output);
    try {
      work(outbox);
    } catch (const Failure& failure) {
      outbox.send_text("failure", failure.what());
    }
    return 0;
  }};
}

}  // namespace fixity
