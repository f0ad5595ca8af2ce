// One mistake in a parser is one finding, however many operators and kinds of failure show it.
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
                   const Respellings& respellings = {}) {
  std::vector<std::pair<std::regex, std::string>> rules(respellings.begin(), respellings.end());
  SubjectSpec subject = stand_in(table);
  subject.function = [rules, parse = subject.function](std::string_view input) {
    std::string text(input);
    for (const auto& [from, to] : rules) text = std::regex_replace(text, from, to);
    return parse(text);
  };
  return run_check({.dialects = {dialect}, .subject = subject, .depth = 2});
}

TEST(OneCause, ALevelThatIsSplitIntoSeveral) {
  EXPECT_THAT(
      messages(check_pairs(with_levels({"'_ + _'", "'_ * _', '_ / _', '_ % _'"}),
                           with_levels({"'_ + _'", "'_ * _'", "'_ / _'", "'_ % _'"}))),
      ElementsAre(HasSubstr("are on 2 different levels; in d they are all on the level of")));
}

TEST(OneCause, ALevelThatTakesInOperatorsFromMany) {
  EXPECT_THAT(
      messages(check_pairs(
          with_levels({"'_ | _'", "'_ ^ _'", "'_ & _'", "'_ + _', '_ - _'", "'_ * _', '_ / _'"}),
          with_levels({"'_ + _', '_ - _'", "'_ * _', '_ / _', '_ | _', '_ ^ _', '_ & _'"}))),
      ElementsAre("`|`, `^` and `&` are on the level of `*`; in d they are on 3 other levels"));
}

TEST(OneCause, ManyLevelsThatTurnAlikeAmongManyThatDoNot) {
  std::vector<std::string> levels;
  for (const char c : std::string("abcdefghij")) levels.push_back(std::string("'_ op") + c + " _'");
  Table turned = with_levels(levels)->table;
  for (std::size_t i = 0; i < levels.size(); i += 2) turned.levels[i].assoc = Assoc::Right;
  EXPECT_THAT(messages(check_pairs(with_levels(levels), compile(turned))),
              ElementsAre(HasSubstr("on 5 levels, group to the right")));
}

TEST(OneCause, AMovedOperatorThatAlsoFailsInAWayThatNoTableHas) {
  const DialectPtr dialect = with_levels({"'_ + _'", "'_ * _', '_ / _', '_ % _'", "'_ as name'"});
  const DialectPtr moved = with_levels({"'_ + _'", "'_ as name'", "'_ * _', '_ / _', '_ % _'"});
  const Report report = check_pairs(dialect, moved, {{R"(as \w +[*/%])", ")"}});
  ASSERT_THAT(messages(report), ElementsAre(HasSubstr("`as` binds looser than `*`")));
  EXPECT_THAT(to_text(report, Colour::Off), HasSubstr("  rejects   `a as b % c`"));
  // It has not passed `+`, so the move is not to blame for that.
  EXPECT_THAT(messages(check_pairs(dialect, moved, {{R"(as \w +\+)", ")"}})), SizeIs(2));
}

TEST(OneCause, AnOperatorWhoseOperandIsReadByTooNarrowARule) {
  const DialectPtr dialect =
      with_levels({"'_ + _'", "'_ * _'", "'clone _'", "'- _', '! _', '~ _'", "'[ _... ]'"});
  EXPECT_THAT(messages(check_pairs(dialect, dialect, {{R"(clone +[-!~(\[])", ")"}})), SizeIs(1));
}

TEST(OneCause, EachLooserPostfixOperatorBeforeATighterOne) {
  const DialectPtr dialect =
      with_levels({"'_ null'", "'_ < _', '_ > _', '_ = _'", "'_ in name'", "'_ + _'", "'_ * _'"});
  EXPECT_THAT(messages(check_pairs(dialect, dialect, {{R"(null +[<>=+*]|in \w +[+*])", ")"}})),
              SizeIs(1));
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
