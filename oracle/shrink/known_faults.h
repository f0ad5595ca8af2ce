#pragma once

#include <map>
#include <vector>

#include "oracle/shrink/needs.h"

namespace fixity {

/// The minimal inputs that are known to fail, so that a larger one which holds any is no news.
class KnownFaults {
 public:
  /// A leaf of the `plain` sort stands for anything.
  void add(Tree minimal, Kind kind, Sort plain = kName);
  /// Notes what a long one needs.
  void add(const Needs& needs, const Tree& minimal, Kind kind);

  /// Whether `tree` holds one that stands for its failing with `kind`.
  [[nodiscard]] bool explain(const Tree& tree, Kind kind) const;

  /// Whether it has all that several long ones with this harm need, and is as long as one of them.
  /// That is only a guess, for choosing what to spend time on.
  [[nodiscard]] bool resemble(const Tree& tree, Kind kind) const;

  [[nodiscard]] bool any_fatal() const { return any_fatal_; }

 private:
  struct Shape {
    Tree tree;
    Kind kind = Kind::Mismatch;
  };

  struct Family {
    Needs needs;
    std::size_t members = 0;
    std::size_t fewest_operators = SIZE_MAX;
  };

  std::map<Sort, std::vector<Shape>> by_root_;
  std::map<std::pair<Harm, std::vector<Sort>>, Family> families_;
  bool any_fatal_ = false;
};

}  // namespace fixity
