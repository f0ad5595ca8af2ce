#include "fuzz/campaign/finding_store.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

#include "fuzz/engines/isolated.h"
#include "fuzz/generate/random_table.h"
#include "oracle/findings/case_file.h"
#include "oracle/findings/evidence.h"
#include "oracle/findings/headline.h"
#include "oracle/findings/recheck.h"
#include "oracle/hash.h"
#include "oracle/replies/contexts.h"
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

std::set<std::string> identities_in(const Finding& finding) {
  std::set<std::string> identities;
  for (const Example& example : finding.examples) identities.insert(example.identity());
  return identities;
}

/// Whether they share an example, or a cause.
bool overlap(const Finding& a, const Finding& b) {
  if (a.subject != SubjectKind::References && a.dialect->title() != b.dialect->title()) {
    return false;
  }
  std::set<std::string> keys = identities_in(a);
  for (const Example& example : a.examples) {
    if (!example.cause.empty()) keys.insert(example.family());
  }
  return std::ranges::any_of(b.examples, [&](const Example& example) {
    return keys.contains(example.identity()) || keys.contains(example.family());
  });
}

/// Takes out those of `failing` that the finding has with another harm.
std::vector<Example> take_other_harms(const Finding& stored, std::vector<Example>& failing) {
  std::map<std::string, Harm> harms;
  for (const Example& example : stored.examples) {
    harms[example.shape.empty() ? example.input : example.shape] = harm_of(example.kind);
  }
  const auto others = std::ranges::stable_partition(failing, [&](const Example& example) {
    const auto old = harms.find(example.shape.empty() ? example.input : example.shape);
    return stored.subject == SubjectKind::References || old == harms.end() ||
           old->second == harm_of(example.kind);
  });
  std::vector<Example> taken(others.begin(), others.end());
  failing.erase(others.begin(), others.end());
  return taken;
}

}  // namespace

Examiner* FindingStore::examiner_for(const std::string& title) {
  std::unique_ptr<Examiner>& examiner = examiners_[title];
  for (const DialectPtr& dialect : dialects_) {
    if (!examiner && dialect->title() == title) {
      examiner = subject_.is_references() ? make_isolated_examiner(dialect)
                                          : make_examiner(dialect, subject_);
    }
    for (const DialectPtr& placed :
         examiner ? std::vector<DialectPtr>() : chosen_contexts(*dialect, subject_)) {
      if (placed->title() == title) {
        examiner = enter_context(*examiner_for(dialect->title()), placed);
      }
    }
  }
  return examiner.get();
}

void FindingStore::restore(Report& report) {
  Stage stage{.name = "examples of earlier findings"};
  std::size_t foreign = 0;
  std::map<DialectPtr, std::vector<Example>> changed;
  for (Finding& finding : folder_.load_findings()) {
    const bool of_references = subject_.is_references();
    const std::unique_ptr<Examiner> own =
        of_references ? make_isolated_examiner(finding.dialect) : nullptr;
    Examiner* examiner = of_references ? own.get() : examiner_for(finding.dialect->title());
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
    std::vector<Example*> failing;
    for (Example& example : today.failing) failing.push_back(&example);
    renew_causes(failing, *examiner);
    std::ranges::move(take_other_harms(finding, today.failing),
                      std::back_inserter(changed[examiner->dialect()]));
    finding.status = today.failing.empty() ? Status::Fixed : Status::Known;
    if (!today.failing.empty()) {
      finding.dialect = examiner->dialect();
      replace_examples(finding, std::move(today.failing));
    }
    findings_.push_back(std::move(finding));
  }
  for (auto& [dialect, examples] : changed) {
    for (Finding& finding : file_by_cause(dialect, subject_.kind(), std::move(examples))) {
      add(std::move(finding));
    }
  }
  // The workers start subjects of their own.
  examiners_.clear();
  if (stage.tally.asked() > 0) report.stages.push_back(stage);
  if (foreign > 0) {
    report.notes.push_back("Not run again, being of another dialect, context or kind of subject: " +
                           count_of(foreign, "finding") + " in the folder.");
  }
}

std::optional<bool> FindingStore::still_fails(const BaselineEntry& entry) {
  Examiner* examiner = examiner_for(entry.dialect);
  if (examiner == nullptr) return std::nullopt;
  return fails_today(entry.example.input, *examiner);
}

