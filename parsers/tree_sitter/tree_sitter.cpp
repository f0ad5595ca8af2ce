// Turns the concrete tree into a `Tree`, and refuses what an LR table with no %nonassoc lets by.
#include "parsers/tree_sitter/tree_sitter.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "parsers/tree_sitter/grammar.h"
#include "parsers/tree_sitter/runtime.h"
#include "parsers/tree_sitter/scanner.h"

namespace fixity::tree_sitter {
namespace {

class TreeSitter final : public Parser {
 public:
  TreeSitter(DialectPtr dialect, Trace trace)
      : dialect_(std::move(dialect)),
        scanner_(*dialect_),
        runtime_(tree_sitter_fixity_expression()) {
    if (!trace) return;
    log_ = [this, trace = std::move(trace)](std::string_view line) { retell(line, trace); };
    runtime_.log_to(log_);
  }

 private:
  /// A converted subtree, as its parent needs to know it.
  struct Child {
    Sort sort = kNoSort;
    bool grouped = false;
    /// One bit for each non-associative level that is still open at its right edge.
    std::uint64_t open_levels = 0;
    Sort open_operator = kNoSort;  ///< The outermost of those, for the message.
    std::uint32_t first_word = 0;
    std::uint32_t end_word = 0;
    SortSet outside_brackets;  ///< The operators in it that no bracket encloses.
  };
  static_assert(kMaxLevels <= 64);

  /// A concrete node whose children are being converted.
  struct Application {
    std::size_t first_child = 0;
    const Token* first = nullptr;
    const Token* last = nullptr;
  };

  std::optional<Error> read(std::string_view input, Tree& tree) override {
    input_ = input;
    shifted_ = 0;
    scanner_.begin(input);
    const ConcreteTree concrete = runtime_.parse_bytes(input);
    if (scanner_.error()) return scanner_.error();
    const TSNode root = ts_tree_root_node(concrete.get());
    if (ts_node_has_error(root)) {
      return Error{.statement = "the grammar refused the scanner's tokens"};
    }
    tree_ = &tree;
    next_token_ = 0;
    children_.clear();
    applications_.clear();
    const bool converted = walker_.walk(
        root,
        [&] {
          applications_.push_back({.first_child = children_.size()});
          return true;
        },
        [&] { return convert_token(scanner_.tokens().at(next_token_++)); },
        [&] {
          const Application done = applications_.back();
          applications_.pop_back();
          return applications_.empty() ? check(dialect_->top, children_.back(), {}) : convert(done);
        });
    return converted ? std::nullopt : std::optional(error_);
  }

  bool convert_token(const Token& token) {
    const std::size_t first_child = children_.size();
    const bool is_leaf = token.role == Role::Operand && token.completes == kNoSort;
    for (std::size_t i = 0; i < token.word_count; ++i) {
      const Word word = scanner_.word(token.first_word + i);
      // A soft keyword is a token at the start of an operator, and a name after that.
      const bool is_child = dialect_->is_soft(word.spelling)
                                ? i > 0
                                : word.spelling == kAnyWord || word.operand != kNoSort;
      if (!is_leaf && !is_child) continue;
      const auto index = static_cast<std::uint32_t>(token.first_word + i);
      children_.push_back(
          {.sort = is_leaf ? word.operand : kWord, .first_word = index, .end_word = index + 1});
      tree_->add_leaf(children_.back().sort, input_.substr(word.start, word.size));
    }
    if (token.role == Role::Operand) {
      return is_leaf || convert({.first_child = first_child, .first = &token, .last = &token});
    }
    Application& parent = applications_.back();
    if (parent.first == nullptr) parent.first = &token;
    parent.last = &token;
    return true;
  }

  bool convert(const Application& node) {
    const Sort sort = node.last->completes;
    Child result{.sort = sort,
                 .first_word = node.first->first_word,
                 .end_word = node.last->first_word + node.last->word_count};
    if (sort == kNoSort) {
      result.sort = children_.back().sort;
      result.grouped = true;
      children_.back() = result;
      tree_->parenthesize(tree_->root());
      return true;
    }
    if (!check_operands(node)) return false;
    const Operator& op = dialect_->operators[sort];
    take_in_children(op, std::span(children_).subspan(node.first_child), result);
    if (op.open_right()) {
      result.open_levels = children_.back().open_levels;
      result.open_operator = op.assoc == Assoc::None ? sort : children_.back().open_operator;
      if (op.assoc == Assoc::None) result.open_levels |= bit(op.level);
    }
    Link link = Link::Nested;
    const Child left = op.open_left() ? children_[node.first_child] : Child{};
    if ((left.open_levels & bit(op.left_level)) != 0) {
      return refuse(node,
                    {.cause = Cause::NotAssociative, .op = sort, .other = left.open_operator});
    }
    if (is_operator(left.sort) && !left.grouped) {
      const Operator& before = dialect_->operators[left.sort];
      if (before.level == op.level && before.assoc == Assoc::Chain) link = Link::Chained;
      if (op.form == Form::Postfix && before.optional_chain && !op.optional_chain &&
          before.level == op.level) {
        result.sort = left.sort;
      }
    }
    tree_->add_operator(sort, children_.size() - node.first_child, link);
    children_.resize(node.first_child);
    children_.push_back(result);
    return true;
  }

