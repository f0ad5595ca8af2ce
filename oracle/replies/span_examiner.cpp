#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "oracle/replies/examiners.h"
#include "oracle/replies/subject_examiner.h"
#include "oracle/subjects/grammar.h"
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

  /// A reply in tokens.
  struct Spans {
    /// Those that could be a whole operand: a grammar may have nodes of its own for `else c`.
    std::set<Span> operands;
    /// Those that start at an infix operator, or end at one, and hold one of its operands.
    std::set<std::pair<Symptom, Sort>> strays;
  };

  Inquiry<Outcome> judge(Question question) override {
    const Tree& tree = question.expected.tree;
    const Reply reply = (co_await board().ask_one(question.input, Switchboard::Recurs::No))[0];
    const std::optional<Outcome> outcome = judge_acceptance(question, reply);
    if (outcome && !reply.accepted()) co_return *outcome;
    const std::optional<Spans> spans = read_spans(question.input, tree, reply);
    if (!spans) co_return outcome.value_or(Outcome{.verdict = Verdict::Untestable});
    const Fit fit = fit_of(tree, spans->operands);
    Fault fault = outcome ? *outcome->fault
                          : Fault{.input = question.input,
                                  .expected = tree,
                                  .reply = "a node that cuts across this grouping"};
    for (const auto& [symptom, op] : spans->strays) {
      // A grammar may keep the tail of a run, `+ b + c`, in a node. Then it does so alone too.
      const Tree alone = operands().alone(op);
      const std::string input = layout().print(alone);
      const std::optional<Spans> own =
          read_spans(input, alone, (co_await board().ask_one(input))[0]);
      if (!own || own->strays.contains({symptom, op}) || !has_other_form(op, symptom)) continue;
      fault.symptom = symptom;
      fault.culprit = op;
      const std::string_view kept =
          symptom == Symptom::EndsEarly ? "only its left" : "only its right";
      fault.reply = fmt::format("a node for {} with {} operand", mention(*dialect(), op),
                                dialect()->operators[op].form == Form::Prefix ? "no" : kept);
      co_return wrong(std::move(fault));
    }
    if (!outcome && fit != Fit::Crossed) {
      co_return Outcome{.verdict = fit == Fit::Whole ? Verdict::Right : Verdict::Untestable};
    }
    fault.actual = fit == Fit::Whole ? tree : find_grouping(tree, spans->operands);
    if (fault.actual && !outcome) fault.kind = Kind::Precedence;
    co_return wrong(std::move(fault));
  }

  /// Whether the dialect has the same token as a prefix operator, or as a postfix one.
  [[nodiscard]] bool has_other_form(Sort op, Symptom symptom) const {
    const std::string& pattern = dialect()->operators[op].pattern;
    return dialect()->find(symptom == Symptom::EndsEarly ? pattern.substr(0, pattern.size() - 2)
                                                         : pattern.substr(2)) != kNoSort;
  }

  /// The other grouping that has a span for each of its nodes, if there is one.
  [[nodiscard]] std::optional<Tree> find_grouping(Tree tree, const std::set<Span>& spans) const {
    constexpr std::size_t kMostOperators = 6;
    constexpr std::size_t kMostAlternatives = 131;
    if (tree.operator_count() > kMostOperators) return std::nullopt;
    for (const bool keeps_parentheses : {true, false}) {
      if (!keeps_parentheses) tree.clear_parentheses();
      for (Tree& other : other_groupings(*dialect(), tree, kMostAlternatives)) {
        if (fit_of(other, spans) == Fit::Whole) return std::move(other);
      }
    }
    return std::nullopt;
  }

  std::optional<Spans> read_spans(const std::string& input, const Tree& tree, const Reply& reply) {
    std::vector<std::size_t> starts;
    std::vector<Sort> infixes;
    std::vector<Sort> prefixes;
    std::size_t at = 0;
    for (const Piece& piece : layout().pieces(tree)) {
      while (at < input.size() && is_space(input[at])) ++at;
      // A comment, or more parentheses than a tree notes.
      if (!equal_in_any_case(std::string_view(input).substr(at, piece.text.size()), piece.text)) {
        return std::nullopt;
      }
      if (!piece.grouping) {
        const Sort sort = tree[piece.node].sort;
        const auto is_plain = [&](Form form, std::size_t parts) {
          return is_operator(sort) && dialect()->operators[sort].form == form &&
                 dialect()->operators[sort].parts.size() == parts;
        };
        starts.push_back(at);
        infixes.push_back(is_plain(Form::Infix, 3) ? sort : kNoSort);
        prefixes.push_back(is_plain(Form::Prefix, 2) ? sort : kNoSort);
      }
      at += piece.text.size();
    }
    std::vector<bool> may_start(starts.size());
    std::vector<bool> may_end(starts.size());
    for (const Extent& extent : extents_of(*dialect(), tree)) {
      if (extent.first < starts.size()) may_start[extent.first] = may_end[extent.last] = true;
    }
    const auto token_from = [&](std::size_t byte) {
      return static_cast<std::size_t>(std::ranges::lower_bound(starts, byte) - starts.begin());
    };
    Spans spans;
    std::vector<std::set<std::size_t>> symbols(starts.size());
    for (const NodeSpan& node : read_node_spans(reply.text)) {
      const std::size_t first = token_from(node.start);
      const std::size_t end = token_from(node.end);
      if (first >= end) continue;
      const std::size_t last = end - 1;
      // A second node round a token alone makes an operand of it.
      if (first == last && prefixes[first] != kNoSort &&
          symbols[first].insert(node.symbol).second && symbols[first].size() > 1) {
        spans.strays.emplace(Symptom::EndsEarly, prefixes[first]);
      }
      if (may_start[first] && may_end[last]) spans.operands.emplace(first, last);
      if (infixes[first] != kNoSort && may_end[last]) {
        spans.strays.emplace(Symptom::ReadAsPrefix, infixes[first]);
      }
      if (may_start[first] && infixes[last] != kNoSort) {
        spans.strays.emplace(Symptom::EndsEarly, infixes[last]);
      }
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
