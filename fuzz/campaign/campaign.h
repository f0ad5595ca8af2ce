#pragma once

#include <filesystem>
#include <functional>

#include "oracle/reports/excuses.h"
#include "oracle/reports/report.h"
#include "oracle/shrink/minimize.h"
#include "oracle/subjects/subject_spec.h"

namespace fixity {

enum class Engine : std::uint8_t { All, Sweep, RapidCheck, LibFuzzer };

struct CampaignOptions {
  std::vector<DialectPtr> dialects;  ///< With none, the built-in ones and random ones.
  SubjectSpec subject;
  std::filesystem::path folder;
  std::optional<std::chrono::milliseconds> time;
  std::optional<std::uint64_t> runs;
  std::size_t jobs = 1;
  std::uint64_t seed = 0;
  std::size_t shard = 1;
  std::size_t shards = 1;
  Engine engine = Engine::All;
  BaselineOptions baseline;
  bool strict = false;

  std::function<void(const Moment&)> on_progress = [](const Moment&) {};
  std::function<void(const Finding&)> on_finding = [](const Finding&) {};
  /// Polled often. Once it is true, the run winds up and reports.
  std::function<bool()> interrupted = [] { return false; };
};

/// Fuzzes until the time or the runs are used up. Trouble after the start goes into the report's
/// `errors`, so that what was found is still reported.
Report run_campaign(const CampaignOptions& options);

}  // namespace fixity
