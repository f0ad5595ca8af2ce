// Finds the operators, sees how each two of them group, and writes the closest table. Then it holds
// the subject to that table, and leaves open whatever fails, until the subject passes.
#include "conformance/infer/infer.h"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>

#include "conformance/check/check.h"
#include "conformance/infer/candidates.h"
#include "conformance/infer/commentary.h"
#include "conformance/infer/leave_open.h"
#include "conformance/infer/spellings.h"
#include "conformance/infer/witnesses.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

std::vector<std::string> candidates_for(const InferOptions& options) {
  std::vector<std::string> values = options.operators;
  values.insert(values.end(), options.more_operators.begin(), options.more_operators.end());
  std::vector<std::string> asked = asked_patterns(values);
  if (!options.operators.empty()) {
    if (asked.empty()) throw Failure("--operators is empty");
    return asked;
  }
  std::vector<std::string> spellings = spellings_of(options.subject);
  spellings.insert(spellings.end(), options.spellings.begin(), options.spellings.end());
  return with_usual_patterns(std::move(asked), spellings);
}

/// A long failure may have no end of variants, so later rounds leave more open.
Breadth breadth_in(std::size_t round) {
  constexpr std::size_t kRoundsOfEach = 3;
  if (round < kRoundsOfEach) return Breadth::Input;
  return round < 2 * kRoundsOfEach ? Breadth::Nesting : Breadth::Operator;
}

bool has_a_table(const Observations& observations) {
  try {
    return compile(closest_table(observations)) != nullptr;
  } catch (const Failure&) {
    return false;
  }
}

class Inference {
 public:
  explicit Inference(const InferOptions& options)
      : options_(options), watch_([this](std::uint64_t replies) {
          show({.inputs = asked_, .replies = replies});
          return must_stop();
        }) {
    if (options.time) deadline_ = start_ + *options.time;
    inferred_.report = {.subject = options.subject.kind()};
  }

  Inferred run() {
    std::optional<Observations> observations;
    try {
      observations = look_at_subject();
    } catch (const Stopped&) {
      discovery_.was_stopped = true;
    } catch (const Unjudgeable& failure) {
      if (!prints_source(options_.subject.kind())) throw;
      throw Failure(fmt::format(
          "a table can be inferred from a printer only if it adds all parentheses, as in `a + (b * "
          "c)`. Read as such: {}",
          failure.what()));
    }
    Table table;
    if (observations) {
      table = closest_table(*observations);
      table.name = options_.name;
      table.wrap = options_.subject.wrap.value_or("");
      if (!observations->was_stopped) inferred_.closest = table;
      leave_guesses_open(table, *observations);
      if (!observations->was_stopped) make_subject_pass(table, *observations);
    }
    Report& report = inferred_.report;
    report.command = "infer";
    if (!observations || observations->was_stopped || (!report.cut_short.empty() && must_stop())) {
      report.cut_short = options_.interrupted() ? "a signal" : "--time";
    }
    add_commentary(inferred_, options_, discovery_, observations ? &*observations : nullptr, table);
    return std::move(inferred_);
  }

 private:
  [[nodiscard]] bool must_stop() const {
    return options_.interrupted() || Clock::now() >= deadline_;
  }

  void show(Moment moment) {
    const std::scoped_lock lock(showing_);
    moment.seconds = std::chrono::duration<double>(Clock::now() - start_).count();
    options_.on_progress(moment);
  }

  /// Nothing if it was stopped before it knew the operators.
  std::optional<Observations> look_at_subject() {
    SubjectSpec subject = options_.subject;
    subject.watch = &watch_;
    // Source with all of its parentheses is read as a tree is.
    if (prints_source(subject.kind())) subject.reply = SubjectKind::Tree;
    const std::vector<std::string> candidates = candidates_for(options_);
    Prober prober(subject, options_.operands.value_or(Lexicon()), [&](std::size_t count) {
      asked_ += count;
      watch_.look();
    });
    discovery_ = discover_operators(prober, candidates, options_.operands);
    if (discovery_.was_stopped) return std::nullopt;
    std::optional<Observations> observations = observe(subject, prober, discovery_.table);
    while (!has_a_table(*observations) && drop_a_longer_form(discovery_)) {
      observations = observe(subject, prober, discovery_.table);
    }
    return observations;
  }

  Report hold_subject_to(const Table& table) {
    Report report =
        run_check({.dialects = {compile(table)},
                   .subject = options_.subject,
                   .samples = options_.samples,
                   .on_progress =
                       [&](const Moment& moment) {
                         show({.inputs = asked_ + moment.inputs, .replies = moment.replies});
                       },
                   .interrupted = [&] { return must_stop(); }});
    asked_ += report.total().asked();
    return report;
  }

  void make_subject_pass(Table& table, const Observations& observations) {
    if (options_.time && options_.leaves_time) {
      deadline_ = Clock::now() + ((deadline_ - Clock::now()) / 3);
    }
    std::vector<Finding> witnessed;
    Report& report = inferred_.report;
    for (std::size_t round = 0;; ++round) {
      report = hold_subject_to(table);
      const std::size_t limits = table.limits.size();
      for (const Finding& finding : report.findings) {
        const std::string doubt = as_doubt(finding);
        leave_open(table, finding, breadth_in(round), "the table did not predict " + doubt);
        std::optional<Finding> proven = with_witnesses(finding, observations);
        if (!proven) inferred_.doubts.push_back(doubt);
        if (proven && round == 0) witnessed.push_back(std::move(*proven));
      }
      if (table.limits.size() == limits || !report.errors.empty() || must_stop()) break;
    }
    if (!report.findings.empty() && report.cut_short.empty() && must_stop()) {
      report.cut_short = "--time";
    }
    report.findings = std::move(witnessed);
    for (Moment& moment : report.progress) {
      moment.findings = std::min(moment.findings, report.findings.size());
    }
    for (DialectMatrix& matrix : report.matrices) matrix.subjects_table.reset();
    if (!inferred_.doubts.empty()) {
      report.caveats.push_back(count_of(inferred_.doubts.size(), "doubt") + " about the table");
    }
  }

  const InferOptions& options_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point deadline_ = Clock::time_point::max();
  std::atomic<std::uint64_t> asked_ = 0;
  std::mutex showing_;
  Watch watch_;
  Discovery discovery_;
  Inferred inferred_;
};

}  // namespace

Lexicon operands_like(const std::string& sample) {
  if (!sample.empty() && std::ranges::all_of(sample, is_digit)) return {.names = false};
  const auto start =
      static_cast<std::size_t>(std::ranges::find_if(sample, is_word_character) - sample.begin());
  const std::string word = sample.substr(start);
  const auto is_in_sigil = [](char c) {
    return c > ' ' && c <= '~' && std::string_view("()\"'").find(c) == std::string_view::npos;
  };
  if (!is_word(word) || word[0] == '_' ||
      !std::ranges::all_of(sample.substr(0, start), is_in_sigil)) {
    throw Failure(fmt::format(
        "--operand-like takes a name with or without a sigil, such as `$a`, `.a` or `A1`, or a "
        "whole number; not `{}`",
        sample));
  }
  const bool is_plain = word.size() == 1 && word[0] == to_lower(word[0]);
  return {.sigil = sample.substr(0, start), .names_like = is_plain ? "" : word};
}

Inferred run_infer(const InferOptions& options) {
  if (options.subject.is_references()) {
    throw Failure("infer needs a subject: --cmd, --python, --node or --grammar");
  }
  return Inference(options).run();
}

}  // namespace fixity
