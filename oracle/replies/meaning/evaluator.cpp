#include "oracle/replies/meaning/evaluator.h"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "oracle/replies/values/numbers.h"
#include "oracle/subjects/handshake.h"
#include "oracle/subjects/line_subject.h"
#include "oracle/subjects/runners.h"
#include "oracle/trees/names.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

/// One of the programs in subjects/runners/. It reads a line such as
///
///   {"texts": ["a + b"], "names": ["a", "b"], "choices": [[["number", 7], ["null", 0]]]}
///
/// and writes a list with, for each text, null or a [end, value, shown] for each choice.
class ProgramEvaluator final : public Evaluator {
 public:
  ProgramEvaluator(Program program, const SubjectSpec& subject) {
    program.watch = subject.watch;
    lines_.emplace(LineOptions{.program = std::move(program),
                               .name = "the evaluator",
                               .markers = {"7919", "7907"},
                               .timeout = subject.timeout});
  }

  std::vector<Results> run(const std::vector<std::string>& texts,
                           const std::vector<std::string>& names,
                           const std::vector<Choice>& choices) override {
    using nlohmann::json;
    constexpr std::array kKinds = {"number", "null", "string", "object", "symbol"};
    json request = {{"texts", texts}, {"names", names}, {"choices", json::array()}};
    for (const Choice& choice : choices) {
      json& operands = request["choices"].emplace_back(json::array());
      for (const auto& [kind, number] : choice) {
        operands.push_back(json::array({kKinds.at(static_cast<std::size_t>(kind)), number}));
      }
    }
    const Reply reply =
        lines_->ask({request.dump(-1, ' ', true, json::error_handler_t::replace)})[0];
    // A text that hangs it, or that it dies of, has no known result.
    std::vector<Results> all(texts.size(), std::vector<Result>(choices.size()));
    const json answer = reply.accepted() ? json::parse(reply.text, nullptr, false) : json();
    for (std::size_t text = 0; answer.is_array() && text < texts.size(); ++text) {
      if (answer.at(text).is_null()) all[text].reset();
      for (std::size_t i = 0; all[text] && i < choices.size(); ++i) {
        const json& result = answer[text].at(i);
        const std::string end = result.at(0);
        if (end == "unknown") continue;
        (*all[text])[i] = {.end = end == "value" ? Result::End::Value : Result::End::Throws,
                           .value = result.at(1),
                           .shown = result.size() > 2 ? result[2] : ""};
      }
    }
    return all;
  }

  [[nodiscard]] bool takes_programs() const override { return true; }

 private:
  std::optional<LineSubject> lines_;
};

/// The user's own, which is asked as a subject with `--reply value` is: with numbers for the names.
class OwnEvaluator final : public Evaluator {
 public:
  OwnEvaluator(DialectPtr output, const SubjectSpec& spec)
      : output_(std::move(output)), subject_(start_subject(*output_, spec)) {
    const std::vector<std::string> sent = {"7", "3"};
    const std::vector<Reply> got = subject_->ask(sent);
    if (!has_value(got[0]) || same_value(got[0], got[1])) {
      throw Failure("--evaluator must give the value of an expression\n" +
                    show_exchange(sent, {got[0].text, got[1].text}));
    }
  }

  std::vector<Results> run(const std::vector<std::string>& texts,
                           const std::vector<std::string>& names,
                           const std::vector<Choice>& choices) override {
    std::vector<Results> all;
    for (const std::string& text : texts) {
      std::vector<std::string> lines;
      std::vector<std::size_t> asked;
      for (std::size_t i = 0; i < choices.size(); ++i) {
        if (std::optional<std::string> line = with_numbers(text, names, choices[i])) {
          lines.push_back(std::move(*line));
          asked.push_back(i);
        }
      }
      std::vector<Result>& results = *all.emplace_back(std::vector<Result>(choices.size()));
      for (std::size_t i = 0; i < lines.size(); ++i) {
        const Reply reply = subject_->ask({lines[i]})[0];
        // A tower of powers would hang it again.
        if (reply.is_fatal()) break;
        results[asked[i]] = {has_value(reply) ? Result::End::Value : Result::End::Throws,
                             reply.text};
      }
    }
    return all;
  }

 private:
  [[nodiscard]] std::optional<std::string> with_numbers(const std::string& text,
                                                        const std::vector<std::string>& names,
                                                        const Choice& choice) const {
    const Lexicon& lexicon = output_->lexicon();
    std::map<std::string, std::string> numbers;
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (choice[i].kind != Operand::Kind::Number) return std::nullopt;
      const std::string digits = std::to_string(choice[i].number);
      numbers[names[i]] = choice[i].number < 0 ? lexicon.open + digits + lexicon.close : digits;
    }
    return join(split_at_spaces(with_names_replaced(*output_, text, numbers)), " ");
  }

  DialectPtr output_;
  std::unique_ptr<Subject> subject_;
};

/// `KIND:TEXT` as a subject.
std::optional<SubjectSpec> own_evaluator_in(const std::string& flag) {
  std::optional<SubjectSpec> spec = subject_named(flag);
  if (!spec || !spec->is_program()) return std::nullopt;
  spec->reply = SubjectKind::Value;
  return spec;
}

}  // namespace

const std::vector<std::string>& evaluator_names() {
  static const std::vector<std::string> names = {"javascript", "python", "sqlite", "math"};
  return names;
}

std::string default_evaluator_for(const Dialect& output) {
  if (output.name() == "python-overloads") return "python";
  return std::ranges::count(evaluator_names(), output.name()) > 0 ? output.name() : "";
}

void require_evaluator(const std::string& flag) {
  if (flag == "none" || std::ranges::count(evaluator_names(), flag) > 0 || own_evaluator_in(flag)) {
    return;
  }
  throw Failure(
      fmt::format("--evaluator takes `node:EXPR`, `python:EXPR`, `cmd:COMMAND`, `none`, or one of "
                  "`{}`; not `{}`",
                  join(evaluator_names(), "`, `"), flag));
}

std::unique_ptr<Evaluator> start_evaluator(const std::string& flag, const DialectPtr& output,
                                           const SubjectSpec& subject) {
  if (std::optional<SubjectSpec> own = own_evaluator_in(flag)) {
    own->timeout = subject.timeout;
    own->watch = subject.watch;
    try {
      return std::make_unique<OwnEvaluator>(in_context(*output, ""), *own);
    } catch (const Failure& failure) {
      throw Failure(fmt::format("the evaluator does not work: {}", failure.what()));
    }
  }
  if (flag == "math") return make_math_evaluator();
  return std::make_unique<ProgramEvaluator>(
      evaluator_program(flag == "javascript" ? "node" : "python3", flag + "_evaluator"), subject);
}

}  // namespace fixity
