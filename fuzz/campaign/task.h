// The pieces of work that a campaign runs, each in a process of its own. A task for the references
// lasts only a slice of the run, so its memory cannot grow and a crash costs little.
#pragma once

#include <memory>

#include "fuzz/campaign/folder.h"
#include "fuzz/campaign/worker.h"
#include "fuzz/engines/isolated.h"
#include "fuzz/engines/share.h"
#include "oracle/subjects/subject_spec.h"

namespace fixity {

/// An input that failed, before it is minimized.
struct Lead {
  std::string tabled;
  std::optional<Fault> death;  ///< Set if it killed its worker.
};

class Task {
 public:
  Task() = default;
  Task(const Task&) = delete;
  Task(Task&&) = delete;
  Task& operator=(const Task&) = delete;
  Task& operator=(Task&&) = delete;
  virtual ~Task() = default;

  virtual Program start() = 0;

  /// The process has ended; with no `exit`, it had to be killed. Returns the input that it died on.
  /// Throws a `Failure` if it died and there is no such input.
  virtual std::optional<Lead> finish(const std::optional<Exit>& exit, const std::string& log) = 0;

  /// What the report counts its cases under.
  [[nodiscard]] virtual std::string stage() const = 0;
  /// Where its `input` messages go.
  [[nodiscard]] virtual std::string corpus() const { return ""; }
};

struct Assignment {
  const CampaignFolder* folder = nullptr;
  const Position* position = nullptr;
  Share share;
  bool is_first = true;  ///< This run has not given its job this work before.
  std::vector<DialectPtr> dialects;
  std::size_t dialect_index = 0;  ///< For a task on one of them.
  bool random_dialects = false;
  std::uint64_t seed = 0;
  /// How many cases to run, in a run that must be repeatable. Otherwise it goes on until told.
  std::optional<std::uint64_t> runs;
};

/// Some dialect of the assignment must be one of expressions.
std::unique_ptr<Task> make_sweep_task(const Assignment& assignment);
std::unique_ptr<Task> make_property_task(const Assignment& assignment);
std::unique_ptr<Task> make_libfuzzer_task(Assignment assignment, Target target);
std::unique_ptr<Task> make_subject_task(Assignment assignment, SubjectSpec subject);
/// Minimizes a lead, and sends its case.
std::unique_ptr<Task> make_triage_task(Lead lead);

/// Whether a worker ended as it should: by itself, or at the request to stop.
inline bool ended_well(const std::optional<Exit>& exit) {
  return exit && (exit->ok() || exit->signal == stop_signal());
}

/// For a worker that died on no known input.
[[noreturn]] void throw_death(std::string_view worker, const std::optional<Exit>& exit,
                              const std::string& log);

}  // namespace fixity
