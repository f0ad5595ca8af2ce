#include "oracle/findings/collector.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "oracle/findings/causes.h"
#include "oracle/findings/explain.h"
#include "parsers/text/failure.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

/// More than two operators, or parentheses that two operators never need.
bool is_deep(const Tree& tree) {
  std::size_t pairs = 0;
  for (const Node& node : tree.nodes()) {
    pairs += std::size_t{node.parentheses} * (is_operator(node.sort) ? 1U : 2U);
  }
  return tree.operator_count() > 2 || pairs >= std::max<std::size_t>(tree.operator_count(), 1);
}

}  // namespace

LoneOperators each_alone(const Dialect& dialect, const SortSet& left_out) {
  const Operands operands(dialect);
  Parenthesizer parenthesizer(dialect);
  Layout layout(dialect);
  LoneOperators alone;
  for (Sort op = 0; op < dialect.operator_count(); ++op) {
    Tree tree = operands.housed(operands.alone(op));
    if (left_out[op] || !parenthesizer.add_needed(tree)) continue;
    alone.operators.push_back(op);
    alone.inputs.push_back(layout.print(tree));
  }
  return alone;
}

Collector::Collector(Examiner& examiner)
    : examiner_(examiner),
      dialect_(*examiner.dialect()),
      minimizer_(examiner),
      known_(dialect_),
      known_minor_(dialect_),
      matrix_(dialect_.operators.size()),
      pairs_(no_pairs_seen(dialect_)) {
  left_out_ |= examiner.terms().left_out;
}

Tally Collector::find_unsupported() {
  const auto [waiting, inputs] = each_alone(dialect_, left_out_);
  Tally tally;
  for (const std::string& input : each_alone(dialect_, ~examiner_.terms().left_out).inputs) {
    tally.count(skipped(Gap::ByUser), input);
  }
  FaultPtr refusal;
  const std::vector<Outcome> outcomes = examiner_.examine_all(inputs);
  // Another dialect may reject an operator only at the top, so its other uses are still compared.
  const bool is_subject = examiner_.profile().is_subject();
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const FaultPtr& fault = outcomes[i].fault;
    const bool refused = is_subject && fault && fault->kind == Kind::RejectsValid;
    tally.count(
        refused ? Outcome{Verdict::Skipped, nullptr, Gap::Unsupported, fault->reply} : outcomes[i],
        inputs[i]);
    if (outcomes[i].passed() || outcomes[i].verdict == Verdict::Untestable) continue;
    left_out_[waiting[i]] = is_subject;
    if (refused) {
      unsupported_.push_back(dialect_.operators[waiting[i]].pattern);
      refusal = fault;
    } else if (fault) {
      keep(minimizer_.minimize(fault));
    } else {
      untestable_.push_back(dialect_.operators[waiting[i]].pattern);
    }
  }
  if (tally.asked() == 0 && refusal) {
    throw Failure(fmt::format(
        "the subject refuses every operator of {}, so nothing can be checked\n"
        "  sent  {}\n  got   {}\nIf it parses whole files, give it a context with --wrap.",
        dialect_.name(), excerpt(refusal->input), excerpt(refusal->reply, 300)));
  }
  return tally;
}

/// A crash or a hang costs seconds, so one that is certain is not provoked again.
bool Collector::is_doomed(const Probe& probe) const {
  // A parser that is exponential in something hangs on ever more of the longer inputs.
  constexpr std::size_t kMostHangs = 4;
  const bool open_ended = most_of_a_cause_ != SIZE_MAX;
  if (!open_ended && hangs_ >= kMostHangs && probe.tree.operator_count() > 2) return true;
  return known_.any_fatal() &&
         (known_.explain(probe.tree, Kind::Crash) || known_.explain(probe.tree, Kind::Timeout) ||
          known_.resemble(probe.tree, Kind::Crash) || known_.resemble(probe.tree, Kind::Timeout));
}

