#include "oracle/findings/collector.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "oracle/findings/explain.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

/// Where `yield a` is refused, `yield` is a name. Then a bare one is no operator, and `yield * a`
/// is a product.
bool starts_with_a_name(const Operator& op, const Dialect& dialect,
                        const std::vector<std::string>& unsupported) {
  const std::vector<std::string_view> parts = split_at_spaces(op.pattern);
  const std::string word(parts[0]);
  return is_word(word) && dialect.find(word) != kNoSort &&
         std::ranges::count(unsupported, word + " _") > 0 &&
         (parts.size() == 1 || !is_word(parts[1]));
}

}  // namespace

LoneOperators each_alone(const Dialect& dialect, const SortSet& left_out) {
  const Operands operands(dialect);
  Parenthesizer parenthesizer(dialect);
  Layout layout(dialect);
  LoneOperators alone;
  for (Sort op = 0; op < dialect.operator_count(); ++op) {
    Tree tree = operands.housed(operands.alone(op));
    // A lone word may be taken only as a statement, as `let` is by some parsers.
    if (dialect.is_operand(op) && is_word(dialect.operators[op].pattern) &&
        dialect.top.parenthesized[op]) {
      tree.parenthesize(tree.root());
    }
    if (left_out[op] || !parenthesizer.add_needed(tree)) continue;
    alone.operators.push_back(op);
    alone.inputs.push_back(layout.print(tree));
  }
  for (const Literal& literal : dialect.literals) {
    if (left_out[literal.sort] || !dialect.is_operand(literal.sort)) continue;
    alone.operators.push_back(literal.sort);
    alone.inputs.push_back(literal.text);
  }
  return alone;
}

Collector::Collector(Examiner& examiner)
    : examiner_(examiner),
      dialect_(*examiner.dialect()),
      minimizer_(examiner),
      evidence_(examiner.dialect(), examiner.profile().kind),
      matrix_(dialect_.operators.size()) {
  left_out_ |= examiner.terms().left_out;
  if (examiner.profile().is_subject()) left_out_ |= dialect_.elsewhere;
  if (!examiner.examples().empty()) {
    minimizer_.keep_to([this](const Tree& tree) { return !holds_left_out(tree); });
  }
}

Collector::Collector(Examiner& examiner, const Collector& home) : Collector(examiner) {
  asked_alone_ = dialect_.only_here;
  left_out_ |= home.left_out_ & ~asked_alone_;
  idle_examples_ = home.idle_examples_;
}

Tally Collector::note_context(const Context& context, bool is_taken) {
  Tally tally;
  (is_taken ? gaps_.judged : gaps_.operators).insert("the context " + context.name);
  if (is_taken) return tally;
  remarks_.push_back({Remark::Kind::UnsupportedContext, context.name});
  const Examiner::Terms terms{.wrap = context.wrap};
  tally.count(skipped(Gap::Context), terms.sent(Layout(dialect_).print(Operands(dialect_).leaf())));
  return tally;
}

