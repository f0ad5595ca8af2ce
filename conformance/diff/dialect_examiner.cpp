#include "conformance/diff/dialect_examiner.h"

#include <algorithm>
#include <future>

#include "oracle/references/lenient_oracle.h"
#include "oracle/trees/operands.h"
#include "oracle/trees/rotations.h"
#include "parsers/print/formats.h"
#include "parsers/print/layout.h"
#include "parsers/print/parentheses.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

/// The same nodes under the other dialect's sorts, with its own plain operands. Nothing if it lacks
/// one of the operators, or strings.
std::optional<Tree> translate(const Tree& tree, const std::vector<Sort>& sorts,
                              const Lexicon& lexicon, const Operands& operands) {
  Tree result = tree;
  for (std::size_t node = 0; node < tree.size(); ++node) {
    const Sort sort = tree[node].sort;
    if (is_operator(sort) && sorts[sort] == kNoSort) return std::nullopt;
    if (sort == kString && lexicon.quotes.empty()) return std::nullopt;
    if (sort != kWord && sort != kNumber && sort != kString) {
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

/// Tells the inputs that a dialect's `unspecified` leaves open.
class OpenPlaces {
 public:
  explicit OpenPlaces(const Dialect& dialect)
      : closed_(without_unspecified(dialect.table)), own_(dialect), without_(*closed_) {}

  bool hold(const Tree& tree) { return own_.is_left_open(tree) && !without_.is_left_open(tree); }

 private:
  static DialectPtr without_unspecified(Table table) {
    std::erase_if(table.limits, [](const Limit& limit) { return limit.operators.empty(); });
    for (Limit& limit : table.limits) {
      limit.unspecified.clear();
      limit.unspecified_tokens.clear();
    }
    return compile(std::move(table));
  }

  DialectPtr closed_;
  Parenthesizer own_;
  Parenthesizer without_;
};

/// What one thread compares with.
class Comparer {
 public:
  Comparer(const DialectPtr& first, const DialectPtr& second)
      : first_(first),
        second_(second),
        lenient_(first),
        first_operands_(*first),
        second_operands_(*second),
        layout_(*second),
        forth_(counterparts(*first, *second)),
        back_(counterparts(*second, *first)),
        first_open_(*first),
        second_open_(*second) {}

  Outcome compare(const std::string& input) {
    const Answer& expected = first_.agreed(input);
    const std::optional<Tree> written = expected.error ? lenient_.written(input) : expected.tree;
    const std::optional<Tree> there =
        written ? translate(*written, forth_, second_.dialect()->lexicon(), second_operands_)
                : std::nullopt;
    if (!written || !there) return {.verdict = Verdict::Skipped};
    const std::string text = layout_.print(*there);
    const Answer& given = second_.agreed(text);
    if (expected.error && given.error) return {};
    // Each dialect says so of the tree that it reads.
    if (first_open_.hold(*written) || second_open_.hold(given.error ? *there : given.tree)) {
      return skipped(Gap::Unspecified);
    }
    Fault fault{.input = input, .error = expected.error};
    if (!expected.error) fault.expected = expected.tree;
    if (given.error) {
      fault.kind = Kind::RejectsValid;
      fault.reply = "error: " + describe(*given.error, *second_.dialect(), text);
      return wrong(std::move(fault));
    }
    if (const auto back =
            translate(given.tree, back_, first_.dialect()->lexicon(), first_operands_)) {
      fault.actual = with_leaves_of(*back, *written);
    } else {
      fault.reply = to_parens(*second_.dialect(), given.tree);
    }
    if (expected.error) {
      fault.kind = Kind::AcceptsInvalid;
    } else if (fault.actual == expected.tree) {
      return {};
    } else if (fault.actual && find_dispute(*first_.dialect(), expected.tree, *fault.actual)) {
      fault.kind = Kind::Precedence;
    }
    return wrong(std::move(fault));
  }

 private:
  Oracle first_;
  Oracle second_;
  LenientOracle lenient_;
  Operands first_operands_;
  Operands second_operands_;
  Layout layout_;
  std::vector<Sort> forth_;
  std::vector<Sort> back_;
  OpenPlaces first_open_;
  OpenPlaces second_open_;
};

class DialectExaminer final : public Examiner {
 public:
  DialectExaminer(DialectPtr first, const DialectPtr& second, std::size_t jobs, Watch& watch)
      : first_(std::move(first)), watch_(watch) {
    while (comparers_.size() < jobs) {
      comparers_.push_back(std::make_unique<Comparer>(first_, second));
    }
  }

  std::vector<Outcome> examine(std::span<const std::string> inputs) override {
    constexpr std::size_t kWorthAThread = 200;
    watch_.look();
    std::vector<Outcome> outcomes(inputs.size());
    const std::size_t jobs = std::min(comparers_.size(), 1 + (inputs.size() / kWorthAThread));
    const auto work = [&](std::size_t job) {
      for (std::size_t i = job; i < inputs.size(); i += jobs) {
        outcomes[i] = comparers_[job]->compare(inputs[i]);
        watch_.count_reply();
      }
    };
    std::vector<std::future<void>> others;
    for (std::size_t job = 1; job < jobs; ++job) {
      others.push_back(std::async(std::launch::async, work, job));
    }
    work(0);
    for (std::future<void>& other : others) other.get();
    return outcomes;
  }

  [[nodiscard]] const DialectPtr& dialect() const override { return first_; }
  [[nodiscard]] Profile profile() const override { return {.kind = SubjectKind::Dialect}; }

 private:
  DialectPtr first_;
  Watch& watch_;
  std::vector<std::unique_ptr<Comparer>> comparers_;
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

std::unique_ptr<Examiner> make_dialect_examiner(const DialectPtr& first, const DialectPtr& second,
                                                std::size_t jobs, Watch& watch) {
  return std::make_unique<DialectExaminer>(first, second, jobs, watch);
}

}  // namespace fixity
