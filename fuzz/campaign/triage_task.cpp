#include <fmt/format.h>

#include "fuzz/campaign/task.h"
#include "fuzz/engines/isolated.h"
#include "fuzz/engines/tabled_input.h"
#include "oracle/references/reference_examiner.h"
#include "oracle/subjects/process/death_report.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

using namespace std::chrono_literals;

class TriageTask final : public Task {
 public:
  explicit TriageTask(Lead lead) : lead_(std::move(lead)) {}

  Program start() override {
    return worker([this](const Outbox& outbox) {
      const TabledInput tabled = read_tabled_input(lead_.tabled).value_or(TabledInput{});
      const DialectPtr dialect = dialect_of(tabled);
      const std::string input(tabled.input);
      const FaultPtr fault = (lead_.death ? make_isolated_examiner(dialect)
                                          : std::make_unique<ReferenceExaminer>(dialect))
                                 ->examine_one(input)
                                 .fault;
      if (fault && (!lead_.death || is_fatal(fault->kind))) {
        const auto [smaller, example] =
            minimize_reference_fault({.dialect = dialect, .fault = fault}, Clock::now() + 15s);
        outbox.send(smaller, example);
        return;
      }
      Fault once = lead_.death.value_or(Fault{.input = input, .blamed = "the sanitized build"});
      once.detail = "It did not happen again when the input was run alone.\n" + once.detail;
      LenientOracle lenient(dialect);
      outbox.send(dialect, explain(once, lenient));
    });
  }

  std::optional<Lead> finish(const std::optional<Exit>& exit, const std::string& log) override {
    if (!ended_well(exit)) {
      throw_death("the minimizer", exit, log + "\nIt was working on:\n" + lead_.tabled);
    }
    return std::nullopt;
  }

  [[nodiscard]] std::string stage() const override { return ""; }

 private:
  Lead lead_;
};

}  // namespace

std::unique_ptr<Task> make_triage_task(Lead lead) {
  return std::make_unique<TriageTask>(std::move(lead));
}

void throw_death(std::string_view worker, const std::optional<Exit>& exit, const std::string& log) {
  throw Failure(fmt::format("{} {}\n{}", worker,
                            exit ? "died with " + exit->describe() : "did not stop",
                            death_report(log)));
}

}  // namespace fixity
