#include "fuzz/generate/enumerator.h"

#include <gmock/gmock.h>

#include "parsers/dialect/load.h"

namespace fixity {
namespace {

TEST(Enumerator, ListsAnInputThatOneReferenceAloneRejects) {
  for (const Reference culprit : kReferences) {
    const ParserFactory rejecting = [&](Reference reference, const DialectPtr& dialect) {
      const Table other{.name = "other", .levels = {{.operators = {{"@ _"}}}}};
      return make_reference(reference, reference == culprit ? compile(other) : dialect);
    };
    std::vector<std::string> inputs;
    const ProbeSink keep = [&](const Probe& probe) { inputs.push_back(probe.input); };
    Enumerator enumerator(load_dialect("math"), {}, rejecting);
    enumerator.likeliest_pairs(keep);
    enumerator.other_pairs(keep);
    EXPECT_THAT(inputs, testing::IsSupersetOf({"a + b * c", "(a + b) * c"})) << name_of(culprit);
  }
}

}  // namespace
}  // namespace fixity
