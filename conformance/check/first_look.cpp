#include "conformance/check/first_look.h"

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

}  // namespace

FirstLook take_first_look(const Dialect& dialect, const SubjectSpec& spec,
                          const Attachment& attachment) {
  constexpr std::size_t kFewOperators = 20;
  if (!spec.is_program() || spec.reference || spec.kind() != SubjectKind::Tree ||
      dialect.operators.size() - attachment.terms.left_out.count() < kFewOperators) {
    return {};
  }
  const auto [asked, inputs] = each_alone(dialect, attachment.terms.left_out | dialect.elsewhere);
  const std::vector<Reply> replies = attachment.subject->ask(inputs);
  FirstLook look;
  std::set<std::pair<int, Form>> kinds;
  std::set<std::string> kept;
  for (std::size_t i = 0; i < asked.size(); ++i) {
    look.refused[asked[i]] = !replies[i].accepted();
    if (!is_operator(asked[i])) continue;
    const Operator& op = dialect.operators[asked[i]];
    const bool is_plain =
        op.parts.size() == (op.form == Form::Infix ? 3U : 2U) && op.open_right() && !op.confined;
    if (replies[i].accepted() && is_plain && kinds.emplace(op.level, op.form).second) {
      kept.insert(op.pattern);
    }
  }
  try {
    const DialectPtr sketch = compile(with_operators(
        dialect.table, [&](const std::string& pattern) { return kept.contains(pattern); }));
    look.examiner = make_tree_examiner(SubjectKind::Tree, sketch,
                                       std::make_unique<BorrowedSubject>(*attachment.subject));
    look.examiner->set_terms({.remarks = attachment.terms.remarks, .wrap = attachment.terms.wrap});
  } catch (const Failure&) {
    // Whether the subject can be judged is for the whole dialect to show.
    attachment.subject->discard();
  }
  return look;
}

}  // namespace fixity
