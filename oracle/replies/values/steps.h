// Has an evaluator do a sum in steps, one operator at a time. If it gives `3 + 2` the value 5, then
// `7 - (3 + 2)` must get the value of `7 - 5`. No step needs any grouping, and the same few come up
// again and again, so most are answered from memory.
#pragma once

#include <unordered_map>

#include "oracle/replies/values/stock.h"
#include "parsers/print/layout.h"

namespace fixity {

class Steps {
 public:
  Steps(const Dialect& dialect, const Stock& stock, Switchboard& board)
      : dialect_(dialect), stock_(stock), board_(board), layout_(dialect) {}

  /// The value of each tree. They differ only in their leaves. There is none where a step fails, or
  /// gives what cannot be written as an operand without loss.
  Inquiry<std::vector<std::optional<Reply>>> evaluate(std::vector<Tree> trees);

  /// Where the value of a whole first departs from that of its parts.
  struct Slip {
    Tree tree;
    Reply given;
    std::string step;  ///< The last step, and its value.
    Reply value;
  };

  /// Equal replies may hide types: `6 / 2` and `3` may both print as 3, and divide differently. So
  /// this tries each other way to write the parts' values, and finds nothing if one of them agrees.
  Inquiry<std::optional<Slip>> find_slip(Tree tree);

 private:
  /// What an operator does on a grid of small numbers.
  enum class Function : std::uint8_t {
    Unknown,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Negate,
    Keep
  };

  /// A node's value, and how to write that as an operand.
  struct Partial {
    std::optional<Reply> value;
    std::optional<std::string> operand;
  };

  static std::optional<double> apply(Function function, double a, double b);
  Inquiry<Function> function_of(Sort op);
  Inquiry<bool> learn_to_write(std::vector<Reply> values);
  [[nodiscard]] std::vector<std::string> spellings_of(const Reply& value) const;
  [[nodiscard]] std::vector<std::string> disguises_of(const Reply& value, Sort source) const;
  Inquiry<std::vector<Partial>> start(const Tree& tree);
  std::string write_step(Sort op, const std::vector<std::string>& operands);
  [[nodiscard]] static std::optional<Reply> calculate(Function function,
                                                      const std::vector<Partial>& operands);
  [[nodiscard]] static bool may_hide_a_fraction(Function function,
                                                const std::vector<Partial>& operands);
  [[nodiscard]] bool writes_what_it_reads(const Tree& tree) const;
  Inquiry<std::optional<Slip>> find_slip_at(const Tree& tree, std::size_t node,
                                            const std::vector<Reply>& given);

  const Dialect& dialect_;
  const Stock& stock_;
  Switchboard& board_;
  Layout layout_;
  std::unordered_map<Sort, Function> functions_;
  std::unordered_map<std::string, std::optional<std::string>>
      operands_;  ///< By the text of a reply.
};

}  // namespace fixity
