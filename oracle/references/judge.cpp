#include "oracle/references/judge.h"

#include <algorithm>
#include <span>

#include "oracle/references/judge_tokens.h"
#include "parsers/dialect/grouping.h"

namespace fixity {
namespace {

/// One allowed tree for a stretch of tokens, and what its neighbours can see of it.
struct Candidate {
  Tree tree;
  Sort sort = kNoSort;  ///< What it counts as in a slot.
  bool parenthesized = false;
  std::vector<const Operator*> left_edge;   ///< Operators open to the left, outermost last.
  std::vector<const Operator*> right_edge;  ///< Operators open to the right, outermost last.
  std::vector<Sort> exposed;                ///< Operators outside all brackets.
  std::size_t from = 0;
  std::size_t to = 0;
};

/// A child, and the number of the part of the pattern that it fills.
using Children = std::vector<std::pair<const Candidate*, std::size_t>>;

bool is_token(const Part& part) { return part.spelling != kNoSpelling; }
bool same_part(const Part& a, const Part& b) {
  return a.kind == b.kind && a.spelling == b.spelling;
}

/// The allowed trees for every stretch of one input.
class Chart {
 public:
  Chart(const Dialect& dialect, WrittenLimits& limits, std::vector<JudgedToken> tokens)
      : dialect_(dialect),
        limits_(limits),
        tokens_(std::move(tokens)),
        table_((tokens_.size() + 1) * (tokens_.size() + 1)) {
    for (const JudgedToken& token : tokens_) words_.push_back(leaf(kWord, token));
    for (const Operator& op : dialect.operators) {
      const auto occurs = [&](const Part& part) {
        return !is_token(part) || std::ranges::any_of(tokens_, [&](const JudgedToken& token) {
          return token.spelling == part.spelling ||
                 (part.spelling == kAnyWord && dialect.is_soft(token.spelling));
        });
      };
      if (std::ranges::all_of(op.parts, occurs)) present_.push_back(&op);
    }
  }

  std::vector<Tree> allowed_trees() {
    for (std::size_t length = 1; length <= tokens_.size(); ++length) {
      for (std::size_t from = 0; from + length <= tokens_.size(); ++from) fill(from, from + length);
    }
    std::vector<Tree> trees;
    for (const Candidate& whole : candidates(0, tokens_.size())) {
      if (admits({}, whole)) trees.push_back(whole.tree);
    }
    return trees;
  }

 private:
  /// An attempt to lay one pattern over the tokens up to `to`.
  struct Fit {
    const Operator* op = nullptr;
    std::size_t from = 0;
    std::size_t to = 0;
    Children children;
  };

  std::vector<Candidate>& candidates(std::size_t from, std::size_t to) {
    return table_[(from * (tokens_.size() + 1)) + to];
  }

  [[nodiscard]] Sort sort_of(const Operator& op) const {
    return static_cast<Sort>(&op - dialect_.operators.data());
  }

  bool admits(WrittenLimits::Hole hole, const Candidate& child) {
    if (child.sort == kWord) return true;
    return (child.parenthesized ? limits_.takes_parenthesized(hole, child.sort)
                                : limits_.takes_bare(hole, child.sort)) &&
           (hole.before_tail ||
            std::ranges::all_of(child.exposed,
                                [&](Sort inner) { return limits_.takes_exposed(hole, inner); })) &&
           limits_.takes_text(hole, std::span(tokens_).subspan(child.from, child.to - child.from),
                              child.exposed);
  }

  static Candidate leaf(Sort sort, const JudgedToken& token) {
    Candidate result{.sort = sort};
    result.tree.add_leaf(sort, token.text);
    return result;
  }

  void fill(std::size_t from, std::size_t to) {
    if (to == from + 1 && tokens_[from].leaf != kNoSort && !longer_phrase_at(from, {}, 0)) {
      candidates(from, to).push_back(leaf(tokens_[from].leaf, tokens_[from]));
    }
    if (to > from + 2 && spelling_at(from) == dialect_.open &&
        spelling_at(to - 1) == dialect_.close && !longer_phrase_at(from, {}, 1)) {
      for (const Candidate& inner : candidates(from + 1, to - 1)) {
        candidates(from, to).push_back(
            {.tree = inner.tree, .sort = inner.sort, .parenthesized = true});
      }
    }
    for (const Operator* op : present_) {
      Fit fit{.op = op, .from = from, .to = to};
      fit_parts(fit, 0, from);
    }
    for (Candidate& candidate : candidates(from, to)) {
      candidate.from = from;
      candidate.to = to;
    }
  }

