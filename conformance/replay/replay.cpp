#include "conformance/replay/replay.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

#include "conformance/replay/comparison.h"
#include "fuzz/engines/isolated.h"
#include "fuzz/engines/tabled_input.h"
#include "oracle/findings/case_file.h"
#include "oracle/findings/evidence.h"
#include "oracle/findings/headline.h"
#include "oracle/findings/locate.h"
#include "oracle/findings/recheck.h"
#include "oracle/hash.h"
#include "oracle/replies/examiners.h"
#include "oracle/reports/excuses.h"
#include "parsers/dialect/load.h"
#include "parsers/dialect/table_file.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

namespace fs = std::filesystem;

/// A campaign's findings; or else the cases in a folder; or, if it has none, all of its files.
std::vector<fs::path> files_under(const fs::path& path) {
  if (!fs::is_directory(path)) return {path};
  if (fs::exists(path / "campaign.toml")) return files_under(path / "findings");
  std::vector<fs::path> cases;
  std::vector<fs::path> others;
  for (const auto& entry : fs::recursive_directory_iterator(path)) {
    const std::string name = entry.path().filename();
    if (!entry.is_regular_file() || name.starts_with('.')) continue;
    const bool is_artifact = name.starts_with("crash-") || name.starts_with("timeout-") ||
                             name.starts_with("oom-") || name.starts_with("leak-");
    (entry.path().extension() == ".toml" || is_artifact ? cases : others).push_back(entry.path());
  }
  if (cases.empty()) cases = std::move(others);
  if (cases.empty()) throw Failure(fmt::format("there are no cases in {}", path.string()));
  std::ranges::sort(cases);
  return cases;
}

std::vector<Finding> open_file(const fs::path& file, const ReplayOptions& options) {
  const std::string bytes = read_bytes(file);
  const auto raw = [&](DialectPtr dialect, std::string_view input) {
    return Finding{.id = short_hash(bytes),
                   .dialect = std::move(dialect),
                   .subject = options.subject.kind(),
                   .examples = {{.input = std::string(input)}},
                   .file = file.string()};
  };
  if (const auto tabled = read_tabled_input(bytes, file.string())) {
    return {raw(dialect_of(*tabled, file.string()), tabled->input)};
  }
  if (file.extension() == ".toml" || bytes.find("[[case]]") != std::string::npos) {
    return {read_case(decode_text(bytes, file.string()), file.string())};
  }
  // A subject reads lines, so the spaces round the file's only line are no part of its input.
  std::string_view input = bytes;
  if (!options.subject.is_references()) input = trim(input);
  if (const DialectPtr dialect = options.dialect()) return {raw(dialect, input)};
  if (!options.subject.is_references()) {
    throw Failure(file.string() + " is raw text with no dialect; give one with -d");
  }
  std::vector<Finding> cases;
  for (const DialectPtr& dialect : built_in_dialects()) cases.push_back(raw(dialect, input));
  return cases;
}

std::string why_undecided(const Finding& stored, const SubjectSpec& subject) {
  const std::string& input = stored.examples[0].input;
  Oracle oracle(stored.dialect);
  oracle.ask(input);
  if (oracle.compared()) {
    const bool could_run = prints_source(subject.kind()) && subject.evaluator.empty();
    return fmt::format("this subject's replies cannot show whether the case still fails{}",
                       could_run ? "; no output is run unless --evaluator is given" : "");
  }
  const Answer& refusal = *std::ranges::find_if(oracle.answers(), &Answer::refused);
  return describe(*refusal.error, *stored.dialect, input);
}

/// For an outcome that is no failure.
std::string words_for(const Outcome& outcome) {
  if (outcome.verdict == Verdict::Right) return "agrees";
  return outcome.verdict == Verdict::Skipped ? "not asked" : "not judged";
}

class Replayer {
 public:
  Replayer(const ReplayOptions& options, const std::string& command) : options_(options) {
    for (const fs::path& path : options.paths) {
      for (const fs::path& file : files_under(path)) {
        std::ranges::move(open_file(file, options), std::back_inserter(cases_));
      }
    }
    report_ = {.command = command,
               .scope = options.subject.scope(cases_.size() == 1 ? cases_[0].dialect->title()
                                                                 : "the dialects of the cases"),
               .subject = options.subject.kind(),
               .subject_options = options.subject.as_options(),
               .strict = options.strict,
               .stages = {{.name = "stored examples"}}};
  }

