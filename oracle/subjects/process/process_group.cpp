#include "oracle/subjects/process/process_group.h"

#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <string>

#include "oracle/subjects/process/posix.h"
#include "parsers/text/characters.h"

namespace fixity {

namespace {

std::filesystem::path make_scratch_folder() {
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

ProcessGroup::ProcessGroup(const std::filesystem::path& scratch) {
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
  std::error_code error;
  if (!scratch.empty()) std::filesystem::remove_all(scratch, error);
  kill(0, SIGKILL);
  _exit(1);
}

ProcessGroup::~ProcessGroup() {
  lifeline_.reset();
  while (waitpid(leader_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

Scratch::Scratch() : path_(make_scratch_folder()), group_(path_) {}

}  // namespace fixity
