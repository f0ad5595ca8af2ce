// An evaluator runs texts of the output's language, on operands that fixity chooses.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "oracle/subjects/subject_spec.h"

namespace fixity {

/// What one name stands for.
struct Operand {
  enum class Kind : std::uint8_t {
    Number,
    Null,
    String,
    Object,  ///< It logs its calls and what is assigned to it. In arithmetic it is its number.
    Symbol,  ///< It overloads arithmetic too, so `(a * b) * c` is not `a * (b * c)`.
  };
  Kind kind = Kind::Number;
  int number = 0;
};

/// One operand for each name.
using Choice = std::vector<Operand>;

struct Result {
  enum class End : std::uint8_t {
    Value,
    Throws,
    Unknown,  ///< It has a name that means nothing here, or its numbers grow too large.
  };
  End end = End::Unknown;
  std::string value;  ///< With all that was done to the operands; or the error.
  std::string shown;  ///< The same for people, if that is another text.
};

/// A text's result for each choice. Nothing if it does not parse.
using Results = std::optional<std::vector<Result>>;

class Evaluator {
 public:
  Evaluator() = default;
  Evaluator(const Evaluator&) = delete;
  Evaluator(Evaluator&&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;
  Evaluator& operator=(Evaluator&&) = delete;
  virtual ~Evaluator() = default;

  /// The others are run as the first text is: if that declares a function, each must declare it.
  virtual std::vector<Results> run(const std::vector<std::string>& texts,
                                   const std::vector<std::string>& names,
                                   const std::vector<Choice>& choices) = 0;
  /// Whether it also takes the statements round an expression.
  [[nodiscard]] virtual bool takes_programs() const { return false; }
};

/// Those that come with fixity.
const std::vector<std::string>& evaluator_names();

/// The one of those for a dialect; empty if it has none.
std::string default_evaluator_for(const Dialect& output);

/// Throws a `Failure` unless `--evaluator` can take this.
void require_evaluator(const std::string& flag);

/// Starts one, by the value of that flag. Throws a `Failure` if it cannot.
std::unique_ptr<Evaluator> start_evaluator(const std::string& flag, const DialectPtr& output,
                                           const SubjectSpec& subject);

std::unique_ptr<Evaluator> make_math_evaluator();

}  // namespace fixity
