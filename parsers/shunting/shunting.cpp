#include "parsers/shunting/shunting.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "parsers/core/recursion.h"
#include "parsers/shunting/lexers.h"

namespace fixity::shunting {
namespace {

/// Precedences are even and above the sentinel's, which leaves room to add one on the stack.
constexpr int kSentinel = 0;
int precedence_of(int level) { return 2 * (level + 1); }

/// What a parser does besides parsing. It is fixed when compiling, so plain parsing pays nothing.
enum class Task : std::uint8_t { None, Trace, FindEnds };

/// Functions that return `bool` return false once they have set `error_`.
template <Task Role>
class Shunting final : public Parser {
 public:
  Shunting(DialectPtr dialect, Trace trace)
      : dialect_(std::move(dialect)),
        operators_(dialect_->operators),
        cursor_(*dialect_),
        value_lexer_(*dialect_),
        operator_lexer_(*dialect_),
        trace_(std::move(trace)),
        barred_(dialect_->top.barred) {
    for (std::size_t op = 0; op < operators_.size(); ++op) {
      for (const Slot& slot : operators_[op].slots) {
        barred_ |= slot.barred;
        if (slot.looks_inside) watched_.set(op);
      }
    }
    watched_ |= barred_;
  }

  /// The places where a whole value has ended outside all brackets.
  [[nodiscard]] const std::vector<std::size_t>& possible_ends() const { return possible_ends_; }

 private:
  /// An operator that waits for its right operand, or a sentinel.
  struct Postponed {
    int precedence = kSentinel;
    Sort op = kNoSort;
    std::uint32_t first_value = 0;  ///< Where its operands start on the value stack.
    std::uint32_t position = 0;
  };

  /// A postponed operator that could go on with a tail.
  struct Host {
    std::size_t height = 0;  ///< Of the stack, with it on top.
    const Phrase* tail = nullptr;
  };

  struct Value {
    Sort sort = kNoSort;
    bool in_parentheses = false;
    std::uint32_t begin = 0;  ///< Its text.
    std::uint32_t end = 0;
  };

  /// An operator that some slot bars, and that no bracket has closed round yet.
  struct Exposure {
    Sort op = kNoSort;
    std::uint32_t position = 0;
  };

  /// What the parser looks for next.
  enum class Due : std::uint8_t { Value, Operator, Nothing, Failed };

  /// expr := value (op value)*
  bool parse_expression() {
    if (const auto refusal = refusal_at(depth_++)) return fail(*refusal);
    push(kSentinel, {});
    const std::size_t outer_floor = std::exchange(floor_, stack_.size());
    Due due = Due::Value;
    while (due == Due::Value || due == Due::Operator) {
      due = due == Due::Value ? parse_value() : parse_operator();
    }
    if (due == Due::Failed || !process(kSentinel)) return false;
    stack_.pop_back();
    floor_ = outer_floor;
    --depth_;
    return true;
  }

  /// Performs the postponed operators that bind tighter than the one just seen.
  [[gnu::always_inline]] bool process(int precedence) {
    // The sentinel is looser than every operator, so this loop needs no depth test.
    while (stack_.back().precedence > precedence) {
      const Postponed top = stack_.back();
      if (top.precedence == precedence + 1 && operators_[top.op].assoc == Assoc::None) {
        return fail(Cause::NotAssociative, arriving_, top.op);
      }
      stack_.pop_back();
      if (!reduce(top)) return false;
    }
    while (!hosts_.empty() && hosts_.back().height > stack_.size()) hosts_.pop_back();
    return true;
  }

  /// Associativity is folded in here: on the stack, an operator outranks its equals unless it
  /// is right-associative.
  void postpone(const Postponed& entry) {
    const Operator& op = operators_[entry.op];
    push(precedence_of(op.level) + (op.assoc == Assoc::Right ? 0 : 1), entry);
  }

