// What must hold of the three references, checked with RapidCheck.
#pragma once

#include <array>
#include <functional>
#include <optional>

#include "oracle/references/oracle.h"
#include "oracle/shrink/minimize.h"

namespace fixity {

enum class Property : std::uint8_t {
  ReadsWhatWasPrinted,  ///< With minimal, full or redundant parentheses, and any spacing.
  NeedsEveryPair,       ///< Removing a needed pair changes the tree, or the input is rejected.
  AgreesWithJudge,      ///< On short inputs, with or without the pairs that they need.
  AgreesOnDamage,       ///< On a valid input with a few tokens changed.
  AgreesOnTokens,       ///< On tokens in any order.
};

inline constexpr std::array kProperties = {Property::ReadsWhatWasPrinted, Property::NeedsEveryPair,
                                           Property::AgreesWithJudge, Property::AgreesOnDamage,
                                           Property::AgreesOnTokens};

struct PropertyRun {
  Property property = Property::ReadsWhatWasPrinted;
  DialectPtr dialect;  ///< Null for a random dialect in each test.
  std::uint64_t seed = 0;
  int tests = 100;
  ParserFactory factory{};
  /// Hears of each input before the references do, so that a crash can be traced to it.
  std::function<void(const DialectPtr&, std::string_view)> on_input{};
  /// Hears of each tree that all of them read as it was printed.
  std::function<void(const Tree&)> on_right{};
};

/// The counterexample, as RapidCheck has shrunk it, if there is one.
std::optional<TabledFault> check_property(const PropertyRun& run);

}  // namespace fixity
