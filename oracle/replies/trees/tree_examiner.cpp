// Most replies fit the shapes of single operators, and take one question. For one that does not:
//
//  1. Its operators are asked alone with lists of that length, and its chains and runs are asked.
//  2. If it now reads as another tree, that is the fault.
//  3. Each of its edges is asked as a pair, with parentheses and as written, and then the stretches
//     of edges that have shapes of their own. A reply with no defect becomes a new shape.
//  4. What still cannot be read is compared with the reply to its twin.
#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "oracle/replies/examiners.h"
#include "oracle/replies/subject_examiner.h"
#include "oracle/replies/trees/anatomy.h"
#include "oracle/replies/trees/defects.h"
#include "oracle/replies/trees/difference.h"
#include "oracle/trees/fragments.h"
#include "oracle/trees/rotations.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

class TreeExaminer final : public SubjectExaminer {
 public:
  TreeExaminer(const DialectPtr& for_dialect, std::unique_ptr<Subject> subject)
      : SubjectExaminer(SubjectKind::Tree, for_dialect, std::move(subject)),
        table_(*for_dialect),
        warm_up_(warm_up(table_, board().subject())),
        shapes_(find_shapes(table_, warm_up_, board().subject())) {
    std::vector<Sort> accepted;
    for (const Tree& tree : warm_up_.accepted) {
      const Sort op = tree[tree.root()].sort;
      if (takes_a_bare_name(op)) {
        warm_up_.odd[op] = "the subject reads it as a mark on a name, not as an operator";
      } else {
        accepted.push_back(op);
      }
    }
    require_groupings(accepted);
  }

  [[nodiscard]] std::vector<Remark> remarks() const override {
    std::vector<Remark> all;
    for (const auto& [op, why] : warm_up_.odd) {
      all.push_back(
          {.text = fmt::format("`{}` is left out: {}.", table_.operators[op].pattern, why)});
    }
    if (!shapes_) {
      all.push_back({.text =
                         "The replies are no trees that fixity can read, so each input was only "
                         "compared with its twin. A fault that spoils both alike goes unseen."});
      return all;
    }
    std::vector<std::string> sets;
    for (const std::vector<Sort>& set : shapes_->synonyms()) {
      std::vector<std::string> patterns;
      for (const Sort op : set)
        patterns.push_back(op == kName ? "_" : table_.operators[op].pattern);
      sets.push_back("`" + join(patterns, "` = `") + "`");
    }
    if (!sets.empty())
      all.push_back({.text = "The replies do not tell these apart: " + join(sets, "; ") + "."});
    return all;
  }

 private:
  /// Why a fragment is asked, which decides what may be learned from it.
  enum class Role : std::uint8_t { Alone, InParentheses, Chain, Run, Twin, AsWritten, Stretch };

  /// What came of asking it.
  struct Lesson {
    bool own_shape = false;
    std::shared_ptr<const Fault> fault;
  };

  /// As `@ a` may be a parameter: the reply has no operand there, and `@ (a)` gets another.
  [[nodiscard]] bool takes_a_bare_name(Sort op) const {
    const Shape* shape = shapes_ ? shapes_->single(op) : nullptr;
    return shape != nullptr && warm_up_.minds_parentheses[op] &&
           table_.operators[op].form == Form::Prefix && !has_holes(shape->stencil);
  }