  /// value := number | name | string | prefix value | "(" expr ")"
  Due parse_value() {
    if (const Phrase* phrase = value_lexer_.lex(cursor_)) {
      return take_operator(phrase, entry_for(kNoSort, values_.size()));
    }
    if (cursor_.here().value == kNoSort) {
      fail(cursor_.here().fault.value_or(Cause::ExpectedOperand));
      return Due::Failed;
    }
    take_value(cursor_.here().value);
    return Due::Operator;
  }

  /// Whatever is not an operator ends the expression, and is left for the caller.
  Due parse_operator() {
    note_possible_end();
    if (operator_lexer_.at_end_of(bracket_, cursor_)) return Due::Nothing;
    for (auto host = hosts_.rbegin(); host != hosts_.rend() && host->height > floor_; ++host) {
      if (host->tail->words[0] == cursor_.here().spelling) return take_tail(*host);
    }
    const Phrase* phrase = operator_lexer_.lex(cursor_);
    arriving_ = phrase != nullptr ? phrase->op : dialect_->juxtaposition;
    if (phrase == nullptr && (arriving_ == kNoSort || !value_lexer_.could_start(cursor_))) {
      return Due::Nothing;
    }
    if (!process(precedence_of(operators_[arriving_].left_level))) return Due::Failed;
    if (phrase != nullptr && (phrase->then != Phrase::Then::Operand || !phrase->tails.empty())) {
      return take_operator(phrase, entry_for(kNoSort, values_.size() - 1));
    }
    postpone(entry_for(arriving_, values_.size() - 1));
    if (phrase != nullptr) take_words(*phrase);
    return Due::Value;
  }

  /// Steps over an operator and the expressions between its tokens. Then it is either
  /// complete, or postponed until its right operand is.
  Due take_operator(const Phrase* phrase, Postponed entry) {
    const bool is_group = phrase->then == Phrase::Then::Group;
    for (take_words(*phrase); phrase->slot != nullptr; take_words(*phrase)) {
      phrase = parse_bracketed(*phrase);
      if (phrase == nullptr) return Due::Failed;
    }
    if (is_group) {
      values_.back() = {values_.back().sort, true, entry.position, end_so_far()};
      std::erase_if(exposures_, [&](const Exposure& e) { return e.position > entry.position; });
      tree_->parenthesize(tree_->root());
      return Due::Operator;
    }
    entry.op = phrase->op;
    if (phrase->then == Phrase::Then::OptionalOperand) {
      note_possible_end();
      if (!value_lexer_.could_start(cursor_)) entry.op = phrase->bare_op;
    }
    const Operator& op = operators_[entry.op];
    if (op.open_right()) {
      postpone(entry);
      if (!phrase->tails.empty()) {
        hosts_.push_back({.height = stack_.size(), .tail = phrase->tails.data()});
      }
      return Due::Value;
    }
    if (std::ranges::find(op.not_before, cursor_.here().spelling) != op.not_before.end()) {
      note_possible_end();
      fail(Cause::CannotPrecede, entry.op);
      return Due::Failed;
    }
    return reduce(entry) ? Due::Operator : Due::Failed;
  }

  /// Finishes the operand of a host, which then leaves the stack to go on as a longer operator.
  Due take_tail(Host host) {
    for (; stack_.size() > host.height; stack_.pop_back()) {
      if (!reduce(stack_.back())) return Due::Failed;
    }
    const Postponed entry = stack_.back();
    stack_.pop_back();
    while (!hosts_.empty() && hosts_.back().height >= host.height) hosts_.pop_back();
    return take_operator(host.tail, entry);
  }

