#include "fuzz/generate/enumerator.h"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "fuzz/generate/generator.h"
#include "oracle/trees/leaves.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

/// Joins each operator of a chain to the one in its left slot, as the bare text would.
void link_chains(const Dialect& dialect, Tree& tree) {
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (!is_operator(tree[node].sort) || dialect.operators[tree[node].sort].assoc != Assoc::Chain) {
      continue;
    }
    const Node& left = tree[tree.first_child(node)];
    if (is_operator(left.sort) && left.parentheses == 0 &&
        !dialect.operators[left.sort].is_operand &&
        dialect.operators[left.sort].level == dialect.operators[tree[node].sort].level) {
      tree.set_link(node, Link::Chained);
    }
  }
}

}  // namespace

Enumerator::Enumerator(const DialectPtr& dialect, const SortSet& left_out,
                       const ParserFactory& factory)
    : dialect_(dialect),
      lenient_(dialect, factory),
      left_out_(left_out),
      operands_(*dialect),
      parenthesizer_(*dialect),
      lenient_parenthesizer_(lenient_.without_limits()),
      layout_(*dialect) {
  for (Sort sort = 0; sort < dialect->operator_count(); ++sort) {
    if (!left_out[sort]) usable_.push_back(sort);
  }
  for (const Sort sort : representatives()) leaders_.set(sort);
}

std::vector<Sort> Enumerator::representatives() const {
  std::vector<Sort> chosen;
  std::set<std::tuple<int, Form, bool>> seen;
  for (const Sort sort : usable_) {
    const Operator& op = dialect_->operators[sort];
    const bool encloses = op.phrases.size() > 1;
    if (!op.slots.empty() && !op.is_operand && seen.emplace(op.level, op.form, encloses).second) {
      chosen.push_back(sort);
    }
  }
  return chosen;
}

/// An operator that the whole input may not be gets a pair round everything, so that it is asked.
void Enumerator::emit(Tree tree, const ProbeSink& sink) {
  if (tree[tree.root()].parentheses == 0) tree = operands_.housed(tree);
  if (tree[tree.root()].parentheses == 0 && dialect_->context() == nullptr &&
      needs_outer_pair(*dialect_, tree)) {
    tree.parenthesize(tree.root());
  }
  tree = operands_.renamed(tree);
  std::string input = layout_.print(tree);
  // Without the pairs that it needs, the text is that of another tree.
  if (std::optional<Tree> written = lenient_.written(input)) {
    sink({.input = std::move(input), .tree = std::move(*written)});
  }
}

void Enumerator::write(const Tree& tree, Writing writing, const ProbeSink& sink) {
  Tree bare = tree;
  link_chains(*dialect_, bare);
  if (writing != Writing::Parenthesized && lenient_parenthesizer_.add_needed(bare) &&
      bare.pair_count() == 0) {
    emit(bare, sink);
  }
  Tree needed = operands_.housed(tree);
  if (writing != Writing::Bare && parenthesizer_.add_needed(needed) && needed.pair_count() > 0) {
    emit(needed, sink);
  }
}

void Enumerator::singles(const ProbeSink& sink) {
  for (const Sort sort : usable_) {
    const Operator& op = dialect_->operators[sort];
    const Tree alone = operands_.alone(sort);
    for (std::size_t node = 0; node < alone.size(); ++node) {
      for (const std::uint8_t pairs : {std::uint8_t{1}, std::uint8_t{2}}) {
        Tree tree = alone;
        tree.set_parentheses(node, pairs);
        if (tree[node].sort != kWord) emit(tree, sink);
      }
    }
    for (const std::size_t items : {0U, 2U, 3U}) {
      if (op.list < 0) break;
      emit(operands_.alone(sort, op.slots.size() - 1 + items), sink);
    }
  }
}

bool Enumerator::is_likeliest(Sort outer, std::size_t slot, Sort inner) const {
  return leaders_[outer] && leaders_[inner] &&
         competes(dialect_->operators[inner], dialect_->operators[outer].slots[slot]);
}