std::vector<const Probe*> Collector::note_outcomes(std::span<const Probe* const> probes,
                                                   std::span<const Outcome> outcomes) {
  const SubjectKind kind = examiner_.profile().kind;
  std::vector<const Probe*> postponed;
  for (std::size_t i = 0; i < probes.size(); ++i) {
    if (i >= outcomes.size() || outcomes[i].verdict == Verdict::Postponed) {
      postponed.push_back(probes[i]);
      continue;
    }
    const Tree& tree = probes[i]->tree;
    done_.tally.count(outcomes[i], probes[i]->input);
    if (outcomes[i].verdict == Verdict::Right) {
      matrix_.mark(tree, Matrix::Cell::Right);
    } else if (!outcomes[i].fault && outcomes[i].verdict != Verdict::Skipped &&
               tree.operator_count() == 2) {
      matrix_.mark(tree, Matrix::Cell::NotJudged);
    }
    if (kind != SubjectKind::References && note_pair(pairs_, dialect_, kind, tree, outcomes[i])) {
      diagnosis_.reset();
      findings_.reset();
    }
    if (outcomes[i].fault) pending_.push_back(outcomes[i].fault);
  }
  std::ranges::stable_sort(pending_, {}, [](const FaultPtr& fault) {
    return std::pair(!is_fatal(fault->kind), fault->input.size());
  });
  return postponed;
}

Tally Collector::run(std::span<const Probe> probes, Clock::duration patience) {
  std::vector<const Probe*> waiting;
  waiting.reserve(probes.size());
  for (const Probe& probe : probes) waiting.push_back(&probe);
  const auto note = [&](const std::vector<Outcome>& outcomes) {
    waiting = note_outcomes(waiting, outcomes);
    done_.settled =
        waiting.empty() ? probes.size() : static_cast<std::size_t>(waiting[0] - probes.data());
  };
  do {
    std::erase_if(waiting, [&](const Probe* probe) {
      const bool holds_left_out = std::ranges::any_of(
          probe->tree.nodes(), [&](const Node& node) { return left_out_[node.sort]; });
      if (!holds_left_out && !is_doomed(*probe)) return false;
      done_.tally.count(skipped(holds_left_out ? Gap::HoldsLeftOut : Gap::Doomed), probe->input);
      return true;
    });
    if (waiting.empty()) break;
    std::vector<std::string> inputs;
    inputs.reserve(waiting.size());
    for (const Probe* probe : waiting) inputs.push_back(probe->input);
    try {
      note(examiner_.examine(inputs));
    } catch (...) {
      note(examiner_.salvage());
      throw;
    }
    investigate(patience);
    pending_.clear();
  } while (patience == Clock::duration::max());
  return std::exchange(done_, {}).tally;
}

Collector::Remains Collector::wind_up() {
  may_ask_ = false;
  minimizer_.give_up_when([] { return true; });
  for (const FaultPtr& fault : std::exchange(pending_, {})) {
    if (!fault) continue;
    const auto written =
        fault->expected ? fault->expected : minimizer_.lenient().written(fault->input);
    if (written && known_like(*fault).explain(*written, fault->kind)) continue;
    // Long inputs that are not shrunk would each pass for a cause of its own.
    if ((written && !is_deep(*written)) || examples_.empty()) {
      keep(minimizer_.minimize(fault));
    } else {
      ++unshrunk_;
    }
  }
  return std::exchange(done_, {});
}

void Collector::investigate(Clock::duration patience) {
  const auto start = Clock::now();
  // Those that look like nothing known go first and get most of the time, so that a common fault
  // cannot use it up.
  for (const bool lookalikes : {false, true}) {
    for (FaultPtr& fault : pending_) {
      if (!fault) continue;
      if ((Clock::now() - start) / (lookalikes ? 1 : 8) > patience) return;
      const auto written =
          fault->expected ? fault->expected : minimizer_.lenient().written(fault->input);
      if (written && known_like(*fault).explain(*written, fault->kind)) {
        fault = nullptr;
      } else if (lookalikes || !written || !known_like(*fault).resemble(*written, fault->kind)) {
        keep(minimizer_.minimize(fault));
        fault = nullptr;
      }
    }
  }
}

