#include "parsers/pratt/pratt.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "parsers/pratt/symbols.h"
#include "parsers/pratt/tokenizer.h"

namespace fixity::pratt {
namespace {

using Then = Phrase::Then;

/// Every function that returns `bool` returns false once it has set `error_`.
template <bool Tracing>
class Pratt final : public Parser {
 public:
  Pratt(DialectPtr dialect, Trace trace)
      : dialect_(std::move(dialect)),
        tokenizer_(*dialect_),
        symbols_(*dialect_),
        trace_(std::move(trace)) {}

 private:
  /// An operator whose tokens are being read.
  struct Application {
    Sort op = kNoSort;
    std::uint32_t token = 0;
    std::uint32_t first_operand = 0;  ///< An index into `operands_`.
  };

  /// A finished subtree, as the limits on slots see it.
  struct Operand {
    Sort sort = kNoSort;
    bool parenthesized = false;
  };

  /// The next token as an operator. `phrase` is null for juxtaposition.
  struct Led {
    Sort op = kNoSort;
    const Phrase* phrase = nullptr;
    int power = 0;
  };

  /// expression := nud led*
  /// Reads for as long as the next operator pulls harder than `unfinished`, whose operand this is.
  bool expression(Sort unfinished) {
    const int right_power = unfinished == kNoSort ? 0 : symbols_.powers(unfinished).right;
    if (++depth_ > kMaxDepth + 1) return fail(Cause::TooDeep);
    if constexpr (Tracing) note(fmt::format("expression({})", right_power), -1);
    const std::size_t waiting_before = waiting_.size();
    if (!nud()) return false;
    Led next = peek_led();
    for (; right_power < next.power; next = peek_led()) {
      if (!led(next, right_power)) return false;
    }
    if constexpr (Tracing)
      note(fmt::format("return: {} has left power {}", upcoming(), next.power));
    if (next.power == right_power && unfinished != kNoSort &&
        dialect_->operators[unfinished].assoc == Assoc::None) {
      return fail(Cause::NotAssociative, next.op, unfinished);
    }
    for (; waiting_.size() > waiting_before; waiting_.pop_back()) {
      if (!apply(waiting_.back())) return false;
    }
    --depth_;
    return true;
  }

  /// Null denotation: an operand, a group, or an operator with nothing to its left.
  bool nud() {
    if constexpr (Tracing) note("nud " + upcoming());
    const Phrase* phrase = longest(symbols_[token().spelling].nuds);
    if (phrase == nullptr) {
      if (token().leaf == kNoSort) return fail(Cause::ExpectedOperand);
      take_leaf(token().leaf);
      return true;
    }
    Application application = begin_application(0);
    if (!phrases(phrase, application)) return false;
    if (application.op == kNoSort) return true;
    if (dialect_->operators[application.op].open_right() && !expression(application.op))
      return false;
    return apply(application);
  }

  /// Left denotation: an operator that takes the expression so far as its left operand.
  bool led(const Led& next, int right_power) {
    if constexpr (Tracing) {
      note(fmt::format("led {}: left power {} > {}", upcoming(), next.power, right_power));
    }
    Application application = begin_application(1);
    application.op = next.op;
    if (next.phrase != nullptr && !phrases(next.phrase, application)) return false;
    if (!dialect_->operators[application.op].open_right()) return apply(application);
    if (symbols_.powers(application.op).right == right_power) {
      // Recursing would only repeat the caller's loop, so a run like `a ^ b ^ c` stays in that
      // loop and is applied from the right when it ends. This keeps flat input off the stack.
      waiting_.push_back(application);
      return nud();
    }
    return expression(application.op) && apply(application);
  }

  Led peek_led() const {
    if (closer() != nullptr || at_list_comma()) return {};
    if (const Phrase* phrase = longest(symbols_[token().spelling].leds)) {
      return {.op = phrase->op, .phrase = phrase, .power = symbols_.powers(phrase->op).left};
    }
    const Sort implied = dialect_->juxtaposition;
    if (implied == kNoSort || !at_operand()) return {};
    return {.op = implied, .power = symbols_.powers(implied).left};
  }

  /// Reads an operator's tokens and whatever they enclose, which decides which operator it is.
  bool phrases(const Phrase* phrase, Application& application) {
    while (true) {
      advance(*phrase);
      if (phrase->closers.empty()) break;
      const Phrase* const outer = std::exchange(opener_, phrase);
      if (!(phrase->then == Then::List ? list() : expression(kNoSort))) return false;
      phrase = closer();
      if (phrase == nullptr) return fail(Cause::ExpectedOperator);
      if (opener_->then == Then::Group) mark_parenthesized();
      opener_ = outer;
    }
    const bool operand_left_out = phrase->then == Then::OptionalOperand && !at_operand();
    application.op = operand_left_out ? phrase->bare_op : phrase->op;
    return true;
  }

  /// list := (expression ("," expression)*)?
  bool list() {
    if (closer() != nullptr) return true;
    while (expression(kNoSort)) {
      if (!at_list_comma()) return true;
      ++next_;
      if (dialect_->lexicon().trailing_comma && closer() != nullptr) return true;
    }
    return false;
  }

