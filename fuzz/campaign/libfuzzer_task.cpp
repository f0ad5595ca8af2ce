// libFuzzer works on a private copy of the corpus, because its own writes are not atomic and it
// exits if a file vanishes under it. What it found is carried back afterwards.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "fuzz/campaign/task.h"
#include "fuzz/engines/isolated.h"
#include "fuzz/engines/tabled_input.h"
#include "fuzz/generate/dictionary.h"
#include "parsers/dialect/table_file.h"
#include "parsers/text/text_file.h"

namespace fixity {
namespace {

namespace fs = std::filesystem;

class LibFuzzerTask final : public Task {
 public:
  LibFuzzerTask(Assignment assignment, Target target)
      : assignment_(std::move(assignment)),
        target_(target),
        dialect_(assignment_.dialects[assignment_.dialect_index]) {}

  Program start() override {
    const fs::path& scratch = scratch_.path();
    Program program{
        .arguments = {find_target(target_).value_or("").string(), "-timeout=10",
                      "-rss_limit_mb=2560", "-verbosity=0", "-print_funcs=0", "-reload=0",
                      fmt::format("-artifact_prefix={}/artifact-", scratch.string()),
                      fmt::format("-seed={}", (assignment_.seed % INT32_MAX) + 1)},
        .environment = target_environment()};
    const auto add = [&](std::string argument) {
      program.arguments.push_back(std::move(argument));
    };
    if (target_ == Target::Table) {
      add(fmt::format("-max_len={}", 8192 + write_table(dialect_->table).size()));
      if (!assignment_.random_dialects) program.environment.emplace_back("FIXITY_KEEP_TABLES=1");
    } else {
      write_file(scratch / "dialect.toml", write_table(dialect_->table), Durability::Cached);
      write_file(scratch / "dictionary", write_dictionary(*dialect_), Durability::Cached);
      program.environment.push_back("FIXITY_DIALECT=" + (scratch / "dialect.toml").string());
      add("-dict=" + (scratch / "dictionary").string());
      add("-max_len=400");
    }
    // Compared pointers would make the mutations depend on where memory happens to lie.
    add("-use_cmp=0");
    if (assignment_.runs) add(fmt::format("-runs={}", *assignment_.runs));
    fs::create_directories(scratch / "found");
    add(scratch / "found");
    copy_corpus();
    // With a full corpus, this task only picks out the inputs that still add coverage.
    pruning_ = copied_.size() >= kMostCorpusFiles;
    if (pruning_) {
      add("-merge=1");
      add("-merge_control_file=" + (scratch / "merge").string());
    }
    add(scratch / "given");
    return program;
  }

  std::optional<Lead> finish(const std::optional<Exit>& exit, const std::string& log) override {
    const CampaignFolder& folder = *assignment_.folder;
    // A worker that died may have been writing.
    if (ended_well(exit)) carry_back();
    // A merge exits with 0 even if an input crashes, so the artifacts decide.
    for (const fs::path& file : files_in(scratch_.path())) {
      const std::string name = file.filename();
      if (!name.starts_with("artifact-") || name.starts_with("artifact-slow")) continue;
      const std::string bytes = read_bytes(file);
      fs::remove(folder.place_of(corpus(), bytes));
      const std::string tabled = target_ == Target::Table
                                     ? bytes
                                     : write_tabled_input({write_table(dialect_->table), bytes});
      if (const auto read = read_tabled_input(tabled)) {
        return Lead{.tabled = tabled,
                    .death = death_of_reference(std::string(read->input), exit, log)};
      }
    }
    if (!ended_well(exit)) throw_death("a libFuzzer worker", exit, log);
    return std::nullopt;
  }

  [[nodiscard]] std::string stage() const override {
    if (target_ == Target::Text) return "libFuzzer, on raw text";
    return target_ == Target::Table ? "libFuzzer, structure-aware" : "libFuzzer, on programs";
  }

  [[nodiscard]] std::string corpus() const override {
    if (target_ != Target::Table) return corpus_name(name_of(target_), {dialect_});
    return assignment_.random_dialects ? std::string(name_of(target_))
                                       : corpus_name(name_of(target_), assignment_.dialects);
  }

 private:
  void copy_corpus() {
    const fs::path given = scratch_.path() / "given";
    fs::create_directories(given);
    std::set<std::string> tables;
    for (const DialectPtr& dialect : assignment_.dialects) {
      tables.insert(write_table(dialect->table));
    }
    for (const fs::path& file : files_in(assignment_.folder->corpus(corpus()))) {
      std::string bytes = read_bytes(file);
      const auto tabled =
          target_ == Target::Table ? read_tabled_input(bytes, file.string()) : std::nullopt;
      // If the user's dialect has changed since, the input goes on under the new one.
      if (tabled && !assignment_.random_dialects &&
          !tables.contains(std::string(tabled->dialect))) {
        bytes = write_tabled_input({*tables.begin(), tabled->input});
      }
      write_file(given / file.filename(), bytes, Durability::Cached);
      copied_.push_back(file);
    }
    // With random tables, the built-in ones are left to the other engines.
    if (target_ == Target::Table && assignment_.random_dialects) return;
    std::size_t seeds = 0;
    for (const DialectPtr& dialect :
         target_ == Target::Table ? assignment_.dialects : std::vector{dialect_}) {
      const std::string table = write_table(dialect->table);
      for (const std::string& input : seed_inputs(*dialect)) {
        write_file(given / fmt::format("seed{}", seeds++),
                   target_ == Target::Table ? write_tabled_input({table, input}) : input,
                   Durability::Cached);
      }
    }
  }

  void carry_back() const {
    const CampaignFolder& folder = *assignment_.folder;
    std::set<fs::path> useful;
    for (const fs::path& file : files_in(scratch_.path() / "found")) {
      const std::string input = read_bytes(file);
      useful.insert(folder.place_of(corpus(), input));
      if (!pruning_) folder.add_input(corpus(), input);
    }
    // If nearly all add coverage, or the merge was cut short, a share goes anyway to make room.
    for (std::size_t i = 0, kept = 0; pruning_ && i < copied_.size(); ++i) {
      const bool keep =
          (useful.empty() || useful.contains(copied_[i])) && ++kept <= kMostCorpusFiles * 2 / 3;
      if (!keep) fs::remove(copied_[i]);
    }
    folder.trim(corpus());
  }

  Assignment assignment_;
  Target target_;
  DialectPtr dialect_;
  Scratch scratch_;
  std::vector<fs::path> copied_;
  bool pruning_ = false;
};

}  // namespace

std::unique_ptr<Task> make_libfuzzer_task(Assignment assignment, Target target) {
  return std::make_unique<LibFuzzerTask>(std::move(assignment), target);
}

}  // namespace fixity
