#pragma once

#include <functional>
#include <optional>

#include "oracle/replies/trees/calibration.h"
#include "oracle/subjects/subject_spec.h"

namespace fixity {

/// Told how many more inputs were asked.
using OnAsked = std::function<void(std::size_t)>;

/// Questions for a subject whose dialect is not known yet. In a text, `_` is an operand, `name` a
/// bare word and `_...` a list of one item; each is filled in as this subject needs.
class Prober {
 public:
  Prober(const SubjectSpec& spec, const Lexicon& operands, OnAsked on_asked);

  /// From now on, writes operands as this lexicon has them.
  void use_operands(const Lexicon& lexicon) { lexicon_ = lexicon; }
  /// Learns to compare trees. It must come before `alike` and `repeats_operator`.
  void calibrate_for(const DialectPtr& dialect);

  std::vector<Reply> ask(const std::vector<std::string>& lines);
  std::vector<bool> accepts_each(const std::vector<std::string>& texts);
  bool accepts(const std::string& text) { return accepts_each({text})[0]; }

  /// Whether it accepts both texts and reads them the same.
  bool alike(const std::string& a, const std::string& b);
  /// Whether `second`, which is `first` with a made-up word for `keyword`, gets the same reply.
  bool alike_but_for_word(const std::string& first, const std::string& second,
                          std::string_view keyword);
  /// Whether it reads `before` and then `rest` with `rest` as one operand, as if in parentheses.
  bool reads_as_operand(const std::string& before, const std::string& rest);

  /// Whether its one node for `a S b S c` records `S` twice, as a chain's must, or once, as a
  /// flattened run's does. Nothing if its replies cannot show that.
  std::optional<bool> repeats_operator(const std::string& infix_pattern);

  [[nodiscard]] bool is_evaluator() const { return kind_ == SubjectKind::Value; }
  [[nodiscard]] bool uses_numbers() const { return is_evaluator() || !lexicon_.names; }
  [[nodiscard]] const OnAsked& on_asked() const { return on_asked_; }
  /// The text and the subject's reply, for a message.
  std::string exchange(const std::string& text);

 private:
  [[nodiscard]] std::string fill(const std::string& text, std::size_t trial) const;
  [[nodiscard]] std::size_t trials() const { return is_evaluator() ? 3 : 1; }

  SubjectKind kind_;
  Lexicon lexicon_;
  OnAsked on_asked_;
  std::unique_ptr<Subject> subject_;
  std::optional<Calibration> calibration_;
};

}  // namespace fixity
