#include "oracle/replies/values/stock.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <numeric>

#include "oracle/hash.h"
#include "oracle/references/oracle.h"
#include "oracle/replies/values/numbers.h"
#include "oracle/subjects/handshake.h"
#include "oracle/subjects/resetting_subject.h"
#include "oracle/trees/leaves.h"
#include "parsers/print/parentheses.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

bool is_boolean_word(std::string_view text) {
  return equal_in_any_case(text, "true") || equal_in_any_case(text, "false");
}

}  // namespace

Stock::Stock(const DialectPtr& dialect, const std::vector<std::string>& operands,
             UserExamples& examples, Switchboard& board)
    : dialect_(dialect) {
  add_named(operands, board.subject());
  find_booleans(board.subject());
  undo_assignments(board);
  find_types(board.subject());
  find_constant(board.subject());
  for (UserExample& example : examples.all()) find_known_names(example, board.subject());
  for (const Named& variable : variables_) {
    const Reply now = board.subject().ask({variable.text})[0];
    if (same_value(now, variable.value)) continue;
    throw Failure(
        fmt::format("cannot judge the subject: `{}` was {} and is now {}, and fixity cannot set it "
                    "back; have the "
                    "subject start each line with the same values",
                    variable.text, variable.value.text, now.text));
  }
}

void Stock::add_named(const std::vector<std::string>& operands, Subject& subject) {
  Oracle oracle(dialect_);
  for (const std::string& text : operands) {
    const Answer& answer = oracle.agreed(text);
    if (answer.error || answer.tree.size() > 1) {
      throw Failure(
          fmt::format("--operands: `{}` is not a single operand in {}", text, dialect_->name()));
    }
    const Named named{answer.tree, text, subject.ask({text})[0]};
    if (!has_value(named.value)) {
      throw Failure(fmt::format("--operands: the subject gives no value for `{}`\n{}", text,
                                show_exchange({text}, {named.value.text})));
    }
    named_.push_back(named);
    if (named.leaf[0].sort == kName && !is_boolean_word(text)) variables_.push_back(named);
  }
}

void Stock::find_booleans(Subject& subject) {
  Oracle oracle(dialect_);
  for (const std::vector<std::string>& words : std::vector<std::vector<std::string>>{
           {"false", "true"}, {"False", "True"}, {"FALSE", "TRUE"}}) {
    const std::vector<Reply> replies = subject.ask(words);
    if (!has_value(replies[0]) || !has_value(replies[1]) || same_value(replies[0], replies[1])) {
      continue;
    }
    for (std::size_t i = 0; i < 2 && !oracle.agreed(words[i]).error; ++i) {
      const Tree leaf = Operands(*dialect_).with_constants_as_names(oracle.answer().tree);
      booleans_.push_back(
          {leaf, is_operator(leaf[0].sort) ? words[i] : std::string(leaf.text(0)), replies[i]});
    }
    if (booleans_.size() == 2) return;
    booleans_.clear();
  }
}

void Stock::undo_assignments(Switchboard& board) {
  const auto assigns = [&](const char* pattern) { return dialect_->find(pattern) != kNoSort; };
  const char* sign = assigns("_ := _") || assigns("name := _") ? ":=" : "=";
  std::vector<Reset> resets;
  for (const Named& variable : variables_) {
    const std::optional<Numeral> numeral = numeral_in(variable.value);
    const std::string value =
        numeral ? fmt::format("{}{}", numeral->value < 0 ? "-" : "", numeral->digits)
                : variable.value.text;
    const auto assignment = [&](std::string_view to) {
      return fmt::format("({} {} {})", variable.text, sign, to);
    };
    const std::vector<Reply> replies = board.subject().ask(
        {assignment(value == "7" ? "5" : "7"), variable.text, assignment(value)});
    if (!same_value(replies[1], variable.value)) {
      resets.push_back({variable.text, assignment(value)});
    }
  }
  if (resets.empty()) return;
  board.wrap_subject([&](std::unique_ptr<Subject> subject) {
    return std::make_unique<ResettingSubject>(std::move(subject), resets);
  });
}