Tally Collector::find_unsupported() {
  const auto [waiting, inputs] = each_alone(dialect_, left_out_ | ~asked_alone_);
  Tally tally;
  for (const std::string& input :
       each_alone(dialect_, ~(examiner_.terms().left_out & asked_alone_)).inputs) {
    tally.count(skipped(Gap::ByUser), input);
  }
  FaultPtr refusal;
  std::optional<std::size_t> unread;
  const std::vector<Outcome> outcomes = examiner_.examine_all(inputs);
  // Another dialect may reject an operator only at the top, so its other uses are still compared.
  const bool is_subject = examiner_.profile().is_subject();
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    // Beside a reference, an operator is unsupported only if both refuse it.
    const FaultPtr& fault = outcomes[i].departure ? outcomes[i].departure : outcomes[i].fault;
    const bool may_lack_it =
        is_subject && (!examiner_.profile().has_reference || outcomes[i].departure);
    const Operator* op = is_operator(waiting[i]) ? &dialect_.operators[waiting[i]] : nullptr;
    const bool is_a_name = op != nullptr && starts_with_a_name(*op, dialect_, unsupported_);
    const bool refused = is_a_name || (may_lack_it && fault && fault->kind == Kind::RejectsValid) ||
                         outcomes[i].gap == Gap::InputThrows;
    tally.count(refused ? Outcome{Verdict::Skipped, nullptr, Gap::Unsupported,
                                  fault ? fault->reply : outcomes[i].reply}
                        : outcomes[i],
                inputs[i]);
    const std::string& pattern = op != nullptr ? op->pattern : inputs[i];
    const bool is_usable =
        !refused && (outcomes[i].passed() || outcomes[i].verdict == Verdict::Untestable);
    (refused || (!fault && !is_usable) ? gaps_.operators : gaps_.judged).insert(pattern);
    if (is_usable) continue;
    // If `7 / 2` merely has another value than in the reference, `/` stays in: it may group wrongly
    // too.
    left_out_[waiting[i]] = is_subject && (!fault || fault->symptom != Symptom::OtherResult);
    if (refused && (dialect_.is_operand(waiting[i]) || dialect_.context() != nullptr)) {
      remarks_.push_back({Remark::Kind::UnsupportedOperand, pattern});
    } else if (refused) {
      unsupported_.push_back(pattern);
      if (fault) refusal = fault;
    } else if (fault) {
      shrink_and_keep(fault);
    } else {
      remarks_.push_back({Remark::Kind::Untestable, pattern});
      if (!unread && !dialect_.is_operand(waiting[i])) unread = i;
    }
  }
  const auto is_judged = [&](Sort sort) { return !left_out_[sort] && !dialect_.is_operand(sort); };
  if (tally.wrong == 0 && user_examples().empty() && std::ranges::none_of(waiting, is_judged)) {
    const auto exchange = [&](const std::string& input, const std::string& reply) {
      return fmt::format("  sent  {}\n  got   {}", excerpt(examiner_.terms().sent(input), 300),
                         excerpt(reply, 300));
    };
    if (unread && is_subject && dialect_.context() == nullptr) {
      throw Unjudgeable("its reply to no operator could be judged, even alone\n" +
                        exchange(inputs[*unread], outcomes[*unread].reply));
    }
    if (refusal) {
      throw Failure(fmt::format(
          "the subject refuses every operator of {}, so nothing can be checked\n{}{}",
          dialect_.name(), exchange(refusal->input, refusal->reply), examiner_.terms().advice()));
    }
  }
  return tally += ask_user_examples();
}

Tally Collector::ask_user_examples() {
  Tally tally;
  const Operands operands(dialect_);
  for (std::size_t i = 0; i < user_examples().all().size() && dialect_.context() == nullptr; ++i) {
    const UserExample& example = user_examples().all()[i];
    Tree tree = user_examples().renamed(operands, example.tree);
    static_cast<void>(Parenthesizer(dialect_).add_needed(tree));
    const std::string input = Layout(dialect_).print(tree);
    Outcome outcome = examiner_.examine_one(input);
    const bool lacks_a_part =
        outcome.fault && outcome.fault->kind == Kind::RejectsValid &&
        std::ranges::any_of(tree.nodes(), [&](const Node& node) { return left_out_[node.sort]; });
    if (lacks_a_part) outcome = {Verdict::Skipped, nullptr, Gap::Unsupported, outcome.fault->reply};
    tally.count(outcome, input);
    if (outcome.fault) shrink_and_keep(outcome.fault);
    if (outcome.verdict == Verdict::Skipped || outcome.gap == Gap::InputThrows ||
        outcome.gap == Gap::Excused) {
      idle_examples_.insert(i);
      remarks_.push_back({Remark::Kind::IdleExample, example.text});
      if (outcome.reply.empty()) continue;
      remarks_.push_back(
          {.text = fmt::format("The reply to `{}` was: {}", input, excerpt(outcome.reply, 300))});
    }
  }
  return tally;
}

bool Collector::holds_left_out(const Tree& tree) const {
  const auto is_left_out = [&](const Node& node) { return left_out_[node.sort]; };
  if (std::ranges::none_of(tree.nodes(), is_left_out)) return false;
  std::vector<Node> others = tree.nodes();
  for (const Instance& instance : user_examples().instances_in(tree)) {
    if (idle_examples_.contains(instance.example)) continue;
    for (const std::size_t node : instance.own) others[node].sort = kName;
  }
  return std::ranges::any_of(others, is_left_out);
}