  /// Tries every way to lay the parts from number `part` on over the tokens from `at` on.
  void fit_parts(Fit& fit, std::size_t part, std::size_t at) {
    const std::span<const Part> parts = fit.op->parts;
    if (part == parts.size()) {
      if (at == fit.to) keep_if_allowed(fit);
    } else if (is_token(parts[part])) {
      const std::size_t length = phrase_length(parts, part, at);
      if (length == 0 || at + length > fit.to || longer_phrase_at(at, parts.first(part), length)) {
        return;
      }
      const std::size_t before = fit.children.size();
      for (std::size_t i = at; i < at + length; ++i) {
        if (parts[part + i - at].kind == Part::Kind::Word) {
          fit.children.emplace_back(&words_[i], part + i - at);
        }
      }
      fit_parts(fit, part + length, at + length);
      fit.children.resize(before);
    } else if (parts[part].kind == Part::Kind::List) {
      if (limits_.may_be_empty({.op = sort_of(*fit.op), .part = part})) {
        fit_parts(fit, part + 1, at);
      }
      fit_operand(fit, part, at);
    } else if (part == 0 || is_token(parts[part - 1]) || !longer_phrase_at(at, parts.first(1), 0)) {
      // Juxtaposition applies only where no written operator does.
      fit_operand(fit, part, at);
    }
  }

  void fit_operand(Fit& fit, std::size_t part, std::size_t at) {
    const std::size_t last_end = at == fit.from ? fit.to - 1 : fit.to;
    for (std::size_t end = at + 1; end <= last_end; ++end) {
      for (const Candidate& child : candidates(at, end)) {
        fit.children.emplace_back(&child, part);
        fit_parts(fit, part + 1, end);
        if (fit.op->parts[part].kind == Part::Kind::List && end < fit.to &&
            spelling_at(end) == dialect_.comma) {
          fit_operand(fit, part, end + 1);
          if (dialect_.lexicon().trailing_comma) fit_parts(fit, part + 1, end + 1);
        }
        fit.children.pop_back();
      }
    }
  }

  /// The rule itself.
  void keep_if_allowed(const Fit& fit) {
    const Operator& op = *fit.op;
    const Children& children = fit.children;
    const Sort sort = sort_of(op);
    Candidate result{.sort = sort};
    Link link = Link::Nested;
    if (op.open_left()) {
      const Candidate& left = *children.front().first;
      for (const Operator* const& open : left.right_edge) {
        if (&open == &left.right_edge.back() && grouping(*open, op) == Grouping::Chain) {
          link = Link::Chained;
        } else if (grouping(*open, op) != Grouping::Left) {
          return;
        }
      }
      result.left_edge = left.left_edge;
      result.left_edge.push_back(&op);
      result.exposed = left.exposed;
      if (op.form == Form::Postfix && !left.parenthesized && limits_.is_optional_chain(left.sort) &&
          !limits_.is_optional_chain(sort) && dialect_.operators[left.sort].level == op.level) {
        result.sort = left.sort;
      }
    }
    if (op.open_right()) {
      const Candidate& right = *children.back().first;
      // An operator takes its tail if it can.
      const Spelling tail = tail_of(op);
      if (!is_right_operand(op, right) || (tail != kNoSpelling && spelling_at(fit.to) == tail)) {
        return;
      }
      result.right_edge = right.right_edge;
      result.right_edge.push_back(&op);
      result.exposed.insert(result.exposed.end(), right.exposed.begin(), right.exposed.end());
    } else if (!may_end_before(op, fit.to)) {
      return;
    }
    for (const auto& [child, part] : children) {
      const Operator* host = host_ending_at(op, part);
      if (host != nullptr) {
        if (!is_right_operand(*host, *child)) return;
        result.exposed.insert(result.exposed.end(), child->exposed.begin(), child->exposed.end());
      }
      if (!admits({.op = sort, .part = part, .before_tail = host != nullptr}, *child)) return;
      result.tree.add_subtree(child->tree, child->tree.root());
    }
    result.tree.add_operator(sort, children.size(), link);
    result.exposed.push_back(sort);
    candidates(fit.from, fit.to).push_back(std::move(result));
  }

