#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "oracle/replies/trees/json_reader.h"
#include "oracle/replies/trees/outline.h"

namespace fixity {
namespace {

Outline outline_of(std::string_view reply) {
  RawTree raw;
  raw.read(reply);
  return Outline::of(raw, raw.root());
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
  const Outline value = outline_of(whole);
  EXPECT_EQ(value.items.at(0).items.at(1).text, "-2.5e+3");
  EXPECT_EQ(value.items.at(1).key + value.items.at(1).text, "b\"éc\\");
}

TEST(RawTree, HeadsMayBeBrackets) {
  EXPECT_EQ(outline_of("([ a (( f b))").items.at(2).items.at(0).text, "(");
  EXPECT_TRUE(is_atom(outline_of(std::string(5000, '[') + std::string(5000, ']')).type));
}

TEST(RawTree, ANumberMayComeBeforeTheIndent) {
  const Outline sum = outline_of("0\tADD 0\n0\t  NAME a\n-1\t  NAME b");
  EXPECT_EQ(sum.items.at(3).items.at(1).text, "b");
}

}  // namespace
}  // namespace fixity
