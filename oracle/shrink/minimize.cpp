#include "oracle/shrink/minimize.h"

#include <algorithm>
#include <set>

#include "oracle/shrink/shrinks.h"
#include "oracle/shrink/table_shrinks.h"
#include "parsers/dialect/load.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

bool fails_alike(const Fault& original, const Fault& shrunk, Keep keep) {
  // A mismatch is a wrong answer too large to name; shrinking is what names it.
  const bool named = keep == Keep::Kind && original.kind != Kind::Mismatch;
  const std::size_t operators = original.expected ? original.expected->operator_count() : 0;
  return original.blamed == shrunk.blamed && original.minor() == shrunk.minor() &&
         original.place == shrunk.place && original.in_reference == shrunk.in_reference &&
         (original.symptom == Symptom::OtherResult) == (shrunk.symptom == Symptom::OtherResult) &&
         (named ? original.kind == shrunk.kind : stands_for(shrunk.kind, original.kind, operators));
}

/// Operands and spaces do not count: an evaluator's examiner chooses its own numbers.
std::pair<std::size_t, std::size_t> bulk(const Tree& tree) {
  return {tree.size(), tree.pair_count()};
}

}  // namespace

Minimizer::Minimizer(Examiner& examiner, Keep keep)
    : examiner_(examiner),
      keep_(keep),
      lenient_(examiner.dialect()),
      operands_(*examiner.dialect()),
      parenthesizer_(*examiner.dialect()),
      layout_(*examiner.dialect()) {}

FaultPtr Minimizer::first_failing(const std::vector<std::string>& inputs, const Fault& like) {
  constexpr std::size_t kBatch = 48;
  constexpr std::size_t kMostRemembered = 50000;
  if (known_.size() > kMostRemembered) known_.clear();
  // What is nearly an input that hangs may take nearly as long.
  const std::size_t batch = examiner_.profile().slow || like.kind == Kind::Timeout ? 2 : kBatch;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    if (!known_.contains(inputs[i])) {
      if (out_of_time_()) return nullptr;
      std::vector<std::string> unknown;
      for (std::size_t j = i; j < inputs.size() && unknown.size() < batch; ++j) {
        if (!known_.contains(inputs[j])) unknown.push_back(inputs[j]);
      }
      const std::vector<Outcome> outcomes = examiner_.examine(unknown);
      for (std::size_t j = 0; j < unknown.size(); ++j) {
        if (outcomes[j].verdict != Verdict::Postponed) known_[unknown[j]] = outcomes[j].fault;
      }
    }
    const FaultPtr& fault = known_.at(inputs[i]);
    // A subject can fail on an input's twin instead, which is no step towards something smaller.
    const auto pairs = [&](const std::string& text) {
      return std::ranges::count(text, lenient_.dialect().lexicon().open[0]);
    };
    if (fault && fails_alike(like, *fault, keep_) && pairs(fault->input) <= pairs(inputs[i])) {
      return fault;
    }
  }
  return nullptr;
}

void Minimizer::add_prints(Tree tree, std::vector<std::string>& inputs) {
  // A program's names must stay the ones that it declares.
  if (!lenient_.dialect().has_programs()) tree = examiner_.examples().renamed(operands_, tree);
  inputs.push_back(layout_.print(tree));
  if (!parenthesizer_.add_needed(tree)) return;
  if (std::string exact = layout_.print(tree); exact != inputs.back()) {
    inputs.push_back(std::move(exact));
  }
}

std::optional<Tree> Minimizer::written_for(const Fault& fault) {
  std::optional<Tree> written = fault.expected ? fault.expected : lenient_.written(fault.input);
  if (!written || examiner_.profile().kind != SubjectKind::Value) return written;
  return operands_.made_plain(std::move(*written));
}

std::vector<std::string> Minimizer::smaller_inputs(const Tree& tree) {
  std::vector<std::string> inputs;
  std::vector<Tree> trees = smaller_trees(lenient_.dialect(), operands_, tree);
  // A repeated name's fillings must shrink together, or the rule no longer fires.
  for (const Instance& instance : examiner_.examples().instances_in(tree)) {
    const UserExample& example = examiner_.examples().all()[instance.example];
    std::vector<Tree> fillings;
    for (const std::size_t node : instance.fillings) fillings.push_back(tree.subtree(node));
    for (std::size_t hole = 0; hole < fillings.size(); ++hole) {
      for (const Tree& smaller : smaller_trees(lenient_.dialect(), operands_, fillings[hole])) {
        std::vector<Tree> changed = fillings;
        changed[hole] = smaller;
        Tree filled = example.filled(changed);
        filled.set_parentheses(filled.root(), tree[instance.node].parentheses);
        trees.push_back(tree.replaced(instance.node, filled));
      }
    }
  }
  std::ranges::stable_sort(trees, {}, &Tree::size);
  for (Tree& smaller : trees) {
    if (!may_ask_(smaller)) continue;
    const bool same_nodes = smaller.size() == tree.size();
    const std::size_t before = inputs.size();
    add_prints(std::move(smaller), inputs);
    // Putting back a pair that was just taken out is no progress.
    if (same_nodes) inputs.resize(before + 1);
  }
  return inputs;
}

