// fixity's library interface. With gtest.h and fuzz.h, this is all of it that later releases keep.
//
// A dialect is given as the name of a built-in one, or as the path of a file. What stops a call,
// such as a bad dialect or a parser that cannot be judged, is thrown as a std::runtime_error.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace fixity {

/// Your code under test: it takes an expression and returns its reply. To reject the expression,
/// throw, or return a text that starts with `error`.
using ReplyFunction = std::function<std::string(std::string_view)>;

enum class ReplyKind : std::uint8_t {
  Tree,     ///< Its tree, as any JSON or S-expression.
  Source,   ///< The expression, printed again.
  Value,    ///< Its value. The operands will be numbers.
  Rewrite,  ///< Source that may differ from the expression, and must mean the same.
};

/// How large the parts of the suite after the pairs are.
enum class Samples : std::uint8_t { Full, Small };

struct Options {
  ReplyKind reply = ReplyKind::Tree;
  std::string wrap{};      ///< A context for each expression, such as "SELECT {}".
  int depth = 0;           ///< Be exhaustive up to this many operators; 0 for the default suite.
  std::string baseline{};  ///< A file of known failures, as `fixity check` writes it.
  bool update_baseline = false;
  bool strict = false;  ///< Fail if an operator of the dialect is unsupported.

  // The rest are the command's flags of the same names. A fuzz target has no use for the first
  // three.
  std::chrono::milliseconds time{};         ///< Stop then, and do not pass; 0 for no limit.
  std::chrono::milliseconds timeout{2000};  ///< For one input.
  Samples samples = Samples::Full;
  std::vector<std::string> only{};  ///< Such as {"+ *", "_ ? _ : _"}.
  std::vector<std::string> skip{};
  std::vector<std::string> operands{};  ///< What an evaluator knows besides numbers.
  std::vector<std::string> examples{};  ///< Expressions to fill and to nest.
  std::string output_dialect{};         ///< The language that it prints, if another.
};

struct Conformance {
  bool passed = false;
  std::uint64_t cases = 0;
  std::string report;  ///< As `fixity check` prints it.
  std::string json;    ///< As `fixity check --json` writes it.
};

/// Runs the conformance suite. `function` runs in a copy of this process, so a crash or a hang in
/// it is a finding; what it changes is not seen here.
Conformance check(const std::string& dialect, const ReplyFunction& function,
                  const Options& options = {});

struct Parsed {
  bool ok = false;
  std::string tree;        ///< In the format asked for.
  std::size_t length = 0;  ///< How many bytes the expression has; or else where the error is.
  std::string error;
};

/// Parses a whole text. `format` is one of those of `fixity parse --format`.
Parsed parse(const std::string& dialect, std::string_view text, std::string_view format = "sexpr");

/// Parses the longest expression at the start of a text, so that your own parser can go on from
/// `length`. In `a + b * ; c`, that is `a + b`.
Parsed parse_prefix(const std::string& dialect, std::string_view text,
                    std::string_view format = "sexpr");

struct Evaluated {
  bool ok = false;
  double value = 0;
  std::string error;
};

/// Calculates, as `fixity eval` does. Assignments change `variables`.
Evaluated evaluate(const std::string& dialect, std::string_view text,
                   std::map<std::string, double>& variables);

}  // namespace fixity
