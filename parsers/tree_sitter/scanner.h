// The external scanner. It classifies the dialect's spellings as the grammar's tokens and matches
// brackets. Grouping is left to the LR table. Levels matter here for one thing only: an operator
// that goes on with a tail, as in `a LIKE b ESCAPE c`, is a bracket to the grammar, and the scanner
// must look ahead to the end of its operand to know that.
#pragma once

#include <optional>
#include <vector>

#include "parsers/tree_sitter/words.h"

namespace fixity::tree_sitter {

/// The external tokens of grammar.js, in its order. Those from `InfixLeft` on recur for each level.
enum class Role : std::uint8_t {
  Operand,
  Open,
  Separator,
  Close,
  Nothing,
  Rest,
  InfixLeft,
  InfixRight,
  ReachLeft,
  ReachRight,
  Postfix,
  OpenAfterOperand,
};

/// A token that was given to the parser: a leaf of the concrete tree.
struct Token {
  Role role = Role::Nothing;
  std::uint8_t level = 0;
  Sort completes = kNoSort;  ///< The operator, on its last token.
  std::uint32_t first_word = 0;
  std::uint32_t word_count = 0;
  const Slot* enclosure = nullptr;  ///< With `completes`: the slot that the operator stands in.

  /// Its index among the grammar's external tokens.
  [[nodiscard]] std::uint16_t symbol() const {
    constexpr int kRolesPerLevel = 6;
    return static_cast<std::uint16_t>(static_cast<int>(role) +
                                      (role >= Role::InfixLeft ? kRolesPerLevel * level : 0));
  }
};

/// The grammar has no conflicts and errors never reach the parser, so tree-sitter asks for each
/// token once and in order. The scanner can therefore keep its state here, unserialized.
class Scanner {
 public:
  explicit Scanner(const Dialect& dialect);

  /// Starts on an input, and becomes the scanner that this thread's parser calls.
  void begin(std::string_view input);

  /// The next token, given those that the LR table would take; none at the end of the input.
  /// After an error come whichever tokens end the parse soonest.
  std::optional<Token> next(const bool* valid);

  /// How far the parser's own position must move to pass the token just returned.
  std::size_t take_width();

  [[nodiscard]] const std::optional<Error>& error() const { return error_; }
  [[nodiscard]] const std::vector<Token>& tokens() const { return tokens_; }
  Word word(std::size_t index) { return words_.at(index); }

 private:
  /// An operator whose right operand is being classified, while some operator may yet get a tail.
  struct Unfinished {
    const Operator* op = nullptr;
    std::size_t depth = 0;         ///< In brackets.
    std::size_t token = 0;         ///< Its last one so far.
    Role as_bracket = Role::Open;  ///< What that token becomes if a tail comes.
    const Phrase* tail = nullptr;
    std::size_t nearest_host = 0;  ///< The index of the last one with a tail, up to this one.
  };

  void look_for_tails();
  bool take_tail(Spelling spelling);
  void finish_operators(int arriving_level);
  void classify_value(bool may_be_empty);
  void classify_follower();
  void emit_phrase(const Phrase& phrase, Role opening, Role ending);
  void emit_operand_taker(Sort sort, std::size_t words, Role opening, const Phrase* tail = nullptr);
  Token& emit(Role role, std::size_t words, int level = 0);
  void complete(Token& token, Sort op);
  void reject(Cause cause, Sort op = kNoSort);

  bool is_next(const Phrase& phrase);
  const Phrase* next_of(const std::vector<Phrase>& phrases);
  const Phrase* next_of(const std::vector<std::vector<const Phrase*>>& by_first_word);
  bool operand_starts_at(std::size_t index);

  const Dialect& dialect_;
  Words words_;
  std::vector<std::vector<const Phrase*>> leaders_;    ///< By first word; the last row is any word.
  std::vector<std::vector<const Phrase*>> followers_;  ///< Likewise.

  std::size_t input_size_ = 0;
  std::size_t position_ = 0;  ///< The parser's, in bytes.
  std::size_t target_ = 0;
  std::size_t next_word_ = 0;
  std::size_t delivered_ = 0;
  std::vector<Token> tokens_;
  std::vector<const Phrase*> brackets_;
  std::vector<Unfinished> unfinished_;  ///< The first, if there is any, may get a tail.
  bool after_comma_ = false;
  std::optional<Error> error_;
};

}  // namespace fixity::tree_sitter
