#include "conformance/diff/dialect_examiner.h"

#include <algorithm>

#include "oracle/references/lenient_oracle.h"
#include "oracle/trees/operands.h"
#include "oracle/trees/rotations.h"
#include "parsers/print/formats.h"
#include "parsers/print/layout.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

/// The same nodes under the other dialect's sorts, with its own plain operands.
std::optional<Tree> translate(const Tree& tree, const std::vector<Sort>& sorts,
                              const Operands& operands) {
  Tree result = tree;
  for (std::size_t node = 0; node < tree.size(); ++node) {
    const Sort sort = tree[node].sort;
    if (is_operator(sort) && sorts[sort] == kNoSort) return std::nullopt;
    if (sort != kWord && sort != kNumber) {
      result.set_sort(node, is_operator(sort) ? sorts[sort] : operands.plain_sort());
    }
  }
  return operands.renamed(result);
}

/// The tree with the leaves of `model`, which has as many in the same order.
Tree with_leaves_of(const Tree& tree, const Tree& model) {
  Tree result;
  std::size_t next = 0;
  for (const Node& node : tree.nodes()) {
    while (next < model.size() && is_operator(model[next].sort)) ++next;
    if (is_operator(node.sort)) {
      result.add_operator(node.sort, node.arity, node.link);
    } else if (next < model.size()) {
      result.add_leaf(model[next].sort, model.text(next));
      ++next;
    } else {
      return tree;
    }
  }
  return result;
}

class DialectExaminer final : public Examiner {
 public:
  DialectExaminer(const DialectPtr& first, const DialectPtr& second)
      : first_(first),
        second_(second),
        lenient_(first),
        first_operands_(*first),
        second_operands_(*second),
        layout_(*second),
        forth_(counterparts(*first, *second)),
        back_(counterparts(*second, *first)) {}

  std::vector<Outcome> examine(std::span<const std::string> inputs) override {
    std::vector<Outcome> outcomes;
    outcomes.reserve(inputs.size());
    for (const std::string& input : inputs) outcomes.push_back(compare(input));
    return outcomes;
  }

  [[nodiscard]] const DialectPtr& dialect() const override { return first_.dialect(); }
  [[nodiscard]] Profile profile() const override { return {.kind = SubjectKind::Dialect}; }

 private:
  Outcome compare(const std::string& input) {
    const Answer& expected = first_.agreed(input);
    const std::optional<Tree> written = expected.error ? lenient_.written(input) : expected.tree;
    const std::optional<Tree> there =
        written ? translate(*written, forth_, second_operands_) : std::nullopt;
    if (!written || !there) return {.verdict = Verdict::Skipped};
    const std::string text = layout_.print(*there);
    const Answer& given = second_.agreed(text);
    if (expected.error && given.error) return {};
    Fault fault{.input = input, .error = expected.error};
    if (!expected.error) fault.expected = expected.tree;
    if (given.error) {
      fault.kind = Kind::RejectsValid;
      fault.reply = "error: " + describe(*given.error, *second_.dialect(), text);
      return wrong(std::move(fault));
    }
    if (const auto back = translate(given.tree, back_, first_operands_)) {
      fault.actual = with_leaves_of(*back, *written);
    } else {
      fault.reply = to_parens(*second_.dialect(), given.tree);
    }
    if (expected.error) {
      fault.kind = Kind::AcceptsInvalid;
    } else if (fault.actual == expected.tree) {
      return {};
    } else if (fault.actual && find_dispute(*dialect(), expected.tree, *fault.actual)) {
      fault.kind = Kind::Precedence;
    }
    return wrong(std::move(fault));
  }

  Oracle first_;
  Oracle second_;
  LenientOracle lenient_;
  Operands first_operands_;
  Operands second_operands_;
  Layout layout_;
  std::vector<Sort> forth_;
  std::vector<Sort> back_;
};

}  // namespace

std::vector<Sort> counterparts(const Dialect& from, const Dialect& to) {
  const bool any_case = from.lexicon().any_case || to.lexicon().any_case;
  std::vector<Sort> sorts;
  for (const Operator& op : from.operators) {
    sorts.push_back(to.find(op.pattern));
    for (Sort sort = 0; any_case && sorts.back() == kNoSort && sort < to.operator_count(); ++sort) {
      if (equal_in_any_case(op.pattern, to.operators[sort].pattern)) sorts.back() = sort;
    }
  }
  return sorts;
}

std::unique_ptr<Examiner> make_dialect_examiner(const DialectPtr& first, const DialectPtr& second) {
  return std::make_unique<DialectExaminer>(first, second);
}

}  // namespace fixity
