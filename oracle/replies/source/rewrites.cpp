#include "oracle/replies/source/rewrites.h"

#include <algorithm>
#include <numeric>

#include "oracle/replies/source/frame.h"
#include "oracle/trees/leaves.h"
#include "parsers/print/layout.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

/// Stands for the name of an operand that has none.
constexpr std::string_view kConstant = " ";

std::string_view without_sigil(const Dialect& dialect, std::string_view name) {
  return name.substr(name.starts_with(dialect.lexicon().sigil) ? dialect.lexicon().sigil.size()
                                                               : 0);
}

bool is_enclosed(std::string_view text) {
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    depth += text[i] == '(' ? 1 : 0;
    depth -= text[i] == ')' ? 1 : 0;
    if (depth == 0) return i > 0 && i + 1 == text.size();
  }
  return false;
}

/// The printer's text as a pattern. Nothing unless it has each name once, and in order.
std::optional<std::string> pattern_of(const Printing& printing,
                                      const std::vector<std::string>& names,
                                      const std::string& sigil) {
  std::string pattern;
  std::size_t next = 0;
  const char* symbol_end = nullptr;
  std::string_view text = printing.text;
  while (is_enclosed(text)) text = trim(text.substr(1, text.size() - 2));
  for (const std::string_view token : printed_tokens(text)) {
    if (token.size() == 1 && sigil.find(token) != std::string::npos) continue;
    const bool is_symbol = !is_word_character(token[0]) && token.find_first_of("()[]{},") != 0;
    if (!pattern.empty() && (!is_symbol || token.data() != symbol_end)) pattern += ' ';
    symbol_end = is_symbol ? token.data() + token.size() : nullptr;
    if (std::ranges::count(names, token) == 0) {
      pattern += token;
    } else if (next < names.size() && names[next] == token) {
      pattern += printing.alone[next++].sort == kWord ? "name" : "_";
    } else {
      return std::nullopt;
    }
  }
  return pattern;
}

/// The parts of a pattern that no level bears on: all of it, if it starts with a word and ends with
/// no operand; or else each word with its parentheses, as in `_ / CAST ( _ AS NUMERIC )`.
std::vector<std::string> closed_forms_in(const std::string& pattern) {
  const auto is_word_at = [&](std::size_t at) {
    return pattern[at] != '_' && is_letter(pattern[at]);
  };
  if (is_word_at(0) && !pattern.ends_with('_')) return {pattern};
  std::vector<std::string> forms;
  for (std::size_t open = 0; (open = pattern.find(" (", open + 1)) != std::string::npos;) {
    const std::size_t start = pattern.rfind(' ', open - 1) + 1;
    for (std::size_t end = open + 1; is_word_at(start) && end <= pattern.size(); ++end) {
      if (is_enclosed(pattern.substr(open + 1, end - open - 1))) {
        forms.push_back(pattern.substr(start, end - start));
      }
    }
  }
  return forms;
}

/// `(a, b,) => c` has a list, though its pattern spells the commas out. So this is the text without
/// each comma before a parenthesis, if it is then valid and none of those only groups, as in
/// `(a,)`.
std::optional<std::string> without_final_commas(Oracle& oracle, std::string text) {
  const Dialect& dialect = *oracle.dialect();
  std::vector<bool> had_comma;
  for (std::size_t at = 0;
       (at = text.find(dialect.lexicon().close, at + 1)) != std::string::npos;) {
    const std::size_t before = text.find_last_not_of(" \t\r\n", at - 1);
    had_comma.push_back(before != std::string::npos && text[before] == ',');
    if (had_comma.back()) text[before] = ' ';
  }
  if (std::ranges::count(had_comma, true) == 0 || oracle.majority(text).error) return std::nullopt;
  Layout layout(dialect);
  std::size_t closed = 0;
  for (const Piece& piece : layout.pieces(oracle.answer().tree)) {
    if (piece.text != dialect.lexicon().close || closed == had_comma.size()) continue;
    if (had_comma[closed++] && piece.grouping) return std::nullopt;
  }
  return text;
}

}  // namespace

Rewrites::Rewrites(DialectPtr input, DialectPtr output, Names names,
                   const std::vector<Printing>& printings)
    : input_(std::move(input)),
      changes_language_(output != input_),
      names_(names),
      oracle_(std::move(output)) {
  for (const Printing& printing : printings) {
    if (printing.is_framed && read(printing.text).error) learn_spelling(printing);
  }
  for (const Operator& op : this->output().operators) {
    const auto learned = learned_.find(op.pattern);
    in_input_.push_back(learned == learned_.end() ? input_->find(op.pattern) : learned->second);
  }
  for (const Printing& printing : printings) add(printing);
  // A confined operator cannot be printed alone, so it is expected to stay as it is.
  for (Sort op = 0; op < input_->operator_count(); ++op) {
    const Sort same = this->output().find(input_->operators[op].pattern);
    if (!input_->operators[op].confined || same == kNoSort) continue;
    Rewrite rewrite{.tree = Operands(this->output()).alone(same)};
    rewrite.fills.resize(rewrite.tree.root());
    std::iota(rewrite.fills.begin(), rewrite.fills.end(), 0);
    Key key(rewrite.tree.size(), kNoSort);
    key[0] = op;
    rewrites_.try_emplace(std::move(key), std::move(rewrite));
  }
}