std::string Collector::cause_of(const FaultPtr& fault, const std::optional<Tree>& written) {
  if (written && !is_deep(*written)) return "";
  std::string shape = name_of(fault->kind) + (fault->minor() ? "?" : "");
  for (const Node& node : written ? written->nodes() : std::vector<Node>()) {
    shape +=
        fmt::format(" {}/{}/{}", is_operator(node.sort) ? dialect_.operators[node.sort].level : -1,
                    node.arity, node.parentheses);
  }
  std::string& cause = causes_[shape];
  // Trying every substitute would take a restart or a wait for each that still fails.
  if (cause.empty()) {
    cause = is_fatal(fault->kind) || !written
                ? fmt::format("{} operators", written ? written->operator_count() : 0)
                : minimizer_.canonical(fault)->input;
  }
  return cause;
}

void Collector::keep(const FaultPtr& fault) {
  if (fault->kind == Kind::Timeout) ++hangs_;
  if (may_ask_ && examiner_.profile().is_subject() && !is_fatal(fault->kind) &&
      asked_again_.insert(fault->input).second && examiner_.examine_afresh(fault->input).passed()) {
    unconfirmed_.push_back(fault->input);
  }
  if (std::ranges::count(unconfirmed_, fault->input) > 0) return;
  Example example = explain(*fault, minimizer_.lenient());
  const auto written =
      fault->expected ? fault->expected : minimizer_.lenient().written(fault->input);
  if (example.cause.empty()) example.cause = cause_of(fault, written);
  if (written && is_deep(*written) && examples_by_cause_[example.cause]++ >= most_of_a_cause_) {
    return;
  }
  if (written) {
    const bool plainly_spaced = Layout(dialect_).print(*written) == fault->input;
    if (plainly_spaced) {
      known_like(*fault).add(*written, fault->kind, is_deep(*written) ? example.cause : "");
    }
    if (written->operator_count() == 2) matrix_.mark(*written, Matrix::Cell::Wrong);
  }
  const auto [entry, added] = examples_.try_emplace(example.identity(), example);
  if (!added && !is_smaller(example, entry->second)) return;
  entry->second = example;
  findings_.reset();
  news_.push_back(std::move(example));
}

std::vector<Remark> Collector::remarks() const {
  std::vector<Remark> all = examiner_.remarks();
  all.insert(all.end(), examiner_.terms().remarks.begin(), examiner_.terms().remarks.end());
  for (const std::string& pattern : untestable_) all.push_back({Remark::Kind::Untestable, pattern});
  if (unshrunk_ > 0) {
    all.push_back(
        {.text = fmt::format(
             "Long inputs that failed, with no time left to shrink them and find their cause: {}.",
             unshrunk_)});
  }
  if (unconfirmed_.empty()) return all;
  all.push_back(
      {Remark::Kind::Unsteady,
       fmt::format(
           "the subject got `{}` wrong among other inputs and right when it was asked again alone, "
           "so its replies depend on earlier lines, or on chance",
           excerpt(unconfirmed_.front()))});
  return all;
}

const std::vector<Finding>& Collector::findings() {
  const SubjectKind subject = examiner_.profile().kind;
  if (!diagnosis_ && !examples_.empty()) diagnosis_.emplace(examiner_.dialect(), subject, pairs_);
  if (!findings_) {
    findings_ = file_by_cause(examiner_.dialect(), subject, examples(),
                              diagnosis_ ? &*diagnosis_ : nullptr);
  }
  return *findings_;
}

std::vector<Example> Collector::examples() const {
  std::vector<Example> all;
  all.reserve(examples_.size());
  for (const auto& [key, example] : examples_) all.push_back(example);
  return all;
}

}  // namespace fixity
