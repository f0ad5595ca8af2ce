#pragma once

#include <cstdint>
#include <vector>

#include "oracle/examiner.h"

namespace fixity {

/// How many inputs got each verdict.
struct Tally {
  std::uint64_t right = 0;
  std::uint64_t wrong = 0;
  std::uint64_t untestable = 0;
  std::uint64_t skipped = 0;
  std::uint64_t like_twin = 0;  ///< How many of the right ones were only compared with their twins.

  [[nodiscard]] std::uint64_t asked() const { return right + wrong + untestable; }

  void count(Verdict verdict) {
    if (verdict == Verdict::Right || verdict == Verdict::LikeTwin) {
      ++right;
      if (verdict == Verdict::LikeTwin) ++like_twin;
    } else if (verdict == Verdict::Wrong) {
      ++wrong;
    } else {
      ++(verdict == Verdict::Untestable ? untestable : skipped);
    }
  }

  Tally& operator+=(const Tally& other) {
    right += other.right;
    wrong += other.wrong;
    untestable += other.untestable;
    skipped += other.skipped;
    like_twin += other.like_twin;
    return *this;
  }
};

/// For each operator and each operator directly inside it, how the subject did.
class Matrix {
 public:
  /// In order of rank: a later one replaces an earlier.
  enum class Cell : char { Untested = '0', Right = '1', Wrong = '2' };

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
