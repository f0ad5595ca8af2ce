#include "fuzz/campaign/reference_task.h"
#include "fuzz/engines/properties.h"
#include "fuzz/generate/random.h"

namespace fixity {
namespace {

class PropertyTask final : public ReferenceTask {
 public:
  explicit PropertyTask(const Assignment& given)
      : ReferenceTask(given),
        random_(given.seed),
        turn_(random_.below(given.dialects.size()) * kProperties.size()) {}

  [[nodiscard]] std::string stage() const override { return "RapidCheck properties"; }

 private:
  std::optional<TabledFault> run_round(std::size_t round) override {
    const std::size_t index = (turn_ / kProperties.size()) % assignment().dialects.size();
    PropertyRun run{.property = kProperties.at(turn_ % kProperties.size()),
                    .seed = random_.next(),
                    .tests = 8,
                    .on_input = [this](const DialectPtr& dialect, std::string_view input) {
                      note_input(dialect, input);
                    }};
    if (!assignment().random_dialects || round % 2 == 1) {
      run.dialect = assignment().dialects[index];
      run.tests = static_cast<int>(
          std::min<std::uint64_t>(300, (assignment().runs.value_or(UINT64_MAX) / 3) + 1));
      run.on_right = [&](const Tree& tree) { note_right(index, tree); };
      ++turn_;
    }
    return check_property(run);
  }

  Random random_;
  std::size_t turn_;
};

}  // namespace

std::unique_ptr<Task> make_property_task(const Assignment& assignment) {
  return std::make_unique<PropertyTask>(assignment);
}

}  // namespace fixity