Rewrites::Rewrites(const Rewrites& home, DialectPtr input)
    : input_(std::move(input)),
      changes_language_(home.changes_language_),
      names_(home.names_),
      oracle_(in_context(home.output(), input_->table.context)),
      in_input_(home.in_input_),
      rewrites_(home.rewrites_) {}

const Answer& Rewrites::read(std::string_view printed) {
  std::string text(printed);
  std::optional<Error> error = oracle_->majority(text).error;
  while (error && error->cause == Cause::ExpectedOperand &&
         std::ranges::count(output().lexicon().may_lead,
                            text.substr(error->position, error->length), &Written::text) > 0) {
    text.replace(error->position, error->length, error->length, ' ');
    error = oracle_->majority(text).error;
  }
  if (error && output().lexicon().trailing_comma) {
    text = without_final_commas(*oracle_, text).value_or(text);
    error = oracle_->majority(text).error;
  }
  // Whether the whole expression needs parentheses depends on the printer's context.
  if (error && error->op == kNoSort && output().context() == nullptr &&
      (error->cause == Cause::NeedsParentheses || error->cause == Cause::CannotStart)) {
    const Lexicon& lexicon = output().lexicon();
    if (oracle_->majority(lexicon.open + text + lexicon.close).error) oracle_->majority(text);
  }
  return oracle_->answer();
}

/// What each operand is called in the output. Nothing if one is missing.
std::optional<std::vector<std::string>> Rewrites::names_in(const Printing& printing) const {
  const std::vector<std::string_view> tokens = printed_tokens(printing.text);
  std::vector<std::string_view> spare;
  for (const std::string_view token : tokens) {
    const auto is_token = [&](const std::string& spelling) {
      return equal_in_any_case(spelling, token);
    };
    if (is_word_character(token[0]) && is_digit(token[0]) != input_->lexicon().names &&
        std::ranges::none_of(output().spellings, is_token) &&
        std::ranges::count(spare, token) == 0) {
      spare.push_back(token);
    }
  }
  std::vector<std::string> names(printing.alone.root());
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (is_operator(printing.alone[i].sort) || is_literal_word(printing.alone, i)) {
      names[i] = kConstant;
    }
    if (names_ == Names::Renamed || !names[i].empty()) continue;
    const auto own = std::ranges::find_if(spare, [&](std::string_view token) {
      return equal_in_any_case(token, without_sigil(*input_, printing.alone.text(i)));
    });
    if (own == spare.end()) continue;
    names[i] = *own;
    spare.erase(own);
  }
  for (std::size_t i = 0, next = 0; i < names.size(); ++i) {
    if (!names[i].empty()) continue;
    if (next == spare.size() || (names_ == Names::Kept && printing.alone[i].sort != kWord)) {
      return std::nullopt;
    }
    names[i] = spare[next++];
  }
  return names;
}

void Rewrites::learn_spelling(const Printing& printing) {
  const Sort sort = printing.alone[printing.alone.root()].sort;
  const Operator& op = input_->operators[sort];
  const auto names = names_in(printing);
  const auto pattern =
      names ? pattern_of(printing, *names, output().lexicon().sigil) : std::nullopt;
  if (!pattern || op.list >= 0) return;
  for (const std::string& form : closed_forms_in(*pattern)) {
    Table table = output().table;
    table.operands.push_back({form});
    try {
      oracle_.emplace(compile(std::move(table)));
    } catch (const Failure&) {
      continue;  // It would be ambiguous.
    }
    if (form == *pattern) learned_[form] = sort;
    if (!read(printing.text).error) return;
  }
}

