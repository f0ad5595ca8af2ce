#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "oracle/examiner.h"

namespace fixity {

/// The inputs that have one gap: how many they are, and the shortest.
struct Unjudged {
  std::uint64_t count = 0;
  std::string input;
  std::string reply;  ///< Empty if it was not asked.

  void add(std::uint64_t more, std::string_view other_input, std::string_view other_reply) {
    constexpr std::size_t kLongestReply = 16000;
    if (count == 0 || std::pair(other_input.size(), other_input) <
                          std::pair(input.size(), std::string_view(input))) {
      input = other_input;
      reply = other_reply.substr(0, kLongestReply);
    }
    count += more;
  }
};

/// How many inputs got each verdict.
struct Tally {
  std::uint64_t right = 0;
  std::uint64_t wrong = 0;
  std::uint64_t untestable = 0;
  std::uint64_t skipped = 0;
  std::uint64_t like_twin = 0;
  std::map<Gap, Unjudged> gaps;  ///< The inputs of the last three, by reason.

  /// Those on which a mistake could have shown.
  [[nodiscard]] std::uint64_t tested() const { return right + wrong + like_twin; }
  [[nodiscard]] std::uint64_t asked() const { return tested() + untestable; }

  void count(const Outcome& outcome, std::string_view input) {
    if (outcome.verdict == Verdict::Right || outcome.verdict == Verdict::Wrong) {
      ++(outcome.verdict == Verdict::Right ? right : wrong);
      return;
    }
    if (outcome.verdict == Verdict::LikeTwin) {
      ++like_twin;
    } else {
      ++(outcome.verdict == Verdict::Untestable ? untestable : skipped);
    }
    gaps[outcome.gap].add(1, input, outcome.reply);
  }

  Tally& operator+=(const Tally& other) {
    right += other.right;
    wrong += other.wrong;
    untestable += other.untestable;
    skipped += other.skipped;
    like_twin += other.like_twin;
    for (const auto& [gap, inputs] : other.gaps) {
      gaps[gap].add(inputs.count, inputs.input, inputs.reply);
    }
    return *this;
  }
};

/// For each operator and each operator directly inside it, how the subject did.
class Matrix {
 public:
  /// In order of rank: a later one replaces an earlier.
  enum class Cell : char { Untested = '0', Right = '1', NotJudged = '2', Wrong = '3' };

  Matrix() = default;
  explicit Matrix(std::size_t operators) : size_(operators), cells_(operators * operators, '0') {}

  [[nodiscard]] Cell at(std::size_t outer, std::size_t inner) const {
    return static_cast<Cell>(cells_[(outer * size_) + inner]);
  }

  void mark(const Tree& tree, Cell cell) {
    for (std::size_t node = 0; node < tree.size(); ++node) {
      for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t) {
        if (!is_operator(tree[child].sort)) return;
        char& stored = cells_[(tree[node].sort * size_) + tree[child].sort];
        stored = std::max(stored, static_cast<char>(cell));
      });
    }
  }

  /// Workers send their matrices to the campaign as text.
  [[nodiscard]] const std::string& text() const { return cells_; }
  void merge(std::string_view text) {
    for (std::size_t i = 0; i < std::min(text.size(), cells_.size()); ++i) {
      cells_[i] = std::max(cells_[i], text[i]);
    }
  }

 private:
  std::size_t size_ = 0;
  std::string cells_;
};

}  // namespace fixity
