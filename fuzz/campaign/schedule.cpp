#include "fuzz/campaign/schedule.h"

#include <algorithm>

#include "fuzz/isolated.h"
#include "parsers/core/failure.h"
#include "parsers/core/load.h"

namespace fixity {
namespace {

using namespace std::chrono_literals;

bool has_programs(const DialectPtr& dialect) {
  return dialect->table.syntax == Syntax::SimplifiedJs;
}

}  // namespace

Schedule::Schedule(const CampaignOptions& options, const CampaignFolder& folder)
    : options_(options),
      assignment_{.folder = &folder,
                  .dialects = options.dialects,
                  .random_dialects = options.dialects.empty()},
      random_(Random(options.seed).next() + options.shard) {
  if (assignment_.random_dialects) {
    for (const std::string& name : built_in_names())
      assignment_.dialects.push_back(load_dialect(name));
  }
  const std::size_t count = dialects().size();
  next_dialect_ =
      (Random(options.seed).below(count) + ((options.shard - 1) * count / options.shards)) % count;
  if (!options.subject.is_references()) {
    cycle_.assign(count, "subject");
  } else {
    lacks_libfuzzer_ = !find_target("table");
    if (lacks_libfuzzer_ && options.engine == Engine::LibFuzzer) {
      throw Failure("this fixity was built without libFuzzer; build it with clang");
    }
    if (options.engine != Engine::LibFuzzer) cycle_.emplace_back("properties");
    if (options.engine != Engine::RapidCheck && !lacks_libfuzzer_) {
      if (!std::ranges::all_of(dialects(), has_programs)) cycle_.emplace_back("table");
      cycle_.emplace_back("text");
      if (std::ranges::any_of(dialects(), has_programs)) cycle_.emplace_back("program");
    }
  }
  for (std::size_t job = 0; job < options.jobs; ++job)
    turns_.push_back(job * cycle_.size() / options.jobs);
  if (options.runs) assignment_.runs = (*options.runs / (cycle_.size() * options.jobs)) + 1;
}

std::optional<Clock::duration> Schedule::slice() const {
  if (options_.runs || !options_.time) return std::nullopt;
  const Clock::duration share = Clock::duration(*options_.time) / cycle_.size();
  return options_.subject.is_references() ? std::clamp<Clock::duration>(share, 500ms, 20s) : share;
}

std::unique_ptr<Task> Schedule::next(std::size_t job) {
  const std::size_t turn = turns_[job]++ % cycle_.size();
  const std::string& engine = cycle_[turn];
  Assignment assignment = assignment_;
  assignment.seed = random_.next();
  if (engine == "properties") return make_property_task(std::move(assignment));
  if (engine == "subject") {
    assignment.dialect_index = turn;
    return make_subject_task(std::move(assignment), options_.subject);
  }
  if (engine == "text") assignment.dialect_index = next_dialect_++ % dialects().size();
  if (engine == "program") {
    assignment.dialect_index = static_cast<std::size_t>(
        std::ranges::find_if(dialects(), has_programs) - dialects().begin());
  }
  return make_libfuzzer_task(std::move(assignment), engine);
}

}  // namespace fixity
