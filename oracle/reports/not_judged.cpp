#include "oracle/reports/not_judged.h"

#include <fmt/format.h>

namespace fixity {
namespace {

std::pair<std::string_view, std::string_view> words_for(Gap gap) {
  switch (gap) {
    case Gap::NoTree:
      return {"unread", "the reply is no tree with a node for each operator"};
    case Gap::Operands:
      return {"unread", "the operands cannot be told apart in the reply"};
    case Gap::Marks:
      return {"unread", "an operator does not look as it does alone"};
    case Gap::NoSteps:
      return {"unread", "the value could not be worked out in steps"};
    case Gap::Output:
      return {"unread", "the dialect cannot say what should be printed, or read what was"};
    case Gap::GroupingNotShown:
      return {"untestable", "the reply does not show the grouping"};
    case Gap::NoTellingValue:
      return {"untestable", "no operands gave a value that tells the groupings apart"};
    case Gap::NotRun:
      return {"unread", "the output is not as predicted, and no evaluator ran it"};
    case Gap::Excused:
      return {"untestable", "the subject refused the input with a message that --skip-if matches"};
    case Gap::MayRefuse:
      return {"untestable", "the subject refused the input, as some versions of the language do"};
    case Gap::InputThrows:
      return {"untestable", "the input itself throws when it is run"};
    case Gap::NotComparable:
      return {"untestable", "the replies do not show whether the subject and the reference agree"};
    case Gap::Unsupported:
      return {"unsupported", "the subject refuses the operator even alone"};
    case Gap::Context:
      return {"unsupported", "the subject does not take the context, even round a name"};
    case Gap::Unspecified:
      return {"left out", "the dialect makes no claim about the input"};
    case Gap::NotForThisKind:
      return {"left out", "the input cannot test this kind of subject"};
    case Gap::ByUser:
      return {"left out", "--only or --skip excludes the operator"};
    case Gap::HoldsLeftOut:
      return {"left out", "the input has an operator that failed, or was not judged, alone"};
    case Gap::Doomed:
      break;
  }
  return {"left out", "the input has all that a known crash or hang needs"};
}

}  // namespace

std::vector<NotJudged> list_not_judged(const Tally& tally) {
  std::vector<NotJudged> all;
  for (const auto& [gap, inputs] : tally.gaps) {
    const auto [kind, why] = words_for(gap);
    all.push_back({kind, fmt::format("{}: {}", kind, why), inputs});
  }
  return all;
}

}  // namespace fixity
