#include "oracle/replies/trees/warm_up.h"

#include <algorithm>
#include <set>

#include "oracle/replies/made_up_word.h"
#include "oracle/subjects/handshake.h"
#include "oracle/trees/operands.h"
#include "parsers/print/parentheses.h"
#include "parsers/references.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

using Pairs = std::vector<Normalizer::Pair>;

std::size_t count_distinct(const Normalizer& normalizer, const std::vector<std::string>& replies) {
  std::set<std::uint64_t> hashes;
  for (const std::string& reply : replies) hashes.insert(normalizer.hash(reply));
  return hashes.size();
}

Sort top_of(const Tree& tree) { return tree[tree.root()].sort; }

std::string squeezed(std::string text) {
  std::erase_if(text, [](char c) { return is_space(c) || c == ';'; });
  return text;
}

/// The ways in which one operator is written.
struct Variants {
  std::vector<std::string> inputs;  ///< Plain, then in parentheses, then with its operands in them.
  std::vector<std::string> replies;  ///< Empty where the subject refused.
  Pairs spacings;

  [[nodiscard]] Pairs against_plain(std::size_t variant) const {
    if (variant >= replies.size() || replies[variant].empty()) return {};
    return {{replies[0], replies[variant]}};
  }
};

class WarmUpRun {
 public:
  WarmUpRun(const Dialect& dialect, Subject& subject)
      : dialect_(dialect),
        subject_(subject),
        operands_(dialect),
        parenthesizer_(dialect),
        layout_(dialect) {}

