// Most replies fit the shapes of single operators, and take one question. For one that does not:
//
//  1. Its operators are asked alone with lists of that length, and its chains and runs are asked.
//  2. If it now reads as another tree, that is the fault.
//  3. Each of its edges is asked as a pair, with parentheses and as written, and then the stretches
//     of edges that have shapes of their own. A reply with no defect becomes a new shape.
//  4. What still cannot be read is compared with the reply to its twin.
#pragma once

#include <set>
#include <unordered_map>

#include "oracle/replies/subject_examiner.h"
#include "oracle/replies/trees/anatomy.h"
#include "oracle/replies/trees/defects.h"

namespace fixity {

class TreeExaminer final : public SubjectExaminer {
 public:
  TreeExaminer(const DialectPtr& for_dialect, std::unique_ptr<Subject> subject);
  [[nodiscard]] std::vector<Remark> remarks() const override;

 private:
  /// Why a fragment is asked, which decides what may be learned from it.
  enum class Role : std::uint8_t { Alone, InParentheses, Chain, Run, Twin, AsWritten, Stretch };

  /// What came of asking it.
  struct Lesson {
    bool own_shape = false;
    std::shared_ptr<const Fault> fault;
  };

  /// As `@ a` may be a parameter: the reply has no operand there, and `@ (a)` gets another.
  [[nodiscard]] bool takes_a_bare_name(Sort op) const;

  Inquiry<Outcome> judge(Question question) override;
  /// What a second pair of parentheses adds is a wrapper, as it looks in just that place.
  Inquiry<bool> learn_wrappers(const Tree& tree);

  [[nodiscard]] Value normalize(const Reply& reply) const;
  [[nodiscard]] std::optional<Outcome> judge_fit(const Question& question,
                                                 const Value& value) const;

  /// For a pair, the question is also whether parentheses make any difference.
  [[nodiscard]] std::vector<Tree> alternatives(Tree tree) const;

  /// The other tree that a reply stands for, if it does.
  [[nodiscard]] std::optional<Tree> read_otherwise(const Value& value, const Tree& tree) const;
  /// Whether what the shapes made of a reply is another tree, and no mere likeness of shapes.
  [[nodiscard]] bool is_a_reading(const Value& value, const Tree& tree, const Tree& read) const;

  [[nodiscard]] std::vector<std::pair<Tree, Role>> first_fragments(const Tree& tree) const;
  Inquiry<Outcome> look_closer(const Question& question, const Value& value);
  /// Nothing if the subject rejects the fragment.
  Inquiry<std::optional<Specimen>> take_specimen(Tree fragment);

  /// A kind of node that the warm-up never met may keep its position in a field of its own.
  void ignore_differences(const Value& plain, const Value& spaced);

  [[nodiscard]] const Fields& ignored() const { return shapes_ ? shapes_->ignored() : positions_; }
  [[nodiscard]] bool alike(const Value& a, const Value& b) const;
  Inquiry<Lesson> study(Tree fragment, Role role);
  [[nodiscard]] Lesson defective(const Specimen& specimen, const std::string& defect);
  /// Whether it nests a long run of this operator evenly, which no table would.
  Inquiry<bool> balances(Sort op);

  /// Whether a fragment that reads as another tree means the same all the same.
  Inquiry<bool> is_harmless(const Tree& tree, const Tree& read, Role role);

  Inquiry<Lesson> learn(const Specimen& specimen, Role role);
  Inquiry<Outcome> judge_unread(const Question& question, const Value& value);
  Inquiry<Outcome> compare_with_twin(const Question& question, const Value& value);
  Outcome judge_difference(const Question& question, const Value& value,
                           const std::string& twin_text, const Value& twins);

  const Dialect& table_;
  WarmUp warm_up_;
  std::optional<Shapes> shapes_;
  std::vector<std::vector<Sort>> synonyms_;
  Fields positions_;  ///< What to ignore where there are no shapes.
  std::unordered_map<std::string, Lesson> lessons_;
  std::set<std::string> own_shapes_;
  bool is_warming_up_ = true;
};

}  // namespace fixity
