#include "oracle/subjects/file_subject.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/subjects/handshake.h"
#include "oracle/subjects/process/death_report.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"

namespace fixity {

using namespace std::chrono_literals;

void require_a_start(const Completed& trial, const std::string& marker) {
  constexpr int kNotExecutable = 126;
  constexpr int kNotFound = 127;
  if (!trial.exit || trial.exit->signal != 0 || trial.exit->status == kNotExecutable ||
      trial.exit->status == kNotFound) {
    throw Failure(fmt::format("the subject could not start, or failed on a lone operand: {}\n{}",
                              trial.exit ? trial.exit->describe() : "it did not end",
                              show_exchange({marker}, {}, trial.log)));
  }
}

std::optional<std::string_view> find_complaint(std::string_view log) {
  constexpr std::string_view kComplaint = "error:";
  for (const std::string_view line : split_lines(log)) {
    if (equal_in_any_case(line.substr(0, kComplaint.size()), kComplaint)) return line;
  }
  return std::nullopt;
}

Reply failure_of(const Completed& completed) {
  if (!completed.exit) return {.kind = Reply::Kind::Timeout, .text = "no reply in time"};
  if (completed.exit->signal != 0) {
    return {.kind = Reply::Kind::Crash,
            .text = completed.exit->describe(),
            .detail = death_report(completed.log)};
  }
  std::string place = completed.exit->ok() ? "" : internal_error_in(completed.log);
  const std::vector<std::string_view> log = split_lines(trim(completed.log));
  const std::string said =
      place.empty()
          ? std::string(find_complaint(completed.log).value_or(log.empty() ? "" : log.back()))
          : place;
  return {.kind = Reply::Kind::Rejection,
          .text = fmt::format("error: {}{}{}", completed.exit->describe(), said.empty() ? "" : ": ",
                              said),
          .detail = place.empty() ? "" : death_report(completed.log),
          .log = completed.log + "\n" + completed.output,
          .place = std::move(place)};
}

FileSubject::FileSubject(FileOptions options) : options_(std::move(options)) {
  std::string& command = options_.command;
  const std::size_t mark = command.find("@@") + 2;
  std::size_t end = mark;
  if (end < command.size() && command[end] == '.') {
    for (++end; end < command.size() && is_word_character(command[end]);) ++end;
  }
  // Only this path enters the command. The generated text stays in the file.
  const std::string stem = (scratch_.path() / "input").string();
  file_ = stem + command.substr(mark, end - mark);
  for (std::size_t at = 0; (at = command.find("@@", at)) != std::string::npos;) {
    command.replace(at, 2, stem);
  }

  const auto start = Child::Clock::now();
  require_a_start(run(options_.marker, 20s), options_.marker);
  options_.timeout += 3 * std::chrono::ceil<std::chrono::milliseconds>(Child::Clock::now() - start);
}

Completed FileSubject::run(const std::string& expression, std::chrono::milliseconds timeout) {
  write_file(file_, expression + "\n", Durability::Cached);
  Program program = shell_command(options_.command);
  program.watch = options_.watch;
  Completed completed = run_to_end(program, timeout);
  if (options_.watch != nullptr) options_.watch->count_reply();
  if (completed.output.size() > kMaxReplyBytes) {
    throw Failure(
        fmt::format("the subject floods its output: a reply is longer than the limit of {} MiB\n{}",
                    kMaxReplyBytes >> 20U, show_exchange({expression}, {completed.output})));
  }
  return completed;
}

Reply FileSubject::answer(const std::string& expression) {
  const Completed completed = run(expression, options_.timeout);
  if (!completed.exit || completed.exit->signal != 0) return failure_of(completed);
  const bool is_ok = completed.exit->ok();
  // A linter's status says whether a violation is left, and not whether its fix failed.
  const bool has_reply =
      options_.rewrites && (is_ok || internal_error_in(completed.log).empty()) &&
              !trim(completed.output).empty()
          ? !find_complaint(completed.log) || (is_ok && trim(completed.output) != trim(expression))
          : is_ok;
  return has_reply ? Reply::from_line(completed.output) : failure_of(completed);
}

std::vector<Reply> FileSubject::collect() {
  const std::vector<std::string> expressions = std::move(batches_.front());
  batches_.pop_front();
  std::vector<Reply> replies;
  for (const std::string& expression : expressions) {
    try {
      replies.push_back(answer(expression));
    } catch (const Stopped&) {
      break;
    }
    if (replies.back().is_fatal()) break;
  }
  replies.resize(expressions.size());
  return replies;
}

}  // namespace fixity
