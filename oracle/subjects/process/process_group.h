// Cleans up after fixity, even if it is killed with no chance to do so itself.
#pragma once

#include <sys/types.h>

#include <filesystem>

#include "parsers/text/descriptor.h"

namespace fixity {

/// A process group, led by a small process that waits for fixity's end of a pipe to close and
/// then kills the whole group, grandchildren included.
class ProcessGroup {
 public:
  /// `scratch` is a folder to remove at that point too.
  explicit ProcessGroup(const std::filesystem::path& scratch = {});
  ProcessGroup(const ProcessGroup&) = delete;
  ProcessGroup(ProcessGroup&&) = delete;
  ProcessGroup& operator=(const ProcessGroup&) = delete;
  ProcessGroup& operator=(ProcessGroup&&) = delete;
  ~ProcessGroup();

  [[nodiscard]] pid_t id() const { return leader_; }

 private:
  pid_t leader_ = -1;
  Descriptor lifeline_;
};

/// A private temporary folder, whose path is safe to put into a shell command.
class Scratch {
 public:
  Scratch();
  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
  ProcessGroup group_;
};

}  // namespace fixity
