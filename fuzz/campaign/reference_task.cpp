#include "fuzz/campaign/reference_task.h"

#include <sys/mman.h>

#include "fuzz/engines/isolated.h"
#include "fuzz/engines/tabled_input.h"
#include "parsers/dialect/table_file.h"
#include "parsers/text/failure.h"

namespace fixity {

SharedText::SharedText()
    : block_(static_cast<Block*>(mmap(nullptr, sizeof(Block), PROT_READ | PROT_WRITE,
                                      MAP_SHARED | MAP_ANONYMOUS, -1, 0))) {
  if (block_ == MAP_FAILED) throw Failure("cannot share memory with a worker");
}

SharedText::~SharedText() { munmap(block_, sizeof(Block)); }

ReferenceTask::ReferenceTask(Assignment assignment) : assignment_(std::move(assignment)) {
  for (const DialectPtr& dialect : assignment_.dialects) {
    matrices_.emplace_back(dialect->operators.size());
  }
}

Program ReferenceTask::start() {
  return worker([this](const Outbox& outbox) { work(outbox); });
}

std::optional<Lead> ReferenceTask::finish(const std::optional<Exit>& exit, const std::string& log) {
  if (ended_well(exit)) return std::nullopt;
  if (table_.get().empty()) throw_death("a worker", exit, log);
  return Lead{.tabled = write_tabled_input({table_.get(), input_.get()}),
              .death = death_of_reference(std::string(input_.get()), exit, log)};
}

void ReferenceTask::note_input(const DialectPtr& dialect, std::string_view input) {
  if (dialect != current_) {
    table_.set(write_table(dialect->table));
    current_ = dialect;
  }
  input_.set(input);
  ++inputs_;
}

void ReferenceTask::note_right(std::size_t dialect_index, const Tree& tree) {
  matrices_[dialect_index].mark(tree, Matrix::Cell::Right);
}

bool ReferenceTask::is_done() const {
  return Outbox::must_stop() || inputs_ >= assignment_.runs.value_or(UINT64_MAX);
}

void ReferenceTask::work(const Outbox& outbox) {
  for (std::size_t round = 0; !is_done(); ++round) {
    const std::uint64_t before = inputs_;
    const std::optional<TabledFault> fault = run_round(round);
    if (fault) {
      const auto deadline =
          assignment_.runs ? Clock::time_point::max() : Clock::now() + std::chrono::seconds(5);
      const auto [dialect, example] = minimize_reference_fault(*fault, deadline);
      outbox.send(dialect, example);
    }
    const std::uint64_t wrong = fault ? 1 : 0;
    outbox.send(Tally{.right = inputs_ - before - wrong, .wrong = wrong});
  }
  for (std::size_t i = 0; i < matrices_.size(); ++i) outbox.send(i, matrices_[i]);
}

}  // namespace fixity
