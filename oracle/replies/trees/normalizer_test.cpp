#include "oracle/replies/trees/normalizer.h"

#include <gtest/gtest.h>

#include <array>
#include <nlohmann/json.hpp>

#include "oracle/replies/trees/json_reader.h"

namespace fixity {
namespace {

/// Learns from one pair, and then says whether it sees the other two as the same.
bool equal_after(const Normalizer::Pair& lesson, const std::string& a, const std::string& b) {
  Normalizer normalizer({"a", "b"});
  normalizer.learn({&lesson, 1});
  for (const std::string& reply : {a, b}) {
    EXPECT_EQ(normalizer.hash(reply), normalizer.normalize(reply).hash) << reply;
  }
  return normalizer.equates(lesson) && normalizer.equates({a, b});
}

TEST(Normalizer, LearnsPositionsInAnyField) {
  const Normalizer::Pair keyed{R"({"op":"+","zz":5,"at":"1:3"})",
                               R"({"op":"+","zz":9,"at":"1:7"})"};
  EXPECT_TRUE(
      equal_after(keyed, R"({"op":"*","zz":1,"at":"1:12"})", R"({"op":"*","zz":2,"at":"2:0"})"));
  EXPECT_FALSE(
      equal_after(keyed, R"({"op":"*","zz":1,"at":"1:1"})", R"({"op":"/","zz":1,"at":"1:1"})"));
  const Normalizer::Pair listed{"(7 2 a b)", "(7 4 a b)"};
  EXPECT_TRUE(equal_after(listed, "(8 1 a b)", "(8 6 a b)"));
  EXPECT_FALSE(equal_after(listed, "(8 1 a b)", "(9 1 a b)"));
}

TEST(Normalizer, LearnsHowParenthesesShow) {
  EXPECT_TRUE(equal_after({R"({"n":"a"})", R"({"n":"a","extra":{"paren":true}})"}, R"([{"n":"c"}])",
                          R"([{"n":"c","extra":{}}])"));
  EXPECT_TRUE(equal_after({"(+ a b)", "(group (+ a b))"}, "(* c (- d))",
                          "(* (group (group c)) (group (- d)))"));
  EXPECT_FALSE(equal_after({"(+ a b)", "(group (+ a b))"}, "(* c d)", "(* c (- d))"));
  EXPECT_TRUE(equal_after({R"(["a","+","b"])", R"x(["(","a",")","+","b"])x"}, R"(["c","*","d"])",
                          R"x(["c","*","(","d",")"])x"));
  EXPECT_TRUE(equal_after({"Name(id='a')", "Paren(inner=Name(id='a'))"}, "Neg(of=Name(id='c'))",
                          "Neg(of=Paren(inner=Name(id='c')))"));
  EXPECT_TRUE(equal_after({"E::Id { name: a }", "E::Par { e: E::Id { name: a } }"},
                          "[Comma, E::Lit { v: 1 }]", "[Comma, E::Par { e: E::Lit { v: 1 } }]"));
}

TEST(Normalizer, ANodeWrapsOnlyWhenItsListHasOneItem) {
  const std::string a = R"({"is":"name","of":"a"})";
  const auto node = [](const std::string& kind, const std::string& items) {
    return R"({"is":")" + kind + R"(","items":[)" + items + "]}";
  };
  const Normalizer::Pair ladder{a, node("sum", node("product", node("group", a)))};
  EXPECT_TRUE(
      equal_after(ladder, node("sum", node("product", a + "," + a)), node("product", a + "," + a)));
  EXPECT_FALSE(equal_after(ladder, node("sum", a + "," + a), node("product", a + "," + a)));
}

TEST(Normalizer, AFieldThatHoldsSpaceMayHoldANameElsewhere) {
  const std::array<Normalizer::Pair, 2> spacings = {
      {{R"({"value":"a","gap":{"value":" "}})", R"({"value":"a","gap":{"value":"   "}})"},
       {R"({"value":"a","gap":{"value":""}})", R"({"value":"a","gap":{"value":"   "}})"}}};
  Normalizer normalizer({"a", "b"});
  normalizer.learn(spacings);
  EXPECT_TRUE(normalizer.equates(spacings[1]));
  EXPECT_FALSE(normalizer.equates({R"({"value":"a"})", R"({"value":"b"})"}));
}

TEST(Normalizer, NeverDropsAnOperand) {
  EXPECT_FALSE(equal_after({"(+ a b)", "(+ b a)"}, "a", "a"));
}

TEST(RawTree, TakesForJsonWhatTheLibraryDoes) {
  const std::string whole = R"( {"a": [1, -2.5e+3, true, null, {}, []], "b\"\u00e9": "c\\"} )";
  RawTree raw;
  for (std::size_t at = 0; at < whole.size(); ++at) {
    for (const char* put : {"", ",", ":", "\"", "]", "}", "[", "x", "\\", "-", " "}) {
      const std::string text = std::string(whole).replace(at, 1, put);
      EXPECT_EQ(read_json(text, raw), nlohmann::json::accept(text)) << text;
    }
  }
  const Value value = Normalizer({}).normalize(whole);
  EXPECT_EQ(value.items.at(0).items.at(1).text, "-2.5e+3");
  EXPECT_EQ(value.items.at(1).key + value.items.at(1).text, "b\"éc\\");
}

TEST(RawTree, HeadsMayBeBrackets) {
  const Normalizer untaught({});
  EXPECT_EQ(untaught.normalize("([ a (( f b))").items.at(2).items.at(0).text, "(");
  EXPECT_TRUE(untaught.normalize(std::string(5000, '[') + std::string(5000, ']')).is_atom());
}

}  // namespace
}  // namespace fixity