void Rewrites::add(const Printing& printing) {
  const Node& top = printing.alone[printing.alone.root()];
  Rewrite rewrite{.kind = Rewrite::Kind::Lossy,
                  .input = Layout(*input_).print(printing.alone),
                  .text = printing.text};
  const auto names = names_in(printing);
  const Answer& answer = read(printing.text);
  if (names) rewrite.kind = answer.error ? Rewrite::Kind::Unreadable : Rewrite::Kind::Other;
  if (rewrite.kind == Rewrite::Kind::Other) {
    rewrite.tree = answer.tree;
    rewrite.tree.clear_parentheses();
    for (const std::size_t leaf : leaves_of(rewrite.tree)) {
      const auto name = std::ranges::find(*names, without_sigil(output(), rewrite.tree.text(leaf)));
      rewrite.fills.push_back(name == names->end() ? -1 : static_cast<int>(name - names->begin()));
    }
    for (std::size_t i = 0; i < names->size(); ++i) {
      if ((*names)[i] == kConstant) continue;
      rewrite.renames_word =
          rewrite.renames_word || (printing.alone[i].sort == kWord &&
                                   !equal_in_any_case((*names)[i], printing.alone.text(i)));
      // An operand that has become a quoted name, say, cannot stand for a larger one.
      if (std::ranges::count(rewrite.fills, static_cast<int>(i)) == 0) {
        rewrite.kind = Rewrite::Kind::Unreadable;
      }
    }
    const Sort root = rewrite.tree[rewrite.tree.root()].sort;
    if (rewrite.kind == Rewrite::Kind::Other && rewrite.tree.size() == printing.alone.size() &&
        is_operator(root) &&
        output().operators[root].pattern == input_->operators[top.sort].pattern &&
        std::ranges::is_sorted(rewrite.fills)) {
      rewrite.kind = Rewrite::Kind::Same;
    }
  }
  rewrites_.try_emplace(key_of(printing.alone, printing.alone.root(), Constants::All),
                        std::move(rewrite));
}

Rewrites::Key Rewrites::key_of(const Tree& tree, std::size_t node, Constants constants) const {
  Key key(tree[node].arity + 1, kNoSort);
  key[0] = tree[node].sort;
  for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t position) {
    const bool counts = constants == Constants::All ||
                        (constants == Constants::Bare && tree[child].parentheses == 0);
    // Of the `operands`, only a word can be part of an operator, as in `a IS TRUE`.
    const Sort sort = tree[child].sort;
    if (counts && is_constant(*input_, sort) &&
        (!input_->is_operand(sort) || is_word(input_->operators[sort].pattern))) {
      key[position + 1] = tree[child].sort;
    }
  });
  return key;
}

const Rewrite* Rewrites::find(const Key& key) const {
  const auto found = rewrites_.find(key);
  return found == rewrites_.end() ? nullptr : &found->second;
}

std::optional<Tree> Rewrites::apply(const Tree& tree, Constants constants) const {
  std::vector<Tree> done;
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (!is_operator(tree[node].sort)) {
      std::string text(tree.text(node));
      if (tree[node].sort == kName) {
        text = output().lexicon().sigil + std::string(without_sigil(*input_, text));
      }
      done.push_back(leaf_tree(tree[node].sort, text));
      continue;
    }
    const Rewrite* rewrite = find(key_of(tree, node, constants));
    if (rewrite == nullptr || rewrite->kind > Rewrite::Kind::Other) {
      rewrite = find(key_of(tree, node, Constants::None));
    }
    if (rewrite == nullptr || rewrite->kind > Rewrite::Kind::Other) return std::nullopt;
    const std::size_t first = done.size() - tree[node].arity;
    const std::vector<std::size_t> leaves = leaves_of(rewrite->tree);
    Tree result = with_leaves(rewrite->tree, [&](std::size_t leaf) {
      const int operand = rewrite->fills[leaf];
      return operand < 0 ? rewrite->tree.subtree(leaves[leaf])
                         : done[first + static_cast<std::size_t>(operand)];
    });
    if (tree[node].link == Link::Chained) {
      // Python's `a < b < c` stays a chain only where the output has a plain operator that chains.
      if (rewrite->tree.size() != 3 || done[first][done[first].root()].arity != 2 ||
          output().operators[result[result.root()].sort].assoc != Assoc::Chain) {
        return std::nullopt;
      }
      result.set_link(result.root(), Link::Chained);
    }
    done.resize(first);
    done.push_back(std::move(result));
    constexpr std::size_t kMostNodes = 100'000;
    if (done.back().size() > kMostNodes) return std::nullopt;
  }
  return std::move(done.back());
}

bool Rewrites::has_other_form(const Tree& tree) const {
  for (std::size_t node = 0; node < tree.size(); ++node) {
    const Rewrite* rewrite =
        is_operator(tree[node].sort) ? find(key_of(tree, node, Constants::Bare)) : nullptr;
    if (rewrite != nullptr && rewrite->kind == Rewrite::Kind::Other) return true;
  }
  return false;
}

std::optional<Tree> Rewrites::as_input(Tree tree) const {
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (!is_operator(tree[node].sort)) continue;
    if (in_input_[tree[node].sort] == kNoSort) return std::nullopt;
    tree.set_sort(node, in_input_[tree[node].sort]);
  }
  return tree;
}

}  // namespace fixity