/// Numbers first. A slot that the dialect keeps numbers out of gets a variable.
std::vector<std::vector<Stock::Type>> Stock::signatures_for(Sort op) const {
  constexpr std::size_t kMostVaried = 3;
  std::vector<std::vector<Type>> all = {{}};
  for (const Slot& slot : dialect_->operators[op].slots) {
    std::vector<Type> types = {
        slot.bare[kNumber] || slot.kind == Slot::Kind::Word ? Type::Number : Type::Variable};
    if (types[0] == Type::Number && slot.kind != Slot::Kind::Word && all[0].size() < kMostVaried) {
      if (!booleans_.empty()) types.push_back(Type::Boolean);
      if (!variables_.empty()) types.push_back(Type::Variable);
    }
    std::vector<std::vector<Type>> longer;
    for (const Type type : types) {
      for (const std::vector<Type>& start : all) longer.emplace_back(start).push_back(type);
    }
    all = std::move(longer);
  }
  return all;
}

Tree Stock::typed(Type type, std::size_t index, std::string_view number) const {
  if (type == Type::Number) return leaf_tree(kNumber, number);
  const std::vector<Named>& supply = type == Type::Boolean ? booleans_ : variables_;
  return supply[index % supply.size()].leaf;
}

void Stock::find_types(Subject& subject) {
  constexpr double kHuge = 2000;
  const Operands operands(*dialect_);
  Parenthesizer parenthesizer(*dialect_);
  Layout layout(*dialect_);
  std::vector<std::vector<std::vector<Type>>> signatures;
  std::vector<Sort> open;
  for (Sort op = 0; op < dialect_->operator_count(); ++op) {
    types_.push_back(signatures.emplace_back(signatures_for(op))[0]);
    if (can_fill(operands.alone(op))) open.push_back(op);
  }
  for (std::size_t attempt = 0; !open.empty(); ++attempt) {
    std::vector<std::string> lines;
    for (const Sort op : open) {
      Tree alone = operands.alone(op);
      static_cast<void>(parenthesizer.add_needed(alone));
      Tree filled;
      for (const char* number : {"9", "1"}) {
        filled = with_leaves(alone, [&](std::size_t leaf) {
          return alone[leaf].sort == kWord ? alone.subtree(leaf)
                                           : typed(signatures[op][attempt][leaf], leaf, number);
        });
        lines.push_back(layout.print(filled));
      }
      if (filled.size() > 1 && filled[filled.root() - 1].sort == kNumber) {
        filled.parenthesize(filled.root() - 1);
      }
      lines.push_back(layout.print(filled));
    }
    const std::vector<Reply> replies = subject.ask(lines);
    std::vector<Sort> still_open;
    for (std::size_t i = 0; i < open.size(); ++i) {
      const Sort op = open[i];
      const Reply& nines = replies[3 * i];
      const Reply& ones = replies[(3 * i) + 1];
      const Reply& dressed = replies[(3 * i) + 2];
      if (has_value(ones) && has_value(dressed) && dressed.text.find("(1)") != std::string::npos &&
          !same_value(ones, dressed)) {
        quoting_.set(op);
      } else if (has_value(nines) || has_value(ones)) {
        working_.push_back(op);
        types_[op] = signatures[op][attempt];
        is_typed_ = is_typed_ || std::ranges::count(types_[op], Type::Boolean) > 0;
        explosive_[op] =
            !has_value(nines) ||
            (is_plain(nines) && std::abs(numeral_in(nines).value_or(Numeral()).value) > kHuge);
      } else if (attempt + 1 < signatures[op].size()) {
        still_open.push_back(op);
      }
    }
    open = std::move(still_open);
  }
  std::ranges::sort(working_);
}

