#include "fuzz/campaign/reference_task.h"
#include "fuzz/engines/sweep.h"
#include "fuzz/generate/random_table.h"
#include "oracle/references/reference_examiner.h"

namespace fixity {
namespace {

class SweepTask final : public ReferenceTask {
 public:
  explicit SweepTask(const Assignment& given)
      : ReferenceTask(given), random_(given.seed), turn_(given.dialect_index) {}

  [[nodiscard]] std::string stage() const override { return "the sweep"; }

 private:
  /// Each dialect of the run has its turn before any random one, whose findings are harder to read.
  std::optional<TabledFault> run_round(std::size_t round) override {
    constexpr std::size_t kForAGivenDialect = 2000;
    constexpr std::size_t kForARandomDialect = 300;
    const std::vector<DialectPtr>& dialects = assignment().dialects;
    if (assignment().random_dialects && round >= dialects.size() && round % 8 != 0) {
      return sweep(random_dialect(random_), kForARandomDialect, std::nullopt);
    }
    const std::size_t index = turn_++ % dialects.size();
    return dialects[index]->has_programs() ? std::nullopt
                                           : sweep(dialects[index], kForAGivenDialect, index);
  }

  std::optional<TabledFault> sweep(const DialectPtr& dialect, std::size_t inputs,
                                   std::optional<std::size_t> index) {
    ReferenceExaminer examiner(dialect);
    Sweep source(*dialect, Audience::References);
    for (; inputs > 0 && !is_done(); --inputs) {
      const std::string& input = source.next(random_);
      note_input(dialect, input);
      if (auto fault = examiner.find_fault(input, source.scrutiny(), source.meaning())) {
        return TabledFault{.dialect = dialect,
                           .fault = std::make_shared<const Fault>(std::move(*fault))};
      }
      if (index && source.meaning() != nullptr) note_right(*index, *source.meaning());
    }
    return std::nullopt;
  }

  Random random_;
  std::size_t turn_;
};

}  // namespace

std::unique_ptr<Task> make_sweep_task(const Assignment& assignment) {
  return std::make_unique<SweepTask>(assignment);
}

}  // namespace fixity
