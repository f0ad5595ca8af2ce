#include "oracle/replies/trees/calibration.h"

#include <algorithm>

#include "oracle/examiner.h"
#include "oracle/replies/made_up_word.h"
#include "oracle/replies/trees/comparison.h"
#include "oracle/replies/trees/essence.h"
#include "oracle/replies/trees/notation.h"
#include "oracle/replies/trees/portraits.h"
#include "oracle/subjects/handshake.h"
#include "oracle/trees/leaves.h"
#include "parsers/print/parentheses.h"
#include "parsers/references.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

enum class Spacing : std::uint8_t { Plain, Wide };

std::string squeezed(std::string text) {
  std::erase_if(text, [](char c) { return is_space(c) || c == ';'; });
  return text;
}

class Calibrator {
 public:
  Calibrator(Subject& subject, SubjectKind kind, const DialectPtr& dialect)
      : subject_(subject),
        dialect_(*dialect),
        operands_(*dialect),
        parenthesizer_(*dialect),
        layout_(*dialect),
        result_{.dialect = dialect, .kind = kind} {
    result_.operators.resize(dialect->operators.size(), {.shown = ~SlotSet{0}});
  }

  Calibration run() {
    ask_operators_alone();
    if (sorts_.empty()) return std::move(result_);
    if (prints_bare_source()) {
      refuse("its replies are source text, not trees; a printer takes --reply source");
    }
    ask_parentheses();
    ask_variants();
    result_.notation = find_notation(result_, all_);
    result_.notation.repeats = read(result_, all_[1].plain.exchange()).repeats;
    for (const Variants& dressed : std::span(all_).subspan(1 + sorts_.size())) {
      const bool is_lone = dressed.plain.tree.size() == 1;
      note_parentheses(result_, all_[is_lone ? 0 : 1].plain, dressed.plain);
    }
    draw_portraits(result_, std::span(all_).first(1 + sorts_.size()), sorts_);
    result_.has_nodes = has_nodes();
    result_.has_nodes ? ask_longer_forms() : find_unsettled();
    if (result_.has_nodes && dialect_.lexicon().names) ask_literals();
    return std::move(result_);
  }

  /// An operator looks the same in any statement, so only the frame is new.
  Calibration run_in_context(Calibration home) {
    constexpr std::size_t kEnoughOperators = 3;
    all_.push_back({prepare(operands_.leaf())});
    for (const Sort op : plainest_first()) {
      if (!home.accepted[op] || dialect_.operators[op].slots.size() < 2) continue;
      if (Specimen alone = prepare(operands_.alone(op)); !alone.input.empty()) {
        all_.push_back({std::move(alone)});
        sorts_.push_back(op);
      }
      if (sorts_.size() == kEnoughOperators) break;
    }
    std::vector<Specimen*> asked;
    for (Variants& variants : std::span(all_).subspan(1)) asked.push_back(&variants.plain);
    ask(asked);
    ask_variants();
    const auto& [lone, renamed, spaced] = all_[0];
    if (sorts_.empty() || !lone.reply.accepted() ||
        (!home.has_nodes && lone.reply.text == all_[1].plain.reply.text)) {
      throw Unjudgeable("it does not read what is in the context");
    }
    Notation own = find_notation(result_, all_);
    home.dialect = result_.dialect;
    home.notation.frame = std::move(own.frame);
    home.notation.depth = own.depth;
    home.notation.positions.merge(own.positions);
    home.notation.quotations.merge(own.quotations);
    home.notation.repeats = read(home, all_[1].plain.exchange()).repeats;
    return home;
  }

 private:
  [[noreturn]] void refuse(const std::string& why) {
    std::vector<std::string> sent = {all_[1].plain.input};
    for (const Tree& tree : in_parentheses(all_[1].plain.tree)) sent.push_back(layout_.print(tree));
    std::vector<std::string> got;
    for (const Reply& reply : subject_.ask(sent)) got.push_back(reply.text);
    throw Unjudgeable(why + "\n" + show_exchange(sent, got));
  }

