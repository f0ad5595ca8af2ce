#include "oracle/subjects/handshake.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/subjects/process/death_report.h"
#include "parsers/caps.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

using namespace std::chrono_literals;
using Clock = Child::Clock;

constexpr std::size_t kMostLines = 2000;

std::string without_digits(std::string_view text) {
  std::string result(text);
  std::erase_if(result, is_digit);
  return result;
}

std::string without_hex_digits(std::string_view text) {
  std::string result = without_digits(text);
  std::erase_if(result, [](char c) { return to_lower(c) >= 'a' && to_lower(c) <= 'f'; });
  return result;
}

struct Trial {
  std::unique_ptr<Child> child;
  std::chrono::seconds patience;
  Clock::time_point start = Clock::now();
  std::vector<std::string> lines;
  std::optional<Exit> exit;
  std::string log;
  Clock::duration time{};  ///< Until the last line.

  Trial(const Program& program, const std::vector<std::string>& sent)
      : child(std::make_unique<Child>(program)), patience(program.is_slow_to_start ? 300s : 20s) {
    child->send(join(sent, "\n") + "\n");
  }

  /// Whether any line came.
  bool take_lines(Clock::time_point deadline) {
    const std::size_t before = lines.size();
    child->pump(deadline);
    while (const auto line = child->take_line()) lines.emplace_back(*line);
    if (lines.size() > before) time = Clock::now() - start;
    return lines.size() > before;
  }
};

/// Whether the subject, with its input still open, gives each marker one line that names it.
/// Most do, and so need starting only once.
bool answers_at_once(Trial& trial, const std::vector<std::string>& sent,
                     const std::array<std::string, 2>& names) {
  // One that has read its input and stays silent may be holding its replies back.
  constexpr auto kSilence = 400ms;
  Child& child = *trial.child;
  auto deadline = trial.start + trial.patience;
  while (trial.lines.size() < sent.size() && !child.output_ended() && Clock::now() < deadline &&
         child.unread().size() <= kMaxReplyBytes) {
    if (child.has_read_input()) deadline = std::min(deadline, Clock::now() + kSilence);
    trial.take_lines(std::min(deadline, Clock::now() + 50ms));
  }
  const std::vector<std::string>& lines = trial.lines;
  const auto named = [&](std::size_t i) { return lines[i].find(names.at(i)) != std::string::npos; };
  return lines.size() == sent.size() && !child.output_ended() && child.unread().empty() &&
         named(0) && named(1) && lines[0] != lines[1] && lines[0] == lines[2] &&
         lines[1] == lines[3];
}

/// Ends the input, and takes all that comes.
void finish_trial(Trial& trial, const std::string& name, const std::vector<std::string>& sent) {
  Child& child = *trial.child;
  child.finish_input();
  // Not every subject exits when its input ends.
  const auto next_deadline = [&] {
    return trial.lines.size() >= sent.size()
               ? Clock::now() + 2s
               : std::max(trial.start + trial.patience, Clock::now() + 1s);
  };
  for (auto deadline = next_deadline(); !child.output_ended() && Clock::now() < deadline;) {
    if (trial.take_lines(deadline)) deadline = next_deadline();
    if (trial.lines.size() > kMostLines || child.unread().size() > kMaxReplyBytes) {
      if (trial.lines.empty()) trial.lines.emplace_back(child.unread().substr(0, 200));
      throw Failure(
          fmt::format("{} floods its output; it must print one line for each line that it reads, "
                      "and stop at the end of its input\n{}",
                      name, show_exchange(sent, trial.lines)));
    }
  }
  if (child.output_ended()) trial.exit = child.wait(Clock::now() + 1s);
  if (!child.unread().empty()) trial.lines.emplace_back(child.unread());
  trial.log = child.log();
  trial.child.reset();
}

std::size_t count_lines(const Program& program, const std::string& name,
                        const std::vector<std::string>& sent) {
  Trial trial(program, sent);
  finish_trial(trial, name, sent);
  return trial.lines.size();
}

[[noreturn]] void refuse_too_few(const std::string& name, const std::vector<std::string>& sent,
                                 const Trial& trial) {
  std::string cause;
  if (!trial.exit) {
    cause = fmt::format(
        "gave {} replies to {} lines in {} seconds; it must print a line for each, and flush it",
        trial.lines.size(), sent.size(), trial.patience.count());
  } else if (!trial.exit->ok() && trial.lines.empty()) {
    cause = "could not start, or died at once: " + trial.exit->describe();
  } else {
    cause = fmt::format(
        "ended ({}) after {} replies to {} lines; it must print one line for each line that it "
        "reads, or take a file as `@@`",
        trial.exit->describe(), trial.lines.size(), sent.size());
  }
  throw Failure(fmt::format("{} {}\n{}", name, cause, show_exchange(sent, trial.lines, trial.log)));
}

/// Of the lines beyond the four replies, how many come before them.
std::size_t count_banner(const std::vector<std::string>& lines) {
  const std::size_t extra = lines.size() - 4;
  const auto alike = [&](std::size_t a, std::size_t b) {
    return without_digits(lines[a]) == without_digits(lines[b]);
  };
  for (std::size_t skipped = extra + 1; skipped-- > 0;) {
    if (alike(skipped, skipped + 2) && alike(skipped + 1, skipped + 3)) return skipped;
  }
  return extra;
}

}  // namespace

