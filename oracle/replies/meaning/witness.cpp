#include "oracle/replies/meaning/witness.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "oracle/hash.h"
#include "oracle/replies/values/numbers.h"
#include "parsers/text/characters.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

using Type = Operand::Kind;

/// The same on every run. Distinct numbers come first, since they make the plainest witness. Logic
/// needs each name to be false in turn, and then mixes.
std::vector<Choice> choices_for(std::size_t names, bool is_arithmetic) {
  constexpr std::size_t kMostSingledOut = 5;
  constexpr std::size_t kMixes = 6;
  static constexpr std::array kPrimes = {7, 3, 2, 5, 11, 13, 4, 9};
  static constexpr std::array kSmall = {0, 1, 0, 1, 2, 3, -1, -2};
  std::vector<Choice> choices;
  const auto add = [&](const std::function<Operand(std::size_t name, std::size_t lot)>& operand) {
    Choice choice;
    for (std::size_t i = 0; i < names; ++i) {
      choice.push_back(operand(i, stable_hash(fmt::format("{} {} .", choices.size(), i)) >> 17U));
    }
    choices.push_back(std::move(choice));
  };
  const auto prime = [](std::size_t i) { return kPrimes.at(i % kPrimes.size()); };
  const auto small = [](std::size_t lot) { return kSmall.at(lot % kSmall.size()); };
  add([&](std::size_t i, auto) { return Operand{Type::Number, prime(i)}; });
  add([&](std::size_t i, auto) { return Operand{Type::Number, 2 + static_cast<int>(i % 2)}; });
  add([&](std::size_t i, auto) { return Operand{Type::Number, 1 + static_cast<int>(i % 3)}; });
  add([&](auto, auto) { return Operand{Type::Number, 1}; });
  add([&](auto, auto) { return Operand{Type::Number, 0}; });
  const std::size_t singled_out = std::min(names, kMostSingledOut);
  for (std::size_t one = 0; one < singled_out; ++one) {
    add([&](std::size_t i, auto) { return Operand{Type::Number, i == one ? 0 : prime(i + one)}; });
  }
  for (std::size_t mix = 0; mix < kMixes; ++mix) {
    add([&](auto, std::size_t lot) { return Operand{Type::Number, small(lot)}; });
  }
  if (!is_arithmetic) {
    add([&](std::size_t i, auto) { return Operand{Type::Object, prime(i)}; });
    add([&](std::size_t i, auto) { return Operand{Type::Object, static_cast<int>((i + 1) % 3)}; });
    add([&](std::size_t i, auto) {
      return Operand{i == 0 ? Type::String : Type::Number, prime(i)};
    });
    for (std::size_t one = 0; one < singled_out; ++one) {
      add([&](std::size_t i, auto) {
        return Operand{i == one ? Type::Null : Type::Object, prime(i)};
      });
    }
    static constexpr std::array kTypes = {Type::Number, Type::Object, Type::Object, Type::Null};
    for (std::size_t mix = 0; mix < kMixes / 2; ++mix) {
      add([&](auto, std::size_t lot) {
        return Operand{kTypes.at(lot / 8 % kTypes.size()), small(lot)};
      });
    }
  }
  add([&](std::size_t i, auto) { return Operand{Type::Symbol, prime(i)}; });
  return choices;
}

bool has_only(const Choice& choice, Type type) {
  return std::ranges::all_of(choice, [&](const Operand& one) { return one.kind == type; });
}

/// Any two errors are alike, and rounding is no difference.
bool differ(const Result& a, const Result& b) {
  if (a.end != Result::End::Value || b.end != Result::End::Value) return a.end != b.end;
  return a.value != b.value && !same_value({.kind = Reply::Kind::Text, .text = a.value},
                                           {.kind = Reply::Kind::Text, .text = b.value});
}

std::string told(const Result& result) {
  constexpr std::size_t kLongest = 160;
  const std::string text = excerpt(result.shown.empty() ? result.value : result.shown, kLongest);
  return (result.end == Result::End::Value ? "gives " : "throws ") + text;
}