  /// Parses what `bracket` opens. Returns the phrase that closes it, or null after an error.
  const Phrase* parse_bracketed(const Phrase& bracket) {
    const Phrase* const outer = bracket_;
    bracket_ = &bracket;
    const bool is_list = bracket.then == Phrase::Then::List;
    const Phrase* closer = is_list ? OperatorLexer::closer_of(bracket, cursor_) : nullptr;
    while (closer == nullptr) {
      if (!parse_expression()) return nullptr;
      closer = OperatorLexer::closer_of(bracket, cursor_);
      if (closer != nullptr) break;
      if (!is_list || !operator_lexer_.at_comma(cursor_)) {
        fail(cursor_.here().fault.value_or(Cause::ExpectedOperator));
        return nullptr;
      }
      cursor_.step();
      if (dialect_->lexicon().trailing_comma) closer = OperatorLexer::closer_of(bracket, cursor_);
    }
    bracket_ = outer;
    return closer;
  }

  /// Replaces an operator's operands on the value stack with its result.
  [[gnu::always_inline]] bool reduce(const Postponed& entry) {
    const Operator& op = operators_[entry.op];
    const std::span operands = std::span(values_).subspan(entry.first_value);
    if (!within_limits(entry, operands)) return false;
    if (watched_[entry.op] && !watch(entry, operands)) return false;
    if (!exposures_.empty()) cover_up(op, operands);
    if (op.form == Form::Infix && op.assoc != Assoc::Chain && operands.size() == 2) {
      // By far the most common, and it continues nothing.
      tree_->add_operator(entry.op, 2);
      values_.pop_back();
      values_.back() = {.sort = entry.op, .begin = values_.back().begin, .end = end_so_far()};
    } else {
      combine(entry, operands);
    }
    if constexpr (Role == Task::Trace) note(fmt::format("reduce `{}`", op.pattern));
    return true;
  }

  void combine(const Postponed& entry, std::span<const Value> operands) {
    const Operator& op = operators_[entry.op];
    const Operator* left = op.open_left() ? bare_operator(operands[0]) : nullptr;
    const bool continues_chain =
        left != nullptr && left->assoc == Assoc::Chain && left->level == op.level;
    const bool stays_optional = left != nullptr && left->optional_chain &&
                                left->level == op.level && !op.optional_chain && !op.open_right();
    const Sort result = stays_optional ? operands[0].sort : entry.op;
    tree_->add_operator(entry.op, operands.size(), continues_chain ? Link::Chained : Link::Nested);
    const std::uint32_t begin = op.open_left() ? operands[0].begin : entry.position;
    values_.resize(entry.first_value + 1);
    values_.back() = {.sort = result, .begin = begin, .end = end_so_far()};
  }

  const Operator* bare_operator(Value value) const {
    return value.in_parentheses || !is_operator(value.sort) ? nullptr : &operators_[value.sort];
  }

  [[gnu::always_inline]] bool within_limits(const Postponed& entry,
                                            std::span<const Value> operands) {
    const Operator& op = operators_[entry.op];
    const Slot& enclosure = bracket_ != nullptr ? *bracket_->slot : dialect_->top;
    if (!enclosure.exposed[entry.op]) {
      return fail_at(entry.position, Cause::NeedsParentheses, kNoSort, entry.op);
    }
    if (op.list < 0 && operands.size() == 2) {
      return fits(operands[0], op.slots[0], entry) && fits(operands[1], op.slots[1], entry);
    }
    if (op.list >= 0 && operands.size() + 1 == op.slots.size() &&
        !op.slots[static_cast<std::size_t>(op.list)].may_be_empty) {
      return fail_at(entry.position, Cause::ExpectedOperand, entry.op, kNoSort);
    }
    for (std::size_t i = 0; i < operands.size(); ++i) {
      if (!fits(operands[i], op.slot(i, operands.size()), entry)) return false;
    }
    return true;
  }

  /// For the few operators that have, or are named by, a limit that looks inside a slot.
  [[gnu::noinline]] bool watch(const Postponed& entry, std::span<const Value> operands) {
    for (std::size_t i = 0; i < operands.size(); ++i) {
      const Slot& slot = operators_[entry.op].slot(i, operands.size());
      if (slot.looks_inside && !fits_inside(operands[i], slot, entry.op)) return false;
    }
    if (barred_[entry.op]) exposures_.push_back({entry.op, entry.position});
    return true;
  }

