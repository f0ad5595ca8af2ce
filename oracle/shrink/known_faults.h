#pragma once

#include <map>
#include <string>
#include <vector>

#include "oracle/examiner.h"

namespace fixity {

/// The minimal inputs that are known to fail, so that a larger one which holds any is no news.
class KnownFaults {
 public:
  explicit KnownFaults(const Dialect& dialect) : dialect_(dialect) {}

  void add(const Tree& minimal, Kind kind, const std::string& cause);

  /// Whether `tree` holds one whose kind is in the class of `kind`.
  [[nodiscard]] bool explain(const Tree& tree, Kind kind) const;

  /// Whether it holds the shape of one, with operators like those that the cause has shown before.
  /// That is only a guess, for choosing what to minimize first.
  [[nodiscard]] bool resemble(const Tree& tree, Kind kind) const;

  [[nodiscard]] bool any_fatal() const { return any_fatal_; }

 private:
  struct Shape {
    Tree tree;
    Kind kind = Kind::Mismatch;
    std::vector<SortSet> sorts;  ///< What each node may be; empty if only itself.
  };

  [[nodiscard]] static bool matches(const Shape& shape, const Tree& tree, std::size_t node);
  void widen(Shape& shape, const Tree& minimal) const;

  const Dialect& dialect_;
  std::map<Sort, std::vector<Shape>> by_root_;
  std::map<std::string, Shape> by_cause_;
  bool any_fatal_ = false;
};

}  // namespace fixity
