#pragma once

#include <functional>
#include <string>
#include <vector>

#include "oracle/examiner.h"

namespace fixity {

/// A minimized fault, in words. It holds only text, so that it can be stored and compared.
struct Example {
  std::string name;  ///< Names its test, in a case that someone wrote.
  Kind kind = Kind::Mismatch;
  std::string input;
  std::string expected;  ///< In the `parens` format; or `error: …`; or empty if unstated.
  std::string sexpr;     ///< The expected tree again, for cases that state it this way.
  std::string actual;
  std::vector<std::string> operators;  ///< One pattern for each operator, from left to right.
  std::string detail;
  std::string blamed;  ///< The references at fault; empty for a subject.

  /// The pattern that took an operand wrongly, and the one that should have had it. With a symptom,
  /// the first is the culprit.
  std::string winner;
  std::string loser;
  /// Its symptom; or for a longer input, the plainest one of its shape that fails too. Examples
  /// with one cause belong to one finding.
  std::string cause;
  bool was_read = false;  ///< `actual` is a tree, in the `parens` format.
  // These three are as for a `Fault`.
  bool later_pass = false;
  bool adds_parentheses = false;
  Symptom symptom = Symptom::None;
  bool in_baseline = false;

  [[nodiscard]] bool minor() const { return is_minor(later_pass, symptom); }
  /// Takes its symptom and `later_pass` from the `cause` and the `minor` that a file has for them.
  void restore(bool stored_as_minor);

  /// Whether its only parentheses are its operators' own.
  [[nodiscard]] bool is_bare() const;

  /// What a baseline or a campaign knows it by: the class of failure and the combination of
  /// operators.
  [[nodiscard]] std::string key() const;
  /// Also tells `a + b * c` from `(a + b) * c`, which may have different causes.
  [[nodiscard]] std::string identity() const;
};

/// The `cause` of an example that has this symptom.
std::string_view name_of(Symptom symptom);

/// How a finding stands against a campaign's folder.
enum class Status : std::uint8_t { New, Known, Fixed };

/// One cause of disagreement.
struct Finding {
  std::string id;
  Kind kind = Kind::Mismatch;
  std::string message;
  DialectPtr dialect;
  SubjectKind subject = SubjectKind::References;
  std::vector<Example> examples;       ///< The most telling first.
  std::vector<std::string> operators;  ///< The patterns that are out of place.
  bool is_edit =
      false;  ///< Its message is a change to the table, which holds whichever example is first.
  std::string source_file;  ///< Where in the subject's source its operator most likely is, if that
                            ///< is known.
  std::size_t source_line = 0;
  std::string file;
  Status status = Status::New;
  bool warning = false;

  /// The first example of each kind and combination of operators, whatever their order. Reports
  /// show these.
  [[nodiscard]] std::vector<Example> distinct_examples() const;
  [[nodiscard]] bool in_baseline() const;
  /// "grammar.js:41", or empty.
  [[nodiscard]] std::string where() const {
    return source_file.empty() ? "" : source_file + ":" + std::to_string(source_line);
  }
  /// Whether it makes the run exit with 1.
  [[nodiscard]] bool fails_run() const {
    return status != Status::Fixed && !warning && !in_baseline();
  }
};

/// Gives the finding another id if `is_taken` says so of its own.
void make_id_unique(Finding& finding, const std::function<bool(const std::string&)>& is_taken);

/// From the worst.
enum class Harm : std::uint8_t { Misread, Fatal, Rejected, Lenient };
Harm harm_of(Kind kind);

/// By harm, and then the smaller first.
bool is_more_telling(const Example& a, const Example& b);
bool is_more_harmful(const Finding& a, const Finding& b);

/// Fewer operators first, then the simpler input.
bool is_smaller(const Example& a, const Example& b);

}  // namespace fixity
