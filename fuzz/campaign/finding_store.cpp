#include "fuzz/campaign/finding_store.h"

#include <algorithm>
#include <map>
#include <set>

#include "fuzz/generate/random_table.h"
#include "oracle/findings/case_file.h"
#include "oracle/findings/causes.h"
#include "oracle/findings/explain.h"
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

/// The finding that has the group's id, or else one of its examples.
Finding* Ledger::home_of(const Finding& group) {
  auto home = std::ranges::find(findings_, group.id, &Finding::id);
  if (home != findings_.end()) return &*home;
  std::set<std::string> keys;
  for (const Example& example : group.examples) keys.insert(example.key());
  home = std::ranges::find_if(findings_, [&](const Finding& finding) {
    return finding.status != Status::Fixed && finding.dialect->name() == group.dialect->name() &&
           std::ranges::any_of(finding.examples, [&](const Example& example) {
             return keys.contains(example.key());
           });
  });
  return home == findings_.end() ? nullptr : &*home;
}

bool Ledger::join(Finding& home, const Finding& group) {
  const bool returned = home.status == Status::Fixed;
  if (returned || !same_table(home, group)) {
    if (!returned && (home.status == Status::Known || !reads_better(group, home))) return false;
    home = group;
  } else {
    std::map<std::string, std::size_t> places;
    for (const Example& example : home.examples) places.emplace(example.key(), places.size());
    bool changed = false;
    for (const Example& example : group.examples) {
      const auto old = places.find(example.key());
      if (old != places.end() && !is_smaller(example, home.examples[old->second])) continue;
      (old == places.end() ? home.examples.emplace_back() : home.examples[old->second]) = example;
      changed = true;
    }
    if (!changed) return false;
    std::ranges::stable_sort(home.examples, is_smaller);
    home.message = message_for(home);
  }
  save_case(home, folder_);
  return returned;
}

std::vector<Finding> Ledger::add(const Finding& news) {
  // What is already filed helps to find the cause of a new pair of operators.
  const bool has_pairs =
      std::ranges::any_of(news.examples, [](const Example& e) { return e.cause.empty(); });
  std::map<std::string, Example> pool;
  for (const Example& example : news.examples) pool.insert_or_assign(example.key(), example);
  std::map<std::string, std::string> filed_under;
  for (const Finding& finding : findings_) {
    if (finding.status == Status::Fixed || finding.subject != news.subject ||
        !same_table(finding, news)) {
      continue;
    }
    for (const Example& example : finding.examples) {
      filed_under[example.key()] = finding.id;
      if (has_pairs && example.cause.empty()) pool.try_emplace(example.key(), example);
    }
  }
  std::vector<Example> examples;
  examples.reserve(pool.size());
  for (const auto& [key, example] : pool) examples.push_back(example);

  std::vector<Finding> fresh;
  for (Finding& group : group_by_cause(news.dialect, news.subject, std::move(examples))) {
    Finding* home = home_of(group);
    std::erase_if(group.examples, [&](const Example& example) {
      const auto filed = filed_under.find(example.key());
      return filed != filed_under.end() && (home == nullptr || filed->second != home->id);
    });
    if (group.examples.empty()) continue;
    if (home == nullptr) {
      // It joins the report first, so that a full disk cannot lose it from there too.
      save_case(findings_.emplace_back(group), folder_);
      fresh.push_back(findings_.back());
    } else {
      group.id = home->id;
      if (join(*home, group)) fresh.push_back(*home);
    }
  }
  return fresh;
}

}  // namespace fixity