  Inquiry<Outcome> judge(Question question) override {
    const Tree& tree = question.expected.tree;
    if (std::ranges::any_of(tree.nodes(),
                            [&](const Node& n) { return warm_up_.odd.contains(n.sort); })) {
      co_return Outcome{.verdict = Verdict::Skipped};
    }
    // The three ways to write a pair of operators are each other's twins.
    const bool recurs = !shapes_ && tree.operator_count() == 2;
    const Reply reply = (co_await board().ask_one(
        question.input, recurs ? Switchboard::Recurs::Yes : Switchboard::Recurs::No))[0];
    if (auto outcome = judge_acceptance(question, reply)) {
      if (!shapes_ || !outcome->fault || !reply.accepted()) co_return *outcome;
      Fault accepted = *outcome->fault;
      const Value value = normalize(reply);
      const Shapes::Fit fit = shapes_->fit(value, tree);
      if (fit != Shapes::Fit::Flat)
        accepted.actual = fit == Shapes::Fit::Yes ? tree : read_otherwise(value, tree);
      co_return wrong(std::move(accepted));
    }
    if (tree.operator_count() == 1 && warm_up_.unknown_words[tree[tree.root()].sort]) {
      co_return wrong(fault_on(question.input, Kind::RejectsValid, reply));
    }
    const Value value = normalize(reply);
    if (!shapes_) co_return co_await compare_with_twin(question, value);
    if (auto outcome = judge_fit(question, value)) co_return *outcome;
    if (tree.pair_count() == 0 || read_otherwise(value, tree))
      co_return co_await look_closer(question, value);
    co_await learn_wrappers(tree);
    const Value unwrapped = normalize(reply);
    if (auto outcome = judge_fit(question, unwrapped)) co_return *outcome;
    co_return co_await look_closer(question, unwrapped);
  }

  /// What a second pair of parentheses adds is a wrapper, as it looks in just that place.
  Inquiry<bool> learn_wrappers(const Tree& tree) {
    Tree doubled = tree;
    for (std::size_t node = 0; node < tree.size(); ++node) {
      if (tree[node].parentheses > 0) doubled.parenthesize(node);
    }
    std::vector<std::string> lines = {layout().print(tree), layout().print(doubled)};
    const std::vector<Reply> replies =
        co_await board().ask(std::move(lines), Switchboard::Recurs::No);
    const bool learned =
        replies[1].accepted() && !shapes_->read(normalize(replies[1]), tree) &&
        warm_up_.normalizer.learn_wrappers(normalize(replies[0]), normalize(replies[1]));
    co_return learned;
  }

  [[nodiscard]] Value normalize(const Reply& reply) const {
    return warm_up_.normalizer.normalize(reply.text);
  }

  [[nodiscard]] std::optional<Outcome> judge_fit(const Question& question,
                                                 const Value& value) const {
    const Tree& tree = question.expected.tree;
    const Shapes::Fit fit = shapes_->fit(value, tree);
    if (fit == Shapes::Fit::No) return std::nullopt;
    const bool blind =
        fit == Shapes::Fit::Flat && tree.operator_count() == 2 && !alternatives(tree).empty();
    return Outcome{.verdict = blind ? Verdict::Untestable : Verdict::Right};
  }

  /// For a pair, the question is also whether parentheses make any difference.
  [[nodiscard]] std::vector<Tree> alternatives(Tree tree) const {
    constexpr std::size_t kMostOperators = 6;
    constexpr std::size_t kMostAlternatives = 41;
    if (tree.operator_count() > kMostOperators) return {};
    if (tree.operator_count() == 2) tree.clear_parentheses();
    return other_groupings(table_, tree, kMostAlternatives);
  }

  /// The other tree that a reply stands for, if it does.
  [[nodiscard]] std::optional<Tree> read_otherwise(const Value& value, const Tree& tree) const {
    // Operators with one shape can be told apart only by where the input has them.
    const bool named = shapes_->anatomy().shows_names();
    if (!named || tree.operator_count() == 2) {
      for (Tree& other : alternatives(tree)) {
        if (shapes_->fit(value, other) != Shapes::Fit::No) return std::move(other);
      }
    }
    std::optional<Tree> read = shapes_->read(value, tree);
    if (read && !named && leaves_of(*read).size() == leaves_of(tree).size()) {
      const std::vector<std::size_t> leaves = leaves_of(tree);
      read = with_leaves(*read, [&](std::size_t leaf) { return tree.subtree(leaves[leaf]); });
    }
    return read == tree ? std::nullopt : read;
  }

