#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "oracle/references/vote.h"
#include "parsers/references.h"

namespace fixity {

/// Builds the parser that stands in a reference's place. Tests put faulty ones there.
using ParserFactory = std::function<std::unique_ptr<Parser>(Reference, DialectPtr)>;

/// Puts each input to the three references.
class Oracle {
 public:
  explicit Oracle(DialectPtr dialect, const ParserFactory& factory = {});

  /// Whether they agree. A reference that refuses an input for its size has not disagreed.
  bool ask(std::string_view input);

  /// What they say, for code that relies on them. Throws a `Failure` if they disagree.
  const Answer& agreed(std::string_view input);

  /// What two of them say. The third, which is the slowest, is asked only if the first two differ.
  /// This leaves `answers` incomplete.
  const Answer& majority(std::string_view input);

  /// The answers to the last input, in the order of `kReferences`.
  [[nodiscard]] const std::array<Answer, 3>& answers() const { return answers_; }
  /// The one of them that won the vote.
  [[nodiscard]] const Answer& answer() const { return answers_[winner_]; }
  /// Whether at least two did not refuse, so that there was something to compare.
  [[nodiscard]] bool compared() const { return voters_ >= 2; }

  [[nodiscard]] const DialectPtr& dialect() const { return dialect_; }

 private:
  void put_to(std::size_t reference, std::string_view input);
  Vote count(std::size_t asked);

  DialectPtr dialect_;
  std::array<std::unique_ptr<Parser>, 3> parsers_;
  std::array<Answer, 3> answers_;
  std::size_t winner_ = 0;
  std::size_t voters_ = 0;
};

}  // namespace fixity
