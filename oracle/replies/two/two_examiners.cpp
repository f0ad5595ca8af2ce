#include "oracle/replies/two/two_examiners.h"

#include <algorithm>

#include "oracle/references/expectations.h"
#include "oracle/replies/contexts.h"
#include "oracle/replies/meaning/witness.h"
#include "oracle/replies/source/frame.h"
#include "oracle/replies/two/agreement.h"
#include "oracle/replies/two/departures.h"
#include "oracle/replies/values/numbers.h"
#include "oracle/trees/names.h"
#include "parsers/dialect/load.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

/// What the examiners of all contexts share.
struct Shared {
  Departures departures;
  std::optional<Witnesses> witnesses;  ///< For two printers.
};

/// One text, and what each said to it.
struct Asked {
  std::string text;
  Reply own;
  Reply theirs;
};

class TwoExaminers final : public Examiner {
 public:
  TwoExaminers(std::unique_ptr<Examiner> subject, std::unique_ptr<Examiner> reference,
               std::shared_ptr<Shared> shared)
      : subject_(std::move(subject)),
        reference_(std::move(reference)),
        shared_(std::move(shared)),
        expectations_(subject_->dialect()) {
    own_examples() = subject_->examples();
    Terms both = subject_->terms();
    for (Remark remark : reference_->terms().remarks) {
      if (std::ranges::count(both.remarks, remark.text, &Remark::text) > 0) continue;
      remark.text = "--reference: " + remark.text;
      both.remarks.push_back(std::move(remark));
    }
    set_terms(std::move(both));
  }

