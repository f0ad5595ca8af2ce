#include "fuzz/campaign/finding_store.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "fuzz/engines/isolated.h"
#include "fuzz/generate/random_table.h"
#include "oracle/findings/case_file.h"
#include "oracle/findings/explain.h"
#include "oracle/findings/recheck.h"
#include "oracle/replies/examiners.h"
#include "parsers/dialect/table_file.h"

namespace fixity {
namespace {

bool same_table(const Finding& a, const Finding& b) {
  return a.dialect == b.dialect || write_table(a.dialect->table) == write_table(b.dialect->table);
}

/// A case has one dialect. One that its reader knows goes before a random one.
bool reads_better(const Finding& a, const Finding& b) {
  if (is_random(*a.dialect) != is_random(*b.dialect)) return is_random(*b.dialect);
  return is_smaller(a.examples.front(), b.examples.front());
}

}  // namespace

Examiner* FindingStore::examiner_for(const std::string& dialect_name) {
  const auto dialect = std::ranges::find(dialects_, dialect_name, &Dialect::name);
  if (dialect == dialects_.end()) return nullptr;
  std::unique_ptr<Examiner>& examiner = examiners_[dialect_name];
  if (!examiner) {
    examiner = subject_.is_references() ? make_isolated_examiner(*dialect)
                                        : make_examiner(*dialect, subject_);
  }
  return examiner.get();
}

void FindingStore::restore(Report& report) {
  Stage stage{.name = "examples of earlier findings"};
  std::size_t foreign = 0;
  for (Finding& finding : folder_.load_findings()) {
    const bool of_references = subject_.is_references();
    const std::unique_ptr<Examiner> own =
        of_references ? make_isolated_examiner(finding.dialect) : nullptr;
    Examiner* examiner = of_references ? own.get() : examiner_for(finding.dialect->name());
    if (finding.subject != subject_.kind() || examiner == nullptr) {
      ++foreign;
      set_aside_.insert(finding.id);
      continue;
    }
    Rechecked today = recheck(finding.examples, *examiner);
    stage.tally += today.tally;
    if (today.failing.empty() && !today.is_fixed()) {
      report.notes.push_back(fmt::format(
          "{} is not known to be fixed: the replies cannot show whether all of its examples pass.",
          finding.file));
      set_aside_.insert(finding.id);
      continue;
    }
    finding.status = today.failing.empty() ? Status::Fixed : Status::Known;
    if (!today.failing.empty()) {
      finding.dialect = examiner->dialect();
      finding.examples = std::move(today.failing);
    }
    findings_.push_back(std::move(finding));
  }
  // The workers start subjects of their own.
  examiners_.clear();
  if (stage.tally.asked() > 0) report.stages.push_back(stage);
  if (foreign > 0) {
    report.notes.push_back("Not run again, being of another dialect or kind of subject: " +
                           count_of(foreign, "finding") + " in the folder.");
  }
}

std::optional<bool> FindingStore::still_fails(const BaselineEntry& entry) {
  Examiner* examiner = examiner_for(entry.dialect);
  if (examiner == nullptr) return std::nullopt;
  return fails_today(entry.example.input, *examiner);
}

/// The finding that has the batch's id, or else one of its examples.
Finding* FindingStore::home_of(const Finding& batch) {
  auto home = std::ranges::find(findings_, batch.id, &Finding::id);
  if (home != findings_.end()) return &*home;
  std::set<std::string> keys;
  for (const Example& example : batch.examples) keys.insert(example.identity());
  home = std::ranges::find_if(findings_, [&](const Finding& finding) {
    return finding.status != Status::Fixed && finding.dialect->name() == batch.dialect->name() &&
           std::ranges::any_of(finding.examples, [&](const Example& example) {
             return keys.contains(example.identity());
           });
  });
  return home == findings_.end() ? nullptr : &*home;
}

bool FindingStore::join(Finding& home, const Finding& batch) {
  const bool returned = home.status == Status::Fixed;
  if (returned || !same_table(home, batch)) {
    if (!returned && (home.status == Status::Known || !reads_better(batch, home))) return false;
    home = batch;
  } else {
    std::map<std::string, std::size_t> places;
    for (const Example& example : home.examples) places.emplace(example.identity(), places.size());
    // A finding that has just the examples of an edit is told as that edit.
    const auto is_in_batch = [&](const Example& example) {
      return example.operators.size() > 2 ||
             std::ranges::count(batch.examples, example.identity(), &Example::identity) > 0;
    };
    bool changed = batch.is_edit && home.message != batch.message &&
                   std::ranges::all_of(home.examples, is_in_batch);
    if (changed) {
      std::tie(home.is_edit, home.message, home.operators) =
          std::tie(batch.is_edit, batch.message, batch.operators);
    }
    for (const Example& example : batch.examples) {
      const auto old = places.find(example.identity());
      if (old != places.end() && !is_smaller(example, home.examples[old->second])) continue;
      (old == places.end() ? home.examples.emplace_back() : home.examples[old->second]) = example;
      changed = true;
    }
    if (!changed) return false;
    std::ranges::stable_sort(home.examples, is_more_telling);
    home.message = message_for(home);
  }
  save_case(home, folder_.findings());
  return returned;
}

std::optional<Finding> FindingStore::add(Finding batch) {
  make_id_unique(batch, [&](const std::string& id) { return set_aside_.contains(id); });
  Finding* home = home_of(batch);
  std::set<std::string> elsewhere;
  for (const Finding& finding : findings_) {
    if (&finding == home || finding.status == Status::Fixed || !same_table(finding, batch)) {
      continue;
    }
    for (const Example& example : finding.examples) elsewhere.insert(example.identity());
  }
  std::erase_if(batch.examples,
                [&](const Example& example) { return elsewhere.contains(example.identity()); });
  if (batch.examples.empty()) return std::nullopt;
  if (home == nullptr) {
    // It joins the report first, so that a full disk cannot lose it from there too.
    save_case(findings_.emplace_back(std::move(batch)), folder_.findings());
    return findings_.back();
  }
  batch.id = home->id;
  return join(*home, batch) ? std::optional(*home) : std::nullopt;
}

}  // namespace fixity