std::vector<std::string> Minimizer::with_usual_pairs(const Tree& tree) {
  Tree given = tree;
  Tree usual = tree;
  usual.clear_parentheses();
  const auto pairs = &Node::parentheses;
  if (!parenthesizer_.add_needed(given) || given.pair_count() != tree.pair_count() ||
      !parenthesizer_.add_needed(usual) || usual.pair_count() != tree.pair_count() ||
      std::ranges::equal(usual.nodes(), tree.nodes(), {}, pairs, pairs)) {
    return {};
  }
  return {layout_.print(usual)};
}

FaultPtr Minimizer::shrink_once(const Fault& fault) {
  // An input that crashes a reference cannot be read here, so it shrinks as text.
  const bool readable = fault.blamed.empty() || !is_fatal(fault.kind);
  if (const std::optional<Tree> tree = readable ? lenient_.written(fault.input) : std::nullopt) {
    std::vector<std::string> plain;
    add_prints(*tree, plain);
    const bool own_numbers = examiner_.profile().kind == SubjectKind::Value;
    const bool is_plain = plain[0] == fault.input || own_numbers;
    if (FaultPtr same = is_plain ? nullptr : first_failing({plain[0]}, fault)) return same;
    std::vector<std::string> inputs = smaller_inputs(*tree);
    // If `(- a) ** b` and `- a ** b` both fail, that may be two mistakes.
    if (examiner_.profile().is_subject() && fault.expected && tree->operator_count() == 2) {
      std::erase_if(inputs, [&](const std::string& input) {
        const std::optional<Tree> other = lenient_.written(input);
        return other && other->operator_count() == 2 &&
               (*other)[other->root()].sort != (*tree)[tree->root()].sort;
      });
    }
    if (own_numbers) {
      std::erase_if(inputs, [&](const std::string& input) {
        const std::optional<Tree> other = lenient_.written(input);
        return !other || bulk(*other) >= bulk(*tree);
      });
    }
    if (FaultPtr smaller = first_failing(inputs, fault)) return smaller;
    if (is_plain) return first_failing(with_usual_pairs(*tree), fault);
  }
  std::vector<std::string> inputs =
      smaller_texts(fault.input, operands_.text(operands_.plain_sort(), 0));
  std::erase_if(inputs, [&](const std::string& input) {
    return !is_simpler(input, fault.input) ||
           (examiner_.profile().is_subject() && joins_tokens(input, fault.input));
  });
  return first_failing(inputs, fault);
}

FaultPtr Minimizer::minimize(FaultPtr fault) {
  // Trees and texts measure size differently, so their steps could lead round in a circle.
  std::set<std::string> visited = {fault->input};
  while (FaultPtr smaller = shrink_once(*fault)) {
    if (!visited.insert(smaller->input).second) break;
    fault = std::move(smaller);
  }
  return fault;
}

TabledFault minimize_with_table(TabledFault start, const ExaminerFactory& make_examiner,
                                Clock::time_point deadline) {
  const auto out_of_time = [deadline] { return Clock::now() > deadline; };
  const bool built_in = std::ranges::count(built_in_names(), start.dialect->name()) > 0;
  const auto try_table = [&](Table table) {
    if (built_in || out_of_time()) return false;
    DialectPtr dialect;
    try {
      dialect = compile(std::move(table));
    } catch (const Failure&) {
      return false;
    }
    const FaultPtr fault = make_examiner(dialect)->examine_one(start.fault->input).fault;
    if (!fault || !fails_alike(*start.fault, *fault, Keep::Kind)) return false;
    start = {.dialect = dialect, .fault = fault};
    return true;
  };
  for (bool table_shrank = true; table_shrank;) {
    const auto examiner = make_examiner(start.dialect);
    Minimizer minimizer(*examiner, Keep::Kind);
    minimizer.give_up_when(out_of_time);
    start.fault = minimizer.minimize(start.fault);
    table_shrank = false;
    while (std::ranges::any_of(smaller_tables(start.dialect->table), try_table)) {
      table_shrank = true;
    }
  }
  return start;
}

}  // namespace fixity
