#include "oracle/subjects/in_place_subject.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "oracle/subjects/handshake.h"
#include "oracle/subjects/process/death_report.h"
#include "parsers/caps.h"
#include "parsers/system/system.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"

namespace fixity {
namespace {

using namespace std::chrono_literals;

/// Puts the shell's `"$@"` in the place of each `@@` or `@@.js`, in quotes or not, and returns the
/// extension.
std::string hand_files_to(std::string& command) {
  std::string extension;
  for (std::size_t at = 0; (at = command.find("@@", at)) != std::string::npos;) {
    std::size_t end = at + 2;
    if (end < command.size() && command[end] == '.') {
      for (++end; end < command.size() && is_word_character(command[end]);) ++end;
    }
    extension = command.substr(at + 2, end - at - 2);
    const bool is_quoted = at > 0 && end < command.size() && command[at - 1] == command[end] &&
                           (command[end] == '"' || command[end] == '\'');
    const std::size_t quote = is_quoted ? 1 : 0;
    command.replace(at - quote, end - at + (2 * quote), R"("$@")");
  }
  return extension;
}

/// The system limits the arguments and the environment together. A launcher such as `npx` also
/// joins the arguments into one, and Linux limits each to 128 KiB.
std::size_t room_for_arguments(const std::string& command) {
  constexpr long kLeastForOne = 100'000;
  long room = sysconf(_SC_ARG_MAX) / 2;
  for (char** entry = environment(); *entry != nullptr; ++entry) {
    room -= static_cast<long>(std::string_view(*entry).size() + 1 + sizeof(char*));
  }
  return static_cast<std::size_t>(
      std::max(0L, std::min(room, kLeastForOne) - static_cast<long>(command.size())));
}

bool mentions(std::string_view text, std::string_view words) {
  return !std::ranges::search(text, words, {}, to_lower).empty();
}

}  // namespace

InPlaceSubject::InPlaceSubject(FileOptions options)
    : options_(std::move(options)),
      extension_(hand_files_to(options_.command)),
      scratch_(Scratch::Place::CurrentFolder) {
  constexpr std::size_t kMostFiles = 2000;
  const std::size_t each =
      (scratch_.path() / "input1999").string().size() + extension_.size() + 1 + sizeof(char*);
  most_files_ = std::clamp<std::size_t>(room_for_arguments(options_.command) / each, 1, kMostFiles);

  std::array trial = {File{.text = &options_.marker}};
  const auto start = Child::Clock::now();
  const Completed completed = run(trial, 20s);
  require_a_start(completed, options_.marker);
  if (trim(trial[0].rewritten) == trim(options_.marker) && completed.exit->ok() &&
      mentions(completed.output, "zq")) {
    throw Failure(
        "the subject printed its reply, and left the file as it was. With --in-place, give it the "
        "flag that makes it write, such as `-w` or `-i`\n" +
        show_exchange({options_.marker}, {completed.output}));
  }
  options_.timeout += 3 * std::chrono::ceil<std::chrono::milliseconds>(Child::Clock::now() - start);
}

Completed InPlaceSubject::run(std::span<File> files, std::chrono::milliseconds timeout) {
  Program program = shell_command(options_.command);
  program.watch = options_.watch;
  program.arguments.emplace_back("sh");
  for (std::size_t i = 0; i < files.size(); ++i) {
    File& file = files[i];
    file.path = scratch_.path() / fmt::format("input{}{}", i, extension_);
    std::ofstream stream(file.path, std::ios::binary);
    if (!(stream << *file.text << '\n').flush()) throw Failure("cannot write " + file.path);
    program.arguments.push_back(file.path);
  }
  const Completed completed = run_to_end(program, timeout);
  for (File& file : files) {
    std::error_code error;
    file.rewritten = std::filesystem::exists(file.path, error)
                         ? read_bytes(file.path, kMaxReplyBytes)
                         : "error: it removed the file";
    std::filesystem::remove(file.path, error);
  }
  return completed;
}

/// A linter's status 1 says that a complaint is left, and only its words say if it could not parse.
bool InPlaceSubject::has_failed(const Completed& completed) const {
  if (!completed.exit || completed.exit->signal != 0) return true;
  if (!options_.rewrites || completed.exit->status > 1) return !completed.exit->ok();
  const std::string said = completed.output + completed.log;
  return find_complaint(completed.log) ||
         (!completed.exit->ok() && (mentions(said, "parsing error") || mentions(said, "syntax") ||
                                    !internal_error_in(completed.log).empty()));
}

bool InPlaceSubject::answer(std::span<File> files) {
  constexpr std::size_t kLargeBatch = 50;
  if (files.empty()) return true;
  const auto count = static_cast<int>(files.size());
  const auto start = Child::Clock::now();
  const auto more = std::max<Child::Clock::duration>(10ms, 4 * time_for_a_file_) * (count - 1);
  const Completed completed =
      run(files, options_.timeout + std::chrono::ceil<std::chrono::milliseconds>(more));
  const bool has_ended = completed.exit && completed.exit->signal == 0;
  if (has_ended && files.size() >= kLargeBatch) {
    time_for_a_file_ = std::max(time_for_a_file_, (Child::Clock::now() - start) / count);
  }
  // Most tools go on past a file that they refuse, so one that has changed has its reply.
  const bool failed = has_failed(completed);
  const auto is_answered = [&](const File& file) {
    return !failed ||
           (has_ended && !trim(file.rewritten).empty() && file.rewritten != *file.text + "\n");
  };
  const std::span<File> open(std::ranges::stable_partition(files, is_answered));
  for (const File& file : files.first(files.size() - open.size())) {
    *file.reply = Reply::from_line(file.rewritten);
    if (options_.watch != nullptr) options_.watch->count_reply();
  }
  if (files.size() == 1 && !open.empty()) {
    *open[0].reply = failure_of(completed);
    return !open[0].reply->is_fatal();
  }
  // It has most likely named those that it refused.
  const std::string said = has_ended ? completed.output + completed.log : "";
  const auto named = std::ranges::stable_partition(open, [&](const File& file) {
    return said.find(std::filesystem::path(file.path).filename().string() +
                     (extension_.empty() ? ":" : "")) == std::string::npos;
  });
  const std::size_t cut =
      named.empty() || named.size() == open.size() ? open.size() / 2 : open.size() - named.size();
  return answer(open.first(cut)) && answer(open.subspan(cut));
}

std::vector<Reply> InPlaceSubject::collect() {
  const std::vector<std::string> expressions = std::move(batches_.front());
  batches_.pop_front();
  std::vector<Reply> replies(expressions.size());
  // Those before a crash must have their replies, and sorting by suspicion may have passed some by.
  for (std::size_t first = 0; first < replies.size() && !replies[first].is_fatal();) {
    if (replies[first].kind != Reply::Kind::Unasked) {
      ++first;
      continue;
    }
    std::vector<File> files;
    for (std::size_t i = first;
         i < replies.size() && files.size() < most_files_ && !replies[i].is_fatal(); ++i) {
      if (replies[i].kind == Reply::Kind::Unasked) files.push_back({&expressions[i], &replies[i]});
    }
    try {
      answer(files);
    } catch (const Stopped&) {
      break;
    }
  }
  const auto last = std::ranges::find_if(replies, &Reply::ends_batch);
  if (last != replies.end()) std::fill(last + 1, replies.end(), Reply());
  return replies;
}

}  // namespace fixity