  /// Forgets what stood between an operator's brackets.
  [[gnu::noinline]] void cover_up(const Operator& op, std::span<const Value> operands) {
    for (std::size_t i = 0; i < operands.size(); ++i) {
      const Slot& slot = op.slot(i, operands.size());
      if (slot.kind != Slot::Kind::List &&
          (slot.kind != Slot::Kind::Inner || slot.read_as != kNoSort)) {
        continue;
      }
      std::erase_if(exposures_, [&](const Exposure& e) { return is_in(e, operands[i]); });
    }
  }

  static bool is_in(const Exposure& exposure, const Value& value) {
    return value.begin <= exposure.position && exposure.position < value.end;
  }

  /// Reads the value's text again, since the cursor keeps no lexeme that it has passed.
  bool fits_inside(const Value& value, const Slot& slot, Sort op) {
    const Lexeme first = cursor_.after({.end = value.begin});
    const auto refuse = [&](const Lexeme& lexeme, Cause cause) {
      fail_at(lexeme.begin, cause, op, kNoSort);
      error_.length = lexeme.end - lexeme.begin;
      return false;
    };
    for (const std::vector<Spelling>& run : slot.not_first) {
      std::size_t matched = 0;
      for (Lexeme at = first;
           matched < run.size() && at.begin < value.end && at.spelling == run[matched];
           at = cursor_.after(at)) {
        ++matched;
      }
      if (matched == run.size()) return refuse(first, Cause::CannotStart);
    }
    Lexeme last = first;
    while (!slot.not_last.empty() && last.end < value.end) last = cursor_.after(last);
    if (std::ranges::count(slot.not_last, last.spelling) > 0) return refuse(last, Cause::CannotEnd);
    const auto barred = std::ranges::find_if(
        exposures_, [&](const Exposure& e) { return slot.barred[e.op] && is_in(e, value); });
    return barred == exposures_.end() ||
           fail_at(barred->position, Cause::NeedsParentheses, op, barred->op);
  }

  std::uint32_t end_so_far() const { return static_cast<std::uint32_t>(cursor_.consumed()); }

  bool fits(const Value& value, const Slot& slot, const Postponed& entry) {
    if ((value.in_parentheses ? slot.parenthesized : slot.bare)[value.sort]) return true;
    return fail_at(entry.position,
                   slot.parenthesized[value.sort] ? Cause::NeedsParentheses : Cause::NotAllowed,
                   entry.op, value.sort);
  }

  std::optional<Error> read(std::string_view input, Tree& tree) override {
    tree_ = &tree;
    possible_ends_.clear();
    stack_.clear();
    values_.clear();
    hosts_.clear();
    exposures_.clear();
    bracket_ = nullptr;
    depth_ = 0;
    cursor_.start(input);
    if (!parse_expression()) return error_;
    if (!cursor_.at_end()) {
      fail(cursor_.here().fault.value_or(Cause::ExpectedOperator));
      return error_;
    }
    const Slot& top = dialect_->top;
    const bool is_sound = fits(values_.back(), top, {}) &&
                          (!top.looks_inside || fits_inside(values_.back(), top, kNoSort));
    return is_sound ? std::nullopt : std::optional(error_);
  }

  Postponed entry_for(Sort op, std::size_t first_value) const {
    return {.op = op,
            .first_value = static_cast<std::uint32_t>(first_value),
            .position = static_cast<std::uint32_t>(cursor_.here().begin)};
  }

  [[gnu::always_inline, gnu::flatten]] void push(int precedence, const Postponed& entry) {
    // Filled in place: copying a struct just after its fields were written stalls the processor.
    Postponed& pushed = stack_.emplace_back();
    pushed.precedence = precedence;
    pushed.op = entry.op;
    pushed.first_value = entry.first_value;
    pushed.position = entry.position;
    if constexpr (Role == Task::Trace) {
      note(entry.op == kNoSort ? "push sentinel"
                               : fmt::format("push `{}`", operators_[entry.op].pattern));
    }
  }

