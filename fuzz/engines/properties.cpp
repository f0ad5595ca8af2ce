#include "fuzz/engines/properties.h"

#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include "fuzz/engines/arbitrary.h"
#include "fuzz/generate/programs.h"
#include "oracle/references/reference_examiner.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

/// The properties, for one dialect.
class Trial {
 public:
  Trial(const PropertyRun& run, const DialectPtr& dialect)
      : run_(run),
        examiner_(dialect, run.factory),
        generator_(*dialect, Audience::References),
        trees_(arbitrary_tree(dialect, generator_)),
        tokens_(arbitrary_tokens(generator_)) {}

  /// Draws from RapidCheck's generators, so it must be called inside a property.
  std::optional<Fault> test() {
    if (run_.property == Property::AgreesOnTokens) return ask(join(*tokens_, " "), Scrutiny::Full);
    Tree tree = *trees_;
    Random random(*arbitrary_seed());
    // One tree is written in several ways, which spreads the cost of drawing it.
    for (const Dress dress : {Dress::Minimal, Dress::Redundant, Dress::Full}) {
      if (auto fault = test_tree(random, tree, dress)) return fault;
    }
    return std::nullopt;
  }

 private:
  std::optional<Fault> test_tree(Random& random, const Tree& given, Dress dress) {
    const bool is_program = examiner_.dialect()->has_programs();
    tree_ = given;
    if (run_.property == Property::AgreesWithJudge) {
      if (is_program) {
        tree_ = generate_program(*examiner_.dialect(), random, random.between(1, 12),
                                 Scoping::NearMiss);
      }
      if (!is_program) {
        static_cast<void>(
            generator_.dress(random, dress == Dress::Minimal ? dress : Dress::Careless, tree_));
      }
      generator_.printer().write(random, tree_, text_);
      return ask(text_, Scrutiny::Full);
    }
    const bool printable = is_program || generator_.dress(random, dress, tree_);
    if (run_.property == Property::AgreesOnDamage) {
      generator_.printer().write_damaged(random, tree_, text_);
      return ask(text_, Scrutiny::Quick);
    }
    if (run_.property == Property::NeedsEveryPair) {
      return printable && dress == Dress::Minimal && !is_program ? remove_each_pair()
                                                                 : std::nullopt;
    }
    generator_.printer().write(random, tree_, text_);
    auto fault = ask(text_, Scrutiny::Quick, printable ? &tree_ : nullptr);
    if (!fault && printable && run_.on_right) run_.on_right(tree_);
    return fault;
  }

  std::optional<Fault> remove_each_pair() {
    const std::string whole = generator_.printer().layout().print(tree_);
    for (std::size_t node = 0; node < tree_.size(); ++node) {
      const std::uint8_t pairs = tree_[node].parentheses;
      if (pairs == 0) continue;
      tree_.set_parentheses(node, pairs - 1);
      generator_.printer().layout().print(tree_, text_);
      tree_.set_parentheses(node, pairs);
      if (auto fault = ask(text_, Scrutiny::Quick)) return fault;
      const Answer& answer = examiner_.oracle().answer();
      if (!answer.error && answer.tree == tree_) {
        return Fault{.kind = Kind::Parentheses,
                     .input = text_,
                     .expected = tree_,
                     .reply = whole,
                     .detail = "the printer adds a pair that is not needed",
                     .blamed = "the printer"};
      }
    }
    return std::nullopt;
  }

  std::optional<Fault> ask(std::string_view input, Scrutiny scrutiny, const Tree* known = nullptr) {
    if (run_.on_input) run_.on_input(examiner_.dialect(), input);
    return examiner_.find_fault(input, scrutiny, known);
  }

  const PropertyRun& run_;
  ReferenceExaminer examiner_;
  Generator generator_;
  rc::Gen<Tree> trees_;
  rc::Gen<std::vector<std::string>> tokens_;
  Tree tree_;
  std::string text_;
};

}  // namespace

std::optional<TabledFault> check_property(const PropertyRun& run) {
  std::optional<TabledFault> smallest;
  const auto fixed = run.dialect ? std::make_unique<Trial>(run, run.dialect) : nullptr;
  const auto holds = [&] {
    // Making a dialect costs as much as a few hundred inputs.
    constexpr int kInputsForEachDialect = 40;
    const DialectPtr dialect = fixed ? run.dialect : *arbitrary_dialect();
    const auto own = fixed ? nullptr : std::make_unique<Trial>(run, dialect);
    for (int i = 0; i < (fixed ? 1 : kInputsForEachDialect); ++i) {
      if (auto fault = (fixed ? fixed : own)->test()) {
        // RapidCheck only moves on to values that fail, so the last one is the smallest.
        smallest = {.dialect = dialect, .fault = std::make_shared<const Fault>(std::move(*fault))};
        return false;
      }
    }
    return true;
  };
  rc::detail::TestParams parameters;
  parameters.seed = run.seed;
  parameters.maxSuccess = run.tests;
  rc::detail::TestListenerAdapter silent;
  const rc::detail::TestResult result =
      rc::detail::checkTestable(holds, rc::detail::TestMetadata(), parameters, silent);
  // RapidCheck counts an exception as a failure.
  if (rc::detail::FailureResult failure; result.match(failure) && !smallest) {
    throw Failure(failure.description);
  }
  return smallest;
}

}  // namespace fixity
