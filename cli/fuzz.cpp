#include <fmt/format.h>

#include <charconv>
#include <map>
#include <random>

#include "cli/delivery.h"
#include "cli/flags.h"
#include "cli/inference.h"
#include "cli/interruption.h"
#include "cli/reference_flags.h"
#include "cli/terminal.h"
#include "fuzz/campaign/campaign.h"
#include "parsers/system/system.h"
#include "parsers/text/failure.h"
#include "parsers/text/unicode.h"

namespace fixity::cli {
namespace {

/// Shards may be counted from 0 or from 1, so 0 is the same as N.
void read_shard(const std::string& text, CampaignOptions& options) {
  const char* end = text.data() + text.size();
  const auto [slash, error] = std::from_chars(text.data(), end, options.shard);
  if (error != std::errc() || slash == end || *slash != '/' || slash + 1 == end ||
      std::from_chars(slash + 1, end, options.shards).ptr != end || options.shards == 0 ||
      options.shard > options.shards) {
    throw Failure(fmt::format("--shard takes I/N, with I from 1 to N, not `{}`", text));
  }
  if (options.shard == 0) options.shard = options.shards;
}

ExitStatus fuzz_main(const Arguments& arguments) {
  CampaignOptions options{
      .subject = read_narrowed_subject(arguments),
      .folder = arguments.text("--dir", "fixity-campaign"),
      .runs = arguments.number("--runs", 1, UINT64_MAX),
      .jobs = read_jobs(arguments).value_or(count_cores()),
      .seed = arguments.number("--seed", 0, UINT64_MAX).value_or(std::random_device()()),
      .baseline = read_baseline_flags(arguments),
      .strict = arguments.has("--strict")};
  const ChosenDialects chosen = choose_dialects(arguments, options.subject, options.folder);
  options.dialects = chosen.dialects;
  options.time = chosen.time;
  if (!options.time && !options.runs) options.time = std::chrono::seconds(30);
  read_shard(arguments.text("--shard", "1/1"), options);
  const std::map<std::string, Engine> engines = {{"all", Engine::All},
                                                 {"both", Engine::All},
                                                 {"sweep", Engine::Sweep},
                                                 {"rapidcheck", Engine::RapidCheck},
                                                 {"libfuzzer", Engine::LibFuzzer}};
  options.engine = engines.at(arguments.text("--engine", "all"));
  if (options.engine != Engine::All && !options.subject.is_references()) {
    throw Failure("--engine is for the references; a subject has an engine of its own");
  }

  if (options.subject.is_references() && (arguments.has("--only") || arguments.has("--skip"))) {
    throw Failure(
        "--only and --skip narrow a campaign on a subject; the references are fuzzed whole");
  }

  StatusLine status;
  options.on_progress = [&](const Moment& moment) { status.update(moment); };
  options.on_finding = [&](const Finding& finding) {
    status.clear();
    log(fmt::format("found {}: {}\n", finding.id, printable(finding.message)));
  };
  options.interrupted = catch_interruptions();
  log(fmt::format("Fuzzing with {} and seed {}, in {}\n", count_of(options.jobs, "job"),
                  options.seed, printable(options.folder.string())));
  Report report = run_campaign(options);
  chosen.tell(report);
  status.clear();
  return deliver(report, arguments);
}

}  // namespace

Command fuzz_command() {
  return {.name = "fuzz",
          .summary = "Run a campaign of random inputs, and keep what it finds",
          .flags = combine(
              {{repeated(dialect_flag(
                   "A dialect to fuzz (default: the built-in ones, and random ones)"))},
               subject_flags(),
               reference_flags(),
               inference_flags(),
               narrowing_flags(),
               {{"--time", "TIME", "How long to run (default: 30s)"},
                {"--runs", "N",
                 "Stop after about N cases; with --seed and --jobs 1, the run repeats exactly"},
                {"--jobs", "N", "How many workers (default: one for each core)", {}, "-j"},
                {"--seed", "N", "Where the randomness starts (default: anywhere)"},
                {"--shard", "I/N", "Be part I of N runs that share a seed"},
                {"--dir", "DIR", "The campaign's folder; it resumes (default: fixity-campaign)"},
                {"--engine",
                 "ENGINE",
                 "For the references (default: all, which `both` also means)",
                 {"all", "sweep", "rapidcheck", "libfuzzer", "both"}}},
               verdict_flags(),
               report_flags()}),
          .details =
              "With no subject, the three references are held against each other. Ctrl-C ends with "
              "the report.\n\n" +
              subject_help(),
          .example =
              "fixity fuzz -d python --grammar ./tree-sitter-python --time 10m --html report.html",
          .run = fuzz_main};
}

}  // namespace fixity::cli
