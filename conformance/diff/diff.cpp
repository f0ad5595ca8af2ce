#include "conformance/diff/diff.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "conformance/check/suite.h"
#include "conformance/diff/dialect_examiner.h"
#include "oracle/tables/pairs.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

/// Everything that a dialect says about an operator: its levels, its slots, and where it may stand.
std::string behaviour(const Dialect& dialect, Sort sort) {
  const Operator& op = dialect.operators[sort];
  std::string text =
      fmt::format("{} {} {} {} {} {}", op.level, op.left_level, static_cast<int>(op.form),
                  op.optional_chain, op.optional_operand, op.not_before.size());
  const auto add_place = [&](const Slot& slot) {
    text += static_cast<char>('0' + (slot.bare[sort] ? 1 : 0) + (slot.parenthesized[sort] ? 2 : 0) +
                              (slot.exposed[sort] ? 4 : 0));
  };
  for (const Slot& slot : op.slots) {
    text += slot.bare.to_string() + slot.parenthesized.to_string() + slot.exposed.to_string();
  }
  add_place(dialect.top);
  for (const Operator& other : dialect.operators) std::ranges::for_each(other.slots, add_place);
  return text;
}

/// One of each set of shared operators that both dialects treat alike.
std::vector<Sort> joint_representatives(const Dialect& first, const Dialect& second) {
  const std::vector<Sort> there = counterparts(first, second);
  std::set<std::string> seen;
  std::vector<Sort> chosen;
  for (Sort sort = 0; sort < first.operator_count(); ++sort) {
    if (there[sort] != kNoSort &&
        seen.insert(behaviour(first, sort) + behaviour(second, there[sort])).second) {
      chosen.push_back(sort);
    }
  }
  return chosen;
}

/// So many, spread evenly, that their triples are not many more than the pairs of all operators.
/// Tables that group all pairs alike have few kinds of operator, and keep them all.
std::vector<Sort> few_enough(const std::vector<Sort>& sorts, const Dialect& first,
                             const Dialect& second) {
  const std::vector<Sort> there = counterparts(first, second);
  const auto differ = [&](Sort a) {
    return std::ranges::any_of(sorts, [&](Sort b) {
      return first.operators[a].open_right() && first.operators[b].open_left() &&
             seen_in(first, a, b) != seen_in(second, there[a], there[b]);
    });
  };
  constexpr std::size_t kAlwaysFew = 24;
  const auto operators = static_cast<double>(first.operators.size());
  const std::size_t most =
      std::max(kAlwaysFew, static_cast<std::size_t>(std::cbrt(3 * operators * operators)));
  if (sorts.size() <= most || std::ranges::none_of(sorts, differ)) return sorts;
  std::vector<Sort> kept;
  kept.reserve(most);
  for (std::size_t i = 0; i < most; ++i) kept.push_back(sorts[i * sorts.size() / most]);
  return kept;
}

/// The operators that `dialect` has and `other` lacks.
std::vector<std::string> only_in(const Dialect& dialect, const Dialect& other) {
  std::vector<std::string> patterns;
  const std::vector<Sort> there = counterparts(dialect, other);
  for (Sort sort = 0; sort < dialect.operator_count(); ++sort) {
    if (there[sort] == kNoSort) patterns.push_back(dialect.operators[sort].pattern);
  }
  return patterns;
}

/// A short text for each lexical rule of `dialect`.
void add_lexical_samples(const Dialect& dialect, const Dialect& other,
                         std::set<std::string>& texts) {
  const Lexicon& lexicon = dialect.lexicon();
  texts.insert({lexicon.sigil + "x", lexicon.open + "1" + lexicon.close});
  for (const char q : lexicon.quotes) {
    texts.insert({std::string{q, 'x', q}, std::string{q, '\\', q, q}, std::string{q, q, q, q}});
  }
  for (const auto& [open, close] : lexicon.comments) {
    texts.insert(fmt::format("1 {} ) {}", open, close));
  }
  for (const Written& word : lexicon.reserved) {
    if (is_word(word.text)) texts.insert(word.text);
  }
  bool cased = !lexicon.any_case || other.lexicon().any_case;
  for (Sort sort = 0; sort < dialect.operator_count(); ++sort) {
    const Operator& op = dialect.operators[sort];
    if (other.find(op.pattern) == kNoSort) continue;
    std::string text = Layout(dialect).print(Operands(dialect).alone(sort));
    if (op.list >= 0 && lexicon.trailing_comma) {
      texts.insert(std::string(text).insert(text.rfind(' '), ","));
    }
    if (cased || !is_word(op.head)) continue;
    for (char& c : text) c = swap_case(c);
    cased = texts.insert(text).second;
  }
}

