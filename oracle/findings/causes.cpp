#include "oracle/findings/causes.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/findings/clusters.h"
#include "oracle/findings/explain.h"
#include "oracle/findings/suspects.h"
#include "oracle/hash.h"

namespace fixity {

std::vector<Finding> file_by_cause(const DialectPtr& dialect, SubjectKind subject,
                                   std::vector<Example> examples, Diagnosis* diagnosis) {
  std::ranges::stable_sort(examples, is_more_telling);
  std::vector<Finding> findings;
  const auto add = [&](Cluster cluster) -> Finding& {
    // A reference's fault is the same one in every dialect that shows it.
    const std::string scope = subject == SubjectKind::References
                                  ? ""
                                  : fmt::format("{} {}", name_of(subject), dialect->name());
    Finding& finding = findings.emplace_back(Finding{.id = short_hash(scope + "\n" + cluster.name),
                                                     .kind = cluster.examples.front().kind,
                                                     .dialect = dialect,
                                                     .subject = subject,
                                                     .examples = std::move(cluster.examples)});
    for (const Sort op : cluster.operators) {
      finding.operators.push_back(dialect->operators[op].pattern);
    }
    return finding;
  };
  std::map<std::size_t, std::vector<Example>> predicted;
  std::vector<Example> rest;
  for (Example& example : examples) {
    const auto edit = diagnosis == nullptr ? std::nullopt : diagnosis->predictor_of(example);
    (edit ? predicted[*edit] : rest).push_back(std::move(example));
  }
  std::vector<Cluster> clusters = find_clusters(dialect, std::move(rest));
  std::erase_if(clusters, [&](const Cluster& cluster) {
    const auto edit = diagnosis == nullptr ? std::nullopt : diagnosis->mover_in(cluster.examples);
    if (!edit || !predicted.contains(*edit)) return false;
    // These go last, so that the first example is one that the headline tells.
    std::ranges::copy(cluster.examples, std::back_inserter(predicted[*edit]));
    return true;
  });
  if (subject != SubjectKind::References) merge_by_operator(*dialect, clusters);
  for (auto& [index, members] : predicted) {
    const Edit& edit = diagnosis->edits()[index];
    const std::string name =
        (edit.is_move() ? "move " : "turn ") + dialect->operators[edit.operators[0]].pattern;
    Finding& finding =
        add({.name = name, .operators = edit.operators, .examples = std::move(members)});
    finding.is_edit = true;
    finding.message = diagnosis->headline(index);
    if (harm_of(finding.kind) == Harm::Misread && finding.kind != Kind::Parentheses) {
      finding.kind = edit.is_move() ? Kind::Precedence : Kind::Associativity;
    }
  }
  for (Cluster& cluster : clusters) {
    Finding& finding = add(std::move(cluster));
    finding.message = message_for(finding);
  }
  std::ranges::stable_sort(findings, is_more_harmful);
  return findings;
}

}  // namespace fixity