  /// Source with all of its parentheses is a tree, even with no pair round the whole: `a + (b *
  /// c)`.
  bool prints_bare_source() {
    const auto is_copied = [](const Specimen& specimen) {
      return squeezed(specimen.input) == squeezed(specimen.reply.text);
    };
    const Specimen& first = all_[1].plain;
    if (!is_copied(first)) return false;
    Specimen run{.input = layout_.print(operands_.nest(sorts_[0], 0, operands_.alone(sorts_[0])))};
    ask({&run});
    return !run.reply.accepted() || is_copied(run);
  }

  /// A tree that the dialect has no claim about is not asked, and so has no reply.
  Specimen prepare(Tree tree, Spacing spacing = Spacing::Plain) {
    if (!parenthesizer_.add_needed(tree) || !parenthesizer_.is_specified(tree)) return {tree};
    if (spacing == Spacing::Plain) return {tree, layout_.print(tree)};
    // Spaces at the start are an error in some languages, so parentheses move the first token.
    std::string text;
    for (const Piece& piece : layout_.pieces(tree)) {
      if (!text.empty() && (piece.grouping || !piece.attached || text.ends_with('('))) {
        text += "   ";
      }
      text += piece.text;
    }
    return {tree, text};
  }

  void ask(std::vector<Specimen*> specimens) {
    std::erase_if(specimens, [](const Specimen* specimen) { return specimen->input.empty(); });
    std::vector<std::string> inputs;
    inputs.reserve(specimens.size());
    for (const Specimen* specimen : specimens) inputs.push_back(specimen->input);
    std::vector<Reply> replies = subject_.ask(inputs);
    for (std::size_t i = 0; i < replies.size(); ++i) specimens[i]->reply = std::move(replies[i]);
  }

  /// One question about each of these operators; none where `make` gives no input.
  template <typename Make>
  std::vector<Specimen> ask_each(Make make) {
    std::vector<Specimen> specimens;
    specimens.reserve(sorts_.size());
    std::vector<Specimen*> asked;
    for (const Sort op : sorts_) asked.push_back(&specimens.emplace_back(make(op)));
    ask(asked);
    return specimens;
  }

  [[nodiscard]] bool is_plain_infix(Sort sort) const {
    const Operator& op = dialect_.operators[sort];
    return op.form == Form::Infix && op.parts.size() == 3 && op.assoc == Assoc::Left;
  }

  /// The operator's keyword, if a lenient parser could take it for one more name.
  [[nodiscard]] std::string keyword_of(Sort sort) const {
    const Operator& op = dialect_.operators[sort];
    const auto token = std::ranges::find(op.parts, Part::Kind::Token, &Part::kind);
    // A keyword before a bracket, as in `abs ( _ )`, may well be one more function.
    const bool like_a_call =
        op.form == Form::Closed && (op.parts.size() < 2 || op.parts[1].kind == Part::Kind::Token);
    if (token == op.parts.end() || like_a_call) return "";
    const std::string& keyword = dialect_.spellings[token->spelling];
    return is_word(keyword) && keyword.size() > 1 ? keyword : "";
  }

  /// The tightest plain infix operators come first: they are least odd.
  [[nodiscard]] std::vector<Sort> plainest_first() const {
    std::vector<Sort> sorts;
    for (Sort op = dialect_.operator_count(); op-- > 0;) sorts.push_back(op);
    std::ranges::stable_sort(sorts, {}, [&](Sort op) {
      return std::tuple(!is_plain_infix(op), dialect_.operators[op].form != Form::Infix,
                        dialect_.is_operand(op));
    });
    return sorts;
  }

