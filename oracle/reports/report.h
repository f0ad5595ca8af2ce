// What a run found, and the forms in which it can be written.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "oracle/findings/baseline.h"
#include "oracle/findings/explain.h"
#include "oracle/findings/finding.h"
#include "oracle/tally.h"

namespace fixity {

inline constexpr int kReportFormat = 1;

/// One part of what a run covered.
struct Stage {
  std::string name;
  Tally tally;
};

struct DialectMatrix {
  DialectPtr dialect;
  Matrix matrix;
  std::optional<Table> subjects_table;  ///< If the findings have edits.
};

struct Moment {
  double seconds = 0;
  std::uint64_t inputs = 0;
  std::size_t findings = 0;
  std::uint64_t replies = 0;
  std::optional<double> seconds_left;
};

/// A list of patterns or remarks under a heading, such as what only one of two dialects has.
struct Listing {
  std::string key;  ///< Its name in JSON.
  std::string heading;
  std::vector<std::string> items;
  bool fails_run = false;
};

/// What a subject got and gave.
struct RoundTrip {
  std::string sent;
  std::string reply;
};

/// A finding's first example, as a bug report needs it.
struct Reproduction {
  RoundTrip input;
  std::optional<RoundTrip> twin;
  std::optional<RoundTrip> reference;
  std::string command;  ///< Shows the fault without fixity, if one line can.
};

struct Report {
  std::string command;
  std::string scope;  ///< What was held to what: "a tree subject against python".
  SubjectKind subject = SubjectKind::References;
  std::string subject_options;   ///< For the replay line.
  std::string inferred_dialect;  ///< The file of a table that was inferred from a reference.
  std::optional<std::uint64_t> seed;
  double seconds = 0;
  bool strict = false;
  bool campaign = false;  ///< Whether findings have a status.

  std::vector<Stage> stages;
  std::vector<std::string> unsupported;
  // What a subject lacks of these two never fails a run, unless a baseline says that it had it.
  std::vector<std::string> unsupported_operands;
  std::vector<std::string> unsupported_contexts;
  /// The user's examples that tested nothing. With any, the run is not complete.
  std::vector<std::string> idle_examples;
  std::vector<std::string> changed_inputs;  ///< Some that a rewriter did not leave as they were.
  std::vector<std::string> evaluators;      ///< The default ones that ran.
  std::vector<Listing> listings;
  std::vector<std::string> notes;
  std::vector<std::string> details;  ///< Notes that ask nothing of the user.
  std::vector<std::string> untestable_operators;
  std::vector<std::string> rewrites;  ///< "a != b → a <> b"
  std::vector<std::string> caveats;
  std::vector<std::string> unsteadiness;
  std::vector<std::string> errors;  ///< What kept the run from doing its whole job.
  std::string cut_short;            ///< What ended a check before its suite did: "--time".
  std::vector<Finding> findings;
  std::vector<BaselineEntry> no_longer_failing;
  std::map<std::string, Gaps> gaps_by_dialect;
  bool has_known_gaps = false;  ///< A baseline decides which gaps fail the run, and not --strict.
  std::map<std::string, Reproduction> reproductions;  ///< By the ids of findings.
  std::vector<DialectMatrix> matrices;
  std::vector<Moment> progress;

  /// Adds to the stage of that name, which it starts if need be.
  void count(const std::string& stage, const Tally& tally);
  /// Files a remark, unless it has that one.
  void add(const Remark& remark);
  [[nodiscard]] std::vector<std::string> notes_and_details() const;
  [[nodiscard]] Tally total() const;
  [[nodiscard]] bool unsupported_fails() const { return strict && !has_known_gaps; }
  /// Whether something that it saw fails the run.
  [[nodiscard]] bool found_fault() const;
  /// "cut short by --time"; empty if nothing but an error keeps it from being complete.
  [[nodiscard]] std::string shortfall() const;
  [[nodiscard]] bool is_complete() const { return errors.empty() && shortfall().empty(); }
  [[nodiscard]] bool failed() const { return found_fault() || !is_complete(); }
  /// "ok", "FAILED" or "INCOMPLETE"
  [[nodiscard]] std::string_view verdict() const;
  /// "2 findings (1 in the baseline) in 48,211 cases"
  [[nodiscard]] std::string summary() const;
  /// "not judged: 12 untestable cases, 1 unsupported operator"; empty if all was.
  [[nodiscard]] std::string gaps() const;
  /// The command that shows a finding again; empty if no case was written.
  [[nodiscard]] std::string replay_command(const Finding& finding) const;
  /// "error", "warning", "known" or "fixed".
  [[nodiscard]] static std::string_view severity(const Finding& finding);
  /// Notes a run's progress, thinning the record so that it stays small.
  void note_progress(const Moment& moment);
};

enum class Colour : std::uint8_t { Off, On };

enum class Length : std::uint8_t {
  Brief,    ///< What a user may have to act on, and one line on what was not judged.
  Verbose,  ///< Also each reason for that with an input, and the count of each part of the run.
};

/// One line, with only the first items of a long list.
std::string to_text(const Listing& listing);
/// One finding, as the terminal shows it.
std::string to_text(const Report& report, const Finding& finding, Colour colour = Colour::Off);
std::string to_text(const Report& report, Colour colour = Colour::Off,
                    Length length = Length::Verbose);
/// The part of that between the findings and the last line.
std::string coverage_text(const Report& report, Colour colour = Colour::Off,
                          Length length = Length::Verbose);
std::string to_json(const Report& report);
std::string to_sarif(const Report& report);
std::string to_junit(const Report& report);
std::string to_markdown(const Report& report);
/// Workflow commands of GitHub Actions, one for each line.
std::string to_annotations(const Report& report);
/// One page that needs no other file and runs no script.
std::string to_html(const Report& report);

/// "48,211"
std::string with_commas(std::uint64_t number);
/// "1 finding", "2 findings"
std::string count_of(std::uint64_t number, std::string_view noun);

}  // namespace fixity