  [[nodiscard]] std::vector<std::pair<Tree, Role>> first_fragments(const Tree& tree) const {
    std::vector<std::pair<Tree, Role>> fragments;
    for (std::size_t node = 0; node < tree.size(); ++node) {
      if (!is_operator(tree[node].sort)) continue;
      const auto constant = [&](std::size_t, std::size_t child) {
        return is_constant(table_, tree[child].sort);
      };
      fragments.emplace_back(cut_fragment(operands(), tree, node, constant), Role::Alone);
      fragments.emplace_back(cut_fragment(operands(), tree, node, [](auto...) { return false; }),
                             Role::Alone);
      if (tree[node].parentheses == 0 || !warm_up_.unsettled[tree[node].sort]) continue;
      Tree dressed = fragments.back().first;
      dressed.parenthesize(dressed.root());
      fragments.emplace_back(std::move(dressed), Role::InParentheses);
    }
    const auto chained = [&](std::size_t parent, std::size_t child) {
      return tree[parent].link == Link::Chained && child == tree.first_child(parent);
    };
    for (Tree& chain : cut_fragments(operands(), tree, chained))
      fragments.emplace_back(std::move(chain), Role::Chain);
    const auto runs_on = [&](std::size_t parent, std::size_t child) {
      return tree[child].sort == tree[parent].sort && tree[child].parentheses == 0 &&
             is_associative(table_, tree[child].sort);
    };
    for (Tree& run : cut_fragments(operands(), tree, runs_on))
      fragments.emplace_back(std::move(run), Role::Run);
    return fragments;
  }

  Inquiry<Outcome> look_closer(const Question& question, const Value& value) {
    constexpr std::size_t kMostNodes = 2000;
    const Tree& tree = question.expected.tree;
    if (tree.size() > kMostNodes) co_return co_await compare_with_twin(question, value);
    std::shared_ptr<const Fault> inner_fault;
    for (auto& [fragment, role] : first_fragments(tree)) {
      const Lesson lesson = co_await study(std::move(fragment), role);
      if (lesson.fault) inner_fault = lesson.fault;
    }
    if (auto outcome = judge_fit(question, value)) co_return *outcome;
    if (auto other = read_otherwise(value, tree)) co_return misread(question, std::move(*other));

    std::vector<bool> special(tree.size());
    for (std::size_t parent = 0; parent < tree.size(); ++parent) {
      for (const std::size_t child : tree.children(parent)) {
        if (!is_operator(tree[child].sort)) continue;
        special[child] = tree[parent].link == Link::Chained && child == tree.first_child(parent);
        if (special[child]) continue;
        const auto just_this = [&](std::size_t, std::size_t other) { return other == child; };
        const Tree pair = cut_fragment(operands(), tree, parent, just_this);
        for (const Role role : {Role::Twin, Role::AsWritten}) {
          const Lesson lesson = co_await study(pair, role);
          special[child] = special[child] || lesson.own_shape;
          if (lesson.fault) inner_fault = lesson.fault;
        }
      }
    }
    if (auto outcome = judge_fit(question, value)) co_return *outcome;
    const auto joins = [&](std::size_t, std::size_t child) { return special[child]; };
    for (Tree& stretch : cut_fragments(operands(), tree, joins)) {
      if (stretch.operator_count() < 3 || inner_fault) continue;
      inner_fault = (co_await study(std::move(stretch), Role::Stretch)).fault;
    }
    if (auto outcome = judge_fit(question, value)) co_return *outcome;
    if (auto other = read_otherwise(value, tree)) co_return misread(question, std::move(*other));
    if (inner_fault) co_return Outcome{.verdict = Verdict::Wrong, .fault = inner_fault};
    const Outcome outcome = co_await judge_unread(question, value);
    // Too long a stretch gets no shape, and its twin's reply is bound to differ.
    const bool explained =
        outcome.fault && !outcome.fault->detail.empty() && std::ranges::count(special, true) > 0;
    co_return explained ? Outcome{.verdict = Verdict::Untestable} : outcome;
  }

