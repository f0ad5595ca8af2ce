#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "parsers/references.h"

namespace fixity {

/// What one parser made of one input.
struct Answer {
  std::optional<Error> error;
  Tree tree;  ///< Means nothing if there is an error.

  [[nodiscard]] bool refused() const { return error && error->is_refusal(); }
  /// Both accept with one tree, or both reject, for whatever reason.
  [[nodiscard]] bool same_as(const Answer& other) const {
    return error ? other.error.has_value() : !other.error && tree == other.tree;
  }
};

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

  /// The answers to the last input, in the order of `kReferences`.
  [[nodiscard]] const std::array<Answer, 3>& answers() const { return answers_; }
  /// The first answer that is not a refusal, unless all are.
  [[nodiscard]] const Answer& answer() const;
  /// Whether at least two did not refuse, so that there was something to compare.
  [[nodiscard]] bool compared() const;

  [[nodiscard]] const DialectPtr& dialect() const { return dialect_; }

 private:
  DialectPtr dialect_;
  std::array<std::unique_ptr<Parser>, 3> parsers_;
  std::array<Answer, 3> answers_;
};

}  // namespace fixity