  Report replay() {
    std::string last_file;
    for (Finding& stored : cases_) {
      if (!takes_its_context(stored)) continue;
      Rechecked today = run(stored);
      // Raw text is tried in every dialect, and shown for the first and for those that fail.
      if (std::exchange(last_file, stored.file) != stored.file || !today.failing.empty()) {
        compare(stored, today);
      }
      if (today.failing.empty() && (stored.message.empty() || stored.subject != report_.subject)) {
        continue;
      }
      if (today.failing.empty() && !today.is_fixed()) {
        report_.notes.push_back(
            stored.file +
            " is not known to be fixed: the replies cannot show whether all of its examples pass.");
        continue;
      }
      stored.subject = report_.subject;
      stored.status = today.failing.empty() ? Status::Fixed : Status::Known;
      if (!today.failing.empty()) replace_examples(stored, std::move(today.failing));
      report_.findings.push_back(std::move(stored));
    }
    locate(report_.findings, options_.subject);
    mark_warnings(report_);
    return std::move(report_);
  }

  Report minimize(const fs::path& output) {
    for (const Finding& stored : cases_) {
      const Rechecked today = run(stored);
      if (today.failing.empty()) continue;
      auto [dialect, example] = shrink(stored.dialect, today.failing[0]);
      Finding finding = file_by_cause(dialect, report_.subject, {std::move(example)}).front();
      if (!stored.message.empty()) finding.id = stored.id;
      write_file(output, write_case(finding));
      if (output != "-") finding.file = output.string();
      report_.findings.push_back(std::move(finding));
      return std::move(report_);
    }
    if (report_.errors.empty()) {
      report_.notes.emplace_back("It does not fail, so there is nothing to minimize.");
    }
    return std::move(report_);
  }

 private:
  Examiner& examiner_for(const DialectPtr& dialect) {
    std::unique_ptr<Examiner>& examiner = examiners_[write_table(dialect->table)];
    if (!examiner) {
      examiner = options_.subject.is_references() ? make_isolated_examiner(dialect)
                                                  : make_examiner(dialect, options_.subject);
    }
    return *examiner;
  }

  /// One context that the subject lacks must not cost the other cases their run.
  bool takes_its_context(const Finding& stored) {
    if (stored.dialect->context() == nullptr) return true;
    examiner_for(in_context(*stored.dialect, ""));
    try {
      examiner_for(stored.dialect);
      return true;
    } catch (const Failure& failure) {
      report_.errors.push_back(stored.file + ": " + failure.what());
      return false;
    }
  }

  Rechecked run(const Finding& stored) {
    Rechecked today = recheck(stored.examples, examiner_for(stored.dialect));
    report_.stages[0].tally += today.tally;
    if (today.tally.tested() == 0) {
      const std::string error = stored.file + ": " + why_undecided(stored, options_.subject);
      // Raw text is run once for each dialect.
      if (std::ranges::count(report_.errors, error) == 0) report_.errors.push_back(error);
    }
    if (options_.subject.is_references() && stored.subject != report_.subject) {
      report_.notes.push_back(fmt::format(
          "{} was found in a {} subject. Only the references were run; give {} to run it on that.",
          stored.file, name_of(stored.subject),
          stored.subject == SubjectKind::Grammar ? "--grammar" : "--cmd and --reply"));
    }
    if (!options_.subject.reference && stored.examples[0].replies) {
      report_.notes.push_back(stored.file +
                              " was found beside a reference. The subject was held to the dialect "
                              "alone; give --reference to compare the two.");
    }
    return today;
  }

  void compare(const Finding& stored, const Rechecked& today) const {
    const Example& example = today.failing.empty() ? stored.examples[0] : today.failing[0];
    std::string text = fmt::format("{}: {}\n", printable(stored.file), excerpt(example.input, 200));
    std::optional<std::string> answer;
    if (!options_.subject.is_references()) {
      answer = today.failing.empty() ? words_for(today.outcomes[0]) : example.actual;
    }
    if (answer || today.failing.empty() || !is_fatal(example.kind)) {
      text += draw_comparison(stored.dialect, example.input, answer);
    }
    options_.on_comparison(text + "\n");
  }

  std::pair<DialectPtr, Example> shrink(const DialectPtr& dialect, const Example& example) {
    Examiner& examiner = examiner_for(dialect);
    const FaultPtr fault = examiner.examine_one(example.input).fault;
    // The references agree with each other, so only the stated answer shows the failure.
    if (!fault) return {dialect, example};
    if (options_.subject.is_references()) {
      return minimize_reference_fault({.dialect = examiner.dialect(), .fault = fault},
                                      Clock::now() + std::chrono::minutes(5));
    }
    Minimizer minimizer(examiner, Keep::Kind);
    return {dialect, explain(*minimizer.minimize(fault), minimizer.lenient(), examiner)};
  }

  const ReplayOptions& options_;
  std::vector<Finding> cases_;
  std::map<std::string, std::unique_ptr<Examiner>> examiners_;
  Report report_;
};

}  // namespace

Report run_replay(const ReplayOptions& options) { return Replayer(options, "replay").replay(); }

Report run_minimize(const ReplayOptions& options, const fs::path& output) {
  return Replayer(options, "minimize").minimize(output);
}

}  // namespace fixity
