#include "fuzz/engines/isolated.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <iterator>
#include <new>

#include "fuzz/engines/tabled_input.h"
#include "oracle/references/reference_examiner.h"
#include "oracle/subjects/process/death_report.h"
#include "parsers/dialect/table_file.h"
#include "parsers/system/system.h"
#include "parsers/text/text_file.h"
#include "parsers/tree_sitter/runtime.h"

namespace fixity {
namespace {

using namespace std::chrono_literals;

constexpr int kLibFuzzerTimeout = 70;
constexpr int kLibFuzzerOutOfMemory = 71;
constexpr std::string_view kUnknownReference = "a reference";

/// A longer input may lack memory through no fault of the references, and the sanitizers' cost on
/// it would look like a hang.
constexpr std::size_t kLongestOrdinary = std::size_t{64} << 10U;

[[noreturn]] void exit_without_memory() { std::_Exit(kLibFuzzerOutOfMemory); }

/// Naming the functions of a stack takes far longer than the crash itself.
enum class Stacks : std::uint8_t { Named, Unnamed };

/// Where the sanitizers cannot start, as under `ulimit -v`, every input would seem to crash.
const std::optional<std::filesystem::path>& working_target() {
  static const auto target = []() -> std::optional<std::filesystem::path> {
    const auto found = find_target(Target::Table);
    if (!found) return std::nullopt;
    const Completed idle = run_to_end(
        {.arguments = {found->string(), "-help=1"}, .environment = target_environment()}, 1min);
    return idle.exit && idle.exit->ok() ? found : std::nullopt;
  }();
  return target;
}

class IsolatedExaminer final : public Examiner {
 public:
  IsolatedExaminer(const DialectPtr& dialect, Stacks stacks)
      : examiner_(dialect), stacks_(stacks), table_(write_table(dialect->table)) {}

  std::vector<Outcome> examine(std::span<const std::string> inputs) override {
    constexpr std::size_t kMostAtOnce = 500;
    std::vector<Outcome> outcomes;
    for (std::size_t most = kMostAtOnce; outcomes.size() < inputs.size();) {
      const auto part =
          inputs.subspan(outcomes.size(), std::min(most, inputs.size() - outcomes.size()));
      const Completed trial = try_elsewhere(part);
      if (trial.exit && trial.exit->ok()) {
        std::ranges::move(examiner_.examine(part), std::back_inserter(outcomes));
      } else if (part.size() > 1) {
        most = part.size() / 2;
      } else if (trial.exit && trial.exit->status == kLibFuzzerOutOfMemory &&
                 part[0].size() > kLongestOrdinary) {
        throw std::bad_alloc();
      } else {
        Fault death = death_of_reference(part[0], trial.exit, trial.log);
        if (stacks_ == Stacks::Unnamed) death.blamed = kUnknownReference;
        outcomes.push_back(wrong(std::move(death)));
        outcomes.resize(inputs.size(), {.verdict = Verdict::Postponed});
      }
    }
    return outcomes;
  }

  [[nodiscard]] const DialectPtr& dialect() const override { return examiner_.dialect(); }
  [[nodiscard]] Profile profile() const override { return {}; }

 private:
  Completed try_elsewhere(std::span<const std::string> inputs) {
    const std::optional<std::filesystem::path>& target = working_target();
    std::vector<std::string> sanitized;
    std::vector<std::string> plain;
    for (const std::string& input : inputs) {
      (target && input.size() <= kLongestOrdinary ? sanitized : plain).push_back(input);
    }
    if (plain.empty()) return try_sanitized(*target, sanitized);
    const Completed trial = try_plain(plain);
    const bool survived = trial.exit && trial.exit->ok();
    return survived && !sanitized.empty() ? try_sanitized(*target, sanitized) : trial;
  }

  Completed try_plain(std::span<const std::string> inputs) {
    constexpr std::size_t kFewestBytesPerSecond = 50'000;
    std::size_t bytes = 0;
    for (const std::string& input : inputs) bytes += input.size();
    const auto examine_all = [&](int, int) {
      std::set_new_handler(exit_without_memory);
      tree_sitter::on_out_of_memory(exit_without_memory);
      return examiner_.examine(inputs).empty() ? 1 : 0;
    };
    return run_to_end({.function = examine_all},
                      20s + std::chrono::seconds(bytes / kFewestBytesPerSecond));
  }

