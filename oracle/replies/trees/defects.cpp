#include "oracle/replies/trees/defects.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "oracle/trees/fragments.h"
#include "parsers/core/error.h"
#include "parsers/print/formats.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

std::set<std::string> atoms_of(const Stencil& stencil) {
  std::set<std::string> atoms;
  add_atoms(stencil, atoms);
  return atoms;
}

std::optional<std::string> find_lost_operand(const Shapes& shapes, const Tree& tree,
                                             const Stencil& stencil) {
  // Some replies leave out a member's name, even when the operator is alone.
  std::vector<bool> may_hide(tree.size());
  for (std::size_t node = 0; node < tree.size(); ++node) {
    for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t position) {
      const Shape* shape = shapes.single(tree[node].sort);
      may_hide[child] =
          tree[child].sort == kWord &&
          (shape == nullptr ||
           ((shape->stencil.leaves >> std::min(position, kMaxStencilLeaves)) & 1U) == 0);
    });
  }
  const std::vector<std::size_t> leaves = leaves_of(tree);
  for (std::size_t leaf = 0; leaf < leaves.size(); ++leaf) {
    if (((stencil.leaves >> leaf) & 1U) == 0 && !may_hide[leaves[leaf]]) {
      return fmt::format("has lost the operand `{}`", tree.text(leaves[leaf]));
    }
  }
  return std::nullopt;
}

/// The names under each node.
std::vector<std::set<std::string_view>> names_under(const Tree& tree) {
  std::vector<std::set<std::string_view>> names(tree.size());
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (!is_operator(tree[node].sort)) names[node].insert(tree.text(node));
    for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t) {
      names[node].insert(names[child].begin(), names[child].end());
    });
  }
  return names;
}

/// A part made of the input's own operators, which takes some of a node's operands and some of
/// another's.
std::optional<std::string> find_crossing(const Dialect& dialect, const Shapes& shapes,
                                         const Specimen& specimen) {
  const Tree& tree = specimen.fragment;
  const std::vector<std::set<std::string_view>> expected = names_under(tree);
  for (const Tree& part : shapes.read_parts(specimen.first, tree)) {
    // One node for a whole run is read as if it nested, but has no such parts.
    if (is_same_but_for_runs(dialect, tree, part) &&
        shapes.fit(specimen.first, part) == Shapes::Fit::Flat) {
      continue;
    }
    const std::vector<std::set<std::string_view>> actual = names_under(part);
    for (std::size_t node = 0; node < part.size(); ++node) {
      const Sort sort = part[node].sort;
      if (!is_operator(sort) || dialect.operators[sort].form == Form::Closed ||
          dialect.operators[sort].assoc == Assoc::Chain ||
          std::ranges::count(tree.nodes(), sort, &Node::sort) == 0) {
        continue;
      }
      // A token of one operator may be an operand of another, as `T` is in `T :: a`.
      std::set<std::string_view> own = actual[node];
      std::erase_if(own, [&](std::string_view name) { return !expected.back().contains(name); });
      const auto crosses = [&](const std::set<std::string_view>& other) {
        return std::ranges::any_of(own,
                                   [&](std::string_view name) { return other.contains(name); }) &&
               !std::ranges::includes(own, other) && !std::ranges::includes(other, own);
      };
      if (std::ranges::any_of(expected, crosses)) {
        return fmt::format("has a node for `{}`", to_parens(dialect, part.subtree(node)));
      }
    }
  }
  return std::nullopt;
}

/// The atoms that tell an operator from the others of its level and form.
std::set<std::string> marks_of(const Dialect& dialect, const Shapes& shapes, Sort sort) {
  const Operator& op = dialect.operators[sort];
  const Shape* shape = shapes.single(sort);
  if (shape == nullptr || shapes.differs_in_parentheses(sort) || op.slots.size() > 2 ||
      (op.form != Form::Infix && op.form != Form::Prefix)) {
    return {};
  }
  const std::set<std::string> own = atoms_of(shape->stencil);
  std::set<std::string> marks;
  for (Sort other = 0; other < dialect.operator_count(); ++other) {
    const Operator& peer = dialect.operators[other];
    if (peer.form != op.form || peer.slots.size() != op.slots.size() ||
        shapes.single(other) == nullptr || (peer.level != op.level && op.assoc == Assoc::Chain)) {
      continue;
    }
    std::set<std::string> only_own;
    std::ranges::set_difference(own, atoms_of(shapes.single(other)->stencil),
                                std::inserter(only_own, only_own.end()));
    // The nearest peer differs in the fewest.
    if (!only_own.empty() && (marks.empty() || only_own.size() < marks.size())) marks = only_own;
  }
  return marks;
}

