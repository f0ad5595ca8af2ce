#include "fuzz/campaign/finding_store.h"

#include <gmock/gmock.h>

#include "conformance/check/stand_in_test.h"
#include "oracle/subjects/process/process_group.h"
#include "parsers/dialect/load.h"
#include "parsers/text/text_file.h"

namespace fixity {
namespace {

class Store : public testing::Test {
 protected:
  /// The store of a new night, on a subject whose `^` groups this way.
  FindingStore night(Assoc power) {
    Table table = math->table;
    table.levels[3].assoc = power;
    FindingStore store(folder, stand_in(compile(table)), {math}, Pairs::AllAsked);
    store.restore(report);
    return store;
  }

  DialectPtr math = load_dialect("math");
  Scratch scratch;
  CampaignFolder folder{scratch.path() / "night"};
  Report report;
  Finding news{.id = "abc123",
               .dialect = math,
               .subject = SubjectKind::Tree,
               .examples = {{.kind = Kind::Associativity,
                             .input = "a ^ b ^ c",
                             .expected = "(a ^ (b ^ c))",
                             .actual = "((a ^ b) ^ c)",
                             .operators = {"_ ^ _", "_ ^ _"}}}};
};

TEST_F(Store, AFindingIsOnDiskAtOnceAndNewOnlyOnce) {
  FindingStore store = night(Assoc::Left);
  EXPECT_TRUE(store.add(news));
  EXPECT_THAT(files_in(folder.findings()), testing::SizeIs(1));
  EXPECT_FALSE(store.add(news));
}

TEST_F(Store, AFindingIsKnownThenFixedThenNewAgainUnderItsId) {
  const std::string id = night(Assoc::Left).add(news).value().id;
  EXPECT_EQ(night(Assoc::Left).findings().at(0).status, Status::Known);
  FindingStore store = night(Assoc::Right);
  EXPECT_EQ(store.findings().at(0).status, Status::Fixed);
  EXPECT_EQ(store.add(news).value().id, id);
  EXPECT_THAT(files_in(folder.findings()), testing::SizeIs(1));
}

TEST_F(Store, AFindingOfAnotherKindOfSubjectIsKeptAndMentioned) {
  news.subject = SubjectKind::Source;
  night(Assoc::Left).add(news);
  EXPECT_THAT(night(Assoc::Left).findings(), testing::IsEmpty());
  EXPECT_THAT(report.notes, testing::ElementsAre(testing::HasSubstr("1 finding in the folder")));
  EXPECT_THAT(files_in(folder.findings()), testing::SizeIs(1));
}

}  // namespace
}  // namespace fixity
