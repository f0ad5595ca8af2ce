#include "oracle/subjects/process/process_group.h"

#include <sys/wait.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <string>

#include "oracle/subjects/process/posix.h"
#include "parsers/text/characters.h"

namespace fixity {

namespace {

std::filesystem::path make_scratch_folder(Scratch::Place place) {
  if (std::string here = "fixity-XXXXXX";
      place == Scratch::Place::CurrentFolder && mkdtemp(here.data()) != nullptr) {
    return here;
  }
  const char* chosen = std::getenv("TMPDIR");
  std::string pattern = chosen == nullptr ? "" : chosen;
  const auto is_safe = [](char c) {
    return is_word_character(c) || c == '/' || c == '.' || c == '-';
  };
  if (!pattern.starts_with('/') || !std::ranges::all_of(pattern, is_safe)) pattern = "/tmp";
  pattern += "/fixity-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) fail_to("make the folder " + pattern, errno);
  return pattern;
}

}  // namespace

ProcessGroup::ProcessGroup(const std::function<void()>& last_rites) {
  Pipe lifeline = make_pipe();
  leader_ = fork_or_fail();
  setpgid(leader_, leader_);
  if (leader_ != 0) {
    lifeline_ = std::move(lifeline.write);
    return;
  }
  dup2(lifeline.read.get(), STDIN_FILENO);
  close_from(STDOUT_FILENO);
  char ignored = 0;
  while (read(STDIN_FILENO, &ignored, 1) < 0 && errno == EINTR) {
  }
  last_rites();
  kill(0, SIGKILL);
  _exit(1);
}

ProcessGroup::~ProcessGroup() {
  lifeline_.reset();
  while (waitpid(leader_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

const std::string& mark_of_this_run() {
  static const std::string mark = fmt::format(
      "FIXITY_RUN_{}={}", getpid(), std::chrono::system_clock::now().time_since_epoch().count());
  static const ProcessGroup guard([] { kill_processes_with(mark); });
  return mark;
}

Scratch::Scratch(Place place)
    : path_(make_scratch_folder(place)), group_([this] {
        std::error_code error;
        std::filesystem::remove_all(path_, error);
      }) {}

}  // namespace fixity