  [[gnu::always_inline]] void take_words(const Phrase& phrase) {
    for (const Spelling word : phrase.words) {
      const Sort value = cursor_.here().value;
      if (word == kAnyWord || value == kNumber || value == kString) {
        take_value(kWord);
      } else {
        cursor_.step();
      }
    }
  }

  [[gnu::always_inline, gnu::flatten]] void take_value(Sort sort) {
    if constexpr (Role == Task::Trace) note(fmt::format("value `{}`", cursor_.text()));
    tree_->add_leaf(sort, cursor_.text());
    Value& value = values_.emplace_back();
    value.sort = sort;
    value.begin = static_cast<std::uint32_t>(cursor_.here().begin);
    value.end = static_cast<std::uint32_t>(cursor_.here().end);
    cursor_.step();
    if (sort == kWord) note_possible_end();
  }

  void note_possible_end() {
    if (Role == Task::FindEnds && depth_ == 1) possible_ends_.push_back(cursor_.consumed());
  }

  [[gnu::noinline]] bool fail(Cause cause, Sort op = kNoSort, Sort other = kNoSort) {
    error_ = {.cause = cause,
              .position = cursor_.here().begin,
              .length = cursor_.text().size(),
              .op = op,
              .other = other,
              .opener = bracket_};
    return false;
  }

  [[gnu::noinline]] bool fail_at(std::size_t position, Cause cause, Sort op, Sort other) {
    fail(cause, op, other);
    error_.position = position;
    error_.length = 1;
    return false;
  }

  void note(const std::string& step) const {
    constexpr std::size_t kMostShown = 12;
    const std::size_t hidden = stack_.size() - std::min(stack_.size(), kMostShown);
    std::string line = fmt::format("{:<22} stack:{}", step, hidden > 0 ? " …" : "");
    for (std::size_t i = hidden; i < stack_.size(); ++i) {
      const Postponed& entry = stack_[i];
      line += fmt::format(" {}[{}]", entry.op == kNoSort ? "" : operators_[entry.op].head,
                          entry.precedence);
    }
    trace_(line);
  }

  DialectPtr dialect_;
  std::span<const Operator> operators_;
  Cursor cursor_;
  ValueLexer value_lexer_;
  OperatorLexer operator_lexer_;
  Trace trace_;
  SortSet barred_;   ///< By any slot.
  SortSet watched_;  ///< Those, and the operators with a slot that looks inside.

  std::vector<Postponed> stack_;
  std::vector<Value> values_;
  std::vector<Host> hosts_;
  std::vector<Exposure> exposures_;
  std::size_t floor_ = 0;            ///< The height of the nearest sentinel.
  const Phrase* bracket_ = nullptr;  ///< What opened the expression being parsed.
  Sort arriving_ = kNoSort;
  std::size_t depth_ = 0;
  std::vector<std::size_t> possible_ends_;
  Tree* tree_ = nullptr;
  Error error_;
};

}  // namespace

std::unique_ptr<Parser> make_parser(DialectPtr dialect, Trace trace) {
  if (trace) return std::make_unique<Shunting<Task::Trace>>(std::move(dialect), std::move(trace));
  return std::make_unique<Shunting<Task::None>>(std::move(dialect), Trace());
}

Prefix parse_prefix(DialectPtr dialect, std::string_view text, Tree& tree) {
  Shunting<Task::FindEnds> parser(std::move(dialect), Trace());
  const std::optional<Error> error = parser.parse(text, tree);
  if (error && error->is_refusal()) return {.error = error};
  // A limit can rule out the last possible end, as in `a = b, c + d = e`, so each is tried.
  const std::vector<std::size_t> ends = parser.possible_ends();
  for (auto end = ends.rbegin(); end != ends.rend(); ++end) {
    if (!parser.parse(text.substr(0, *end), tree)) return {.length = *end};
  }
  return {.error = error};
}

}  // namespace fixity::shunting