  Completed try_sanitized(const std::filesystem::path& target,
                          std::span<const std::string> inputs) {
    const Scratch scratch;
    Program program{.arguments = {target.string(), "-timeout=5"},
                    .environment = target_environment()};
    if (stacks_ == Stacks::Unnamed) {
      program.environment = {"FIXITY_CAMPAIGN=1", "ASAN_OPTIONS=symbolize=0:handle_abort=1"};
    }
    for (const std::string& input : inputs) {
      program.arguments.push_back(scratch.path() / std::to_string(program.arguments.size()));
      write_file(program.arguments.back(), write_tabled_input({table_, input}), Durability::Cached);
    }
    return run_to_end(program, 10min);
  }

  ReferenceExaminer examiner_;
  Stacks stacks_;
  std::string table_;
};

}  // namespace

std::string_view name_of(Target target) {
  constexpr std::array<std::string_view, 3> kNames = {"text", "table", "program"};
  return kNames.at(static_cast<std::size_t>(target));
}

std::optional<std::filesystem::path> find_target(Target target) {
  std::error_code error;
  const auto here = own_program().parent_path();
  for (const auto& folder : {here, here / FIXITY_LIBEXEC_FROM_BIN}) {
    auto file = folder / fmt::format("fixity-fuzz-{}", name_of(target));
    if (std::filesystem::exists(file, error)) return file;
  }
  return std::nullopt;
}

std::vector<std::string> target_environment() {
  return {"FIXITY_CAMPAIGN=1",
          "ASAN_OPTIONS=handle_abort=1:quarantine_size_mb=16:malloc_context_size=5",
          "UBSAN_OPTIONS=print_stacktrace=1"};
}

Fault death_of_reference(std::string input, const std::optional<Exit>& exit, std::string_view log) {
  const bool hung = !exit || exit->status == kLibFuzzerTimeout;
  Fault fault{.kind = hung ? Kind::Timeout : Kind::Crash,
              .input = std::move(input),
              .reply = hung ? "no answer in time" : exit->describe(),
              .detail = death_report(log),
              .blamed = std::string(kUnknownReference)};
  if (!hung && exit->status == kLibFuzzerOutOfMemory) fault.reply = "out of memory";
  std::size_t nearest = std::string::npos;
  for (const auto& [mark, name] : {std::pair<const char*, const char*>("pratt::", "pratt"),
                                   {"shunting::", "shunting"},
                                   {"tree_sitter::", "tree-sitter"}}) {
    const std::size_t frame = fault.detail.find(mark);
    if (frame < nearest) fault.blamed = name;
    nearest = std::min(nearest, frame);
  }
  return fault;
}

std::unique_ptr<Examiner> make_isolated_examiner(const DialectPtr& dialect) {
  return std::make_unique<IsolatedExaminer>(dialect, Stacks::Named);
}

std::pair<DialectPtr, Example> minimize_reference_fault(TabledFault fault,
                                                        Clock::time_point deadline) {
  if (is_fatal(fault.fault->kind)) {
    Fault unnamed = *fault.fault;
    unnamed.blamed = kUnknownReference;
    const TabledFault small = minimize_with_table(
        {.dialect = fault.dialect, .fault = std::make_shared<const Fault>(std::move(unnamed))},
        [](const DialectPtr& dialect) {
          return std::make_unique<IsolatedExaminer>(dialect, Stacks::Unnamed);
        },
        deadline);
    const FaultPtr named =
        make_isolated_examiner(small.dialect)->examine_one(small.fault->input).fault;
    if (named && is_fatal(named->kind)) fault = {.dialect = small.dialect, .fault = named};
  } else {
    fault = minimize_with_table(
        fault,
        [](const DialectPtr& dialect) { return std::make_unique<ReferenceExaminer>(dialect); },
        deadline);
  }
  LenientOracle lenient(fault.dialect);
  Example example = explain(*fault.fault, lenient);
  // Two crashes are one if they come from the same function.
  if (const std::size_t frame = example.detail.find(" in fixity::");
      is_fatal(example.kind) && frame != std::string::npos) {
    const std::size_t end = example.detail.find_first_of("/\n", frame);
    example.cause = example.detail.substr(frame + 4, end - frame - 4);
  }
  return {fault.dialect, std::move(example)};
}

}  // namespace fixity
