// Stands for your parser: precedence climbing over + - * / ^, which gives an S-expression.
#pragma once

#include <cctype>
#include <stdexcept>
#include <string>
#include <string_view>

namespace example {

inline char peek(std::string_view& rest) {
  while (rest.starts_with(' ')) rest.remove_prefix(1);
  return rest.empty() ? '\0' : rest.front();
}

inline int precedence(char op) {
  if (op == '+' || op == '-') return 1;
  if (op == '*' || op == '/') return 2;
  return op == '^' ? 3 : 0;
}

inline std::string expression(std::string_view& rest, int least) {
  std::string left;
  if (peek(rest) == '(') {
    rest.remove_prefix(1);
    left = expression(rest, 1);
    if (peek(rest) != ')') throw std::runtime_error("expected )");
    rest.remove_prefix(1);
  } else {
    for (; !rest.empty() && std::isalnum(static_cast<unsigned char>(rest[0])) != 0;
         rest.remove_prefix(1)) {
      left += rest[0];
    }
    if (left.empty()) throw std::runtime_error("expected an operand");
  }
  for (char op = peek(rest); precedence(op) >= least; op = peek(rest)) {
    rest.remove_prefix(1);
    const std::string right = expression(rest, precedence(op) + (op == '^' ? 0 : 1));
    left = std::string{'(', op, ' '}.append(left).append(" ").append(right).append(")");
  }
  return left;
}

inline std::string parse(std::string_view text) {
  std::string tree = expression(text, 1);
  if (peek(text) != '\0') throw std::runtime_error("expected an operator");
  return tree;
}

}  // namespace example
