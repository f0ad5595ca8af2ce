#include "oracle/findings/evidence.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/findings/blocks.h"
#include "oracle/findings/headline.h"
#include "oracle/hash.h"

namespace fixity {
namespace {

template <typename Sorts>
std::vector<std::string> patterns_for(const Dialect& dialect, const Sorts& sorts) {
  std::vector<std::string> patterns;
  for (const Sort sort : sorts) {
    if (is_operator(sort)) patterns.push_back(dialect.operators[sort].pattern);
  }
  return patterns;
}

/// The side of a block that has fewer operators, or both if each has one.
std::set<Sort> blamed_by(const std::set<Cell>& block) {
  std::set<Sort> outer;
  std::set<Sort> inner;
  for (const Cell& cell : block) {
    if (is_operator(cell.outer)) outer.insert(cell.outer);
    if (is_operator(cell.inner)) inner.insert(cell.inner);
  }
  if (outer.size() > inner.size() && !inner.empty()) return inner;
  if (outer.empty() || inner.size() == 1) outer.merge(inner);
  return outer;
}

}  // namespace

Evidence::Evidence(DialectPtr dialect, SubjectKind subject)
    : dialect_(std::move(dialect)), subject_(subject) {
  for (Side& side : sides_) side.pairs = no_pairs_seen(*dialect_);
}

void Evidence::note(const Tree& written, const Outcome& outcome) {
  if (subject_ == SubjectKind::References || outcome.departure) return;
  // Only pairs that a parser or an evaluator read in no context are evidence about levels. A
  // printer has none, and what fails only in the head of a `for` is no fault of the table.
  for (Side& side : sides_) {
    const bool is_others = outcome.fault && outcome.fault->in_reference != (&side == &sides_[1]);
    if (!is_others && !prints_source(subject_) && dialect_->table.context.empty() &&
        note_pair(side.pairs, *dialect_, written, outcome)) {
      side.diagnosis.reset();
      findings_.reset();
    }
  }
  const std::optional<Cell> cell = outcome.passed() ? cell_of(*dialect_, written) : std::nullopt;
  if (cell && passed_.insert(*cell).second) findings_.reset();
}

bool Evidence::add(Example example) {
  const auto [entry, added] = examples_.try_emplace(example.identity(), example);
  if (!added && !is_smaller(example, entry->second)) return false;
  entry->second = std::move(example);
  findings_.reset();
  return true;
}

void Evidence::remove(const Example& example) {
  Side& side = side_of(example);
  if (example.operators.size() == 2) {
    side.pairs[dialect_->find(example.operators[0])][dialect_->find(example.operators[1])] = {};
  }
  side.diagnosis.reset();
  examples_.erase(example.identity());
  findings_.reset();
}

std::vector<Example> Evidence::examples() const {
  std::vector<Example> all;
  all.reserve(examples_.size());
  for (const auto& [identity, example] : examples_) all.push_back(example);
  std::ranges::stable_sort(all, is_more_telling);
  return all;
}

/// The name rests on the finding's own failures alone, so another fault does not change its id.
Finding& Evidence::open_finding(const std::string& name, std::vector<Example> examples) {
  // A reference's fault is the same one in every dialect that shows it.
  const std::string scope = subject_ == SubjectKind::References
                                ? ""
                                : fmt::format("{} {}", name_of(subject_), dialect_->title());
  return findings_->emplace_back(Finding{.id = short_hash(scope + "\n" + name),
                                         .kind = examples.front().kind,
                                         .dialect = dialect_,
                                         .subject = subject_,
                                         .examples = std::move(examples)});
}

void Evidence::file_edit(const Edit& edit, std::vector<Example> examples) {
  const Side& side = side_of(examples.front());
  const std::string whose = examples.front().in_reference ? " in the reference" : "";
  // If `%` has moved, `a + b % c` shows that best where `+` has not moved too.
  const auto stays = [&](const std::string& pattern) {
    return std::ranges::none_of(side.diagnosis->edits(), [&](const Edit& any) {
      return any.is_move() && std::ranges::count(any.operators, dialect_->find(pattern)) > 0;
    });
  };
  const auto rank = [&](const Example& example) {
    return std::pair(example.cell && std::ranges::any_of(example.operators, stays),
                     std::set(example.operators.begin(), example.operators.end()).size() > 1);
  };
  const auto lead = std::ranges::max_element(examples, {}, rank);
  if (edit.is_move()) std::rotate(examples.begin(), lead, lead + 1);
  std::set<Sort> shown;
  for (const std::string& pattern : examples[0].operators) shown.insert(dialect_->find(pattern));
  for (Example& example : examples) example.cause.clear();
  const std::vector<std::string> patterns = patterns_for(*dialect_, edit.operators);
  Finding& finding =
      open_finding((edit.is_move() ? "move " : "turn ") + patterns[0] + whose, std::move(examples));
  const auto told = describe(edit, side.diagnosis->edits(), *dialect_, side.pairs, shown);
  if (told) finding.kind = edit.is_move() ? Kind::Precedence : Kind::Associativity;
  finding.message = told ? with_context(finding, *told) : example_headline(finding);
  finding.operators = patterns;
  finding.is_edit = true;
}

void Evidence::file_blocks(const std::string& way, const std::vector<Example>& examples) {
  std::set<Cell> failed;
  for (const Example& example : examples) failed.insert(*example.cell);
  std::set<Cell> others = passed_;
  for (const auto& [identity, example] : examples_) {
    if (example.cell && example.user_example.empty() && example.way() != examples[0].way()) {
      others.insert(*example.cell);
    }
  }
  const bool is_one = ignores_its_pair(examples[0], subject_);
  for (const auto& block : is_one ? std::vector{failed} : find_blocks(*dialect_, failed, others)) {
    std::vector<Example> members;
    std::ranges::copy_if(examples, std::back_inserter(members),
                         [&](const Example& example) { return block.contains(*example.cell); });
    const Example& corner = *std::ranges::find(members, *block.begin(), &Example::cell);
    const std::string name = way + "\n" + corner.identity();
    // If `>` fails in other blocks too, then `a = b > c` may only repeat one of them.
    const auto lead = std::ranges::min_element(members, {}, [&](const Example& example) {
      const auto is_in_line = [&](const Cell& cell) {
        return example.cell->is_in_line_with(cell) && !block.contains(cell);
      };
      return std::pair(example.is_mild, std::ranges::count_if(failed, is_in_line));
    });
    std::rotate(members.begin(), lead, lead + 1);
    Finding& finding = open_finding(name, std::move(members));
    finding.message = block_headline(finding);
    finding.operators = patterns_for(*dialect_, blamed_by(block));
  }
}

void Evidence::file_cause(const std::string& name, std::vector<Example> examples) {
  Finding& finding = open_finding(name, std::move(examples));
  finding.message = finding.examples[0].user_example.empty() ? example_headline(finding)
                                                             : user_example_headline(finding);
  for (const Operator& op : dialect_->operators) {
    const auto is_in = [&](const Example& e) {
      return std::ranges::count(e.operators, op.pattern);
    };
    if (finding.examples[0].culprit.empty()
            ? std::ranges::all_of(finding.examples, is_in)
            : std::ranges::count(finding.examples, op.pattern, &Example::culprit) > 0) {
      finding.operators.push_back(op.pattern);
    }
  }
}

const std::vector<Finding>& Evidence::findings() {
  if (findings_) return *findings_;
  findings_.emplace();
  std::map<std::pair<Side*, std::size_t>, std::vector<Example>> by_edit;
  std::map<std::string, std::vector<Example>> by_way;
  std::map<std::string, std::vector<Example>> by_cause;
  for (Example& example : examples()) {
    const std::string way =
        example.blamed.empty() ? example.way() + name_of(example.symptom) : name_of(example.kind);
    Side& side = side_of(example);
    if (!side.diagnosis) side.diagnosis.emplace(dialect_, subject_, side.pairs);
    if (const auto edit = side.diagnosis->predictor_of(example)) {
      by_edit[{&side, *edit}].push_back(std::move(example));
    } else if (example.cell && example.cause.empty()) {
      by_way[way + (ignores_its_pair(example, subject_) ? " on one level" : "")].push_back(
          std::move(example));
    } else {
      const std::string name = way + "\n" + (example.cause.empty() ? example.input : example.cause);
      by_cause[name].push_back(std::move(example));
    }
  }
  for (auto& [edit, members] : by_edit) {
    file_edit(edit.first->diagnosis->edits()[edit.second], std::move(members));
  }
  for (const auto& [way, members] : by_way) file_blocks(way, members);
  for (auto& [name, members] : by_cause) file_cause(name, std::move(members));
  std::ranges::stable_sort(*findings_, is_more_harmful);
  return *findings_;
}

std::vector<Finding> file_by_cause(const DialectPtr& dialect, SubjectKind subject,
                                   std::vector<Example> examples) {
  Evidence evidence(dialect, subject);
  for (Example& example : examples) evidence.add(std::move(example));
  return evidence.findings();
}

}  // namespace fixity