  /// Keeps those that the subject takes.
  void ask_operators_alone() {
    sorts_ = plainest_first();
    const auto alone = [&](Sort op) { return prepare(operands_.housed(operands_.alone(op))); };
    std::vector<Specimen> plain = ask_each(alone);
    const auto lenient = make_reference(Reference::Pratt, without_limits(dialect_));
    std::size_t next = 0;
    const std::vector<Specimen> made_up = ask_each([&](Sort op) -> Specimen {
      const Specimen& own = plain[next++];
      const std::string keyword = keyword_of(op);
      if (keyword.empty() || !own.reply.accepted()) return {};
      std::string input = own.input;
      input.replace(input.find(keyword), keyword.size(), made_up_like(keyword));
      // In some languages, any name is an infix operator.
      Tree tree;
      return {.input =
                  dialect_.operators[op].open_left() && !lenient->parse(input, tree) ? "" : input};
    });
    all_.push_back({prepare(operands_.leaf())});
    for (std::size_t i = 0; i < plain.size(); ++i) {
      if (!plain[i].reply.accepted()) continue;
      const bool is_a_name =
          made_up[i].reply.accepted() &&
          is_same_but_for_word(plain[i].reply, made_up[i].reply, keyword_of(sorts_[i]));
      (is_a_name ? result_.taken_for_names : result_.accepted).set(sorts_[i]);
      if (!is_a_name) all_.push_back({std::move(plain[i])});
    }
    std::erase_if(sorts_, [&](Sort op) { return !result_.accepted[op]; });
  }

  /// With a pair round the whole of it, and with a pair round each operand.
  static std::vector<Tree> in_parentheses(const Tree& tree) {
    std::vector<Tree> trees = {tree, tree};
    trees[0].parenthesize(tree.root());
    for (const std::size_t leaf : leaves_of(tree)) {
      if (tree[leaf].sort != kWord) trees[1].parenthesize(leaf);
    }
    return trees;
  }

  void ask_parentheses() {
    Tree lone = all_[0].plain.tree;
    lone.parenthesize(0);
    all_.push_back({prepare(lone)});
    for (const Tree& tree : in_parentheses(all_[1].plain.tree)) all_.push_back({prepare(tree)});
  }

  void ask_variants() {
    std::vector<Specimen*> asked;
    for (std::size_t i = 0; i < all_.size(); ++i) {
      auto& [plain, renamed, spaced] = all_[i];
      if (i == 0 || i > sorts_.size()) asked.push_back(&plain);
      if (i <= sorts_.size()) {
        renamed = prepare(operands_.renamed(plain.tree, leaves_of(plain.tree).size()));
      }
      spaced = prepare(plain.tree, Spacing::Wide);
      asked.insert(asked.end(), {&renamed, &spaced});
    }
    ask(asked);
  }

  /// The first operator, in parentheses, in a slot of this one.
  Specimen with_a_sum_in(Sort op, std::size_t slot) {
    Tree inner = all_[1].plain.tree;
    inner.parenthesize(inner.root());
    return prepare(operands_.nest(op, slot, inner));
  }

  bool has_nodes() {
    const auto other = std::ranges::find_if(sorts_, [&](Sort op) {
      return is_plain_infix(op) &&
             dialect_.operators[op].level != dialect_.operators[sorts_[0]].level;
    });
    if (result_.notation.name_fields.empty() && !result_.notation.leaf) return false;
    const std::size_t operands = operands_of(result_, all_[1].plain.tree).size();
    if (dialect_.operators[sorts_[0]].form != Form::Infix) return true;
    const Cover first = (Cover{1} << operands) - 1;
    std::array pairs = {with_a_sum_in(other == sorts_.end() ? sorts_[0] : *other, 0),
                        with_a_sum_in(other == sorts_.end() ? sorts_[0] : *other, 1)};
    ask({pairs.data(), &pairs[1]});
    const auto groups = [&](const Specimen& pair, Cover inner) {
      return pair.reply.accepted() && read(result_, pair.exchange()).has_node(inner);
    };
    return groups(pairs[0], first) || groups(pairs[1], first << 1U);
  }