void Enumerator::likeliest_pairs(const ProbeSink& sink) {
  const std::vector<Sort> kinds = representatives();
  std::set<int> levels;
  for (const Sort op : kinds) levels.insert(dialect_->operators[op].level);
  // Infix operators go first, and among them neighbours, since a misplaced level is seldom far.
  std::multimap<std::pair<bool, std::ptrdiff_t>, std::pair<Sort, Sort>> pairs;
  const auto rank = [&](const Operator& op) {
    return std::distance(levels.begin(), levels.find(op.level));
  };
  for (const Sort outer : kinds) {
    for (const Sort inner : kinds) {
      const Operator& one = dialect_->operators[outer];
      const Operator& other = dialect_->operators[inner];
      pairs.insert(
          {{!is_plain_infix(one) || !is_plain_infix(other), std::abs(rank(one) - rank(other))},
           {outer, inner}});
    }
  }
  for (const auto& [order, pair] : pairs) {
    const auto [outer, inner] = pair;
    for (std::size_t slot = 0; slot < dialect_->operators[outer].slots.size(); ++slot) {
      if (is_likeliest(outer, slot, inner)) {
        write(operands_.nest(outer, slot, operands_.alone(inner)), Writing::Bare, sink);
      }
    }
  }
}

void Enumerator::other_pairs(const ProbeSink& sink) {
  for (const Sort outer : usable_) {
    const std::vector<Slot>& slots = dialect_->operators[outer].slots;
    for (const Sort inner : usable_) {
      for (std::size_t slot = 0; slot < slots.size(); ++slot) {
        if (slots[slot].kind == Slot::Kind::Word) continue;
        Tree tree = operands_.nest(outer, slot, operands_.alone(inner));
        if (!is_likeliest(outer, slot, inner)) write(tree, Writing::Bare, sink);
        tree.parenthesize(tree.children(tree.root())[slot]);
        emit(tree, sink);
      }
    }
  }
}

void Enumerator::literals(const ProbeSink& sink) {
  for (const Literal& literal : dialect_->literals) {
    if (left_out_[literal.sort] || !dialect_->is_operand(literal.sort)) continue;
    for (const Sort outer : usable_) {
      const std::vector<Slot>& slots = dialect_->operators[outer].slots;
      for (std::size_t slot = 0; slot < slots.size(); ++slot) {
        if (slots[slot].kind == Slot::Kind::Word) continue;
        Tree tree = operands_.nest(outer, slot, leaf_tree(literal.sort, literal.text));
        emit(tree, sink);
        tree.parenthesize(slot);
        emit(tree, sink);
      }
    }
  }
}

void Enumerator::wholes(const std::vector<Sort>& operators, const ProbeSink& sink) {
  std::vector<Tree> trees = {operands_.leaf()};
  for (const Sort sort : operators) trees.push_back(operands_.alone(sort));
  for (const Literal& literal : dialect_->literals) {
    if (!left_out_[literal.sort]) trees.push_back(leaf_tree(literal.sort, literal.text));
  }
  for (Tree& tree : trees) {
    emit(tree, sink);
    tree.parenthesize(tree.root());
    emit(tree, sink);
  }
}

void Enumerator::layouts(const std::vector<Sort>& kinds, const ProbeSink& sink) {
  const Lexicon& lexicon = dialect_->lexicon();
  const Comment* block = lexicon.block_comment();
  trees(kinds, 2, Writing::Both, [&](const Probe& pair) {
    Tree tree = pair.tree;
    const std::vector<std::size_t> leaves = leaves_of(tree);
    if (lexicon.names) {
      emit(with_leaves(tree,
                       [&](std::size_t i) {
                         const Sort sort = tree[leaves[i]].sort;
                         return leaf_tree(sort, std::string(tree.text(leaves[i]))
                                                    .append(sort == kName ? kLongNameEnding : ""));
                       }),
           sink);
    }
    if (block == nullptr || tree.pair_count() != 1) return;
    std::size_t at = 0;
    for (const Piece& piece : std::vector(layout_.pieces(tree))) {
      const std::size_t start = pair.input.find(piece.text, at);
      at = start + piece.text.size();
      for (const std::size_t place : {start, at}) {
        if (!piece.grouping) break;
        const std::string input =
            std::string(pair.input).insert(place, " " + block->open + " c " + block->close + " ");
        sink({.input = join(split_at_spaces(input), " "), .tree = tree});
      }
    }
  });
}