  std::vector<Outcome> examine(std::span<const std::string> inputs) override {
    const std::vector<Outcome> own = subject_->examine(inputs);
    const std::vector<Outcome> theirs = reference_->examine(inputs);
    const bool are_evaluators = subject_->profile().kind == SubjectKind::Value &&
                                reference_->profile().kind == SubjectKind::Value;
    std::vector<Outcome> outcomes;
    outcomes.reserve(inputs.size());
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      outcomes.push_back(are_evaluators ? agreement(*dialect(), own[i], theirs[i])
                                        : compare(own[i], theirs[i], inputs[i]));
    }
    if (are_evaluators) compare_values(inputs, own, theirs, outcomes);
    if (shared_->witnesses && dialect()->context() == nullptr) compare_rewrites(inputs, outcomes);
    for (const Outcome& outcome : outcomes) {
      if (outcome.departure) shared_->departures.add(*dialect(), *outcome.departure);
    }
    add_replies(outcomes);
    return outcomes;
  }

  [[nodiscard]] const DialectPtr& dialect() const override { return subject_->dialect(); }
  [[nodiscard]] Profile profile() const override {
    return {.kind = subject_->profile().kind,
            .slow = subject_->profile().slow || reference_->profile().slow,
            .has_reference = true};
  }

  [[nodiscard]] std::vector<Remark> remarks() const override {
    std::vector<Remark> all = subject_->remarks();
    for (const Remark& remark : reference_->remarks()) {
      const bool is_new = std::ranges::count(all, remark.text, &Remark::text) == 0;
      if (is_new && (remark.kind == Remark::Kind::Note || remark.kind == Remark::Kind::Detail)) {
        all.push_back({remark.kind, "--reference: " + remark.text});
      }
    }
    std::ranges::move(shared_->departures.remarks(*dialect()), std::back_inserter(all));
    return all;
  }

  void restart() override {
    subject_->restart();
    reference_->restart();
  }

  std::unique_ptr<Examiner> for_context(const DialectPtr& placed) override {
    std::unique_ptr<Examiner> own = enter_context(*subject_, placed);
    std::unique_ptr<Examiner> theirs = own ? enter_context(*reference_, placed) : nullptr;
    return theirs ? std::make_unique<TwoExaminers>(std::move(own), std::move(theirs), shared_)
                  : nullptr;
  }

  bool accepts_a_name_in(const Context& context) override {
    return subject_->accepts_a_name_in(context) && reference_->accepts_a_name_in(context);
  }

 private:
  /// A fault may be about another text than the input: its twin, or the input with numbers. Then
  /// the other implementation must get that text too.
  Outcome compare(const Outcome& own, const Outcome& theirs, const std::string& input) {
    const auto text_of = [&](const Outcome& outcome) {
      return outcome.fault ? outcome.fault->input : input;
    };
    const auto is_last = [](const Outcome& outcome) {
      return outcome.verdict == Verdict::Postponed || (outcome.fault && outcome.fault->is_costly());
    };
    if (text_of(own) == text_of(theirs) || is_last(own) || is_last(theirs)) {
      return agreement(*dialect(), own, theirs);
    }
    return text_of(own) != input
               ? agreement(*dialect(), own, reference_->examine_one(text_of(own)))
               : agreement(*dialect(), subject_->examine_one(text_of(theirs)), theirs);
  }

  std::vector<Asked> ask_both(const std::vector<std::string>& texts) {
    std::vector<Reply> own = subject_->replies_to(texts);
    std::vector<Reply> theirs = reference_->replies_to(texts);
    std::vector<Asked> all;
    all.reserve(texts.size());
    for (std::size_t i = 0; i < texts.size(); ++i) {
      all.push_back({texts[i], std::move(own[i]), std::move(theirs[i])});
    }
    return all;
  }

  static BothReplies both_replies(const Asked& asked) {
    constexpr std::size_t kLongestReply = 2000;
    return {excerpt(asked.own.text, kLongestReply), excerpt(asked.theirs.text, kLongestReply)};
  }

  /// The fault of two that both group the text as the dialect does.
  Outcome other_result(const Asked& asked, std::string detail = "") {
    const Answer& answer = expectations_.oracle().agreed(asked.text);
    if (answer.error) return untestable(Gap::NotComparable, asked.own.text);
    return wrong({.input = asked.text,
                  .expected = Operands(*dialect()).with_constants_as_names(answer.tree),
                  .reply = excerpt(asked.own.text, 300),
                  .detail = std::move(detail),
                  .symptom = Symptom::OtherResult,
                  .culprit = answer.tree[answer.tree.root()].sort,
                  .replies = both_replies(asked)});
  }

  /// Two evaluators differ just where their values do. Their own examiners can say why.
  void compare_values(std::span<const std::string> inputs, std::span<const Outcome> own,
                      std::span<const Outcome> theirs, std::vector<Outcome>& outcomes) {
    std::vector<std::string> texts;
    std::vector<std::size_t> ends;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      const Outcome& outcome = outcomes[i];
      const bool was_asked = outcome.verdict != Verdict::Postponed &&
                             outcome.verdict != Verdict::Skipped &&
                             (!outcome.fault || !outcome.fault->is_costly());
      if (const auto expected = was_asked ? expectations_.of(inputs[i]) : std::nullopt) {
        for (const Outcome* one : {&own[i], &theirs[i]}) {
          if (one->fault) texts.push_back(one->fault->input);
        }
        std::ranges::move(reference_->texts_for(expected->tree), std::back_inserter(texts));
      }
      ends.push_back(texts.size());
    }
    const std::vector<Asked> asked = ask_both(texts);
    for (std::size_t i = 0, begin = 0; i < inputs.size(); begin = ends[i++]) {
      if (begin == ends[i]) continue;
      outcomes[i] =
          weigh_values(std::span(asked).subspan(begin, ends[i] - begin), own[i], theirs[i]);
    }
  }

  Outcome weigh_values(std::span<const Asked> asked, const Outcome& own, const Outcome& theirs) {
    const auto differs = [](const Asked& one) {
      return !one.own.is_fatal() && !one.theirs.is_fatal() && !is_no_evidence(one.own) &&
             !is_no_evidence(one.theirs) && !is_same_result(one.own, one.theirs);
    };
    for (const Asked& one : asked) {
      if (!differs(one)) continue;
      if (own.fault && own.fault->input == one.text) return own;
      if (theirs.fault && theirs.fault->input == one.text) return in_reference(*theirs.fault);
    }
    // Two values make a clearer example than a value and an error.
    auto other = std::ranges::find_if(asked, [&](const Asked& one) {
      return differs(one) && has_value(one.own) && has_value(one.theirs);
    });
    if (other == asked.end()) other = std::ranges::find_if(asked, differs);
    if (other != asked.end()) return other_result(*other);
    if (own.fault && theirs.fault) return {.departure = theirs.fault};
    return own.fault || theirs.fault ? untestable(Gap::NotComparable, asked[0].own.text)
                                     : agreement(*dialect(), own, theirs);
  }

  [[nodiscard]] bool is_alone(const Tree& tree) const {
    const auto is_whole = [&](const Instance& instance) {
      return instance.node == tree.root() &&
             tree.operator_count() == examples().all()[instance.example].tree.operator_count();
    };
    return tree.pair_count() == 0 && (tree.operator_count() == 1 ||
                                      std::ranges::any_of(examples().instances_in(tree), is_whole));
  }

  /// A printer's own examiner takes what it makes of an operator alone as meant. So there the two
  /// must print the same tokens, or texts that run alike.
  void compare_rewrites(std::span<const std::string> inputs, std::vector<Outcome>& outcomes) {
    std::vector<std::string> texts;
    std::vector<Outcome*> places;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      const auto expected = outcomes[i].passed() ? expectations_.of(inputs[i]) : std::nullopt;
      if (!expected || outcomes[i].departure || !is_alone(expected->tree)) continue;
      texts.push_back(inputs[i]);
      places.push_back(&outcomes[i]);
    }
    const auto tokens = [](const Reply& reply) {
      std::vector<std::string_view> all = printed_tokens(reply.text);
      std::erase_if(all, [](std::string_view token) {
        return token.find_first_of("()'\",") != std::string_view::npos;
      });
      return all;
    };
    auto place = places.begin();
    for (const Asked& asked : ask_both(texts)) {
      Outcome& outcome = **place++;
      const std::vector<std::string_view> own = tokens(asked.own);
      const std::vector<std::string_view> theirs = tokens(asked.theirs);
      const std::vector<std::string> names = names_in(*dialect(), asked.text);
      const auto is_kept = [&](const std::string& name) {
        const std::string_view word = printed_tokens(name).back();
        return std::ranges::count(own, word) > 0 && std::ranges::count(theirs, word) > 0;
      };
      if (std::ranges::equal(own, theirs, equal_in_any_case) ||
          !std::ranges::all_of(names, is_kept)) {
        continue;
      }
      const Trial trial = shared_->witnesses->try_out(
          {.reference = asked.theirs.text, .output = asked.own.text, .names = names});
      if (trial.end == Trial::End::Witness || !shared_->witnesses->has_evaluator()) {
        outcome = other_result(asked);
      }
    }
  }

  void add_replies(std::vector<Outcome>& outcomes) {
    std::vector<std::string> texts;
    std::vector<Outcome*> places;
    for (Outcome& outcome : outcomes) {
      if (!outcome.fault || outcome.fault->replies || outcome.fault->is_costly()) continue;
      texts.push_back(outcome.fault->input);
      places.push_back(&outcome);
    }
    auto place = places.begin();
    for (const Asked& asked : ask_both(texts)) {
      Outcome& outcome = **place++;
      Fault fault = *outcome.fault;
      fault.replies = both_replies(asked);
      outcome = wrong(std::move(fault));
    }
  }

  std::unique_ptr<Examiner> subject_;
  std::unique_ptr<Examiner> reference_;
  std::shared_ptr<Shared> shared_;
  Expectations expectations_;
};

}  // namespace

std::unique_ptr<Examiner> beside_reference(std::unique_ptr<Examiner> subject,
                                           std::unique_ptr<Examiner> reference,
                                           const SubjectSpec& spec) {
  const auto shared = std::make_shared<Shared>();
  if (prints_source(spec.kind())) {
    const DialectPtr& input = subject->dialect();
    shared->witnesses.emplace(
        spec, *input, spec.output_dialect.empty() ? input : load_dialect(spec.output_dialect));
  }
  return std::make_unique<TwoExaminers>(std::move(subject), std::move(reference), shared);
}

}  // namespace fixity