bool Habits::is_marker_reply(std::string_view line) const {
  if (marker == Marker::NamesIt && line != marker_reply) {
    // Equal addresses in two replies may be chance. A reply that is only a number has none.
    const std::string rest = without_hex_digits(marker_reply);
    return rest.size() > 1 && line.find(marker_name) != std::string_view::npos &&
           without_hex_digits(line) == rest;
  }
  if (marker == Marker::DigitsVary) return without_digits(line) == without_digits(marker_reply);
  if (marker == Marker::OnlyNamesIt) return line.find(marker_name) != std::string_view::npos;
  if (marker != Marker::Varies) return line == marker_reply;
  return trim(line).empty() == trim(marker_reply).empty() &&
         Reply::from_line(line).kind == Reply::from_line(marker_reply).kind;
}

std::string show_exchange(const std::vector<std::string>& sent, const std::vector<std::string>& got,
                          std::string_view log) {
  std::vector<std::string> rows;
  const auto add = [&](std::string_view label, const auto& lines) {
    constexpr std::size_t kShown = 8;
    for (std::size_t i = 0; i < std::min(lines.size(), kShown); ++i) {
      rows.push_back(fmt::format("  {:<7}{}", i == 0 ? label : "", excerpt(lines[i], 400)));
    }
    if (lines.size() > kShown) rows.emplace_back("         …");
  };
  add("sent", sent);
  add("got", got.empty() ? std::vector<std::string>{"(nothing)"} : got);
  const std::string report = death_report(log);
  std::vector<std::string_view> last_words = split_lines(report);
  constexpr std::ptrdiff_t kLastWords = 8;
  if (std::ssize(last_words) > 2 * kLastWords) {
    last_words.erase(last_words.begin() + kLastWords, last_words.end() - kLastWords);
  }
  for (const std::string_view& line : last_words) {
    rows.push_back(
        fmt::format("  {:<7}{}", &line == last_words.data() ? "stderr" : "", excerpt(line, 400)));
  }
  return join(rows, "\n");
}

Handshake shake_hands(const Program& program, const std::string& name, const Wrap& wrap,
                      const std::array<std::string, 2>& names) {
  const std::array markers = {wrap.around(names[0]), wrap.around(names[1])};
  const std::vector<std::string> sent = {markers[0], markers[1], markers[0], markers[1]};
  Trial trial(program, sent);
  const auto start_up = [&] { return std::chrono::ceil<std::chrono::milliseconds>(trial.time); };
  if (answers_at_once(trial, sent, names)) {
    return {.habits = {.start_up = start_up(),
                       .marker_reply = trial.lines[0],
                       .marker_name = names[0],
                       .marker = Habits::Marker::NamesIt},
            .child = std::move(trial.child)};
  }
  finish_trial(trial, name, sent);
  if (!program.end_mark.empty() && trial.lines.size() == 1 && (!trial.exit || trial.exit->ok())) {
    throw Failure(fmt::format("{} does not end its replies with a line of just `{}`\n{}", name,
                              printable(program.end_mark),
                              show_exchange(sent, trial.lines, trial.log)));
  }
  // A runner says in one line why it cannot go on.
  if (trial.lines.empty() && trial.exit && trial.exit->status == 2 &&
      (trial.log.starts_with("--python: ") || trial.log.starts_with("--node: "))) {
    throw Failure(printable(trim(trial.log)));
  }
  if (trial.lines.size() < sent.size()) refuse_too_few(name, sent, trial);
  if (trial.lines.size() > sent.size() &&
      count_lines(program, name, {markers[0], markers[1]}) + 2 != trial.lines.size()) {
    throw Failure(fmt::format(
        "{} answers with several lines; end each reply with a line of some text and give that as "
        "--end-mark, or print one line; logs belong on stderr\n{}",
        name, show_exchange(sent, trial.lines)));
  }
  Habits habits{
      .banner_lines = count_banner(trial.lines), .start_up = start_up(), .marker_name = names[0]};
  habits.marker_reply = trial.lines[habits.banner_lines];
  for (const auto marker :
       {Habits::Marker::DigitsVary, Habits::Marker::OnlyNamesIt, Habits::Marker::Varies}) {
    if (!habits.is_marker_reply(trial.lines[habits.banner_lines + 2])) habits.marker = marker;
  }

  // The same again with its input left open shows whether it flushes.
  Child child(program);
  child.send(markers[0] + "\n");
  const auto deadline = Clock::now() + (3 * habits.start_up) + 700ms;
  std::vector<std::string> lines;
  while (lines.size() <= habits.banner_lines && !child.output_ended() && Clock::now() < deadline) {
    child.pump(deadline);
    while (const auto line = child.take_line()) lines.emplace_back(*line);
  }
  habits.streams = lines.size() > habits.banner_lines;
  for (const auto marker :
       {Habits::Marker::DigitsVary, Habits::Marker::OnlyNamesIt, Habits::Marker::Varies}) {
    if (habits.streams && !habits.is_marker_reply(lines[habits.banner_lines])) {
      habits.marker = std::max(habits.marker, marker);
    }
  }
  return {.habits = habits};
}

}  // namespace fixity
