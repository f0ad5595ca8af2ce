#include "parsers/pratt/pratt.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "parsers/core/recursion.h"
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
    const Token* token = nullptr;
    std::uint32_t first_operand = 0;  ///< An index into `operands_`.
    Sort op = kNoSort;
  };

  /// A finished subtree, as the limits on slots see it.
  struct Operand {
    Sort sort = kNoSort;
    bool parenthesized = false;
    std::uint32_t first = 0;  ///< Its tokens, as indices into `tokens_`.
    std::uint32_t end = 0;
  };

  /// The tails that unfinished operators in the innermost brackets could take, nearest first.
  struct Awaited {
    Spelling tail = kNoSpelling;
    const Awaited* outer = nullptr;
  };

  /// expression := nud led*
  /// Reads for as long as the next operator pulls harder than `unfinished`, whose operand this is.
  bool expression(Sort unfinished) {
    const int right_power = unfinished == kNoSort ? 0 : symbols_.binding(unfinished).right_power;
    if (const auto refusal = refusal_at(depth_++)) return fail(*refusal);
    if constexpr (Tracing) note(fmt::format("expression({})", right_power), -1);
    const std::size_t waiting_before = waiting_.size();
    if (!nud()) return false;
    while (right_power < ahead_.power) {
      if (!led(right_power)) return false;
    }
    if constexpr (Tracing) {
      note(fmt::format("return: {} has left power {}", upcoming(), ahead_.power));
    }
    if (ahead_.power == right_power && unfinished != kNoSort &&
        symbols_.binding(unfinished).op->assoc == Assoc::None) {
      return fail(Cause::NotAssociative, ahead_.op, unfinished);
    }
    for (; waiting_.size() > waiting_before; waiting_.pop_back()) {
      if (!apply(waiting_.back())) return false;
    }
    --depth_;
    return true;
  }

  /// Null denotation: an operand, a group, or an operator with nothing to its left.
  [[gnu::always_inline]] bool nud() {
    if constexpr (Tracing) note("nud " + upcoming());
    const Symbol& symbol = symbols_[token().spelling];
    for (const Phrase* phrase : symbol.longer_nuds) {
      if (goes_on_as(*phrase)) return prefix(phrase);
    }
    if (symbol.nud != nullptr) return prefix(symbol.nud);
    if (token().leaf == kNoSort) return fail(Cause::ExpectedOperand);
    take_leaf(token().leaf);
    return look_ahead();
  }

  bool prefix(const Phrase* phrase) {
    Application application = begin_application(0);
    if (!phrases(phrase, application)) return false;
    if (application.op == kNoSort) {
      Operand& group = operands_[operand_count_ - 1];
      group.first = index_of(application.token);
      group.end = index_of(next_);
      return look_ahead();
    }
    return conclude(phrase, application);
  }

  /// Reads what is left of an operator after `last`, the phrase that has just been read.
  [[gnu::always_inline]] bool conclude(const Phrase* last, Application& application) {
    if (!last->tails.empty()) return operand_and_tail(last->tails.front(), application);
    return (takes_operand(application) ? expression(application.op) : look_ahead()) &&
           apply(application);
  }

  /// A tail ends the operand before it, and goes to the nearest operator that awaits it.
  [[gnu::noinline]] bool operand_and_tail(const Phrase& tail, Application& application) {
    const Awaited awaited{.tail = tail.words[0], .outer = awaited_};
    awaited_ = &awaited;
    const bool has_operand = expression(application.op);
    awaited_ = awaited.outer;
    if (!has_operand) return false;
    if (token().spelling != awaited.tail) return apply(application);
    const Phrase* phrase = &tail;
    return phrases(phrase, application) && conclude(phrase, application);
  }

  bool is_awaited(Spelling spelling) const {
    const Awaited* awaited = awaited_;
    while (awaited != nullptr && awaited->tail != spelling) awaited = awaited->outer;
    return awaited != nullptr;
  }

  /// Left denotation: an operator that takes the expression so far as its left operand.
  bool led(int right_power) {
    if constexpr (Tracing) {
      note(fmt::format("led {}: left power {} > {}", upcoming(), ahead_.power, right_power));
    }
    Application application = begin_application(1);
    application.op = ahead_.op;
    if (ahead_.is_infix_token) {
      ++next_;
    } else if (const Phrase* phrase = ahead_.phrase) {
      if (!phrases(phrase, application)) return false;
      if (!takes_operand(application) || !phrase->tails.empty()) {
        return conclude(phrase, application);
      }
    }
    if (symbols_.binding(application.op).right_power == right_power) {
      // Recursing would only repeat the caller's loop, so a run like `a ^ b ^ c` stays in that
      // loop and is applied from the right when it ends. This keeps flat input off the stack.
      waiting_.push_back(application);
      return nud();
    }
    return expression(application.op) && apply(application);
  }

  /// Reads the token after a finished operand as an operator. It cannot fail.
  [[gnu::always_inline]] bool look_ahead() {
    const Symbol& symbol = symbols_[token().spelling];
    if (symbol.may_close && ((opener_ != nullptr && (closer() != nullptr || at_list_comma())) ||
                             (symbol.is_tail && is_awaited(token().spelling)))) {
      ahead_ = {};
      return true;
    }
    for (const Led& longer : symbol.longer_leds) {
      if (!goes_on_as(*longer.phrase)) continue;
      ahead_ = longer;
      return true;
    }
    ahead_ = symbol.led;
    const Sort implied = dialect_->juxtaposition;
    if (implied != kNoSort && ahead_.phrase == nullptr && at_operand()) {
      ahead_ = {.power = symbols_.binding(implied).left_power, .op = implied};
    }
    return true;
  }

  /// Reads an operator's tokens and whatever they enclose, which decides which operator it is.
  /// `phrase` moves on to the last one.
  [[gnu::always_inline]] bool phrases(const Phrase*& phrase, Application& application) {
    for (advance(*phrase); !phrase->closers.empty(); advance(*phrase)) {
      phrase = enclosed(phrase);
      if (phrase == nullptr) return false;
    }
    const bool operand_left_out = phrase->then == Then::OptionalOperand && !at_operand();
    application.op = operand_left_out ? phrase->bare_op : phrase->op;
    return true;
  }

  /// Reads what `opener` opens, and gives the phrase that closes it; null after an error.
  const Phrase* enclosed(const Phrase* opener) {
    const Phrase* const outer = std::exchange(opener_, opener);
    const Slot* const outer_slot = std::exchange(enclosure_, opener->slot);
    const Awaited* const outer_tails = std::exchange(awaited_, nullptr);
    if (!(opener->then == Then::List ? list() : expression(kNoSort))) return nullptr;
    const Phrase* const closing = closer();
    if (closing == nullptr) fail(Cause::ExpectedOperator);
    if (opener->then == Then::Group) mark_parenthesized();
    opener_ = outer;
    enclosure_ = outer_slot;
    awaited_ = outer_tails;
    return closing;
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
  [[gnu::always_inline]] bool apply(const Application& application) {
    if (!enclosure_->exposed[application.op]) {
      return fail_at(application, Cause::NeedsParentheses, kNoSort, application.op);
    }
    const Slot* const slots = symbols_.binding(application.op).plain_slots;
    if (slots == nullptr) return apply_any(application);
    const Operand* const operands = &operands_[application.first_operand];
    return admit(slots[0], operands[0], application) && admit(slots[1], operands[1], application) &&
           finish(application, 2, application.op, Link::Nested);
  }

  bool apply_any(const Application& application) {
    const Operator& op = *symbols_.binding(application.op).op;
    const std::span operands(operands_.data() + application.first_operand,
                             operand_count_ - application.first_operand);
    if (operands.size() < op.slots.size() &&
        !op.slots[static_cast<std::size_t>(op.list)].may_be_empty) {
      --next_;
      return fail(Cause::ExpectedOperand);
    }
    for (std::size_t i = 0; i < operands.size(); ++i) {
      if (!admit(op.slot(i, operands.size()), operands[i], application)) return false;
    }
    for (std::size_t i = operands.size(), node = tree_->root(); i-- > 0;
         node -= (*tree_)[node].size) {
      const Slot& slot = op.slot(i, operands.size());
      if (slot.looks_inside && !admit_inside(slot, operands[i], node, application)) return false;
    }
    if (std::ranges::count(op.not_before, token().spelling) > 0) {
      return fail(Cause::CannotPrecede, application.op);
    }
    Sort counts_as = application.op;
    Link link = Link::Nested;
    if (op.open_left() && !operands[0].parenthesized && is_operator(operands[0].sort)) {
      const Operator& inner = dialect_->operators[operands[0].sort];
      if (inner.assoc == Assoc::Chain && inner.level == op.level) link = Link::Chained;
      const bool extends = op.form == Form::Postfix && inner.level == op.level;
      if (extends && inner.optional_chain && !op.optional_chain) counts_as = operands[0].sort;
    }
    return finish(application, operands.size(), counts_as, link);
  }

  [[gnu::always_inline, gnu::flatten]] bool finish(const Application& application,
                                                   std::size_t arity, Sort counts_as, Link link) {
    tree_->add_operator(application.op, arity, link);
    operand_count_ = application.first_operand;
    Operand& result = operands_[operand_count_++];
    const std::uint32_t own = index_of(application.token);
    result = {.sort = counts_as,
              .first = arity == 0 ? own : std::min(own, result.first),
              .end = index_of(next_)};
    return true;
  }

  bool admit(const Slot& slot, const Operand& operand, const Application& application) {
    if ((operand.parenthesized ? slot.parenthesized : slot.bare)[operand.sort]) return true;
    const bool repairable = !operand.parenthesized && slot.parenthesized[operand.sort];
    return fail_at(application, repairable ? Cause::NeedsParentheses : Cause::NotAllowed,
                   application.op, operand.sort);
  }

  /// The limits on an operand's first and last tokens, and on all that is bare in it.
  [[gnu::noinline]] bool admit_inside(const Slot& slot, Operand operand, std::size_t node,
                                      const Application& application) {
    const std::span tokens(&tokens_[operand.first], operand.end - operand.first);
    for (const std::vector<Spelling>& run : slot.not_first) {
      if (run.size() <= tokens.size() &&
          std::ranges::equal(run, tokens.first(run.size()), {}, {}, &Token::spelling)) {
        return fail_at({.token = &tokens.front()}, Cause::CannotStart, application.op, kNoSort);
      }
    }
    if (std::ranges::count(slot.not_last, tokens.back().spelling) > 0) {
      return fail_at({.token = &tokens.back()}, Cause::CannotEnd, application.op, kNoSort);
    }
    const Sort barred = slot.barred.any() ? find_bare(slot.barred, node) : kNoSort;
    return barred == kNoSort ||
           fail_at(application, Cause::NeedsParentheses, application.op, barred);
  }

  /// Walks down the finished subtree, and into no brackets.
  Sort find_bare(const SortSet& wanted, std::size_t top) const {
    const Tree& tree = *tree_;
    for (std::vector<std::size_t> open = {top}; !open.empty();) {
      const std::size_t node = open.back();
      open.pop_back();
      if (!is_operator(tree[node].sort) || tree[node].parentheses > 0) continue;
      if (wanted[tree[node].sort]) return tree[node].sort;
      for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t position) {
        const Slot& slot = dialect_->operators[tree[node].sort].slot(position, tree[node].arity);
        if (slot.kind == Slot::Kind::Left || slot.kind == Slot::Kind::Right ||
            slot.read_as != kNoSort) {
          open.push_back(child);
        }
      });
    }
    return kNoSort;
  }

  std::optional<Error> read(std::string_view input, Tree& tree) override {
    input_ = input;
    tree_ = &tree;
    bad_text_ = tokenizer_.tokenize(input, tokens_);
    next_ = tokens_.data();
    depth_ = 0;
    opener_ = nullptr;
    enclosure_ = &dialect_->top;
    awaited_ = nullptr;
    // Each operand has a token of its own.
    if (operands_.size() < tokens_.size()) operands_.resize(tokens_.size());
    operand_count_ = 0;
    waiting_.clear();
    const Slot& top = dialect_->top;
    const Application whole{.token = tokens_.data()};
    if (expression(kNoSort) && expect_end() && admit(top, operands_[0], whole) &&
        (!top.looks_inside || admit_inside(top, operands_[0], tree.root(), whole))) {
      return std::nullopt;
    }
    return error_;
  }

  bool expect_end() {
    return (next_ == &tokens_.back() && !bad_text_) || fail(Cause::ExpectedOperator);
  }

  const Token& token() const { return *next_; }
  std::uint32_t index_of(const Token* token) const {
    return static_cast<std::uint32_t>(token - tokens_.data());
  }

  /// Whether the tokens after this one are the rest of the phrase. The last token spells nothing,
  /// so no phrase can match past it.
  bool goes_on_as(const Phrase& phrase) const {
    for (std::size_t i = 1; i < phrase.words.size(); ++i) {
      const Spelling given = next_[i].spelling;
      if (given != phrase.words[i] && (phrase.words[i] != kAnyWord || !dialect_->is_soft(given))) {
        return false;
      }
    }
    return true;
  }

  const Phrase* closer() const {
    for (const Phrase& phrase : opener_->closers) {
      if (token().spelling == phrase.words[0] && goes_on_as(phrase)) return &phrase;
    }
    return nullptr;
  }

  bool at_list_comma() const {
    return opener_->then == Then::List && token().spelling == dialect_->comma;
  }

  bool at_operand() const {
    const Symbol& symbol = symbols_[token().spelling];
    return token().leaf != kNoSort || symbol.nud != nullptr || !symbol.longer_nuds.empty();
  }

  bool takes_operand(const Application& application) const {
    return symbols_.binding(application.op).op->open_right();
  }

  Application begin_application(std::uint32_t operands_taken) const {
    return {.token = next_, .first_operand = operand_count_ - operands_taken};
  }

  [[gnu::always_inline]] void advance(const Phrase& phrase) {
    for (const Spelling word : phrase.words) {
      if (word == kAnyWord || token().leaf == kNumber || token().leaf == kString) {
        take_leaf(kWord);
      } else {
        ++next_;
      }
    }
  }

  [[gnu::always_inline]] void take_leaf(Sort sort) {
    tree_->add_leaf(sort, {input_.data() + token().position, token().length});
    operands_[operand_count_++] = {
        .sort = sort, .first = index_of(next_), .end = index_of(next_) + 1};
    ++next_;
  }

  void mark_parenthesized() {
    operands_[operand_count_ - 1].parenthesized = true;
    tree_->parenthesize(tree_->root());
  }

  // Out of line, to keep the frames of the recursion small.
  [[gnu::noinline]] bool fail(Cause cause, Sort op = kNoSort, Sort other = kNoSort) {
    const bool expected_more = cause == Cause::ExpectedOperand || cause == Cause::ExpectedOperator;
    if (expected_more && next_ == &tokens_.back()) cause = bad_text_.value_or(cause);
    error_ = {.cause = cause,
              .position = token().position,
              .length = token().length,
              .op = op,
              .other = other,
              .opener = opener_};
    return false;
  }

  [[gnu::noinline]] bool fail_at(const Application& application, Cause cause, Sort op, Sort other) {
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
  const Token* next_ = nullptr;
  Led ahead_;  ///< What `next_` means after an operand.
  std::size_t depth_ = 0;
  const Phrase* opener_ = nullptr;   ///< The phrase before the innermost open slot.
  const Slot* enclosure_ = nullptr;  ///< That slot.
  const Awaited* awaited_ = nullptr;
  std::vector<Operand> operands_;
  std::uint32_t operand_count_ = 0;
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
