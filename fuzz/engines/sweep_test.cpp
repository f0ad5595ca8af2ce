#include "fuzz/engines/sweep.h"

#include <gtest/gtest.h>

#include <map>
#include <regex>

#include "fuzz/generate/random_table.h"
#include "oracle/references/reference_examiner.h"
#include "parsers/dialect/load.h"
#include "parsers/dialect/table_file.h"

namespace fixity {
namespace {

TEST(Sweep, MeansWhatItSays) {
  Random random(1);
  std::vector<DialectPtr> dialects = built_in_dialects();
  while (dialects.size() < 200) dialects.push_back(random_dialect(random));
  for (const DialectPtr& dialect : dialects) {
    ReferenceExaminer examiner(dialect);
    Sweep sweep(*dialect, Audience::References);
    for (int i = 0; i < 200 && !dialect->has_programs(); ++i) {
      const std::string& input = sweep.next(random);
      ASSERT_FALSE(examiner.find_fault(input, sweep.scrutiny(), sweep.meaning()))
          << input << "\n"
          << write_table(dialect->table);
    }
  }
}

/// The dialect as a faulty compiler would leave it: compiled from `changed`, but written as before.
template <typename Change>
DialectPtr miscompiled(const std::string& name, Change change) {
  const Table written = load_dialect(name)->table;
  Table changed = written;
  for (Limit& limit : changed.limits) change(limit);
  auto dialect = std::const_pointer_cast<Dialect>(compile(changed));
  dialect->table = written;
  return dialect;
}

TEST(Sweep, FindsAFaultInTheLimitsThatAllThreeReferencesShare) {
  const auto loosest = [](const char* instead) {
    return miscompiled("python", [=](Limit& limit) {
      if (limit.loosest) limit.loosest->text = instead;
    });
  };
  const auto only_when_bare = std::const_pointer_cast<Dialect>(compile(load_dialect("c")->table));
  only_when_bare->operators[only_when_bare->find("_ = _")].slots[0].parenthesized.set();
  for (const DialectPtr& dialect :
       {loosest("conditional"), loosest("_ and _"), DialectPtr(only_when_bare)}) {
    ReferenceExaminer examiner(dialect);
    Sweep sweep(*dialect, Audience::References);
    Random random(1);
    std::optional<Fault> fault;
    for (int i = 0; i < 100000 && !fault; ++i) {
      const std::string& input = sweep.next(random);
      fault = examiner.find_fault(input, sweep.scrutiny(), sweep.meaning());
    }
    EXPECT_EQ(fault.value_or(Fault()).detail, "the three references agree, and the judge does not");
  }
}

TEST(Sweep, ReachesRareForms) {
  std::map<std::string, std::regex> missing;
  for (const char* form :
       {R"(\w,\s*\))", R"(/\*/\*/)", R"(\binstanceoq\b)", R"(\?\. \w \. \w (= |\+\+|--))",
        R"(\?\. (\w|\[ \w \]) \( \w ?, \w ?, \w \) (\. \w|\[ \w \]) (\S*= |\+\+|--))",
        R"(( \S*= \w){6})", R"(^0x$)", R"(^"[^"]*\n[^"]*"$)", R"(^\d+\.\.)"}) {
    missing.emplace(form, form);
  }
  const DialectPtr dialect = load_dialect("javascript");
  Random random(1);
  Sweep sweep(*dialect, Audience::References);
  for (int i = 0; i < 200000 && !missing.empty(); ++i) {
    const std::string& input = sweep.next(random);
    std::erase_if(missing, [&](const auto& form) { return std::regex_search(input, form.second); });
  }
  for (const auto& [form, expression] : missing) ADD_FAILURE() << "never made " << form;
}

TEST(Sweep, WritesOperandsAgainstTheTokensThatCouldBePartOfThem) {
  for (const auto& [name, form] :
       {std::pair("rust", R"(^\.\.\d+\.\d+$)"), std::pair("php", R"(^\$$)"),
        std::pair("javascript", R"(\binstanceoF\b)")}) {
    const DialectPtr dialect = load_dialect(name);
    Random random(1);
    Sweep sweep(*dialect, Audience::References);
    const std::regex wanted(form);
    int tries = 0;
    while (tries < 50000 && !std::regex_search(sweep.next(random), wanted)) ++tries;
    EXPECT_LT(tries, 50000) << form;
  }
}

TEST(DenseGenerator, NeedsFewerParenthesesThanTreesGrownFromTheRoot) {
  // In Python, `:=`, `yield _` and tuples need their parentheses in nearly every place.
  for (const auto& [name, times] : {std::pair("python", 1U), std::pair("javascript", 2U)}) {
    const DialectPtr dialect = load_dialect(name);
    // These only end a tree, so no arrangement of operators can spare their parentheses.
    SortSet operands;
    for (Sort op = 0; op < dialect->operator_count(); ++op) {
      operands[op] = dialect->is_operand(op) || dialect->operators[op].pattern == "yield";
    }
    Generator generator(*dialect, Audience::Subject, operands);
    DenseGenerator dense(*dialect, operands);
    Random random(1);
    Tree tree;
    const auto pairs = [&] {
      static_cast<void>(generator.dress(random, Dress::Minimal, tree));
      return tree.pair_count();
    };
    std::size_t woven = 0;
    std::size_t grown = 0;
    for (int i = 0; i < 500; ++i) {
      dense.generate(random, 10, SlotLimits::Kept, tree);
      woven += pairs();
      generator.generate(random, 10, tree);
      grown += pairs();
    }
    EXPECT_LT(times * woven, grown) << name;
  }
}

}  // namespace
}  // namespace fixity
