// Which failures are one finding.
#include <gmock/gmock.h>

#include <regex>

#include "conformance/check/check.h"
#include "conformance/check/stand_in_test.h"
#include "parsers/dialect/load.h"

namespace fixity {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::SizeIs;
using testing::StartsWith;
using Respellings = std::vector<std::pair<std::string, std::string>>;

DialectPtr with_levels(const std::vector<std::string>& levels) {
  std::string text = "name = 'd'\n";
  for (const std::string& level : levels) {
    text += "[[level]]\nassoc = 'left'\noperators = [" + level + "]\n";
  }
  return dialect_from_text(text);
}

/// Checks a parser for `table`, which first changes its input by these regular expressions.
Report check_pairs(const DialectPtr& dialect, const DialectPtr& table,
                   const Respellings& respellings = {}, int depth = 2) {
  std::vector<std::pair<std::regex, std::string>> rules(respellings.begin(), respellings.end());
  SubjectSpec subject = stand_in(table);
  subject.function = [rules, parse = subject.function](std::string_view input) {
    std::string text(input);
    for (const auto& [from, to] : rules) text = std::regex_replace(text, from, to);
    return parse(text);
  };
  return run_check({.dialects = {dialect}, .subject = subject, .depth = depth});
}

TEST(OneCause, OperatorsThatGoToTwoPlacesAreTwoEdits) {
  EXPECT_THAT(
      messages(check_pairs(with_levels({"'_ + _'", "'_ * _', '_ / _', '_ % _'"}),
                           with_levels({"'_ + _'", "'_ * _'", "'_ / _'", "'_ % _'"}))),
      testing::UnorderedElementsAre("`*` binds looser than `%`; in d they are on one level",
                                    "`/` binds looser than `%`; in d they are on one level"));
}

TEST(OneCause, OperatorsThatComeFromThreeLevelsAreThreeEdits) {
  EXPECT_THAT(
      messages(check_pairs(
          with_levels({"'_ | _'", "'_ ^ _'", "'_ & _'", "'_ + _', '_ - _'", "'_ * _', '_ / _'"}),
          with_levels({"'_ + _', '_ - _'", "'_ * _', '_ / _', '_ | _', '_ ^ _', '_ & _'"}))),
      testing::UnorderedElementsAre(StartsWith("`|` is on the level of `*`"),
                                    StartsWith("`^` is on the level of `*`"),
                                    StartsWith("`&` is on the level of `*`")));
}

TEST(OneCause, ALevelThatAnotherKeyNamesMayJoinAnother) {
  const DialectPtr dialect = dialect_from_text(
      "name = 'd'\nassociative = ['sum']\n[[level]]\nname = 'sum'\nassoc = 'left'\n"
      "operators = ['_ + _']\n[[level]]\nassoc = 'left'\noperators = ['_ * _', '_ / _']");
  EXPECT_THAT(messages(check_pairs(dialect, with_levels({"'_ + _', '_ * _', '_ / _'"}))),
              ElementsAre("`+` is on the level of `*`; in d it binds looser"));
}

TEST(OneCause, AnOperandAndAnOperatorShareNoBlock) {
  const DialectPtr dialect = dialect_from_text(
      "name = 'd'\noperands = ['let']\n[[level]]\nassoc = 'left'\noperators = ['_ / _']\n"
      "[[level]]\noperators = ['_ ++']");
  EXPECT_THAT(messages(check_pairs(dialect, dialect, {{R"((let|\+\+) */)", ")"}})),
              testing::UnorderedElementsAre(StartsWith("`let / a` is rejected"),
                                            StartsWith("`a ++ / b` is rejected")));
}

TEST(OneCause, ABlockLeadsWithWhatNoOtherHas) {
  const DialectPtr dialect =
      with_levels({"'_ = _', '_ := _', '_ <- _'", "'_ | _'", "'_ after _'", "'_ > _'"});
  EXPECT_THAT(
      messages(check_pairs(dialect, dialect, {{R"((=|<-) *\w+ *(>|after)|\| *\w+ *>)", ")"}})),
      ElementsAre(StartsWith("`a | b > c` is rejected"), HasSubstr("as in `a = b after c`")));
}

TEST(OneCause, LongFailuresOfTheSameOperatorsInAnotherOrderStayTwo) {
  const DialectPtr dialect = dialect_from_text(
      "name = 'd'\n[[level]]\nassoc = 'left'\noperators = ['_ + _']\n[[level]]\nassoc = "
      "'left'\noperators = ['_ * _']\n"
      "[[level]]\noperators = ['- _']\n[[level]]\nassoc = 'right'\noperators = ['_ ^ _']");
  EXPECT_THAT(
      messages(check_pairs(dialect, dialect, {{R"(\* *- *\w+ *\^|\^ *- *\w+ *\*)", ")"}}, 3)),
      testing::UnorderedElementsAre(StartsWith("`a * - b ^ c` is rejected"),
                                    StartsWith("`a ^ - b * c` is rejected")));
}

TEST(OneCause, NeighbouringLevelsThatMoveAlikeStayTwo) {
  EXPECT_THAT(messages(check_pairs(with_levels({"'_ not _'", "'_ is _'", "'_ < _', '_ > _'",
                                                "'_ + _', '_ - _'", "'_ * _'"}),
                                   with_levels({"'_ < _', '_ > _'", "'_ + _', '_ - _'", "'_ * _'",
                                                "'_ not _'", "'_ is _'"}))),
              testing::UnorderedElementsAre(StartsWith("`not` binds tighter than `*`"),
                                            StartsWith("`is` binds tighter than `*`")));
}

TEST(OneCause, ManyLevelsThatTurnAlikeAmongManyThatDoNot) {
  std::vector<std::string> levels;
  for (const char c : std::string("abcdefghij")) levels.push_back(std::string("'_ op") + c + " _'");
  Table turned = with_levels(levels)->table;
  for (std::size_t i = 0; i < levels.size(); i += 2) turned.levels[i].assoc = Assoc::Right;
  EXPECT_THAT(messages(check_pairs(with_levels(levels), compile(turned))),
              ElementsAre(HasSubstr("on 5 levels, group to the right")));
}

TEST(OneCause, AnEditTakesOnlyWhatItPredicts) {
  const DialectPtr dialect = with_levels({"'_ + _'", "'_ * _', '_ / _', '_ % _'", "'_ as name'"});
  const DialectPtr moved = with_levels({"'_ + _'", "'_ as name'", "'_ * _', '_ / _', '_ % _'"});
  EXPECT_THAT(messages(check_pairs(dialect, moved, {{R"(as \w +[*/%])", ")"}})),
              ElementsAre(HasSubstr("`as` binds looser than `*`"),
                          "`as` is rejected as the left operand of `*`, `/` and `%`, as in "
                          "`a as b % c`; in d it is valid"));
}

TEST(OneCause, ABlockReachesOverNoCellThatPassed) {
  const DialectPtr dialect =
      with_levels({"'_ null'", "'_ < _', '_ > _', '_ = _'", "'_ in name'", "'_ + _'", "'_ * _'"});
  EXPECT_THAT(
      messages(check_pairs(dialect, dialect, {{R"((null|in \w) +[+*])", ")"}})),
      ElementsAre(HasSubstr("`null` and `in` are rejected as the left operand of `+` and `*`")));
  EXPECT_THAT(messages(check_pairs(dialect, dialect, {{R"(null +[<>=+*]|in \w +[+*])", ")"}})),
              testing::UnorderedElementsAre(HasSubstr("`null` is rejected"),
                                            HasSubstr("`in` is rejected")));
}

TEST(OneCause, AListOfOperatorsHidesNoLevel) {
  const DialectPtr dialect = with_levels(
      {"'_ null'", "'_ < _', '_ > _', '_ = _', '_ <= _', '_ >= _'", "'_ + _', '_ - _'", "'_ * _'"});
  EXPECT_THAT(
      messages(check_pairs(dialect, dialect, {{R"(null +[-<>=+*])", ")"}})),
      ElementsAre(testing::ContainsRegex("operand of `<`, `>`, .*`[-+]`, `[*]` and [34] more,")));
}

TEST(OneCause, TheFewOperatorsThatMovedAreBlamedAndNotTheManyThatTheyPassed) {
  const std::string many = "'_ < _', '_ > _', '_ = _', '_ <= _', '_ >= _', '_ <> _', '_ is _'";
  const Report report =
      check_pairs(with_levels({"'_ or _'", "'_ and _'", many, "'_ | _'", "'_ & _'"}),
                  with_levels({"'_ or _', '_ | _'", "'_ and _', '_ & _'", many}));
  EXPECT_THAT(messages(report),
              testing::UnorderedElementsAre(StartsWith("`|` is on the level of `or`"),
                                            StartsWith("`&` is on the level of `and`")));
}

TEST(OneCause, OperatorsOfTwoLevelsAreNotSaidToBelongOnOne) {
  const DialectPtr dialect =
      with_levels({"'_ or _'", "'_ and _', '_ but _'", "'_ < _', '_ > _'", "'_ + _', '_ - _'"});
  const DialectPtr moved =
      with_levels({"'_ but _'", "'_ < _', '_ > _'", "'_ + _', '_ - _'", "'_ or _'", "'_ and _'"});
  EXPECT_THAT(messages(check_pairs(dialect, moved)),
              testing::AllOf(testing::Not(testing::IsEmpty()),
                             testing::Each(testing::Not(HasSubstr("they are on the level")))));
}

TEST(OneCause, FaultsInTwoOperatorsStayTwo) {
  const DialectPtr dialect =
      with_levels({"'_ null'", "'_ between _ and _'", "'_ < _', '_ > _'", "'_ + _'", "'_ * _'"});
  EXPECT_THAT(
      messages(check_pairs(dialect, dialect, {{R"(null +[<>+*]|between +\w +([<>]|null))", ")"}})),
      SizeIs(2));
}

}  // namespace
}  // namespace fixity
