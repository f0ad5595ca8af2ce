#include <algorithm>

#include "oracle/replies/examiners.h"
#include "oracle/replies/subject_examiner.h"
#include "oracle/subjects/handshake.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

bool is_filler(char c) { return is_space(c) || c == ';'; }

/// Removes `expected` from the front of a range, whatever spaces and `;` either has.
template <typename Iterator, typename Expected>
std::optional<Iterator> skip_past(Iterator at, const Iterator& end, Expected from,
                                  const Expected& to) {
  for (; from != to; ++from) {
    if (is_filler(*from)) continue;
    at = std::find_if_not(at, end, is_filler);
    if (at == end || *at++ != *from) return std::nullopt;
  }
  return std::find_if_not(at, end, is_filler);
}

/// The tree in a form that ignores what a printer may change: how a run of one regroupable
/// operator nests, and the case of names where the language ignores it.
Tree essence(const Dialect& dialect, const Tree& tree) {
  Tree result;
  std::vector<bool> merged(tree.size());
  std::vector<std::size_t> arities(tree.size());
  for (std::size_t node = 0; node < tree.size(); ++node) {
    for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t) {
      merged[child] =
          tree[child].sort == tree[node].sort && dialect.operators[tree[node].sort].regroupable;
      arities[node] += merged[child] ? arities[child] : 1;
    });
  }
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (!is_operator(tree[node].sort)) {
      std::string text(tree.text(node));
      if (dialect.lexicon().any_case) std::ranges::transform(text, text.begin(), to_lower);
      result.add_leaf(tree[node].sort, text);
    } else if (!merged[node]) {
      result.add_operator(tree[node].sort, arities[node], tree[node].link);
    }
  }
  return result;
}

class SourceExaminer final : public SubjectExaminer {
 public:
  SourceExaminer(const DialectPtr& for_dialect, std::unique_ptr<Subject> to_examine)
      : SubjectExaminer(for_dialect, std::move(to_examine)) {
    // Where an unusual operand comes out shows how the printer writes the context round it.
    const std::string marker =
        dialect()->lexicon().names ? dialect()->lexicon().sigil + "zq" : "7919";
    const Reply reply = subject().ask({marker})[0];
    std::string lowered = reply.text;
    std::ranges::transform(lowered, lowered.begin(), to_lower);
    const std::size_t at = lowered.find(marker);
    if (!reply.accepted() || at == std::string::npos || at != lowered.rfind(marker)) {
      throw Failure("cannot judge the subject: a printer must print a lone operand, once\n" +
                    show_exchange({marker}, {reply.text}));
    }
    before_ = reply.text.substr(0, at);
    after_ = reply.text.substr(at + marker.size());
    // The printer may keep or drop parentheses that the context puts round the expression.
    const Lexicon& lexicon = dialect()->lexicon();
    while (trim(before_).ends_with(lexicon.open) && trim(after_).starts_with(lexicon.close)) {
      before_.erase(before_.rfind(lexicon.open));
      after_.erase(0, after_.find(lexicon.close) + lexicon.close.size());
    }
  }

  [[nodiscard]] Profile profile() const override {
    return {.kind = SubjectKind::Source, .slow = is_slow()};
  }

 private:
  /// What a printer makes of invalid input is its parser's business.
  bool prepare(Question& question) override {
    question.lines = {question.input};
    return !question.error;
  }

  [[nodiscard]] std::string unwrapped(const std::string& output) const {
    const auto begin = skip_past(output.begin(), output.end(), before_.begin(), before_.end());
    if (!begin) return output;
    const auto end = skip_past(output.rbegin(), std::make_reverse_iterator(*begin), after_.rbegin(),
                               after_.rend());
    return end ? std::string(*begin, end->base()) : output;
  }

  std::optional<Outcome> judge(Question& question, std::span<const Reply> replies) override {
    if (auto outcome = judge_acceptance(question, replies[0])) return outcome;
    const std::string printed = unwrapped(replies[0].text);
    oracle().ask(printed);
    Answer answer = oracle().answer();
    if (answer.error && answer.error->cause == Cause::NeedsParentheses &&
        answer.error->op == kNoSort) {
      // Whether the whole expression needs parentheses depends on the printer's context.
      oracle().ask(dialect()->lexicon().open + printed + dialect()->lexicon().close);
      answer = oracle().answer();
    }
    if (!answer.error && essence(*dialect(), answer.tree) == essence(*dialect(), question.tree)) {
      return Outcome{};
    }
    // A language may let an empty list go, as `new a` for `new a()`, where its dialect does not.
    if (answer.error && count_empty_lists(printed) < count_empty_lists(question.input)) {
      return Outcome{.verdict = Verdict::Untestable};
    }
    Fault fault{.kind = Kind::Mismatch,
                .input = question.input,
                .expected = question.tree,
                .reply = excerpt(printed, 300)};
    if (answer.error) {
      fault.detail =
          "What was printed does not parse: " + describe(*answer.error, *dialect(), printed) + ".";
      // An operator that is printed in a form that the dialect lacks cannot be checked at all.
      if (question.tree.operator_count() == 1 && question.tree.pair_count() == 0) {
        fault.kind = Kind::RejectsValid;
      }
    } else {
      fault.actual = answer.tree;
      fault.detail = "It was printed as `" + fault.reply + "`.";
    }
    if (fault.kind == Kind::Mismatch && same_but_for_parentheses(question.input, printed)) {
      fault.kind = Kind::Parentheses;
    }
    return wrong(std::move(fault));
  }

  static std::size_t count_empty_lists(std::string text) {
    std::erase_if(text, is_space);
    std::size_t count = 0;
    for (std::size_t at = 0; (at = text.find("()", at)) != std::string::npos; ++at) ++count;
    return count;
  }

  [[nodiscard]] bool same_but_for_parentheses(std::string a, std::string b) const {
    const std::string marks = dialect()->lexicon().open + dialect()->lexicon().close;
    for (std::string* text : {&a, &b}) std::erase_if(*text, is_space);
    if (equal_in_any_case(a, b)) return false;
    for (std::string* text : {&a, &b}) {
      std::erase_if(*text, [&](char c) { return marks.find(c) != std::string::npos; });
    }
    return equal_in_any_case(a, b);
  }

  std::string before_;
  std::string after_;
};

}  // namespace

std::unique_ptr<Examiner> make_source_examiner(const DialectPtr& dialect,
                                               std::unique_ptr<Subject> subject) {
  return std::make_unique<SourceExaminer>(dialect, std::move(subject));
}

}  // namespace fixity