  /// Whether `op` is `start` and then more.
  static bool extends(const Operator& op, const Operator& start) {
    return start.open_right() && op.parts.size() > start.parts.size() &&
           std::ranges::equal(std::span(op.parts).first(start.parts.size()), start.parts,
                              same_part);
  }

  /// The token with which a longer pattern goes on from this one.
  [[nodiscard]] Spelling tail_of(const Operator& op) const {
    for (const Operator& longer : dialect_.operators) {
      if (extends(longer, op)) return longer.parts[op.parts.size()].spelling;
    }
    return kNoSpelling;
  }

  /// The shorter operator whose right operand this part of `op` is, if there is one.
  [[nodiscard]] const Operator* host_ending_at(const Operator& op, std::size_t part) const {
    const auto host = std::ranges::find_if(present_, [&](const Operator* shorter) {
      return shorter->parts.size() == part + 1 && extends(op, *shorter);
    });
    return host == present_.end() ? nullptr : *host;
  }

  /// Its operators must yield to `op`, and none outside brackets may start with the tail of `op`.
  [[nodiscard]] bool is_right_operand(const Operator& op, const Candidate& right) const {
    const Spelling tail = tail_of(op);
    const auto yields = [&](const Operator* open) {
      return grouping(op, *open) == Grouping::Right;
    };
    const auto starts_with_tail = [&](Sort sort) {
      const Operator& inner = dialect_.operators[sort];
      return tail != kNoSpelling && inner.open_left() && inner.parts[1].spelling == tail;
    };
    return std::ranges::all_of(right.left_edge, yields) &&
           std::ranges::none_of(right.exposed, starts_with_tail);
  }

  [[nodiscard]] bool may_end_before(const Operator& op, std::size_t at) const {
    if (at == tokens_.size()) return true;
    if (!limits_.may_precede(sort_of(op), spelling_at(at))) return false;
    const bool operand_starts =
        tokens_[at].leaf != kNoSort || spelling_at(at) == dialect_.open ||
        std::ranges::any_of(dialect_.operators, [&](const Operator& other) {
          return is_token(other.parts[0]) && other.parts[0].spelling == spelling_at(at);
        });
    return !op.optional_operand || !operand_starts;
  }

  [[nodiscard]] Spelling spelling_at(std::size_t at) const {
    return at < tokens_.size() ? tokens_[at].spelling : kNoSpelling;
  }

  /// How many tokens the run of parts from `part` on covers at `at`; 0 unless all of it matches.
  [[nodiscard]] std::size_t phrase_length(std::span<const Part> parts, std::size_t part,
                                          std::size_t at) const {
    std::size_t length = 0;
    for (; part + length < parts.size() && is_token(parts[part + length]); ++length) {
      const Spelling given = spelling_at(at + length);
      const bool is_name = length > 0 && dialect_.is_soft(given);
      if (parts[part + length].spelling != (is_name ? kAnyWord : given)) return 0;
    }
    return length;
  }

  /// Whether some pattern that begins with `read` goes on to match more than `length` tokens.
  [[nodiscard]] bool longer_phrase_at(std::size_t at, std::span<const Part> read,
                                      std::size_t length) const {
    return std::ranges::any_of(dialect_.operators, [&](const Operator& other) {
      const std::span<const Part> parts = other.parts;
      return parts.size() > read.size() && parts[read.size()].spelling == spelling_at(at) &&
             std::ranges::equal(parts.first(read.size()), read, same_part) &&
             phrase_length(parts, read.size(), at) > length;
    });
  }

  const Dialect& dialect_;
  WrittenLimits& limits_;
  std::vector<JudgedToken> tokens_;
  std::vector<Candidate> words_;
  std::vector<const Operator*> present_;
  std::vector<std::vector<Candidate>> table_;
};

}  // namespace

std::optional<std::vector<Tree>> Judge::allowed_trees(std::string_view input) {
  constexpr std::size_t kMaxJudgedBytes = 120;
  if (dialect_.has_programs() || input.size() > kMaxJudgedBytes) return std::nullopt;
  auto tokens = cut_for_judge(dialect_, input);
  if (!tokens) return std::vector<Tree>();
  if (tokens->size() > kMaxJudgedTokens) return std::nullopt;
  return Chart(dialect_, limits_, std::move(*tokens)).allowed_trees();
}

}  // namespace fixity