  static void take_in_children(const Operator& op, std::span<const Child> children, Child& parent) {
    parent.outside_brackets.set(parent.sort);
    for (std::size_t i = 0; i < children.size(); ++i) {
      const Slot& slot = op.slot(i, children.size());
      if (slot.kind == Slot::Kind::Left) parent.first_word = children[i].first_word;
      if (slot.kind == Slot::Kind::Right) parent.end_word = children[i].end_word;
      const bool has_brackets = slot.kind == Slot::Kind::List ||
                                (slot.kind == Slot::Kind::Inner && slot.read_as == kNoSort);
      if (!has_brackets) parent.outside_brackets |= children[i].outside_brackets;
    }
  }

  bool check_operands(const Application& node) {
    const Sort sort = node.last->completes;
    const Operator& op = dialect_->operators[sort];
    if (!node.last->enclosure->exposed[sort]) {
      return refuse(node, {.cause = Cause::NeedsParentheses, .other = sort});
    }
    const std::size_t arity = children_.size() - node.first_child;
    for (const Slot& slot : op.slots) {
      if (!slot.may_be_empty && slot.kind == Slot::Kind::List && arity < op.slots.size()) {
        return refuse({.first = node.last}, {.cause = Cause::ExpectedOperand, .length = 1});
      }
    }
    for (std::size_t i = 0; i < arity; ++i) {
      if (!check(op.slot(i, arity), children_[node.first_child + i], node)) return false;
    }
    return true;
  }

  bool check(const Slot& slot, const Child& child, const Application& node) {
    if (child.grouped ? slot.parenthesized[child.sort] : slot.bare[child.sort]) {
      return !slot.looks_inside || check_inside(slot, child, node);
    }
    return refuse(node, {.cause = slot.parenthesized[child.sort] ? Cause::NeedsParentheses
                                                                 : Cause::NotAllowed,
                         .op = node.last == nullptr ? kNoSort : node.last->completes,
                         .other = child.sort});
  }

  bool check_inside(const Slot& slot, const Child& child, const Application& node) {
    const Sort op = node.last == nullptr ? kNoSort : node.last->completes;
    const auto refuse_word = [&](std::size_t index, Cause cause) {
      const Word word = scanner_.word(index);
      error_ = {.cause = cause, .position = word.start, .length = word.size, .op = op};
      return false;
    };
    for (const std::vector<Spelling>& run : slot.not_first) {
      std::size_t index = child.first_word;
      const auto comes_next = [&](Spelling word) {
        return index < child.end_word && scanner_.word(index++).spelling == word;
      };
      if (std::ranges::all_of(run, comes_next)) {
        return refuse_word(child.first_word, Cause::CannotStart);
      }
    }
    for (const Spelling word : slot.not_last) {
      if (scanner_.word(child.end_word - 1).spelling == word) {
        return refuse_word(child.end_word - 1, Cause::CannotEnd);
      }
    }
    const SortSet barred = slot.barred & child.outside_brackets;
    for (Sort other = 0; barred.any(); ++other) {
      if (barred[other]) {
        return refuse(node, {.cause = Cause::NeedsParentheses, .op = op, .other = other});
      }
    }
    return true;
  }

  bool refuse(const Application& node, const Error& error) {
    error_ = error;
    error_.position = scanner_.word(node.first == nullptr ? 0 : node.first->first_word).start;
    return false;
  }

  static std::uint64_t bit(int level) { return std::uint64_t{1} << static_cast<unsigned>(level); }

  /// Picks the shifts and reductions out of the runtime's log.
  void retell(std::string_view line, const Trace& trace) {
    constexpr std::string_view kLexed = "lexed_lookahead sym:";
    constexpr std::string_view kReduce = "reduce sym:";
    if (scanner_.error()) return;
    if (line.starts_with(kLexed)) {
      lookahead_ = line.substr(kLexed.size(), line.find(',') - kLexed.size());
    } else if (line.starts_with("shift")) {
      const Token& token = scanner_.tokens().at(shifted_++);
      const Word first = scanner_.word(token.first_word);
      std::string_view text;
      if (token.word_count > 0) {
        const Word last = scanner_.word(token.first_word + token.word_count - 1);
        text = input_.substr(first.start, last.start + last.size - first.start);
      }
      trace(fmt::format("shift `{}` as {}", text, lookahead_));
    } else if (line.starts_with(kReduce)) {
      trace(fmt::format("reduce the last {} to {}", line.substr(line.rfind(':') + 1),
                        line.substr(kReduce.size(), line.find(',') - kReduce.size())));
    }
  }

  DialectPtr dialect_;
  Scanner scanner_;
  Trace log_;
  Runtime runtime_;
  Walker walker_;

  std::string_view input_;
  std::size_t next_token_ = 0;
  std::vector<Child> children_;
  std::vector<Application> applications_;
  Tree* tree_ = nullptr;
  Error error_;

  std::string lookahead_;
  std::size_t shifted_ = 0;
};

}  // namespace

std::unique_ptr<Parser> make_parser(DialectPtr dialect, Trace trace) {
  return std::make_unique<TreeSitter>(std::move(dialect), std::move(trace));
}

}  // namespace fixity::tree_sitter
