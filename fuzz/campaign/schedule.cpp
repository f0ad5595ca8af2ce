#include "fuzz/campaign/schedule.h"

#include <algorithm>

#include "fuzz/engines/isolated.h"
#include "oracle/replies/contexts.h"
#include "parsers/dialect/load.h"
#include "parsers/text/failure.h"

namespace fixity {

using namespace std::chrono_literals;

Schedule::Schedule(const CampaignOptions& options, const CampaignFolder& folder,
                   const Position& position)
    : options_(options),
      assignment_{
          .folder = &folder,
          .position = &position,
          .share = {.shard = options.shard - 1, .shards = options.shards, .jobs = options.jobs},
          .dialects = options.dialects,
          .random_dialects = options.dialects.empty()},
      // A later run in the folder must not repeat an earlier one that had its seed.
      random_(Random(options.seed).next() + options.shard +
              (static_cast<std::uint64_t>(position.runs) << 32U)),
      tasks_(options.jobs) {
  if (assignment_.random_dialects) assignment_.dialects = built_in_dialects();
  for (DialectPtr& dialect : assignment_.dialects) {
    dialect = suited_to(dialect, options.subject.kind_of_inputs());
  }
  const std::size_t count = dialects().size();
  next_dialect_ =
      (Random(options.seed).below(count) + ((options.shard - 1) * count / options.shards)) % count;
  if (!options.subject.is_references()) {
    cycle_.assign(count, Work::Subject);
  } else {
    lacks_libfuzzer_ = !find_target(Target::Table);
    if (lacks_libfuzzer_ && options.engine == Engine::LibFuzzer) {
      throw Failure("this fixity was built without libFuzzer; build it with clang");
    }
    const auto runs = [&](Engine engine) {
      return options.engine == Engine::All || options.engine == engine;
    };
    const bool has_tables = !std::ranges::all_of(dialects(), &Dialect::has_programs);
    if (runs(Engine::Sweep) && has_tables) cycle_.push_back(Work::Sweep);
    if (runs(Engine::RapidCheck)) cycle_.push_back(Work::Properties);
    if (runs(Engine::LibFuzzer) && !lacks_libfuzzer_) {
      if (has_tables) cycle_.push_back(Work::TableTarget);
      cycle_.push_back(Work::TextTarget);
      if (std::ranges::any_of(dialects(), &Dialect::has_programs)) {
        cycle_.push_back(Work::ProgramTarget);
      }
    }
    if (cycle_.empty()) {
      throw Failure("the sweep makes expressions, not programs; choose another --engine");
    }
  }
  if (options.runs) assignment_.runs = (*options.runs / (cycle_.size() * options.jobs)) + 1;
}

std::optional<Clock::duration> Schedule::slice() const {
  if (options_.runs || !options_.time) return std::nullopt;
  const Clock::duration share = Clock::duration(*options_.time) / cycle_.size();
  return options_.subject.is_references() ? std::clamp<Clock::duration>(share, 500ms, 20s) : share;
}

std::unique_ptr<Task> Schedule::next(std::size_t job) {
  Assignment assignment = assignment_;
  assignment.share.job = job;
  assignment.is_first = !has_gone_round(job);
  const std::size_t turn = ((job * cycle_.size() / options_.jobs) + tasks_[job]++) % cycle_.size();
  assignment.seed = random_.next();
  switch (cycle_[turn]) {
    case Work::Subject:
      assignment.dialect_index = turn;
      return make_subject_task(std::move(assignment), options_.subject);
    case Work::Sweep:
      assignment.dialect_index = next_dialect_;
      return make_sweep_task(assignment);
    case Work::Properties:
      return make_property_task(assignment);
    case Work::TableTarget:
      return make_libfuzzer_task(std::move(assignment), Target::Table);
    case Work::TextTarget:
      assignment.dialect_index = next_dialect_++ % dialects().size();
      return make_libfuzzer_task(std::move(assignment), Target::Text);
    case Work::ProgramTarget:
      break;
  }
  assignment.dialect_index = static_cast<std::size_t>(
      std::ranges::find_if(dialects(), &Dialect::has_programs) - dialects().begin());
  return make_libfuzzer_task(std::move(assignment), Target::Program);
}

}  // namespace fixity
