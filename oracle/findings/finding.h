#pragma once

#include <functional>
#include <string>
#include <vector>

#include "oracle/examiner.h"
#include "oracle/findings/cell.h"

namespace fixity {

/// A minimized fault, in words. It holds only text, so that it can be stored and compared.
struct Example {
  std::string name;  ///< Names its test, in a case that someone wrote.
  Kind kind = Kind::Mismatch;
  std::string input;
  std::string sent;      ///< The whole text that the subject got, if that is more than the input.
  std::string shape;     ///< For an evaluator, the input with names for its numbers.
  std::string expected;  ///< In the `parens` format; or `error: …`; or empty if unstated.
  std::string sexpr;     ///< The expected tree again, for cases that state it this way.
  std::string actual;
  std::vector<std::string> operators;  ///< One pattern for each operator, from left to right.
  std::string detail;
  std::string blamed;  ///< The references at fault; empty for a subject.

  std::string culprit;  ///< The pattern that has the symptom, if there is one.
  /// What was seen to be behind it, such as the place of an internal error; or what a long input
  /// needs. Examples that fail in one way and have one cause are one finding.
  std::string cause;
  std::string user_example;  ///< The user's example that the input has an instance of.
  bool was_read = false;     ///< `actual` is a tree, in the `parens` format.
  // These five are as for a `Fault`.
  bool later_pass = false;
  bool adds_parentheses = false;
  Symptom symptom = Symptom::None;
  bool in_reference = false;
  std::optional<BothReplies> replies;
  bool in_baseline = false;
  // The rest are for grouping and ordering, and are not stored.
  /// With a `user_example`, the slot that it stands in; or else `inner` is what fills its `hole`.
  std::optional<Cell> cell;
  std::string hole;
  std::string inner_example;  ///< Set if that is an example too.
  bool is_mild = false;       ///< Its other grouping mostly means the same, as for `a + (b - c)`.

  [[nodiscard]] bool minor() const { return is_minor(later_pass, symptom); }
  /// Takes its symptom and `later_pass` from the `cause` and the `minor` that a file has for them.
  void restore(bool stored_as_minor);

  /// Whether random search can find ever more like it.
  [[nodiscard]] bool is_long() const {
    return operators.size() > 2 || (!cause.empty() && symptom == Symptom::None && blamed.empty());
  }
  /// Its harm, whether that is minor, and whom it blames.
  [[nodiscard]] std::string way() const;
  /// What a baseline or a campaign knows it by: that, and its input.
  [[nodiscard]] std::string identity() const;
  /// The same with its cause for its input.
  [[nodiscard]] std::string family() const { return way() + " " + cause; }
};

/// As files spell them, in the order of `Symptom`.
const std::vector<std::string>& symptom_names();
inline const std::string& name_of(Symptom symptom) {
  return symptom_names()[static_cast<std::size_t>(symptom)];
}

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
  bool is_edit = false;                ///< Its message is a change to the table.
  std::string source_file;  ///< Where in the subject's source its operator most likely is, if that
                            ///< is known.
  std::size_t source_line = 0;
  std::string file;
  Status status = Status::New;
  bool warning = false;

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

/// Whether a parser or an evaluator reads `a - (b + c)` as `(a - b) + c`. One that sorts its tree
/// by levels after it has dropped the parentheses would get a block on each level, for one mistake.
inline bool ignores_its_pair(const Example& example, SubjectKind subject) {
  return example.kind == Kind::Associativity && example.cell && example.cell->parenthesized &&
         !prints_source(subject);
}

/// Gives the finding another id if `is_taken` says so of its own.
void make_id_unique(Finding& finding, const std::function<bool(const std::string&)>& is_taken);

/// By harm, then with fewer operators, then one that changes the meaning, then the smaller.
bool is_more_telling(const Example& a, const Example& b);
bool is_more_harmful(const Finding& a, const Finding& b);

/// Fewer operators first, then the simpler input.
bool is_smaller(const Example& a, const Example& b);

}  // namespace fixity
