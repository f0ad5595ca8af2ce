#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "parsers/dialect/load.h"
#include "parsers/references.h"
#include "parsers/simplified_js/tdop.h"
#include "parsers/text/text_file.h"

namespace fixity {
namespace {

TEST(SimplifiedJs, EveryImplementationGivesTheAuthorsTreesAndRejections) {
  const DialectPtr dialect = load_dialect("simplified-js");
  const std::string recorded = read_text(FIXITY_SOURCE "/corpus/simplified-js.jsonl");
  ASSERT_EQ(split_lines(recorded).size(), 300U);
  Tree tree;
  for (const Reference reference : kReferences) {
    const auto parser = make_reference(reference, dialect);
    for (const std::string_view line : split_lines(recorded)) {
      const auto program = nlohmann::json::parse(line);
      const auto source = program["source"].get<std::string>();
      const bool rejected = parser->parse(source, tree).has_value();
      ASSERT_EQ(rejected, program.contains("error")) << name_of(reference) << ": " << source;
      if (!rejected) {
        EXPECT_EQ(nlohmann::json::parse(simplified_js::to_tdop(*dialect, tree)), program["tree"])
            << name_of(reference) << ": " << source;
      }
    }
  }
}

TEST(SimplifiedJs, StringsLoseTheirEscapes) {
  const DialectPtr dialect = load_dialect("simplified-js");
  Tree tree;
  ASSERT_FALSE(
      make_reference(Reference::Pratt, dialect)->parse(R"(var a = '"\'\q\n\u00e9\\';)", tree));
  EXPECT_EQ(nlohmann::json::parse(simplified_js::to_tdop(*dialect, tree))["second"]["value"],
            "\"'q\n\u00e9\\");
}

}  // namespace
}  // namespace fixity
