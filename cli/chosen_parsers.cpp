#include "cli/chosen_parsers.h"

#include <fmt/format.h>

#include "cli/terminal.h"
#include "oracle/findings/explain.h"
#include "parsers/text/unicode.h"

namespace fixity::cli {

Flag parser_flag() {
  Flag flag{"--parser", "PARSER", "Run just one reference"};
  for (const Reference reference : kReferences) flag.choices.emplace_back(name_of(reference));
  return flag;
}

ChosenParsers::ChosenParsers(const DialectPtr& dialect, const Arguments& arguments,
                             std::optional<Reference> traced)
    : dialect_(dialect) {
  const bool just_one = arguments.has("--parser");
  announce_ = arguments.has("--trace") && !just_one && !traced;
  for (const Reference reference : kReferences) {
    if (just_one && arguments.text("--parser") != name_of(reference)) continue;
    Trace trace;
    if (arguments.has("--trace") && (just_one || traced.value_or(reference) == reference)) {
      trace = [](std::string_view step) { log(printable(step) + "\n"); };
    }
    parsers_.emplace_back(reference, make_reference(reference, dialect, trace));
  }
}

const Tree* ChosenParsers::reject(const Error& error, std::string_view input) {
  error_ = error;
  problem_ = describe(error, *dialect_, input);
  return nullptr;
}

const Tree* ChosenParsers::read(std::string_view input) {
  error_.reset();
  for (std::size_t i = 0; i < parsers_.size(); ++i) {
    if (announce_) log(fmt::format("{}{}:\n", i == 0 ? "" : "\n", name_of(parsers_[i].first)));
    Answer& answer = answers_.at(i);
    answer.error = parsers_[i].second->parse(input, answer.tree);
    if (answer.error && answer.refused()) return reject(*answer.error, input);
  }
  if (const Vote vote = take_vote(std::span(answers_).first(parsers_.size()));
      vote.is_unanimous()) {
    return vote.winner->error ? reject(*vote.winner->error, input) : &vote.winner->tree;
  }
  problem_ = "the references disagree";
  for (std::size_t i = 0; i < parsers_.size(); ++i) {
    problem_ += fmt::format("; {}: {}", name_of(parsers_[i].first),
                            excerpt(answer_text(*dialect_, answers_.at(i), input), 300));
  }
  return nullptr;
}

std::string ChosenParsers::problem(std::string_view input) const {
  return error_ ? fmt::format("column {}: {}", place_of(input, error_->position).column, problem_)
                : problem_;
}

ExitStatus ChosenParsers::complain(std::string_view input, const std::string& file) const {
  if (!error_ || error_->cause == Cause::TooLong) {
    log_error(problem_);
    return status();
  }
  const Place place = place_of(input, error_->position);
  log_error(fmt::format("{}{}{}:{}: {}", file, file.empty() ? "" : ":", place.line, place.column,
                        problem_));
  log(point_at(input, error_->position));
  return status();
}

}  // namespace fixity::cli