  /// Nothing if the subject rejects the fragment.
  Inquiry<std::optional<Specimen>> take_specimen(Tree fragment) {
    std::vector<std::string> lines = {layout().print(fragment),
                                      layout().print(operands().renamed(fragment, 1)),
                                      widely_spaced(layout(), fragment)};
    const std::vector<Reply> replies = co_await board().ask(std::move(lines));
    if (!replies[0].accepted() || !replies[1].accepted()) co_return std::nullopt;
    Specimen specimen{std::move(fragment), normalize(replies[0]), normalize(replies[1])};
    if (replies[2].accepted()) ignore_differences(specimen.first, normalize(replies[2]));
    co_return specimen;
  }

  /// A kind of node that the warm-up never met may keep its position in a field of its own.
  void ignore_differences(const Value& plain, const Value& spaced) {
    Fields differences;
    const std::function<bool(const Value&)> is_node = [](const Value& value) {
      return !value.is_atom();
    };
    std::vector<Binding> none;
    if (plain.hash != spaced.hash && !plain.is_atom() &&
        matches(make_stencil(plain), spaced, {ignored(), &differences, &is_node}, none)) {
      shapes_ ? static_cast<void>(shapes_->ignore(differences)) : positions_.merge(differences);
    }
  }

  [[nodiscard]] const Fields& ignored() const { return shapes_ ? shapes_->ignored() : positions_; }

  [[nodiscard]] bool alike(const Value& a, const Value& b) const {
    std::vector<Binding> none;
    return a.hash == b.hash ||
           (!ignored().empty() && matches(make_stencil(a), b, {ignored()}, none));
  }

  Inquiry<Lesson> study(Tree fragment, Role role) {
    if ((role == Role::Twin && !parenthesizer().make_twin(fragment)) || !make_askable(fragment)) {
      co_return Lesson{};
    }
    const std::string key = layout().print(fragment) + static_cast<char>(role);
    if (const auto known = lessons_.find(key); known != lessons_.end()) co_return known->second;
    const std::optional<Specimen> specimen = co_await take_specimen(std::move(fragment));
    const Lesson lesson = specimen ? co_await learn(*specimen, role) : Lesson{};
    constexpr std::size_t kMostLessons = 200'000;
    if (lessons_.size() > kMostLessons) lessons_.clear();
    co_return lessons_.try_emplace(key, lesson).first->second;
  }

  [[nodiscard]] Lesson defective(const Specimen& specimen, const std::string& defect) {
    return {.fault = std::make_shared<const Fault>(Fault{.kind = Kind::Mismatch,
                                                         .input = layout().print(specimen.fragment),
                                                         .expected = specimen.fragment,
                                                         .reply = "a tree that " + defect})};
  }

  /// Whether it nests a long run of this operator evenly, which no table would.
  Inquiry<bool> balances(Sort op) {
    constexpr int kOperators = 7;
    Tree run = operands().alone(op);
    const std::size_t side = table_.operators[op].assoc == Assoc::Right ? 1 : 0;
    for (int i = 1; i < kOperators; ++i) run = operands().nest(op, side, run);
    const Reply reply = (co_await board().ask_one(layout().print(run)))[0];
    const std::optional<Tree> read =
        reply.accepted() ? read_otherwise(normalize(reply), run) : std::nullopt;
    co_return read&& is_balanced_run(table_, run, *read);
  }

  /// Whether a fragment that reads as another tree means the same all the same.
  Inquiry<bool> is_harmless(const Tree& tree, const Tree& read, Role role) {
    if (role == Role::Chain) co_return spells_out_chain(table_, tree, read);
    if (role != Role::Run || !is_balanced_run(table_, tree, read)) co_return false;
    co_return co_await balances(tree[tree.root()].sort);
  }

