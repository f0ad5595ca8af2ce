#include "conformance/infer/value_chains.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace fixity {
namespace {

constexpr std::size_t kOperands = 3;  ///< 0, 1 and 2.

struct Comparison {
  Sort sort = kNoSort;
  std::string token;
  std::vector<std::string> values;  ///< By left operand, then right.
};

std::vector<Comparison> find_comparisons(const Dialect& dialect, Prober& prober,
                                         std::set<std::string>& truths) {
  std::vector<Comparison> found;
  for (Sort sort = 0; sort < dialect.operator_count(); ++sort) {
    const Operator& op = dialect.operators[sort];
    if (!is_plain_infix(op)) continue;
    Comparison comparison{sort, op.pattern.substr(2, op.pattern.size() - 4), {}};
    std::vector<std::string> lines;
    for (std::size_t i = 0; i < kOperands * kOperands; ++i) {
      lines.push_back(fmt::format("{} {} {}", i / kOperands, comparison.token, i % kOperands));
    }
    for (const Reply& reply : prober.ask(lines)) {
      if (reply.accepted()) comparison.values.push_back(reply.text);
    }
    const std::set<std::string> distinct(comparison.values.begin(), comparison.values.end());
    if (comparison.values.size() < lines.size() || distinct.size() != 2) continue;
    truths.insert(distinct.begin(), distinct.end());
    found.push_back(std::move(comparison));
  }
  return found;
}

bool is_chain(const Comparison& a, const Comparison& b, Prober& prober,
              const std::set<std::string>& truths) {
  constexpr std::size_t kTriples = kOperands * kOperands * kOperands;
  std::vector<std::string> lines;
  for (std::size_t i = 0; i < kTriples; ++i) {
    const std::size_t x = i / (kOperands * kOperands);
    const std::size_t y = i / kOperands % kOperands;
    const std::size_t z = i % kOperands;
    lines.push_back(fmt::format("{} {} {} {} {}", x, a.token, y, b.token, z));
    lines.push_back(fmt::format("({} {} {}) {} {}", x, a.token, y, b.token, z));
    lines.push_back(fmt::format("{} {} ({} {} {})", x, a.token, y, b.token, z));
  }
  const std::vector<Reply> replies = prober.ask(lines);
  const auto always = [&](const auto& value_of) {
    for (std::size_t i = 0; i < kTriples; ++i) {
      if (replies[3 * i].text != value_of(i)) return false;
    }
    return true;
  };
  if (always([&](std::size_t i) { return replies[(3 * i) + 1].text; }) ||
      always([&](std::size_t i) { return replies[(3 * i) + 2].text; })) {
    return false;
  }
  // Which of the two values is the false one is not known.
  return std::ranges::any_of(truths, [&](const std::string& no) {
    return always([&](std::size_t i) {
      return a.values[i / kOperands] == no ? no : b.values[i % (kOperands * kOperands)];
    });
  });
}

}  // namespace

void find_value_chains(const Dialect& dialect, Prober& prober, PairsSeen& pairs) {
  std::set<std::string> truths;
  const std::vector<Comparison> comparisons = find_comparisons(dialect, prober, truths);
  for (const Comparison& a : comparisons) {
    for (const Comparison& b : comparisons) {
      if (is_chain(a, b, prober, truths)) pairs[a.sort][b.sort].seen = Seen::Chain;
    }
  }
}

}  // namespace fixity
