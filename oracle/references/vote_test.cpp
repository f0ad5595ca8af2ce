#include "oracle/references/vote.h"

#include <gtest/gtest.h>

namespace fixity {
namespace {

/// Each letter is a tree, `!` a rejection and `-` a refusal. Gives "winner in_favour/voters".
std::string vote_on(std::string_view ballots) {
  std::vector<Answer> answers(ballots.size());
  for (std::size_t i = 0; i < ballots.size(); ++i) {
    answers[i].tree.add_leaf(kName, ballots.substr(i, 1));
    if (ballots[i] == '!') answers[i].error = Error{};
    if (ballots[i] == '-') answers[i].error = Error{.cause = Cause::TooDeep};
  }
  const Vote vote = take_vote(answers);
  return std::string(vote.winner->tree.text(0)) + " " + std::to_string(vote.in_favour) + "/" +
         std::to_string(vote.voters);
}

TEST(Vote, TheMostWinAndARefusalAbstains) {
  EXPECT_EQ(vote_on("aaa"), "a 3/3");
  EXPECT_EQ(vote_on("abb"), "b 2/3");
  EXPECT_EQ(vote_on("a!!"), "! 2/3");
  EXPECT_EQ(vote_on("abc"), "a 1/3");
  EXPECT_EQ(vote_on("--a"), "a 1/1");
  EXPECT_EQ(vote_on("-a!"), "a 1/2");
  EXPECT_EQ(vote_on("---"), "- 0/0");
}

}  // namespace
}  // namespace fixity