/// An operator may be called otherwise in some places, as a range is in a condition in Ruby.
bool has_a_new_name(const Dialect& dialect, const Shapes& shapes, std::set<std::string> atoms) {
  for (Sort op = 0; op < dialect.operator_count(); ++op) {
    if (shapes.single(op) == nullptr) continue;
    for (const std::string& known : atoms_of(shapes.single(op)->stencil)) atoms.erase(known);
  }
  for (const std::string& known : atoms_of(shapes.anatomy().leaf)) atoms.erase(known);
  for (const char* nothing : {"null", "undefined", "None", "nil", "true", "false"}) {
    atoms.erase(nothing);
  }
  return std::ranges::any_of(
      atoms, [](const std::string& atom) { return std::ranges::any_of(atom, is_letter); });
}

std::optional<std::string> find_lost_operator(const Dialect& dialect, const Shapes& shapes,
                                              const Tree& tree, const Stencil& stencil) {
  const std::set<std::string> atoms = atoms_of(stencil);
  std::optional<Sort> lost;
  bool any_kept = false;
  for (const Node& node : tree.nodes()) {
    if (!is_operator(node.sort)) continue;
    const std::set<std::string> marks = marks_of(dialect, shapes, node.sort);
    const bool kept =
        std::ranges::any_of(marks, [&](const auto& mark) { return atoms.contains(mark); });
    any_kept = any_kept || kept;
    if (!marks.empty() && !kept) lost = node.sort;
  }
  // A reply with none of the marks may just have other names for all of them.
  if (!lost || !any_kept || has_a_new_name(dialect, shapes, atoms)) return std::nullopt;
  return "has lost " + mention(dialect, *lost);
}

/// Whether each operator alone has its operands in the order of the source.
bool keeps_source_order(const Shapes& shapes, const Tree& tree) {
  return std::ranges::all_of(tree.nodes(), [&](const Node& node) {
    const Shape* shape = is_operator(node.sort) ? shapes.single(node.sort) : nullptr;
    return shape == nullptr || std::ranges::is_sorted(leaf_order(shape->stencil));
  });
}

std::size_t depth_of(const Tree& tree) {
  std::vector<std::size_t> depths(tree.size());
  for (std::size_t node = 0; node < tree.size(); ++node) {
    for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t) {
      depths[node] = std::max(depths[node], depths[child] + 1);
    });
  }
  return depths.back();
}

}  // namespace

bool is_one_level(const Dialect& dialect, const Tree& tree) {
  const Operator& top = dialect.operators[tree[tree.root()].sort];
  return std::ranges::all_of(tree.nodes(), [&](const Node& node) {
    return !is_operator(node.sort) || (dialect.operators[node.sort].level == top.level &&
                                       dialect.operators[node.sort].form == top.form);
  });
}

std::optional<std::string> find_defect(const Dialect& dialect, const Shapes& shapes,
                                       const Specimen& specimen, const Stencil& stencil) {
  const Tree& tree = specimen.fragment;
  if (!shapes.anatomy().shows_names()) return std::nullopt;
  if (auto lost = find_lost_operand(shapes, tree, stencil)) return lost;
  if (tree.operator_count() < 2) return std::nullopt;
  if (auto crossing = find_crossing(dialect, shapes, specimen)) return crossing;
  const auto is_empty = [&](const Node& node) {
    return is_operator(node.sort) &&
           (node.arity == 0 || node.arity < dialect.operators[node.sort].slots.size());
  };
  if (const auto op = std::ranges::any_of(tree.nodes(), is_empty)
                          ? std::nullopt
                          : shapes.find_hollow(specimen.first, tree)) {
    return fmt::format("applies {} to something that is no operand", mention(dialect, *op));
  }
  if (auto lost = find_lost_operator(dialect, shapes, tree, stencil)) return lost;
  const Operator& top = dialect.operators[tree[tree.root()].sort];
  if (top.form == Form::Infix && is_one_level(dialect, tree) && keeps_source_order(shapes, tree) &&
      !std::ranges::is_sorted(leaf_order(stencil))) {
    return "has the operands in another order";
  }
  return std::nullopt;
}