  /// A list of two, a run of four, and an empty list where the questions allow one more.
  void ask_longer_forms() {
    const std::vector<Specimen> empty = ask_each([&](Sort sort) {
      const Operator& op = dialect_.operators[sort];
      return op.list >= 0 && keyword_of(sort).empty()
                 ? prepare(operands_.alone(sort, op.slots.size() - 1))
                 : Specimen();
    });
    const std::vector<Specimen> longer = ask_each([&](Sort sort) -> Specimen {
      const Operator& op = dialect_.operators[sort];
      if (op.list >= 0) return prepare(operands_.alone(sort, op.slots.size() + 1));
      if (!op.associative || op.assoc == Assoc::Chain) return {};
      const std::size_t side = op.assoc == Assoc::Right ? 1 : 0;
      return prepare(operands_.nest(sort, side, operands_.nest(sort, side, operands_.alone(sort))));
    });
    for (std::size_t i = 0; i < sorts_.size(); ++i) {
      if (dialect_.operators[sorts_[i]].list >= 0) {
        note_other_length(result_, sorts_[i], empty[i]);
        note_other_length(result_, sorts_[i], longer[i]);
      } else if (longer[i].reply.accepted()) {
        const Reading run = read(result_, longer[i].exchange());
        result_.operators[sorts_[i]].balances = run.has_node(0b0011) && run.has_node(0b1100);
      }
    }
    if (result_.notation.leaf && result_.kind != SubjectKind::Grammar) doubt_order();
  }

  /// Without names, operands are taken in order. That is wrong for a node that has them in another,
  /// as some have a conditional's.
  void doubt_order() {
    const std::vector<Specimen> nested = ask_each([&](Sort sort) -> Specimen {
      const Operator& op = dialect_.operators[sort];
      const bool is_worth_it = op.slots.size() > 2 && op.list < 0 && !op.confined &&
                               op.slots[0].kind != Slot::Kind::Word;
      return is_worth_it ? with_a_sum_in(sort, 0) : Specimen();
    });
    for (std::size_t i = 0; i < sorts_.size(); ++i) {
      if (!nested[i].reply.accepted()) continue;
      const Comparison found =
          compare(result_, nested[i].tree, read(result_, nested[i].exchange()));
      if (found.result != Comparison::Result::Right) result_.operators[sorts_[i]].is_known = false;
    }
  }

  /// A literal alone may be a directive or a docstring, so it is asked on each side of an operator.
  void ask_literals() {
    const Specimen& plain = all_[1].plain;
    if (plain.tree.size() != 3) return;
    for (const Literal& literal : dialect_.literals) {
      const Tree leaf = leaf_tree(literal.sort, literal.text);
      std::array sides = {prepare(plain.tree.replaced(0, leaf)),
                          prepare(plain.tree.replaced(1, leaf))};
      ask({sides.data(), &sides[1]});
      note_literal(result_, literal.text, plain, sides);
    }
  }

  void find_unsettled() {
    std::size_t next = 0;
    const std::vector<Specimen> dressed =
        ask_each([&](Sort) { return prepare(in_parentheses(all_[++next].plain.tree)[0]); });
    for (std::size_t i = 0; i < sorts_.size(); ++i) {
      const std::string plain = essence_of(result_, all_[i + 1].plain.exchange());
      for (const Specimen* other : {&std::as_const(all_[i + 1].spaced), &dressed[i]}) {
        if (other->reply.accepted() && essence_of(result_, other->exchange()) != plain) {
          result_.unsettled.set(sorts_[i]);
        }
      }
    }
    // What parentheses add was learned from the first operator, so its replies settle in any case.
    // If no other operator's do, the replies cannot be compared.
    if (sorts_.size() > 1 && (result_.unsettled | SortSet().set(sorts_[0])) == result_.accepted) {
      refuse("spaces or parentheses change its replies in a way that fixity cannot undo");
    }
  }

  Subject& subject_;
  const Dialect& dialect_;
  Operands operands_;
  Parenthesizer parenthesizer_;
  Layout layout_;
  Calibration result_;
  std::vector<Sort> sorts_;
  /// A lone operand, each of `sorts_`, and then the first two of those in parentheses.
  std::vector<Variants> all_;
};

}  // namespace

Calibration calibrate(Subject& subject, SubjectKind kind, const DialectPtr& dialect) {
  return Calibrator(subject, kind, dialect).run();
}

Calibration calibrate_in_context(Subject& subject, const Calibration& home,
                                 const DialectPtr& dialect) {
  Calibrator calibrator(subject, home.kind, dialect);
  return dialect->context()->only_here.empty() ? calibrator.run_in_context(home) : calibrator.run();
}

}  // namespace fixity