std::vector<std::string> lexical_differences(const DialectPtr& first, const DialectPtr& second) {
  std::set<std::string> texts = {"x", "1.5", "0x1F"};
  add_lexical_samples(*first, *second, texts);
  add_lexical_samples(*second, *first, texts);
  Oracle one(first);
  Oracle two(second);
  std::vector<std::string> different;
  for (const std::string& text : texts) {
    if (one.agreed(text).error.has_value() != two.agreed(text).error.has_value()) {
      different.emplace_back(trim(text));
    }
  }
  return different;
}

std::vector<Probe> with_a_number_in_each_slot(const Dialect& dialect) {
  const Operands operands(dialect);
  std::vector<Probe> probes;
  for (Sort sort = 0; sort < dialect.operator_count(); ++sort) {
    const Tree alone = operands.alone(sort);
    for (std::size_t leaf = 0; leaf < alone.root(); ++leaf) {
      if (alone[leaf].sort != kName) continue;
      Tree tree = alone;
      tree.set_sort(leaf, kNumber);
      tree = operands.renamed(tree);
      probes.push_back({.input = Layout(dialect).print(tree), .tree = tree});
    }
  }
  return probes;
}

}  // namespace

Report run_diff(const DiffOptions& options) {
  const Dialect& first = *options.first;
  const Dialect& second = *options.second;
  if (first.has_programs() || second.has_programs()) {
    throw Failure(
        "only tables can be compared; the operator table of simplified-js is the dialect "
        "`crockford`");
  }
  const bool same_name = first.name() == second.name();
  const std::string& first_name = same_name ? first.table.file : first.name();
  const std::string& second_name = same_name ? second.table.file : second.name();
  const bool counts = !options.shared_only;
  Report report{
      .command = "diff",
      .scope =
          fmt::format("{} against {}, on the operators that both have", second_name, first_name),
      .subject = SubjectKind::Dialect,
      .listings = {{"only_in_first", "Only in " + first_name, only_in(first, second), counts},
                   {"only_in_second", "Only in " + second_name, only_in(second, first), counts},
                   {"lexical", "Text that only one accepts",
                    lexical_differences(options.first, options.second), counts}}};
  if (report.listings[0].items.size() == first.operators.size()) {
    if (options.shared_only) {
      throw Failure("the two dialects have no operator in common, so nothing can be compared");
    }
    return report;
  }
  Table renamed = first.table;
  renamed.name = first_name;
  const DialectPtr dialect = compile(std::move(renamed));
  const auto start = Clock::now();
  const auto seconds = [&] { return std::chrono::duration<double>(Clock::now() - start).count(); };
  Watch watch([&](std::uint64_t inputs) {
    options.on_progress({.seconds = seconds(), .inputs = inputs});
    return options.interrupted() || (options.time && Clock::now() >= start + *options.time);
  });
  const std::unique_ptr<Examiner> examiner =
      make_dialect_examiner(dialect, options.second, options.jobs, watch);
  Collector collector(*examiner);
  const std::vector<Sort> there = counterparts(first, second);
  for (Sort sort = 0; sort < first.operator_count(); ++sort) {
    if (there[sort] == kNoSort) collector.leave_out(sort);
  }
  SuiteRun suite(dialect, collector);
  try {
    suite.run({.depth = options.depth,
               .representatives = few_enough(joint_representatives(first, second), first, second)});
    const Tally numbers = collector.run(with_a_number_in_each_slot(*dialect));
    report.stages = suite.stages();
    report.stages.push_back({"operators with a number in each slot", numbers});
  } catch (const Stopped&) {
    report.cut_short = options.interrupted() ? "a signal" : "--time";
    report.stages = suite.stages();
  }
  report.findings = collector.findings();
  for (Finding& finding : report.findings) {
    finding.message = "in " + second_name + ", " + finding.message;
  }
  report.matrices.push_back({.dialect = dialect,
                             .matrix = collector.matrix(),
                             .subjects_table = collector.subjects_table()});
  report.seconds = seconds();
  return report;
}

}  // namespace fixity