bool is_postfix_run(const Dialect& dialect, const Tree& tree) {
  return tree.size() > 1 && std::ranges::all_of(tree.nodes(), [&](const Node& node) {
           return !is_operator(node.sort) || !dialect.operators[node.sort].open_right();
         });
}

bool is_merged(const Dialect& dialect, const Tree& tree, const Value& reply, const Value& twin) {
  if (is_postfix_run(dialect, tree)) return true;
  if (tree.operator_count() < 2) return false;
  if (count_nodes(reply) >= count_nodes(twin)) return false;
  // A run on one level may have a kind of node to itself. Any other must bring nothing new.
  return is_one_level(dialect, tree) ||
         std::ranges::includes(atoms_of(make_stencil(twin)), atoms_of(make_stencil(reply)));
}

bool is_same_but_for_spelling(const Dialect& dialect, const Tree& a, const Tree& b) {
  const auto bare = [&](Sort sort) {
    std::string pattern = dialect.operators[sort].pattern;
    std::erase_if(pattern, [](char c) { return c == '(' || c == ')' || c == ' '; });
    return pattern;
  };
  Tree respelled = a;
  for (std::size_t node = 0; a.size() == b.size() && node < a.size(); ++node) {
    const Sort own = a[node].sort;
    const Sort other = b[node].sort;
    if (own != other && is_operator(own) && is_operator(other) && bare(own) == bare(other)) {
      respelled.set_sort(node, other);
    }
  }
  return respelled == b;
}

bool is_spelled_as_a_call(const Dialect& dialect, const Shapes& shapes, Sort a, Sort b) {
  return (dialect.operators[a].form == Form::Closed) !=
             (dialect.operators[b].form == Form::Closed) &&
         shapes.single(a) != nullptr && shapes.single(b) != nullptr &&
         !atoms_of(shapes.single(a)->stencil).empty() &&
         atoms_of(shapes.single(a)->stencil) == atoms_of(shapes.single(b)->stencil);
}

bool has_run(const Dialect& dialect, const Tree& tree) {
  return with_runs_merged(tree, std::bind_front(is_associative, std::cref(dialect))).size() <
         tree.size();
}

bool is_same_but_for_runs(const Dialect& dialect, const Tree& a, const Tree& b) {
  const auto merges = [&](Sort sort) { return is_associative(dialect, sort); };
  return with_runs_merged(a, merges) == with_runs_merged(b, merges);
}

bool spells_out_chain(const Dialect& dialect, const Tree& tree, const Tree& read) {
  std::vector<Tree> links;
  for (std::size_t node = 0; node < read.size(); ++node) {
    const Sort sort = read[node].sort;
    if (is_operator(sort) && !is_conjunction(dialect, sort)) links.push_back(read.subtree(node));
  }
  const std::vector<std::size_t> leaves = leaves_of(tree);
  if (links.size() + 1 != leaves.size() || read.size() != (4 * links.size()) - 1) return false;
  for (std::size_t i = 0; i < links.size(); ++i) {
    Tree link = tree.subtree(leaves[i]);
    link.add_subtree(tree, leaves[i + 1]);
    link.add_operator(tree[leaves[i + 1] + 1].sort, 2);
    if (link != links[i]) return false;
  }
  return true;
}

bool is_balanced_run(const Dialect& dialect, const Tree& tree, const Tree& read) {
  const Sort sort = tree[tree.root()].sort;
  const auto is_of_the_run = [&](const Node& node) {
    return !is_operator(node.sort) || node.sort == sort;
  };
  const std::vector<std::size_t> leaves = leaves_of(tree);
  return is_associative(dialect, sort) && std::ranges::all_of(read.nodes(), is_of_the_run) &&
         std::ranges::equal(
             leaves, leaves_of(read), {}, [&](std::size_t leaf) { return tree.text(leaf); },
             [&](std::size_t leaf) { return read.text(leaf); }) &&
         depth_of(read) == static_cast<std::size_t>(std::bit_width(leaves.size() - 1));
}

}  // namespace fixity