/// Numbers cannot show that `a IS NULL` or `typeof a` looks at its operand, so other kinds are
/// tried.
void Stock::find_constant(Subject& subject) {
  std::vector<std::pair<std::string, std::string>> operands = {
      {"9", "1"}, {"1", "9"}, {"1", "1"},    {"0", "1"},    {"1", "0"},
      {"0", "0"}, {"2", "3"}, {"NULL", "1"}, {"null", "1"}, {"None", "1"}};
  for (const std::vector<Named>* supply : {&booleans_, &named_}) {
    for (const Named& named : *supply) {
      for (const Named& other : *supply) operands.emplace_back(named.text, other.text);
      operands.emplace_back(named.text, "1");
      operands.emplace_back("1", named.text);
    }
  }
  Parenthesizer parenthesizer(*dialect_);
  Layout layout(*dialect_);
  std::map<Sort, Reply> first_values;
  std::vector<Sort> open = working_;
  std::erase_if(open, [&](Sort op) {
    return std::ranges::all_of(dialect_->operators[op].slots,
                               [](const Slot& slot) { return slot.kind == Slot::Kind::Word; });
  });
  for (const auto& pair : operands) {
    std::vector<std::string> lines;
    for (const Sort op : open) {
      Tree alone = Operands(*dialect_).alone(op);
      static_cast<void>(parenthesizer.add_needed(alone));
      lines.push_back(layout.print(with_leaves(alone, [&](std::size_t leaf) {
        if (alone[leaf].sort == kWord) return alone.subtree(leaf);
        if (types_[op][leaf] == Type::Variable) return typed(Type::Variable, leaf, "");
        return leaf_tree(kNumber, leaf % 2 == 0 ? pair.first : pair.second);
      })));
    }
    const std::vector<Reply> replies = subject.ask(lines);
    std::vector<Sort> still_open;
    for (std::size_t i = 0; i < open.size(); ++i) {
      const bool differs =
          has_value(replies[i]) &&
          !same_value(first_values.try_emplace(open[i], replies[i]).first->second, replies[i]);
      // One that writes to a variable has no other operand to try.
      if (!differs && std::ranges::count(types_[open[i]], Type::Variable) == 0) {
        still_open.push_back(open[i]);
      }
    }
    open = std::move(still_open);
  }
  for (const Sort op : open) constant_.set(op);
  std::erase_if(working_, [&](Sort op) { return constant_[op]; });
}

void Stock::find_known_names(UserExample& example, Subject& subject) {
  constexpr std::size_t kMostNames = 6;
  std::vector<std::size_t> kept(std::size_t{1} << std::min(example.holes.size(), kMostNames));
  std::iota(kept.begin(), kept.end(), 0);
  std::ranges::stable_sort(kept, {}, [](std::size_t names) { return std::popcount(names); });
  for (const std::size_t names : kept) {
    std::vector<Tree> fillings;
    std::vector<std::string> holes;
    for (const std::string& name : example.holes) {
      const bool is_kept = ((names >> std::min(fillings.size(), kMostNames)) & 1U) != 0;
      fillings.push_back(is_kept ? leaf_tree(kName, name) : leaf_tree(kNumber, "2"));
      if (!is_kept) holes.push_back(name);
    }
    if (!has_value(subject.ask({Layout(*dialect_).print(example.filled(fillings))})[0])) continue;
    for (const std::string& name : std::exchange(example.holes, holes)) {
      if (std::ranges::count(holes, name) == 0) known_names_.insert(name);
    }
    return;
  }
}

const Stock::Named* Stock::find(std::string_view text) const {
  for (const std::vector<Named>* supply : {&named_, &booleans_}) {
    const auto found = std::ranges::find(*supply, text, &Named::text);
    if (found != supply->end()) return &*found;
  }
  return nullptr;
}

Stock::Type Stock::type_at(const Node& parent, std::size_t position) const {
  const Operator& op = dialect_->operators[parent.sort];
  return types_[parent.sort]
               [static_cast<std::size_t>(&op.slot(position, parent.arity) - op.slots.data())];
}

bool Stock::is_target(const Node& parent, std::size_t position) const {
  return type_at(parent, position) == Type::Variable;
}

