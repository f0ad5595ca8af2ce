#include <sys/mman.h>

#include <algorithm>
#include <array>

#include "fuzz/campaign/task.h"
#include "fuzz/isolated.h"
#include "fuzz/properties.h"
#include "fuzz/random.h"
#include "fuzz/sample.h"
#include "parsers/core/failure.h"
#include "parsers/core/table_file.h"

namespace fixity {
namespace {

using namespace std::chrono_literals;

/// Text in memory that the worker shares with the campaign, so that it outlives a crash.
class SharedText {
 public:
  SharedText()
      : block_(static_cast<Block*>(mmap(nullptr, sizeof(Block), PROT_READ | PROT_WRITE,
                                        MAP_SHARED | MAP_ANONYMOUS, -1, 0))) {
    if (block_ == MAP_FAILED) throw Failure("cannot share memory with a worker");
  }
  SharedText(const SharedText&) = delete;
  SharedText(SharedText&&) = delete;
  SharedText& operator=(const SharedText&) = delete;
  SharedText& operator=(SharedText&&) = delete;
  ~SharedText() { munmap(block_, sizeof(Block)); }

  void set(std::string_view text) {
    block_->size = text.copy(block_->bytes.data(), block_->bytes.size());
  }
  [[nodiscard]] std::string_view get() const { return {block_->bytes.data(), block_->size}; }

 private:
  struct Block {
    std::size_t size;
    std::array<char, 2 * kMaxDialectBytes> bytes;
  };
  Block* block_;
};

class PropertyTask final : public Task {
 public:
  explicit PropertyTask(Assignment assignment) : assignment_(std::move(assignment)) {}

  Program start() override {
    return worker([this](const Outbox& outbox) { work(outbox); });
  }

  std::optional<Lead> finish(const std::optional<Exit>& exit, const std::string& log) override {
    if (ended_well(exit)) return std::nullopt;
    if (table_.get().empty()) throw_death("a RapidCheck worker", exit, log);
    return Lead{.sample = write_sample({table_.get(), input_.get()}),
                .death = death_of_reference(std::string(input_.get()), exit, log)};
  }

  [[nodiscard]] std::string stage() const override { return "RapidCheck properties"; }

 private:
  void work(const Outbox& outbox) {
    const std::vector<DialectPtr>& dialects = assignment_.dialects;
    std::vector<Matrix> matrices;
    matrices.reserve(dialects.size());
    for (const DialectPtr& dialect : dialects) matrices.emplace_back(dialect->operators.size());
    Random random(assignment_.seed);
    std::size_t turn = random.below(dialects.size()) * kProperties.size();
    for (std::size_t round = 0;
         !Outbox::must_stop() && total_ < assignment_.runs.value_or(UINT64_MAX); ++round) {
      const bool random_table = assignment_.random_dialects && round % 2 == 0;
      const std::size_t index = (turn / kProperties.size()) % dialects.size();
      PropertyRun run{.property = kProperties.at(turn % kProperties.size()),
                      .dialect = random_table ? nullptr : dialects[index],
                      .seed = random.next(),
                      .tests = random_table ? 8 : 300};
      if (!random_table) {
        run.on_right = [&](const Tree& tree) { matrices[index].mark(tree, Matrix::Cell::Right); };
        ++turn;
      }
      check(run, outbox);
    }
    for (std::size_t i = 0; i < matrices.size(); ++i) outbox.send(i, matrices[i]);
  }

  void check(PropertyRun run, const Outbox& outbox) {
    Tally tally;
    run.on_input = [&](const DialectPtr& dialect, std::string_view input) {
      if (dialect != current_) table_.set(write_table(dialect->table));
      current_ = dialect;
      input_.set(input);
      ++tally.right;
    };
    if (const std::optional<TabledFault> fault = check_property(run)) {
      --tally.right;
      ++tally.wrong;
      const auto [dialect, example] = minimize_reference_fault(
          *fault, assignment_.runs ? Clock::time_point::max() : Clock::now() + 5s);
      outbox.send(dialect, Profile().kind, {example});
    }
    outbox.send(tally);
    total_ += tally.asked();
  }

  Assignment assignment_;
  SharedText table_;
  SharedText input_;
  DialectPtr current_;
  std::uint64_t total_ = 0;
};

}  // namespace

std::unique_ptr<Task> make_property_task(Assignment assignment) {
  return std::make_unique<PropertyTask>(std::move(assignment));
}

}  // namespace fixity