void FindingStore::renew(Baseline& baseline) {
  const auto has_long = [](const Finding& finding) {
    return finding.status != Status::Fixed &&
           std::ranges::any_of(finding.examples, &Example::is_long);
  };
  if (!baseline.is_old() || subject_.is_references() || std::ranges::none_of(findings_, has_long)) {
    return;
  }
  for (const DialectPtr& dialect : dialects_) {
    renew_causes(baseline, *examiner_for(dialect->title()));
  }
}

/// One that still fails goes before one that was fixed. An id alone is enough within one night.
Finding* FindingStore::home_of(const Finding& batch) {
  Finding* fixed = nullptr;
  for (Finding& finding : findings_) {
    if (!overlap(finding, batch) && (finding.status != Status::New || finding.id != batch.id)) {
      continue;
    }
    if (finding.status != Status::Fixed) return &finding;
    if (fixed == nullptr) fixed = &finding;
  }
  return fixed;
}

/// An earlier night's finding may lack some of its pairs, if they were never asked. It takes no
/// pair that must have passed then, and none that brings another operator to blame.
bool FindingStore::is_new_fault(const Finding& home, const Finding& batch) const {
  std::set<std::vector<std::string>> combinations;
  for (const Example& example : home.examples) combinations.insert(example.operators);
  const bool brings_pairs = std::ranges::any_of(batch.examples, [&](const Example& example) {
    return example.cause.empty() && !example.is_long() && !combinations.contains(example.operators);
  });
  const bool blames_others = std::ranges::any_of(batch.operators, [&](const std::string& pattern) {
    return std::ranges::count(home.operators, pattern) == 0;
  });
  return home.status == Status::Known && brings_pairs &&
         (pairs_ == Pairs::AllAsked || blames_others);
}

void FindingStore::join(Finding& home, const Finding& batch) {
  if (!same_table(home, batch)) {
    if (home.status == Status::Known || !reads_better(batch, home)) return;
    home = batch;
  } else {
    // The headline that tells all of the short examples is the one to have.
    const std::set<std::string> told = identities_in(batch);
    const auto is_told = [&](const Example& e) {
      return e.is_long() || told.contains(e.identity());
    };
    const bool tells_all = std::ranges::all_of(home.examples, is_told) &&
                           (batch.is_edit || !is_more_telling(home.examples[0], batch.examples[0]));
    Finding joined = tells_all ? batch : home;
    joined.status = home.status;
    std::set<std::string> held = identities_in(joined);
    for (const Example& example : (tells_all ? home : batch).examples) {
      if (held.insert(example.identity()).second) joined.examples.push_back(example);
    }
    if (joined.examples.size() == home.examples.size() && joined.message == home.message) return;
    home = std::move(joined);
  }
  save_case(home, folder_.findings());
}

std::optional<Finding> FindingStore::add(Finding batch) {
  Finding* home = home_of(batch);
  if (home != nullptr && is_new_fault(*home, batch)) {
    // What is left of the batch may have been filed tonight.
    const std::set<std::string> old = identities_in(*home);
    std::vector<Example> rest = batch.examples;
    std::erase_if(rest, [&](const Example& example) { return old.contains(example.identity()); });
    replace_examples(batch, std::move(rest));
    batch.id = short_hash(batch.id + batch.examples.front().identity());
    return add(std::move(batch));
  }
  std::set<std::string> elsewhere;
  for (const Finding& finding : findings_) {
    if (&finding == home || finding.status == Status::Fixed || !same_table(finding, batch)) {
      continue;
    }
    elsewhere.merge(identities_in(finding));
  }
  std::vector<Example> own = batch.examples;
  std::erase_if(own,
                [&](const Example& example) { return elsewhere.contains(example.identity()); });
  if (own.empty()) return std::nullopt;
  replace_examples(batch, std::move(own));
  if (home == nullptr) {
    make_id_unique(batch, [&](const std::string& id) {
      return set_aside_.contains(id) || std::ranges::count(findings_, id, &Finding::id) > 0;
    });
    // It joins the report first, so that a full disk cannot lose it from there too.
    home = &findings_.emplace_back(std::move(batch));
  } else {
    batch.id = home->id;
    if (home->status != Status::Fixed) {
      join(*home, batch);
      return std::nullopt;
    }
    *home = std::move(batch);
  }
  save_case(*home, folder_.findings());
  return *home;
}

}  // namespace fixity