std::size_t Stock::count_explosive(const Tree& tree) const {
  return static_cast<std::size_t>(
      std::ranges::count_if(tree.nodes(), [&](const Node& node) { return explosive_[node.sort]; }));
}

bool Stock::can_fill(const Tree& tree) const {
  if (std::ranges::any_of(tree.nodes(), [&](const Node& node) { return quoting_[node.sort]; })) {
    return false;
  }
  bool possible = count_explosive(tree) < 2 || tree.operator_count() <= 3;
  for (std::size_t node = 0; node < tree.size() && variables_.empty(); ++node) {
    for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t position) {
      if (!is_operator(tree[child].sort) && is_target(tree[node], position)) possible = false;
    });
  }
  return possible;
}

Tree Stock::fill(const Tree& tree, std::size_t choice) const {
  const std::vector<std::size_t> leaves = leaves_of(tree);
  const std::size_t explosive = count_explosive(tree);
  const auto has_its_value = [&](std::size_t leaf) {
    return tree[leaf].sort != kName || find(tree.text(leaf)) != nullptr ||
           known_names_.contains(tree.text(leaf));
  };
  if (choice == 0 && explosive < 2 && std::ranges::all_of(leaves, has_its_value)) return tree;
  std::string_view pool = choice < 2 ? "7325" : "0101232357";
  // A tower of powers gets small numbers.
  if (explosive > 0) pool = choice < 2 ? "2323" : "012323";
  if (explosive > 0 && tree.operator_count() > (explosive > 1 ? 2U : 4U)) {
    pool = choice < 2 ? "2" : "0122";
  }
  std::vector<Type> types(tree.size());
  for (std::size_t node = 0; node < tree.size(); ++node) {
    for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t position) {
      types[child] = type_at(tree[node], position);
    });
  }
  std::size_t next = 0;
  std::map<std::string_view, std::size_t> numbered;  // A repeated name is filled alike.
  return with_leaves(tree, [&](std::size_t leaf) {
    const std::size_t node = leaves[leaf];
    if (tree[node].sort == kWord || tree[node].sort == kString ||
        known_names_.contains(tree.text(node))) {
      return tree.subtree(node);
    }
    const bool is_free = tree[node].sort == kName && find(tree.text(node)) == nullptr;
    const std::size_t operand =
        is_free ? numbered.try_emplace(tree.text(node), next).first->second : next;
    ++next;
    const std::uint64_t lot = stable_hash(fmt::format("{} {} .", choice, operand)) >> 17U;
    const std::uint64_t draw = choice < 2 ? operand + choice : lot;
    // `a < b == c` has a value only where `c` is a boolean, though `==` alone takes numbers.
    const bool flips = is_typed_ && choice % 2 == 1 && choice > 2 && types[node] == Type::Number &&
                       lot / 16 % 3 == 0;
    return typed(flips ? Type::Boolean : types[node],
                 types[node] == Type::Variable ? operand + choice : draw,
                 pool.substr(draw % pool.size(), 1));
  });
}

std::vector<Tree> Stock::fill_with_named(const Tree& tree) const {
  constexpr std::size_t kMostNamed = 6;
  const std::vector<std::size_t> leaves = leaves_of(tree);
  const bool is_small = tree.operator_count() <= 2;
  std::vector<Tree> filled;
  for (std::size_t i = 0; i < std::min(named_.size(), kMostNamed) && count_explosive(tree) < 2;
       ++i) {
    for (std::size_t choice = 1; choice <= (is_small ? 3 : 1); ++choice) {
      const Tree numbers = fill(tree, choice == 3 ? 0 : choice);
      for (std::size_t leaf = 0; leaf < leaves.size(); ++leaf) {
        // A longer input gets each operand in one place only.
        if (!is_small && leaf != (tree.size() + i) % leaves.size()) continue;
        if (numbers[leaves[leaf]].sort != kNumber) continue;
        filled.push_back(with_leaves(numbers, [&](std::size_t at) {
          return at == leaf ? named_[i].leaf : numbers.subtree(leaves[at]);
        }));
      }
    }
  }
  return filled;
}

}  // namespace fixity