std::vector<KnownFaults*> Collector::known_like(const Fault& fault) {
  const std::string way = (fault.minor() ? "?" : "") + fault.place +
                          (fault.in_reference && !fault.is_costly() ? "\nreference" : "") +
                          (fault.symptom == Symptom::OtherResult ? "\nresult" : "");
  std::vector<KnownFaults*> known;
  // A crash costs too much to be provoked again for each example.
  if (fault.expected && !fault.is_costly()) {
    for (const Instance& instance : user_examples().instances_in(*fault.expected)) {
      known.push_back(&known_[fmt::format("{}\n{}", way, instance.example)]);
    }
  }
  known.push_back(&known_[way]);
  // A known misreading of `a - b - c` also explains why its value is not the reference's.
  if (fault.symptom == Symptom::OtherResult) known.push_back(&known_[""]);
  return known;
}

/// A crash or a hang costs seconds, so one that is known is not provoked again.
bool Collector::is_doomed(const Probe& probe) const {
  if (home_ != nullptr && home_->is_doomed(probe)) return true;
  const KnownFaults& known = known_.at("");
  return known.any_fatal() &&
         std::ranges::any_of(std::array{Kind::Crash, Kind::Timeout}, [&](Kind kind) {
           return known.explain(probe.tree, kind) || known.resemble(probe.tree, kind);
         });
}

std::vector<const Probe*> Collector::note_outcomes(std::span<const Probe* const> probes,
                                                   std::span<const Outcome> outcomes) {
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
    evidence_.note(tree, outcomes[i]);
    if (examiner_.profile().is_subject()) gaps_.note(dialect_, probes[i]->input, tree, outcomes[i]);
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
      const bool is_left_out = holds_left_out(probe->tree);
      if (!is_left_out && !is_doomed(*probe)) return false;
      done_.tally.count(skipped(is_left_out ? Gap::HoldsLeftOut : Gap::Doomed), probe->input);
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
  for (const FaultPtr& fault : std::exchange(pending_, {})) {
    if (!fault) continue;
    const std::optional<Tree> written = minimizer_.written_for(*fault);
    if (written && is_explained(*fault, *written)) continue;
    // Long inputs that are not shrunk would each pass for a cause of its own.
    if ((written && cell_of(dialect_, *written)) || fault->is_costly() || findings().empty()) {
      shrink_and_keep(fault);
    } else {
      ++unshrunk_;
    }
  }
  // Some failures passed in a fresh process, and there is no time to ask the rest again. So only
  // the findings that were confirmed stay.
  if (taken_back_ > 0) {
    for (const Finding& finding : std::vector(findings())) {
      if (!confirmed_.contains(finding.examples.front().input)) take_back(finding.examples);
    }
  }
  return std::exchange(done_, {});
}

void Collector::investigate(Clock::duration patience) {
  const auto start = Clock::now();
  // Failures that resemble no known one are shrunk first and get most of the time. Otherwise a
  // thousand inputs with one common fault could use it up.
  for (const bool lookalikes : {false, true}) {
    for (FaultPtr& fault : pending_) {
      if (!fault) continue;
      const std::optional<Tree> written = minimizer_.written_for(*fault);
      const KnownFaults& known = *known_like(*fault).front();
      if (!written || !is_explained(*fault, *written)) {
        if (!lookalikes && written && known.resemble(*written, fault->kind)) continue;
        if ((Clock::now() - start) / (lookalikes ? 1 : 8) <= patience) {
          shrink_and_keep(fault);
        } else {
          ++unshrunk_;
        }
      }
      if (std::exchange(fault, nullptr)->is_costly()) listener_();
    }
  }
}

bool Collector::is_explained(const Fault& fault, const Tree& written) {
  return std::ranges::any_of(
             known_like(fault),
             [&](const KnownFaults* known) { return known->explain(written, fault.kind); }) ||
         (home_ != nullptr && home_->is_explained(fault, written));
}

bool Collector::take_over(const Fault& fault, Tree written) {
  if (written[written.root()].parentheses == 0 && needs_outer_pair(dialect_, written)) {
    written.parenthesize(written.root());
  }
  const FaultPtr own = examiner_.examine_one(Layout(dialect_).print(written)).fault;
  if (!own || harm_of(own->kind) != harm_of(fault.kind) ||
      own->in_reference != fault.in_reference || own->minor() != fault.minor()) {
    return false;
  }
  shrink_and_keep(own);
  return true;
}

