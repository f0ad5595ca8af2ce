// Cleans up after fixity, even if it is killed with no chance to do so itself.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>

#include "parsers/text/descriptor.h"

namespace fixity {

/// A process group, led by a small process that waits for fixity's end of a pipe to close and
/// then kills the whole group, grandchildren included.
class ProcessGroup {
 public:
  /// `last_rites` is run at that point too, in that process.
  explicit ProcessGroup(const std::function<void()>& last_rites = [] {});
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

/// An entry for the environment of each program that fixity starts. A process can leave its group,
/// as `setsid` does, so whatever still has this entry is killed when fixity ends.
const std::string& mark_of_this_run();

/// A private temporary folder, whose path is safe to put into a shell command.
class Scratch {
 public:
  /// A formatter finds its settings from where the file is, and ESLint takes no file from
  /// elsewhere.
  enum class Place : std::uint8_t { Temporary, CurrentFolder };

  explicit Scratch(Place place = Place::Temporary);
  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
  ProcessGroup group_;
};

}  // namespace fixity
