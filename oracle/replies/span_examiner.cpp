#include <algorithm>
#include <charconv>
#include <numeric>
#include <set>

#include "oracle/replies/examiners.h"
#include "oracle/replies/subject_examiner.h"
#include "oracle/trees/rotations.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

/// The first and last token of a node, not counting grouping parentheses.
using Span = std::pair<std::size_t, std::size_t>;

bool cross(Span a, Span b) {
  if (b < a) std::swap(a, b);
  return a.first < b.first && b.first <= a.second && a.second < b.second;
}

class SpanExaminer final : public SubjectExaminer {
 public:
  SpanExaminer(const DialectPtr& for_dialect, std::unique_ptr<Subject> to_examine)
      : SubjectExaminer(SubjectKind::Grammar, for_dialect, std::move(to_examine)) {
    std::vector<Sort> all(dialect()->operators.size());
    std::iota(all.begin(), all.end(), Sort{0});
    require_groupings(all);
  }

 private:
  /// How a tree stands with the subject's spans.
  enum class Fit : std::uint8_t {
    Crossed,  ///< One of them cuts across a node of the tree.
    Partial,  ///< None does, but a node of the tree has no span.
    Whole,
  };

  Inquiry<Outcome> judge(Question question) override {
    const Reply reply = (co_await board().ask_one(question.input, Switchboard::Recurs::No))[0];
    const std::optional<Outcome> outcome = judge_acceptance(question, reply);
    co_return outcome ? *outcome : judge_spans(question, reply);
  }

  Outcome judge_spans(const Question& question, const Reply& reply) {
    const std::optional<std::set<Span>> spans = read_spans(question, reply.text);
    if (!spans) return Outcome{.verdict = Verdict::Untestable};
    const Fit fit = fit_of(question.expected.tree, *spans);
    if (fit == Fit::Whole) return Outcome{};
    if (fit == Fit::Partial) return Outcome{.verdict = Verdict::Untestable};
    Fault fault{.input = question.input,
                .expected = question.expected.tree,
                .reply = "a node that cuts across this grouping"};
    constexpr std::size_t kMostOperators = 6;
    constexpr std::size_t kMostAlternatives = 131;
    if (question.expected.tree.operator_count() > kMostOperators) return wrong(std::move(fault));
    Fit best = Fit::Crossed;
    for (Tree& other : other_groupings(*dialect(), question.expected.tree, kMostAlternatives)) {
      const Fit other_fit = fit_of(other, *spans);
      if (other_fit <= best) continue;
      best = other_fit;
      fault.kind = Kind::Precedence;
      fault.actual = std::move(other);
    }
    return wrong(std::move(fault));
  }

  /// The subject's spans in tokens. Only those that could be a whole operand matter: a grammar may
  /// have nodes of its own for `else c` or `+ b + c`.
  std::optional<std::set<Span>> read_spans(const Question& question, std::string_view reply) {
    std::vector<std::size_t> starts;
    std::size_t at = 0;
    for (const Piece& piece : layout().pieces(question.expected.tree)) {
      while (at < question.input.size() && is_space(question.input[at])) ++at;
      // A comment, or more parentheses than a tree notes.
      if (!equal_in_any_case(std::string_view(question.input).substr(at, piece.text.size()),
                             piece.text)) {
        return std::nullopt;
      }
      if (!piece.grouping) starts.push_back(at);
      at += piece.text.size();
    }
    std::vector<bool> may_start(starts.size());
    std::vector<bool> may_end(starts.size());
    for (const Extent& extent : extents_of(*dialect(), question.expected.tree)) {
      if (extent.first < starts.size()) may_start[extent.first] = may_end[extent.last] = true;
    }
    const auto token_from = [&](std::string_view number) {
      std::size_t byte = 0;
      std::from_chars(number.data(), number.data() + number.size(), byte);
      return static_cast<std::size_t>(std::ranges::lower_bound(starts, byte) - starts.begin());
    };
    std::set<Span> spans;
    const std::vector<std::string_view> numbers = split_at_spaces(reply);
    for (std::size_t i = 0; i + 1 < numbers.size(); i += 2) {
      const std::size_t first = token_from(numbers[i]);
      const std::size_t end = token_from(numbers[i + 1]);
      if (first < end && may_start[first] && may_end[end - 1]) spans.emplace(first, end - 1);
    }
    return spans;
  }

  /// A node may lack a span of its own where the grammar flattens it into its parent's level.
  Fit fit_of(const Tree& tree, const std::set<Span>& spans) const {
    const std::vector<Extent> extents = extents_of(*dialect(), tree);
    Fit fit = Fit::Whole;
    for (std::size_t node = 0; node < tree.size(); ++node) {
      for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t position) {
        if (!is_operator(tree[child].sort)) return;
        const Span span = {extents[child].first, extents[child].last};
        const bool is_link = position == 0 && tree[node].link == Link::Chained;
        // A span for part of a chain, from either end, means that the chain was nested.
        const Span last_link = {is_link ? extents[child - 1].first : 0, extents[node].last};
        const bool flattened =
            tree[child].parentheses == 0 && dialect()->operators[tree[child].sort].level ==
                                                dialect()->operators[tree[node].sort].level;
        if (is_link ? spans.contains(span) || spans.contains(last_link)
                    : std::ranges::any_of(spans, [&](Span other) { return cross(span, other); })) {
          fit = Fit::Crossed;
        } else if (!is_link && !flattened && !spans.contains(span)) {
          fit = std::min(fit, Fit::Partial);
        }
      });
    }
    return fit;
  }
};

}  // namespace

std::unique_ptr<Examiner> make_span_examiner(const DialectPtr& dialect,
                                             std::unique_ptr<Subject> subject) {
  return std::make_unique<SpanExaminer>(dialect, std::move(subject));
}

}  // namespace fixity
