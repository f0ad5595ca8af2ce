#include "parsers/tree_sitter/scanner.h"

#include <algorithm>
#include <utility>

#include "parsers/tree_sitter/generated/tree_sitter/parser.h"

namespace fixity::tree_sitter {
namespace {

using Then = Phrase::Then;

// tree-sitter creates a scanner without arguments, so this is the way in for the dialect.
thread_local Scanner* active_scanner = nullptr;

std::vector<std::vector<const Phrase*>> by_first_word(const std::vector<Phrase>& phrases,
                                                      std::size_t spellings) {
  std::vector<std::vector<const Phrase*>> rows(spellings + 1);
  for (const Phrase& phrase : phrases) {
    rows[std::min<std::size_t>(phrase.words[0], spellings)].push_back(&phrase);
  }
  return rows;
}

bool is_valid(const bool* valid, Role role) { return valid[static_cast<std::size_t>(role)]; }

}  // namespace

Scanner::Scanner(const Dialect& dialect)
    : dialect_(dialect),
      words_(dialect),
      leaders_(by_first_word(dialect.value_phrases, dialect.spellings.size())),
      followers_(by_first_word(dialect.operator_phrases, dialect.spellings.size())) {}

void Scanner::begin(std::string_view input) {
  active_scanner = this;
  words_.reset(input);
  input_size_ = input.size();
  position_ = target_ = next_word_ = delivered_ = 0;
  tokens_.clear();
  brackets_.clear();
  unfinished_.clear();
  error_.reset();
}

std::optional<Token> Scanner::next(const bool* valid) {
  if (!error_ && delivered_ == tokens_.size()) {
    if (is_valid(valid, Role::Operand)) {
      classify_value(is_valid(valid, Role::Nothing));
    } else {
      classify_follower();
    }
    look_for_tails();
  }
  if (!error_) {
    if (delivered_ == tokens_.size()) return std::nullopt;
    const Token& token = tokens_[delivered_++];
    target_ = words_.at(token.first_word + token.word_count).start;
    return token;
  }
  target_ = position_;
  if (is_valid(valid, Role::Operand)) return Token{.role = Role::Operand};
  if (is_valid(valid, Role::Close)) return Token{.role = Role::Close};
  target_ = input_size_;
  return Token{.role = Role::Rest};
}

std::size_t Scanner::take_width() { return target_ - std::exchange(position_, target_); }

/// Classifies on, ahead of the parser, until no token's role is in doubt.
void Scanner::look_for_tails() {
  for (std::size_t before = 0; !unfinished_.empty() && !error_ && before < tokens_.size();) {
    before = tokens_.size();
    const Role last = tokens_.back().role;
    if (last == Role::Operand || last == Role::Close || last == Role::Postfix ||
        last == Role::Nothing) {
      classify_follower();
    } else {
      classify_value(last == Role::Open || last == Role::OpenAfterOperand ||
                     last == Role::Separator);
    }
  }
}

/// Drops the operators in these brackets that keep their operands from one of the arriving level.
void Scanner::finish_operators(int arriving_level) {
  while (!unfinished_.empty() && unfinished_.back().depth == brackets_.size()) {
    const Operator& op = *unfinished_.back().op;
    if (op.level + (op.assoc == Assoc::Right ? 0 : 1) <= arriving_level) return;
    unfinished_.pop_back();
  }
}

bool Scanner::take_tail(Spelling spelling) {
  for (std::size_t end = unfinished_.size(); end > 0;) {
    end = unfinished_[end - 1].nearest_host;
    const Unfinished host = unfinished_[end];
    if (host.depth < brackets_.size()) break;
    if (host.tail->words[0] != spelling) continue;
    Token& token = tokens_[host.token];
    token.role = host.as_bracket;
    token.level = static_cast<std::uint8_t>(host.op->left_level);
    token.completes = kNoSort;
    unfinished_.resize(end);
    emit_phrase(*host.tail, Role::Separator, Role::Close);
    return true;
  }
  return false;
}

void Scanner::classify_value(bool may_be_empty) {
  if (may_be_empty && brackets_.back()->then == Then::List &&
      (!after_comma_ || dialect_.lexicon().trailing_comma) &&
      next_of(brackets_.back()->closers) != nullptr) {
    emit(Role::Nothing, 0);
  } else if (const Phrase* phrase = next_of(leaders_)) {
    emit_phrase(*phrase, Role::Open, Role::Operand);
  } else if (words_.at(next_word_).operand != kNoSort) {
    emit(Role::Operand, 1);
  } else {
    reject(Cause::ExpectedOperand);
  }
}

void Scanner::classify_follower() {
  const Phrase* bracket = brackets_.empty() ? nullptr : brackets_.back();
  const Word word = words_.at(next_word_);
  if (const Phrase* closer = bracket == nullptr ? nullptr : next_of(bracket->closers)) {
    finish_operators(-1);
    brackets_.pop_back();
    emit_phrase(*closer, Role::Separator, Role::Close);
  } else if (bracket != nullptr && bracket->then == Then::List && word.spelling == dialect_.comma) {
    finish_operators(-1);
    emit(Role::Separator, 1);
    after_comma_ = true;
  } else if (take_tail(word.spelling)) {
    return;
  } else if (const Phrase* phrase = next_of(followers_)) {
    finish_operators(dialect_.operators[phrase->op].left_level);
    emit_phrase(*phrase, Role::OpenAfterOperand, Role::Postfix);
  } else if (dialect_.juxtaposition != kNoSort && operand_starts_at(next_word_)) {
    finish_operators(dialect_.operators[dialect_.juxtaposition].left_level);
    emit_operand_taker(dialect_.juxtaposition, 0, Role::OpenAfterOperand);
  } else if (bracket != nullptr || word.start < input_size_) {
    reject(Cause::ExpectedOperator);
  }
}

/// The phrase becomes `opening` if a slot follows it, and `ending` if nothing does.
void Scanner::emit_phrase(const Phrase& phrase, Role opening, Role ending) {
  const std::size_t words = phrase.words.size();
  const int level = phrase.op == kNoSort ? 0 : dialect_.operators[phrase.op].left_level;
  if (phrase.slot != nullptr) {
    if (brackets_.size() == kMaxDepth) {
      reject(Cause::TooDeep);
      return;
    }
    emit(opening, words, level);
    brackets_.push_back(&phrase);
    after_comma_ = false;
  } else if (phrase.then == Then::Operand ||
             (phrase.then == Then::OptionalOperand && operand_starts_at(next_word_ + words))) {
    emit_operand_taker(phrase.op, words, opening,
                       phrase.tails.empty() ? nullptr : phrase.tails.data());
  } else {
    complete(emit(ending, words, level), phrase.then == Then::End ? phrase.op : phrase.bare_op);
  }
}

/// The last tokens of an operator that has a right operand. The grammar has no `none` or `chain`:
/// they parse as `left`, and the conversion of the tree tells them apart.
void Scanner::emit_operand_taker(Sort sort, std::size_t words, Role opening, const Phrase* tail) {
  const Operator& op = dialect_.operators[sort];
  const bool right = op.assoc == Assoc::Right;
  Role role = right ? Role::ReachRight : Role::ReachLeft;
  if (opening == Role::OpenAfterOperand && op.left_level == op.level) {
    role = right ? Role::InfixRight : Role::InfixLeft;
  } else if (opening == Role::OpenAfterOperand) {
    // Two levels take two tokens, with an empty slot between them.
    emit(std::exchange(opening, Role::Separator), std::exchange(words, 0), op.left_level);
    emit(Role::Nothing, 0);
  }
  complete(emit(role, words, op.level), sort);
  if (tail == nullptr && unfinished_.empty()) return;
  unfinished_.push_back(
      {.op = &op,
       .depth = brackets_.size(),
       .token = tokens_.size() - 1,
       .as_bracket = opening,
       .tail = tail,
       .nearest_host = tail != nullptr ? unfinished_.size() : unfinished_.back().nearest_host});
}

Token& Scanner::emit(Role role, std::size_t words, int level) {
  tokens_.push_back({.role = role,
                     .level = static_cast<std::uint8_t>(level),
                     .first_word = static_cast<std::uint32_t>(next_word_),
                     .word_count = static_cast<std::uint32_t>(words)});
  next_word_ += words;
  return tokens_.back();
}

void Scanner::complete(Token& token, Sort op) {
  if (op == kNoSort) return;
  token.completes = op;
  token.enclosure = brackets_.empty() ? &dialect_.top : brackets_.back()->slot;
  for (const Spelling forbidden : dialect_.operators[op].not_before) {
    if (words_.at(next_word_).spelling == forbidden) reject(Cause::CannotPrecede, op);
  }
}

void Scanner::reject(Cause cause, Sort op) {
  const Word word = words_.at(next_word_);
  error_ = {.cause = word.size == 0 ? words_.defect().value_or(cause) : cause,
            .position = word.start,
            .length = word.size,
            .op = op,
            .opener = brackets_.empty() ? nullptr : brackets_.back()};
}

bool Scanner::is_next(const Phrase& phrase) {
  for (std::size_t i = 0; i < phrase.words.size(); ++i) {
    Spelling spelling = words_.at(next_word_ + i).spelling;
    if (i > 0 && dialect_.is_soft(spelling)) spelling = kAnyWord;
    if (spelling != phrase.words[i]) return false;
  }
  return true;
}

const Phrase* Scanner::next_of(const std::vector<Phrase>& phrases) {
  const auto found = std::ranges::find_if(phrases, [&](const Phrase& p) { return is_next(p); });
  return found == phrases.end() ? nullptr : &*found;
}

const Phrase* Scanner::next_of(const std::vector<std::vector<const Phrase*>>& by_first_word) {
  const std::size_t row =
      std::min<std::size_t>(words_.at(next_word_).spelling, by_first_word.size() - 1);
  const auto found = std::ranges::find_if(by_first_word[row], [&](auto* p) { return is_next(*p); });
  return found == by_first_word[row].end() ? nullptr : *found;
}

bool Scanner::operand_starts_at(std::size_t index) {
  const Word word = words_.at(index);
  if (word.operand != kNoSort) return true;
  return word.size > 0 &&
         !leaders_[std::min<std::size_t>(word.spelling, leaders_.size() - 1)].empty();
}

}  // namespace fixity::tree_sitter

// The five functions that tree-sitter expects of an external scanner.
extern "C" {

void* tree_sitter_fixity_expression_external_scanner_create() { return nullptr; }
void tree_sitter_fixity_expression_external_scanner_destroy(void* /*payload*/) {}
unsigned tree_sitter_fixity_expression_external_scanner_serialize(void* /*payload*/,
                                                                  char* /*state*/) {
  return 0;
}
void tree_sitter_fixity_expression_external_scanner_deserialize(void* /*payload*/,
                                                                const char* /*state*/,
                                                                unsigned /*size*/) {}

bool tree_sitter_fixity_expression_external_scanner_scan(void* /*payload*/, TSLexer* lexer,
                                                         const bool* valid) {
  fixity::tree_sitter::Scanner& scanner = *fixity::tree_sitter::active_scanner;
  const auto token = scanner.next(valid);
  if (!token) return false;
  for (std::size_t width = scanner.take_width(); width > 0; --width) lexer->advance(lexer, false);
  lexer->result_symbol = token->symbol();
  return true;
}

}  // extern "C"