std::string tell_witness(std::span<const std::string> names, const Choice& choice,
                         std::string_view what, const Result& reference, const Result& output) {
  std::vector<std::string> operands;
  for (std::size_t i = 0; i < names.size() && !has_only(choice, Type::Symbol); ++i) {
    const int number = choice[i].number;
    const std::array<std::string, 4> ways = {std::to_string(number), "null",
                                             fmt::format("'{}'", number),
                                             fmt::format("an object worth {}", number)};
    operands.push_back(names[i] + " = " + ways.at(static_cast<std::size_t>(choice[i].kind)));
  }
  if (operands.empty()) operands.emplace_back("objects that overload their operators");
  return fmt::format("{} {} {}, and the output {}.",
                     names.empty() ? "The" : "With " + join_in_words(operands, " and ") + ", the",
                     what, told(reference), told(output));
}

}  // namespace

Witnesses::Witnesses(const SubjectSpec& subject, const Dialect& input, DialectPtr output)
    : subject_(subject),
      output_(std::move(output)),
      flag_(subject.evaluator == "none" ? "" : subject.evaluator),
      is_arithmetic_(input.table.operands.empty()) {
  if (subject.evaluator.empty() && subject.has_default_evaluator) {
    flag_ = default_evaluator_for(*output_);
  }
  // A mistake in the user's own must show at once.
  if (!is_default()) start();
}

bool Witnesses::start() {
  if (evaluator_ || flag_.empty()) return evaluator_ != nullptr;
  try {
    evaluator_ = start_evaluator(flag_, output_, subject_);
    if (is_default()) remarks_.push_back({Remark::Kind::Evaluator, flag_});
  } catch (const Failure& failure) {
    if (!is_default()) throw;
    remarks_.push_back({Remark::Kind::Note, fmt::format("No output was run: {}.", failure.what())});
    remarks_.push_back({Remark::Kind::Caveat, "no evaluator"});
    flag_.clear();
  }
  return evaluator_ != nullptr;
}

Trial Witnesses::try_out(const TrialTexts& texts) {
  if (!start()) return {};
  const std::vector<Choice> choices = choices_for(texts.names.size(), is_arithmetic_);
  std::vector<std::string> all = {texts.reference, texts.output};
  all.insert(all.end(), texts.predictions.begin(), texts.predictions.end());
  const std::vector<Results> results = evaluator_->run(all, texts.names, choices);
  if (!results[0]) return {};
  if (!results[1]) return {.end = Trial::End::DoesNotParse};
  Trial best;
  for (std::size_t i = 0; i < choices.size(); ++i) {
    const Result& reference = (*results[0])[i];
    const Result& output = (*results[1])[i];
    if (reference.end == Result::End::Unknown || output.end == Result::End::Unknown) continue;
    const auto is_known = [&](const Results& other) {
      return other && (*other)[i].end != Result::End::Unknown;
    };
    const auto is_like = [&](const Results& other) {
      return is_known(other) && !differ((*other)[i], output);
    };
    const auto keeps_value = [&](const Results& other) {
      return is_known(other) && (texts.is_regrouped || !differ((*other)[i], reference));
    };
    const auto predictions = std::span(results).subspan(2);
    const bool on_symbols = !texts.names.empty() && has_only(choices[i], Type::Symbol);
    Trial trial{.end = Trial::End::Alike,
                .on_numbers = has_only(choices[i], Type::Number),
                .on_symbols = on_symbols};
    if (reference.end == Result::End::Throws) {
      trial.end =
          output.end == Result::End::Throws ? Trial::End::BothThrow : Trial::End::OnlyOutputRuns;
    } else if (differ(reference, output) && std::ranges::none_of(predictions, is_like)) {
      // Objects that overload arithmetic tell `a * (b * c)` from `a * b * c`, though numbers do
      // not. So they are a witness only where no other operands gave a value.
      trial.end = on_symbols && best.end == Trial::End::Alike ? Trial::End::OnlySymbolsDiffer
                                                              : Trial::End::Witness;
      trial.witness =
          tell_witness(std::span(texts.names).first(std::min(texts.own_names, texts.names.size())),
                       choices[i], texts.reference_is, reference, output);
      if (trial.end == Trial::End::Witness &&
          (!std::ranges::all_of(predictions, keeps_value) || (on_symbols && !texts.is_regrouped))) {
        trial = {.end = Trial::End::Unexplained};
      }
    }
    if (trial.end > best.end) best = std::move(trial);
  }
  return best;
}

}  // namespace fixity