  Inquiry<Lesson> learn(const Specimen& specimen, Role role) {
    const Tree& tree = specimen.fragment;
    const auto fits = [&] { return shapes_->fit(specimen.first, tree) != Shapes::Fit::No; };
    // Another inquiry may have learned it meanwhile.
    if (fits()) co_return Lesson{.own_shape = own_shapes_.contains(layout().print(tree))};
    std::optional<Stencil> stencil = shapes_->cut(specimen);
    if (!stencil) co_return Lesson{};
    const auto accept = [&](bool hides_grouping) {
      if (!fits()) shapes_->add({tree, std::move(*stencil), hides_grouping});
      own_shapes_.insert(layout().print(tree));
      return Lesson{.own_shape = true};
    };
    if (const auto read =
            role == Role::Alone ? std::nullopt : read_otherwise(specimen.first, tree)) {
      if (co_await is_harmless(tree, *read, role)) co_return accept(false);
      co_return Lesson{.fault = misread({layout().print(tree), {.tree = tree}}, *read).fault};
    }
    if (role == Role::Run) co_return Lesson{};
    const std::optional<Fields> differences = shapes_->near_fit(specimen.first, tree);
    if (differences && role != Role::Alone && shapes_->ignore(*differences)) co_return Lesson{};
    if (const auto defect = find_defect(table_, *shapes_, specimen, *stencil))
      co_return defective(specimen, *defect);
    if (role != Role::Twin && role != Role::AsWritten) co_return accept(false);

    // A pair is held against the other ways to write its two operators.
    const std::vector<Tree> others = alternatives(tree);
    std::vector<std::string> lines = {twin_of_alternative(tree).value_or(layout().print(tree))};
    for (Tree other : others)
      lines.push_back(make_askable(other) ? layout().print(other) : lines[0]);
    const std::vector<Reply> replies = co_await board().ask(lines);
    if (role == Role::AsWritten) {
      const bool merged =
          replies[0].accepted() && is_merged(table_, tree, specimen.first, normalize(replies[0]));
      co_return merged&& tree.pair_count() == 0 ? accept(!is_one_level(table_, tree)) : Lesson{};
    }
    for (std::size_t i = 0; i < others.size(); ++i) {
      if (lines[i + 1] == lines[0] || !alike(specimen.first, normalize(replies[i + 1]))) continue;
      Tree minimal = tree;
      minimal.clear_parentheses();
      const Sort top = tree[tree.root()].sort;
      const bool needs_pair = parenthesizer().add_needed(minimal) && minimal.pair_count() > 0;
      const bool one_run =
          std::ranges::count(tree.nodes(), top, &Node::sort) == 2 && is_associative(table_, top);
      if (!needs_pair || one_run) co_return accept(true);
      co_return defective(specimen, fmt::format("is also the reply to `{}`", lines[i + 1]));
    }
    co_return accept(false);
  }

  Inquiry<Outcome> judge_unread(const Question& question, const Value& value) {
    const Tree& tree = question.expected.tree;
    if (operands().renamed(tree) == tree && layout().print(tree) == question.input) {
      const std::optional<Specimen> specimen = co_await take_specimen(tree);
      const std::optional<Stencil> stencil = specimen ? shapes_->cut(*specimen) : std::nullopt;
      if (const auto defect =
              stencil ? find_defect(table_, *shapes_, *specimen, *stencil) : std::nullopt) {
        co_return Outcome{.verdict = Verdict::Wrong, .fault = defective(*specimen, *defect).fault};
      }
    }
    co_return co_await compare_with_twin(question, value);
  }