  WarmUp run() {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < kMaxPatternParts / 2; ++i) {
      names.push_back(operands_.text(operands_.plain_sort(), i));
      names.push_back(operands_.text(kWord, i));
    }
    WarmUp result{.normalizer = Normalizer(std::move(names))};
    std::vector<Variants> all = ask_variants(result);
    if (all.empty()) return result;
    if (squeezed(all[0].inputs[0]) == squeezed(all[0].replies[0])) {
      refuse("its replies are source text, not trees; a printer takes --reply source", all[0]);
    }
    learn_positions(result, all);
    for (std::size_t i = 0; i < all.size(); ++i) {
      // `( name ) => _` is the same as `name => _` once parentheses are undone.
      if (dialect_.operators[top_of(result.accepted[i])].parts[0].spelling != dialect_.open) {
        result.distinct.push_back(result.replies[i]);
      }
    }
    learn_parentheses(result, all);
    return result;
  }

 private:
  [[noreturn]] static void refuse(const std::string& why, const Variants& variants) {
    throw Failure("cannot judge the subject: " + why + "\n" +
                  show_exchange(variants.inputs, variants.replies));
  }

  /// Operators teach it in turn, so that one whose meaning changes with its spaces spoils no other.
  static void learn_positions(WarmUp& result, std::vector<Variants>& all) {
    const Variants first = all[0];
    for (std::size_t i = 0; i < all.size();) {
      const Pairs& pairs = all[i].spacings;
      Normalizer tried = result.normalizer;
      tried.learn(pairs);
      const auto equated = [&](const Normalizer::Pair& pair) { return tried.equates(pair); };
      const auto still_equated = [&](const Variants& earlier) {
        return equated(earlier.spacings[0]);
      };
      const bool learned_more = tried.lesson_count() > result.normalizer.lesson_count();
      if (equated(pairs[0]) &&
          (!learned_more || std::ranges::all_of(std::span(all).first(i), still_equated))) {
        result.normalizer = std::move(tried);
        ++i;
        continue;
      }
      const auto at = static_cast<std::ptrdiff_t>(i);
      result.odd[top_of(result.accepted[i])] =
          "spaces change its reply in a way that fixity cannot undo";
      result.accepted.erase(result.accepted.begin() + at);
      result.replies.erase(result.replies.begin() + at);
      all.erase(all.begin() + at);
    }
    if (all.size() < result.odd.size()) {
      refuse("spaces change its replies in a way that fixity cannot undo", first);
    }
  }

  /// A wrapper may need several examples: some parsers reach an operand through a ladder of nodes.
  /// And each field that is dropped changes what the wrappers look like.
  static void learn_parentheses(WarmUp& result, const std::vector<Variants>& all) {
    constexpr int kMostRounds = 5;
    std::size_t lessons = SIZE_MAX;
    for (int round = 0; round < kMostRounds && lessons != result.normalizer.lesson_count();
         ++round) {
      lessons = result.normalizer.lesson_count();
      for (const std::size_t variant : {1U, 2U}) {
        for (std::size_t i = 0; i < all.size(); ++i) {
          const Pairs pairs = all[i].against_plain(variant);
          const bool equal =
              pairs.empty() || result.normalizer.equates(pairs[0]) || result.try_to_learn(pairs);
          (variant == 1 ? result.unsettled : result.minds_parentheses)[top_of(result.accepted[i])] =
              !equal;
        }
      }
    }
    if (result.unsettled.count() == all.size()) {
      refuse("parentheses change its replies in a way that fixity cannot undo", all[0]);
    }
  }

  /// Adds a pair round the whole tree, or round each operand that may have one.
  std::optional<Tree> dressed(Tree tree, std::size_t variant) {
    if (variant == 1) tree.parenthesize(tree.root());
    for (std::size_t leaf = 0; variant == 2 && leaf < tree.root(); ++leaf) {
      Tree tried = tree;
      tried.parenthesize(leaf);
      if (parenthesizer_.add_needed(tried) && parenthesizer_.is_specified(tried)) tree = tried;
    }
    return parenthesizer_.add_needed(tree) && parenthesizer_.is_specified(tree)
               ? std::optional(tree)
               : std::nullopt;
  }

  /// A lenient parser may read `typeof a` as two names. Then a made-up word gets the same reply.
  bool takes_keyword_for_name(const Tree& tree, const std::string& input, const Reply& reply) {
    const Operator& op = dialect_.operators[tree[tree.root()].sort];
    const auto token = std::ranges::find(op.parts, Part::Kind::Token, &Part::kind);
    // A keyword before a bracket, as in `abs ( _ )`, may well be one more function.
    const bool like_a_call =
        op.form == Form::Closed && (op.parts.size() < 2 || op.parts[1].kind == Part::Kind::Token);
    if (token == op.parts.end() || like_a_call) return false;
    const std::string& keyword = dialect_.spellings[token->spelling];
    if (!is_word(keyword) || keyword.size() < 2) return false;
    const std::string other =
        std::string(input).replace(input.find(keyword), keyword.size(), made_up_like(keyword));
    // In some languages, any name is an infix operator.
    Tree parsed;
    if (op.open_left() &&
        !make_reference(Reference::Pratt, without_limits(dialect_))->parse(other, parsed)) {
      return false;
    }
    return is_same_but_for_word(reply, subject_.ask({other})[0], keyword);
  }

  void find_accepted(WarmUp& result) {
    std::vector<Tree> trees;
    for (Sort op = 0; op < dialect_.operator_count(); ++op) {
      if (auto tree = dressed(operands_.alone(op), 0)) trees.push_back(std::move(*tree));
    }
    std::ranges::stable_partition(trees, [&](const Tree& tree) {
      const Operator& op = dialect_.operators[tree[tree.root()].sort];
      return op.form == Form::Infix && op.parts.size() == 3 && op.assoc == Assoc::Left;
    });
    std::vector<std::string> inputs;
    inputs.reserve(trees.size());
    for (const Tree& tree : trees) inputs.push_back(layout_.print(tree));
    const std::vector<Reply> replies = subject_.ask(inputs);
    for (std::size_t i = 0; i < trees.size(); ++i) {
      if (!replies[i].accepted()) continue;
      if (takes_keyword_for_name(trees[i], inputs[i], replies[i])) {
        result.unknown_words.set(trees[i][trees[i].root()].sort);
        continue;
      }
      result.accepted.push_back(trees[i]);
      result.replies.push_back(replies[i].text);
    }
  }

  std::vector<Variants> ask_variants(WarmUp& result) {
    constexpr std::size_t kVariants = 3;
    std::vector<std::string> inputs;
    find_accepted(result);
    for (const Tree& tree : result.accepted) {
      for (std::size_t variant = 0; variant < kVariants; ++variant) {
        const Tree written = dressed(tree, variant).value_or(tree);
        inputs.push_back(layout_.print(written));
        inputs.push_back(widely_spaced(layout_, written));
      }
    }
    const std::vector<Reply> replies = subject_.ask(inputs);
    std::vector<Variants> all(result.accepted.size());
    for (std::size_t i = 0; i < inputs.size(); i += 2) {
      const std::size_t op = i / (2 * kVariants);
      const bool is_plain = all[op].inputs.empty();
      all[op].inputs.push_back(inputs[i]);
      all[op].replies.push_back(replies[i].accepted() ? replies[i].text : "");
      // The same input, asked twice, shows counters and addresses.
      if (is_plain) all[op].replies[0] = result.replies[op];
      if (replies[i].accepted() && replies[i + 1].accepted()) {
        all[op].spacings.push_back({replies[i].text, replies[i + 1].text});
      }
      if (is_plain) {
        all[op].spacings.push_back(
            {result.replies[op], replies[i].accepted() ? replies[i].text : result.replies[op]});
      }
    }
    return all;
  }

  const Dialect& dialect_;
  Subject& subject_;
  Operands operands_;
  Parenthesizer parenthesizer_;
  Layout layout_;
};

}  // namespace

bool WarmUp::try_to_learn(std::span<const Normalizer::Pair> pairs) {
  for (const auto numbers : {Normalizer::Numbers::Name, Normalizer::Numbers::Count}) {
    Normalizer tried = normalizer;
    tried.learn(pairs, numbers);
    const auto equated = [&](const Normalizer::Pair& pair) { return tried.equates(pair); };
    if (std::ranges::all_of(pairs, equated) &&
        count_distinct(tried, distinct) >= count_distinct(normalizer, distinct)) {
      normalizer = std::move(tried);
      return true;
    }
  }
  return false;
}

WarmUp warm_up(const Dialect& dialect, Subject& subject) {
  return WarmUpRun(dialect, subject).run();
}

std::string widely_spaced(Layout& layout, const Tree& tree) {
  // Leading spaces are an error in some languages, so a position that only they would move, the
  // start of the first token, is learned from the inputs in parentheses.
  std::string text;
  for (const Piece& piece : layout.pieces(tree)) {
    if (!text.empty() && (piece.grouping || !piece.attached)) text += "   ";
    text += piece.text;
  }
  return text;
}

}  // namespace fixity
