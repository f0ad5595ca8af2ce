#include "conformance/check/first_look.h"

#include <deque>
#include <map>
#include <set>

#include "oracle/findings/collector.h"
#include "parsers/dialect/alter.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

class BorrowedSubject final : public Subject {
 public:
  explicit BorrowedSubject(Subject& subject) : subject_(subject), is_slow_(subject.is_slow()) {}

  void submit(std::vector<std::string> expressions) override {
    subject_.submit(std::move(expressions));
  }
  std::vector<Reply> collect() override { return subject_.collect(); }
  void discard() override { subject_.discard(); }
  void restart() override { subject_.restart(); }
  [[nodiscard]] std::size_t batch_size() const override { return subject_.batch_size(); }
  [[nodiscard]] bool is_slow() const override { return is_slow_; }

 private:
  Subject& subject_;
  bool is_slow_;  ///< A report asks this when the subject may be gone.
};

/// For each level and form, the first plain operator that the subject takes. It is asked no other.
std::set<std::string> one_of_each_kind(const Dialect& dialect, const Attachment& attachment) {
  const auto [sorts, inputs] = each_alone(dialect, attachment.terms.left_out | dialect.elsewhere);
  std::map<std::pair<int, Form>, std::deque<std::size_t>> untried;
  for (std::size_t i = 0; i < sorts.size() && is_operator(sorts[i]); ++i) {
    const Operator& op = dialect.operators[sorts[i]];
    if (op.parts.size() == (op.form == Form::Infix ? 3U : 2U) && op.open_right() && !op.confined) {
      untried[{op.level, op.form}].push_back(i);
    }
  }
  std::set<std::string> kept;
  while (!untried.empty()) {
    std::vector<std::string> asked;
    asked.reserve(untried.size());
    for (const auto& [kind, left] : untried) asked.push_back(inputs[left.front()]);
    auto kind = untried.begin();
    for (const Reply& reply : attachment.subject->ask(asked)) {
      std::deque<std::size_t>& left = kind->second;
      if (reply.accepted()) kept.insert(dialect.operators[sorts[left.front()]].pattern);
      left.pop_front();
      kind = reply.accepted() || left.empty() ? untried.erase(kind) : std::next(kind);
    }
  }
  return kept;
}

}  // namespace

std::unique_ptr<Examiner> take_first_look(const Dialect& dialect, const SubjectSpec& spec,
                                          const Attachment& attachment) {
  constexpr std::size_t kFewOperators = 20;
  if (!spec.is_program() || spec.reference || spec.kind() != SubjectKind::Tree ||
      dialect.operators.size() - attachment.terms.left_out.count() < kFewOperators) {
    return nullptr;
  }
  const std::set<std::string> kept = one_of_each_kind(dialect, attachment);
  try {
    const DialectPtr sketch = compile(with_operators(
        dialect.table, [&](const std::string& pattern) { return kept.contains(pattern); }));
    std::unique_ptr<Examiner> examiner =
        make_hasty_tree_examiner(sketch, std::make_unique<BorrowedSubject>(*attachment.subject));
    examiner->set_terms({.remarks = attachment.terms.remarks,
                         .wrap = attachment.terms.wrap,
                         .advice = attachment.terms.advice});
    return examiner;
  } catch (const Failure&) {
    // Whether the subject can be judged is for the whole dialect to show.
    attachment.subject->discard();
    return nullptr;
  }
}

}  // namespace fixity