void Collector::shrink_and_keep(const FaultPtr& original) {
  constexpr auto kMostForOneCrash = std::chrono::seconds(20);
  const auto start = Clock::now();
  const auto is_out_of_time = [this, start, kMostForOneCrash, is_costly = original->is_costly()] {
    return !may_ask_ || (is_costly && Clock::now() > start + kMostForOneCrash);
  };
  minimizer_.give_up_when(is_out_of_time);
  const FaultPtr fault = minimizer_.minimize(original);
  Example example = explain(*fault, minimizer_.lenient(), examiner_);
  const std::optional<Tree> written = minimizer_.written_for(*fault);
  if (home_ != nullptr && written && may_ask_ && home_->take_over(*fault, *written)) return;
  if (example.cell && example.user_example.empty() &&
      needs_empty_list(*fault, *written, minimizer_)) {
    example.cell.reset();
  }
  if (written && !example.cell && example.cause.empty()) {
    const Needs needs = find_needs(*fault, *written, minimizer_, left_out_);
    example.cause = is_out_of_time() ? "not shrunk in time" : needs.name;
    if (!is_out_of_time()) known_like(*fault).front()->add(needs, *written, fault->kind);
  }
  if (original->is_costly()) time_lost_ += Clock::now() - start;
  if (example.is_long() && examples_by_cause_[example.family()]++ >= most_of_a_cause_) return;
  if (written) {
    // If `a+ +b` fails, `a + + b` may still pass, so an oddly spaced failure explains no other
    // input.
    if (!example.shape.empty() || Layout(dialect_).print(*written) == fault->input) {
      known_like(*fault).front()->add(*written, fault->kind,
                                      dialect_.lexicon().names ? kName : kNumber);
    }
    if (written->operator_count() == 2) matrix_.mark(*written, Matrix::Cell::Wrong);
  }
  if (evidence_.add(example)) news_.push_back(std::move(example));
}

void Collector::take_back(std::span<const Example> examples) {
  for (const Example& example : examples) {
    evidence_.remove(example);
    std::erase_if(news_, [&](const Example& other) { return other.input == example.input; });
  }
  taken_back_ += examples.size();
  known_ = {{"", {}}};
  minimizer_.forget_answers();
}

bool Collector::ask_afresh(std::span<const Example> examples) {
  std::vector<std::string> inputs;
  for (const Example& example : examples) inputs.push_back(example.input);
  examiner_.restart();
  // A subject may also get an input wrong only the first time.
  const std::vector<Outcome> first = examiner_.examine_all(inputs);
  const std::vector<Outcome> second = examiner_.examine_all(inputs);
  const std::size_t before = taken_back_;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    if (first[i].passed() || second[i].passed()) take_back({&examples[i], 1});
  }
  return taken_back_ == before;
}

void Collector::confirm() {
  if (!examiner_.profile().is_subject()) return;
  while (true) {
    std::vector<Example> firsts;
    for (const Finding& finding : findings()) {
      if (!confirmed_.contains(finding.examples[0].input)) firsts.push_back(finding.examples[0]);
    }
    if (firsts.empty()) return;
    // A process may be slow to start, so all first examples go to just two, in opposite orders. If
    // `x` fails only after `y`, it passes in one of them.
    if (ask_afresh(firsts) &&
        (firsts.size() == 1 || ask_afresh(std::vector(firsts.rbegin(), firsts.rend())))) {
      for (const Example& example : firsts) confirmed_.insert(example.input);
      return;
    }
    // The subject's replies depend on earlier inputs. So all examples are asked again, a few to
    // each fresh process, where most of those that its state spoiled will pass.
    constexpr std::size_t kToAProcess = 100;
    const std::vector<Example> all = examples();
    for (std::size_t first = 0; first < all.size(); first += kToAProcess) {
      ask_afresh(std::span(all).subspan(first, std::min(kToAProcess, all.size() - first)));
    }
  }
}

std::vector<Remark> Collector::remarks() const {
  std::vector<Remark> all =
      dialect_.context() == nullptr ? examiner_.remarks() : std::vector<Remark>();
  all.insert(all.end(), examiner_.terms().remarks.begin(), examiner_.terms().remarks.end());
  all.insert(all.end(), remarks_.begin(), remarks_.end());
  if (unshrunk_ > 0) {
    all.push_back(
        {.text = fmt::format(
             "Long inputs that failed, with no time left to shrink them and find their cause: {}.",
             unshrunk_)});
  }
  if (taken_back_ > 0) {
    all.push_back(
        {Remark::Kind::Unsteady,
         "the subject's replies depend on earlier inputs, or on chance: what it got wrong during "
         "the run, it got right when it was asked again alone, in a fresh process"});
  }
  return all;
}

}  // namespace fixity
