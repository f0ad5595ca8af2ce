#include <gmock/gmock.h>

#include <algorithm>

#include "parsers/dialect/load.h"
#include "parsers/dialect/table_file.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

/// The level's `operators` are on line 4, and `rest` starts on line 5.
std::string refusal(const std::string& operators, const std::string& rest = "") {
  try {
    dialect_from_text(
        "name = 'x'\n[[level]]\nassoc = 'left'\noperators = [" + operators + "]\n" + rest,
        "x.toml");
  } catch (const Failure& failure) {
    return failure.what();
  }
  return "accepted";
}

TEST(BadDialect, NamesTheFileTheLineAndTheCause) {
  EXPECT_EQ(refusal("'_ + _'", "asoc = 'left'"),
            "x.toml:5: unknown key `asoc`; did you mean `assoc`?");
  EXPECT_EQ(refusal("'_ + _'", "[[level]]\nassoc = 'right'\noperators = ['_  + _']"),
            "x.toml:7: duplicate operator `_ + _`: it is already on line 4");
  EXPECT_EQ(refusal("1"), "x.toml:4: `operators` must hold only strings");
  EXPECT_EQ(refusal("'_+_'"), "x.toml:4: in `_+_`, put spaces round each `_`, as in `_ + _`");
  EXPECT_EQ(refusal("'+'"), "x.toml:4: pattern `+` has no operand; write `_ + _`, `+ _` or `_ +`");
  EXPECT_THAT(refusal("'_ + _'", "[[level]]\noperators = ['_ * _']"),
              testing::StartsWith(
                  "x.toml:5: this level has the infix operator `_ * _`, so it needs an `assoc`"));
  EXPECT_THAT(refusal("'_ + _'", "[[limit]]\noperators = ['_ - _']"),
              testing::StartsWith("x.toml:6: `_ - _` is not one of this dialect's patterns"));
  EXPECT_THAT(refusal("'_ + _'", "= 3"), testing::StartsWith("x.toml:5:1: not valid TOML"));
}

TEST(BadDialect, AmbiguousPatternsAreRefused) {
  for (const char* operators :
       {"'_ !', '_ ! _'", "'_ ? _', '_ ? _ : _', '_ ? _ ! _'", "'_ _', '_ name _'",
        "'( name ) + _', '_ + _'", "'_ ? _ : _', '_ : _'", "'_ _ _'", "'_ _ +'", "'( _ )'",
        "'_ _', '_ ( _ )'", "'| _ |', '_ | _'", "'_ in _', '_ in ( _... )'"}) {
    EXPECT_THAT(refusal(operators),
                testing::AllOf(testing::StartsWith("x.toml:4: "), testing::HasSubstr("ambiguous")))
        << operators;
  }
  EXPECT_EQ(refusal("'_ ? _ : _', '_ : _'",
                    "[[limit]]\noperators = ['_ ? _ : _']\nslot = 'inner'\nforbid = ['_ : _']"),
            "accepted");
  EXPECT_EQ(refusal("'_ - _', '- _', '++ _', '_ ++'"), "accepted");
}

TEST(BadDialect, TooManyLevels) {
  std::string levels;
  for (std::size_t i = 0; i < kMaxLevels; ++i) {
    levels += "[[level]]\noperators = ['p" + std::to_string(i) + " _']\n";
  }
  EXPECT_EQ(refusal("'_ + _'", levels),
            "x.toml:83: too many levels: this dialect has 41 and the limit is 40");
}

TEST(BadDialect, ANewerFormatSaysSo) {
  EXPECT_THAT([] { dialect_from_text("format = 2\nnovelty = 1", "x.toml"); },
              testing::ThrowsMessage<Failure>(
                  testing::StartsWith("x.toml:1: this file has format version 2, which is newer")));
}

TEST(BuiltInDialects, SurviveBeingWritten) {
  ASSERT_EQ(built_in_names().size(), 32U);
  for (const std::string& name : built_in_names()) {
    const DialectPtr original = load_dialect(name);
    const DialectPtr copy = dialect_from_text(write_table(original->table));
    EXPECT_EQ(original->name(), name);
    EXPECT_EQ(copy->spellings, original->spellings);
    EXPECT_TRUE(std::ranges::equal(copy->operators, original->operators,
                                   [](const Operator& a, const Operator& b) {
                                     return a.pattern == b.pattern && a.level == b.level &&
                                            a.left_level == b.left_level && a.assoc == b.assoc &&
                                            std::ranges::equal(a.slots, b.slots, {}, &Slot::bare,
                                                               &Slot::bare);
                                   }))
        << name;
  }
}

}  // namespace
}  // namespace fixity