void Enumerator::stacks(const std::vector<Sort>& kinds, const ProbeSink& sink) {
  const auto prefixed = [&](Sort prefix, const Tree& inner) {
    return operands_.nest(prefix, dialect_->operators[prefix].slots.size() - 1, inner);
  };
  std::vector<Tree> stacked;
  for (const Sort first : usable_) {
    if (dialect_->operators[first].form != Form::Prefix) continue;
    stacked.push_back(prefixed(first, prefixed(first, operands_.alone(first))));
    for (const Sort next : usable_) {
      if (dialect_->operators[next].open_left() && std::ranges::count(kinds, next) == 0) {
        emit(operands_.nest(next, 0, prefixed(first, operands_.alone(first))), sink);
      }
    }
    for (const Sort second : usable_) {
      const bool is_kind = first == second || std::ranges::count(kinds, second) > 0;
      if (dialect_->operators[second].form == Form::Prefix && is_kind) {
        stacked.push_back(prefixed(first, operands_.alone(second)));
      }
    }
  }
  for (const Sort kind : kinds) {
    const Operator& op = dialect_->operators[kind];
    for (const Tree& stack : stacked) {
      if (op.open_left()) emit(operands_.nest(kind, 0, stack), sink);
      if (op.form == Form::Infix) emit(operands_.nest(kind, op.slots.size() - 1, stack), sink);
    }
    for (const Sort inner : kinds) {
      Tree doubled = operands_.alone(inner);
      doubled.set_parentheses(doubled.root(), 2);
      for (std::size_t slot = 0; slot < op.slots.size(); ++slot) {
        if (op.slots[slot].kind != Slot::Kind::Word) {
          emit(operands_.nest(kind, slot, doubled), sink);
        }
      }
    }
  }
}

/// Appends each subtree with `count` operators in turn, and calls `then` while it is there.
void Enumerator::grow(const std::vector<Sort>& operators, std::size_t count,
                      const Continuation& then) {
  if (count > 0) {
    for (const Sort op : operators) fill(operators, op, 0, count - 1, then);
    return;
  }
  postfix_.emplace_back(operands_.plain_sort(), 0);
  then();
  postfix_.pop_back();
}

void Enumerator::fill(const std::vector<Sort>& operators, Sort op, std::size_t slot,
                      std::size_t count, const Continuation& then) {
  const std::vector<Slot>& slots = dialect_->operators[op].slots;
  if (slot == slots.size()) {
    postfix_.emplace_back(op, slot);
    if (count == 0) then();
    postfix_.pop_back();
  } else if (slots[slot].kind == Slot::Kind::Word) {
    postfix_.emplace_back(kWord, slots[slot].literal);
    fill(operators, op, slot + 1, count, then);
    postfix_.pop_back();
  } else {
    for (std::size_t share = slot + 1 == slots.size() ? count : 0; share <= count; ++share) {
      grow(operators, share, [&] { fill(operators, op, slot + 1, count - share, then); });
    }
  }
}

void Enumerator::trees(const std::vector<Sort>& operators, std::size_t count, Writing writing,
                       const ProbeSink& sink) {
  Tree tree;
  grow(operators, count, [&] {
    tree.clear();
    for (const auto& [sort, arity] : postfix_) {
      if (is_operator(sort)) {
        tree.add_operator(sort, arity);
      } else if (sort == kWord && arity != kNoSpelling) {
        tree.add_leaf(sort, dialect_->spellings[arity]);
      } else {
        tree.add_leaf(sort, operands_.text(sort, 0));
      }
    }
    write(tree, writing, sink);
  });
}

void Enumerator::sample(std::size_t count, const ProbeSink& sink) {
  constexpr std::uint64_t kSeed = 1973;
  Random random(kSeed);
  Generator generator(*dialect_, Audience::Subject, left_out_);
  Tree tree;
  for (std::size_t i = 0; i < count; ++i) {
    generator.generate(random, random.between(4, 10), tree);
    // A tree that no text has is sent as it stands, as one more input that must be rejected.
    static_cast<void>(generator.dress(random, Generator::pick_dress(random), tree));
    emit(tree, sink);
  }
}

}  // namespace fixity
