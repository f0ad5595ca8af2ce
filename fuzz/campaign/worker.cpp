#include "fuzz/campaign/worker.h"

#include <csignal>

#include "oracle/findings/case_file.h"
#include "oracle/findings/evidence.h"
#include "parsers/dialect/table_file.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

volatile std::sig_atomic_t stop_requested = 0;

}  // namespace

int stop_signal() { return SIGUSR1; }

bool Outbox::must_stop() { return stop_requested != 0; }

void Outbox::send(std::size_t dialect_index, const Matrix& matrix) const {
  send_message(descriptor_,
               {.kind = Message::Kind::Matrix, .text = matrix.text(), .index = dialect_index});
}

void Outbox::send(std::size_t dialect_index, const Table& table) const {
  send_message(descriptor_,
               {.kind = Message::Kind::Table, .text = write_table(table), .index = dialect_index});
}

void Outbox::send(const Finding& finding) const { send(Message::Kind::Case, write_case(finding)); }

void Outbox::send(const DialectPtr& dialect, Example example) const {
  send(file_by_cause(dialect, SubjectKind::References, {std::move(example)}).front());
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
      outbox.send(Message::Kind::Failure, failure.what());
    }
    return 0;
  }};
}

}  // namespace fixity