  /// Checks the operands against the operator's limits, and replaces them with one node.
  bool apply(const Application& application) {
    const Operator& op = dialect_->operators[application.op];
    const std::size_t arity = operands_.size() - application.first_operand;
    if (!(opener_ == nullptr ? dialect_->top : *opener_->slot).exposed[application.op]) {
      return fail_at(application, Cause::NeedsParentheses, kNoSort, application.op);
    }
    if (arity < op.slots.size() && !op.slots[static_cast<std::size_t>(op.list)].may_be_empty) {
      --next_;
      return fail(Cause::ExpectedOperand);
    }
    for (std::size_t i = 0; i < arity; ++i) {
      const Operand operand = operands_[application.first_operand + i];
      if (!admit(op.slot(i, arity), operand, application)) return false;
    }
    if (!op.not_before.empty() && std::ranges::count(op.not_before, token().spelling) > 0) {
      return fail(Cause::CannotPrecede, application.op);
    }
    Operand result{.sort = application.op};
    Link link = Link::Nested;
    if (op.open_left()) {
      const Operand left = operands_[application.first_operand];
      if (!left.parenthesized && is_operator(left.sort)) {
        const Operator& inner = dialect_->operators[left.sort];
        if (op.assoc == Assoc::Chain && inner.level == op.level) link = Link::Chained;
        const bool extends = op.form == Form::Postfix && inner.level == op.level;
        if (extends && inner.optional_chain && !op.optional_chain) result = left;
      }
    }
    tree_->add_operator(application.op, arity, link);
    operands_.resize(application.first_operand);
    operands_.push_back(result);
    return true;
  }

  bool admit(const Slot& slot, Operand operand, const Application& application) {
    if ((operand.parenthesized ? slot.parenthesized : slot.bare)[operand.sort]) return true;
    const bool repairable = !operand.parenthesized && slot.parenthesized[operand.sort];
    return fail_at(application, repairable ? Cause::NeedsParentheses : Cause::NotAllowed,
                   application.op, operand.sort);
  }

  std::optional<Error> read(std::string_view input, Tree& tree) override {
    input_ = input;
    tree_ = &tree;
    bad_text_ = tokenizer_.tokenize(input, tokens_);
    next_ = 0;
    depth_ = 0;
    opener_ = nullptr;
    operands_.clear();
    waiting_.clear();
    if (expression(kNoSort) && expect_end() && admit(dialect_->top, operands_.back(), {})) {
      return std::nullopt;
    }
    return error_;
  }

  bool expect_end() {
    return (next_ + 1 == tokens_.size() && !bad_text_) || fail(Cause::ExpectedOperator);
  }

  const Token& token() const { return tokens_[next_]; }

  /// The last token spells nothing, so no phrase can match past it.
  bool matches(const Phrase& phrase) const {
    std::size_t at = next_;
    return std::ranges::all_of(phrase.words,
                               [&](Spelling word) { return tokens_[at++].spelling == word; });
  }

  const Phrase* longest(const std::vector<const Phrase*>& phrases) const {
    for (const Phrase* phrase : phrases) {
      if (matches(*phrase)) return phrase;
    }
    return nullptr;
  }

  const Phrase* closer() const {
    if (opener_ == nullptr) return nullptr;
    for (const Phrase& phrase : opener_->closers) {
      if (matches(phrase)) return &phrase;
    }
    return nullptr;
  }

  bool at_list_comma() const {
    return opener_ != nullptr && opener_->then == Then::List && token().spelling == dialect_->comma;
  }

  bool at_operand() const {
    return token().leaf != kNoSort || !symbols_[token().spelling].nuds.empty();
  }

  Application begin_application(std::size_t operands_taken) const {
    return {.token = next_,
            .first_operand = static_cast<std::uint32_t>(operands_.size() - operands_taken)};
  }

  void advance(const Phrase& phrase) {
    for (const Spelling word : phrase.words) {
      if (word == kAnyWord) {
        take_leaf(kWord);
      } else {
        ++next_;
      }
    }
  }

  void take_leaf(Sort sort) {
    tree_->add_leaf(sort, {input_.data() + token().position, token().length});
    operands_.push_back({.sort = sort});
    ++next_;
  }

  void mark_parenthesized() {
    operands_.back().parenthesized = true;
    tree_->parenthesize(tree_->root());
  }

  // Out of line, to keep the frames of the recursion small.
  [[gnu::noinline]] bool fail(Cause cause, Sort op = kNoSort, Sort other = kNoSort) {
    const bool expected_more = cause == Cause::ExpectedOperand || cause == Cause::ExpectedOperator;
    if (expected_more && next_ + 1 == tokens_.size()) cause = bad_text_.value_or(cause);
    error_ = {.cause = cause,
              .position = token().position,
              .length = token().length,
              .op = op,
              .other = other,
              .opener = opener_};
    return false;
  }

  bool fail_at(const Application& application, Cause cause, Sort op, Sort other) {
    next_ = application.token;
    return fail(cause, op, other);
  }

  std::string upcoming() const {
    if (token().length == 0) return "the end";
    return fmt::format("`{}`", input_.substr(token().position, token().length));
  }

  void note(const std::string& step, int indent = 0) const {
    constexpr int kMostIndents = 40;
    const int indents = std::min(static_cast<int>(depth_) + indent, kMostIndents);
    trace_(std::string(static_cast<std::size_t>(indents) * 2, ' ') + step);
  }

  DialectPtr dialect_;
  Tokenizer tokenizer_;
  SymbolTable symbols_;
  Trace trace_;

  std::string_view input_;
  std::vector<Token> tokens_;
  std::optional<Cause> bad_text_;
  std::uint32_t next_ = 0;
  std::size_t depth_ = 0;
  const Phrase* opener_ = nullptr;  ///< The phrase before the innermost open slot.
  std::vector<Operand> operands_;
  std::vector<Application> waiting_;
  Tree* tree_ = nullptr;
  Error error_;
};

}  // namespace

std::unique_ptr<Parser> make_parser(DialectPtr dialect, Trace trace) {
  if (trace) return std::make_unique<Pratt<true>>(std::move(dialect), std::move(trace));
  return std::make_unique<Pratt<false>>(std::move(dialect), Trace());
}

}  // namespace fixity::pratt
