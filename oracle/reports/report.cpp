#include "oracle/reports/report.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "oracle/subjects/subject_spec.h"
#include "parsers/text/characters.h"

namespace fixity {

std::string with_commas(std::uint64_t number) {
  return number < 1000 ? std::to_string(number)
                       : fmt::format("{},{:03}", with_commas(number / 1000), number % 1000);
}

std::string count_of(std::uint64_t number, std::string_view noun) {
  return fmt::format("{} {}{}", with_commas(number), noun, number == 1 ? "" : "s");
}

void Report::count(const std::string& stage, const Tally& tally) {
  const auto same = std::ranges::find(stages, stage, &Stage::name);
  (same == stages.end() ? stages.emplace_back(Stage{.name = stage}) : *same).tally += tally;
}

void Report::add(const Remark& remark) {
  const std::array lists = {&notes,
                            &untestable_operators,
                            &rewrites,
                            &caveats,
                            &unsteadiness,
                            &unsupported_operands,
                            &unsupported_contexts,
                            &idle_examples,
                            &changed_inputs,
                            &evaluators,
                            &details};
  std::vector<std::string>& list = *lists.at(static_cast<std::size_t>(remark.kind));
  if (std::ranges::count(list, remark.text) == 0) list.push_back(remark.text);
}

std::vector<std::string> Report::notes_and_details() const {
  std::vector<std::string> all = notes;
  all.insert(all.end(), details.begin(), details.end());
  return all;
}

Tally Report::total() const {
  Tally total;
  for (const Stage& stage : stages) total += stage.tally;
  return total;
}

std::string Report::shortfall() const {
  if (!cut_short.empty()) return "cut short by " + cut_short;
  return idle_examples.empty()
             ? ""
             : "incomplete, as " + count_of(idle_examples.size(), "example") + " tested nothing";
}

std::string_view Report::verdict() const {
  if (found_fault() || !errors.empty()) return "FAILED";
  return is_complete() ? "ok" : "INCOMPLETE";
}

bool Report::found_fault() const {
  return std::ranges::any_of(findings, &Finding::fails_run) ||
         (unsupported_fails() && !unsupported.empty()) ||
         std::ranges::any_of(listings,
                             [](const Listing& l) { return l.fails_run && !l.items.empty(); });
}

std::string_view Report::severity(const Finding& finding) {
  if (finding.status == Status::Fixed) return "fixed";
  if (finding.in_baseline()) return "known";
  return finding.warning ? "warning" : "error";
}

std::string Report::summary() const {
  const auto how_many = [&](auto test) {
    return static_cast<std::uint64_t>(std::ranges::count_if(findings, test));
  };
  const auto with = [&](Status status) {
    return how_many([&](const Finding& f) { return f.status == status; });
  };
  const auto as = [&](std::string_view word) {
    return how_many([&](const Finding& f) { return severity(f) == word; });
  };
  const std::uint64_t failing = as("error") + as("known");
  std::vector<std::string> remarks;
  if (campaign && !findings.empty()) {
    remarks.push_back(fmt::format("{} new, {} known", with(Status::New), with(Status::Known)));
  }
  if (as("known") > 0) remarks.push_back(fmt::format("{} in the baseline", as("known")));
  if (as("warning") > 0) remarks.push_back(count_of(as("warning"), "warning"));
  if (as("fixed") > 0) remarks.push_back(fmt::format("{} no longer reproducing", as("fixed")));
  return fmt::format("{}{} in {}", failing == 0 ? "no findings" : count_of(failing, "finding"),
                     remarks.empty() ? "" : " (" + join(remarks, ", ") + ")",
                     count_of(total().asked(), "case"));
}

std::string Report::gaps() const {
  std::vector<std::string> unjudged;
  if (total().untestable > 0) unjudged.push_back(count_of(total().untestable, "case"));
  const std::size_t operators = unsupported.size() + untestable_operators.size();
  if (operators > 0) unjudged.push_back(count_of(operators, "operator"));
  if (!unsupported_operands.empty()) {
    unjudged.push_back(count_of(unsupported_operands.size(), "operand"));
  }
  if (!unsupported_contexts.empty()) {
    unjudged.push_back(count_of(unsupported_contexts.size(), "context"));
  }
  std::vector<std::string> parts;
  if (!shortfall().empty()) parts.push_back(shortfall());
  if (!unjudged.empty()) parts.push_back("not judged: " + join_in_words(unjudged, " and "));
  if (total().like_twin > 0) {
    parts.push_back(with_commas(total().like_twin) + " compared only with their twins");
  }
  if (const Tally all = total(); all.gaps.contains(Gap::Doomed)) {
    parts.push_back(with_commas(all.gaps.at(Gap::Doomed).count) +
                    " left out after crashes or hangs");
  }
  parts.insert(parts.end(), caveats.begin(), caveats.end());
  return join(parts, "; ");
}

std::string Report::replay_command(const Finding& finding) const {
  if (finding.file.empty()) return "";
  const std::string path = finding.file.starts_with('-') ? "./" + finding.file : finding.file;
  // `replay` runs no output unless it is told to, and a regrouping by a printer needs no witness.
  const bool needs_evaluator =
      !evaluators.empty() && (subject == SubjectKind::Rewrite || finding.kind == Kind::Mismatch);
  return "fixity replay " + shell_word(path) + subject_options +
         (needs_evaluator ? " --evaluator " + evaluators.front() : "");
}

void Report::note_progress(const Moment& moment) {
  constexpr std::size_t kMostMoments = 400;
  if (progress.size() == kMostMoments) {
    for (std::size_t i = 0; i < kMostMoments / 2; ++i) progress[i] = progress[2 * i];
    progress.resize(kMostMoments / 2);
  }
  // The last moment moves along until it is a whole step after the one before it.
  const std::size_t count = progress.size();
  if (count > 2 &&
      progress[count - 1].seconds - progress[count - 2].seconds < moment.seconds / kMostMoments) {
    progress.pop_back();
  }
  progress.push_back(moment);
}

}  // namespace fixity