  Inquiry<Outcome> compare_with_twin(const Question& question, const Value& value) {
    const Tree& tree = question.expected.tree;
    Tree twin = tree;
    if (!parenthesizer().make_twin(twin)) twin = tree;
    const std::string twin_text = layout().print(twin);
    const bool is_pair = tree.operator_count() == 2;
    Value twins = value;
    if (twin_text != question.input) {
      const Reply reply = (co_await board().ask_one(
          twin_text, is_pair ? Switchboard::Recurs::Yes : Switchboard::Recurs::No))[0];
      if (!reply.accepted()) co_return wrong(fault_on(twin_text, Kind::RejectsValid, reply));
      twins = normalize(reply);
    }
    if (!alike(value, twins) && !value.is_atom()) {
      std::vector<std::string> lines = {widely_spaced(layout(), tree),
                                        widely_spaced(layout(), twin)};
      const std::vector<Reply> spaced =
          co_await board().ask(std::move(lines), Switchboard::Recurs::No);
      // Odd spacing may be the very thing that the subject gets wrong.
      if (layout().print(tree) == question.input) ignore_differences(value, normalize(spaced[0]));
      ignore_differences(twins, normalize(spaced[1]));
    }
    const bool agrees = alike(value, twins);
    if (agrees && !is_pair) co_return Outcome{.verdict = Verdict::LikeTwin};

    std::vector<Tree> others;
    std::vector<std::string> lines;
    for (Tree& other : alternatives(tree)) {
      if (std::optional<std::string> text = twin_of_alternative(other)) {
        lines.push_back(std::move(*text));
        others.push_back(std::move(other));
      }
    }
    const std::vector<Reply> replies = co_await board().ask(std::move(lines));
    std::vector<std::size_t> same;
    for (std::size_t i = 0; i < replies.size(); ++i) {
      if (replies[i].accepted() && alike(value, normalize(replies[i]))) same.push_back(i);
    }
    if (agrees && same.empty()) co_return Outcome{.verdict = Verdict::LikeTwin};
    // A chain is its own twin. It was nested if it equals just one of the two nestings.
    const bool nested_chain =
        tree[tree.root()].link == Link::Chained && same.size() < others.size();
    if (agrees && !nested_chain) co_return Outcome{.verdict = Verdict::Untestable};
    if (!same.empty()) co_return misread(question, std::move(others[same[0]]));
    co_return judge_difference(question, value, twin_text, twins);
  }

  Outcome judge_difference(const Question& question, const Value& value,
                           const std::string& twin_text, const Value& twins) {
    const Tree& tree = question.expected.tree;
    const auto is_unsettled = [&](const Node& node) {
      return warm_up_.unsettled[node.sort] && (node.parentheses > 0 || &node != &tree[tree.root()]);
    };
    const bool twin_is_read = shapes_ && shapes_->fit(twins, tree) != Shapes::Fit::No;
    if (std::ranges::any_of(tree.nodes(), is_unsettled) ||
        (!value.is_atom() && (!twin_is_read || is_postfix_run(table_, tree)) &&
         is_merged(table_, tree, value, twins))) {
      return {.verdict = Verdict::Untestable};
    }
    if (const auto other = shapes_ && !twin_is_read ? read_otherwise(twins, tree) : std::nullopt) {
      return misread({twin_text, {.tree = oracle().agreed(twin_text).tree}}, *other);
    }
    const Difference difference = find_difference(value, twins);
    return wrong({.kind = Kind::Mismatch,
                  .input = question.input,
                  .expected = tree,
                  .reply = difference.first,
                  .detail = fmt::format("That is the reply{}{}. For `{}` it is {}",
                                        difference.where.empty() ? "" : " at ", difference.where,
                                        twin_text, difference.second)});
  }

  const Dialect& table_;
  WarmUp warm_up_;
  std::optional<Shapes> shapes_;
  Fields positions_;  ///< What to ignore where there are no shapes.
  std::unordered_map<std::string, Lesson> lessons_;
  std::set<std::string> own_shapes_;
};

}  // namespace

std::unique_ptr<Examiner> make_tree_examiner(const DialectPtr& dialect,
                                             std::unique_ptr<Subject> subject) {
  return std::make_unique<TreeExaminer>(dialect, std::move(subject));
}

}  // namespace fixity
