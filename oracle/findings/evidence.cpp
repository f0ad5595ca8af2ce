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
  const auto has_two = [](const Example& example) {
    return std::ranges::adjacent_find(example.operators, std::not_equal_to()) !=
           example.operators.end();
  };
  auto lead = std::ranges::find_if(examples, [&](const Example& example) {
    return example.cell && std::ranges::any_of(example.operators, stays);
  });
  if (lead == examples.end()) lead = std::ranges::find_if(examples, has_two);
  // `a = b = c` alone shows nothing of the level of `=`.
  const bool is_shown = lead != examples.end() || !edit.is_move();
  if (lead != examples.end()) std::rotate(examples.begin(), lead, lead + 1);
  std::vector<Sort> shown;
  for (const std::string& pattern : examples[0].operators) shown.push_back(dialect_->find(pattern));
  for (Example& example : examples) example.cause.clear();
  const std::vector<std::string> patterns = patterns_for(*dialect_, edit.operators);
  Finding& finding =
      open_finding((edit.is_move() ? "move " : "turn ") + patterns[0] + whose, std::move(examples));
  finding.kind = edit.is_move() && is_shown ? Kind::Precedence : Kind::Associativity;
  finding.message = is_shown ? with_context(finding, describe(edit, side.diagnosis->edits(),
                                                              *dialect_, side.pairs, shown))
                             : example_headline(finding);
  finding.operators = patterns;
  finding.is_edit = true;
}

/// A parser that sorts its tree by levels after it has dropped the parentheses gets one block on
/// each level, for one mistake.
void Evidence::file_ignored_pairs(std::vector<Example>& examples) {
  const auto may_be_one = [](const Example& example) {
    return example.has_pair_on_one_level && harm_of(example.kind) == Harm::Misread &&
           example.symptom == Symptom::None && !example.in_reference &&
           example.user_example.empty();
  };
  const auto shows_it = [&](const Example& example) {
    return may_be_one(example) && example.cell && example.kind == Kind::Associativity;
  };
  std::set<Sort> operators;
  std::set<int> levels;
  for (const Example& example : examples) {
    if (!shows_it(example)) continue;
    operators.insert(example.cell->inner);
    levels.insert(dialect_->operators[example.cell->inner].level);
  }
  if (levels.size() < 2 || prints_source(subject_) || subject_ == SubjectKind::References) return;
  const auto own = std::ranges::stable_partition(examples, std::not_fn(may_be_one));
  std::vector<Example> members(own.begin(), own.end());
  examples.erase(own.begin(), own.end());
  std::ranges::stable_partition(members, shows_it);
  Finding& finding = open_finding("parentheses on one level", std::move(members));
  finding.message = ignored_pairs_headline(finding, {operators.begin(), operators.end()});
  finding.operators = patterns_for(*dialect_, operators);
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
  for (const std::set<Cell>& block : find_blocks(*dialect_, std::move(failed), others)) {
    std::vector<Example> members;
    std::ranges::copy_if(examples, std::back_inserter(members),
                         [&](const Example& example) { return block.contains(*example.cell); });
    const Example& corner = *std::ranges::find(members, *block.begin(), &Example::cell);
    const std::string name = way + "\n" + corner.identity();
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
    const bool is_blamed =
        finding.examples[0].symptom == Symptom::KeywordAsName ||
                finding.examples[0].symptom == Symptom::OtherResult
            ? std::ranges::count(finding.examples, op.pattern, &Example::winner) > 0
            : std::ranges::all_of(finding.examples, is_in);
    if (is_blamed) finding.operators.push_back(op.pattern);
  }
}

const std::vector<Finding>& Evidence::findings() {
  if (findings_) return *findings_;
  findings_.emplace();
  std::map<std::pair<Side*, std::size_t>, std::vector<Example>> by_edit;
  std::map<std::string, std::vector<Example>> by_way;
  std::map<std::string, std::vector<Example>> by_cause;
  std::vector<Example> all = examples();
  file_ignored_pairs(all);
  for (Example& example : all) {
    const std::string way =
        example.blamed.empty() ? example.way() + name_of(example.symptom) : name_of(example.kind);
    Side& side = side_of(example);
    if (!side.diagnosis) side.diagnosis.emplace(dialect_, subject_, side.pairs);
    if (const auto edit = side.diagnosis->predictor_of(example)) {
      by_edit[{&side, *edit}].push_back(std::move(example));
    } else if (example.cell && example.cause.empty()) {
      by_way[way].push_back(std::move(example));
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
