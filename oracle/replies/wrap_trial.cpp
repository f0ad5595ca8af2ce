#include "oracle/replies/wrap_trial.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/trees/leaves.h"
#include "oracle/trees/operands.h"
#include "parsers/print/parentheses.h"
#include "parsers/text/characters.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

/// A few plain operators alone, and after them those that may need more round them: `await a`
/// a function, and `keyof a` the place of a type.
struct WrapTrial {
  std::vector<std::string> inputs;
  std::size_t plain = 0;
  /// The rest must be rejected: those keywords as names, and last of all nonsense.
  std::size_t valid = 0;

  WrapTrial(const Dialect& dialect, SubjectKind kind) {
    constexpr std::size_t kMostPlain = 5;
    const Operands operands(dialect);
    Layout layout(dialect);
    Tree dressed;
    for (const bool in_function : {false, true}) {
      for (Sort sort = dialect.operator_count(); sort-- > 0;) {
        const Operator& op = dialect.operators[sort];
        const bool is_plain = op.form == Form::Infix && op.parts.size() == 3 &&
                              op.assoc == Assoc::Left && op.slots[1].parenthesized[kName] &&
                              inputs.size() < kMostPlain;
        const bool has_keyword =
            op.form == Form::Prefix && op.parts.size() == 2 && is_word(op.head) && !op.confined;
        if (in_function ? kind == SubjectKind::Value || !has_keyword : !is_plain) {
          continue;
        }
        Tree tree = operands.alone(sort);
        if (kind == SubjectKind::Value) {
          tree = with_leaves(tree, [](std::size_t) { return leaf_tree(kNumber, "1"); });
        }
        if (!Parenthesizer(dialect).add_needed(tree)) continue;
        inputs.push_back(layout.print(tree));
        if (!dressed.empty() || in_function) continue;
        dressed = tree;
        for (const std::size_t leaf : leaves_of(tree)) dressed.parenthesize(leaf);
      }
      if (in_function) break;
      plain = inputs.size();
      // A shell takes `a + b` for a command, but not `(a) + (b)`.
      if (plain > 0) inputs.push_back(layout.print(dressed));
    }
    valid = inputs.size();
    for (const std::string keyword : {"await", "yield"}) {
      if (kind != SubjectKind::Value && dialect.find(keyword + " _") != kNoSort) {
        inputs.push_back(keyword + " . a");
      }
    }
    inputs.emplace_back(") (");
  }

  [[nodiscard]] std::vector<bool> right_by(Subject& subject) const {
    std::vector<bool> right;
    for (const Reply& reply : subject.ask(inputs)) {
      right.push_back(reply.accepted() == (right.size() < valid));
    }
    return right;
  }

  /// Whether a wrap is worth having, by what the subject got right without it and inside it.
  [[nodiscard]] bool helps(const std::vector<bool>& bare, const std::vector<bool>& inside,
                           SubjectKind kind) const {
    // A linter may leave any text as it is, and still read `! (yield)` otherwise in a generator.
    if (inside == bare) {
      return kind == SubjectKind::Rewrite && !bare.back() && valid + 1 < inputs.size();
    }
    // One that takes anything at all in the wrap is not reading the expression.
    if (!inside.back()) return false;
    // One that takes anything at all bare has shown no operator there that it could lose.
    if (bare.back()) return std::ranges::equal(bare, inside, std::less_equal());
    return std::count(inside.begin(), inside.begin() + static_cast<std::ptrdiff_t>(plain), true) >
           0;
  }
};

}  // namespace

std::optional<Remark> try_wrap(const Dialect& dialect, SubjectSpec& spec,
                               std::unique_ptr<Subject>& subject) {
  if (spec.wrap || dialect.context() != nullptr || spec.is_tree_sitter() ||
      dialect.table.wrap.empty()) {
    return std::nullopt;
  }
  const WrapTrial trial(dialect, spec.kind());
  const std::vector<bool> bare = trial.right_by(*subject);
  const auto others = bare.begin() + static_cast<std::ptrdiff_t>(trial.plain);
  const bool rejects_bare =
      trial.plain > 0 && (std::count(bare.begin(), others, true) == 0 || (bare[0] && !*others));
  if (!rejects_bare && std::count(others + (trial.plain > 0 ? 1 : 0), bare.end(), false) == 0) {
    return std::nullopt;
  }
  std::vector<std::string> wraps = {dialect.table.wrap};
  // A parser of one SQL statement may refuse the `;` after it.
  if (wraps[0].ends_with(';')) wraps.push_back(wraps[0].substr(0, wraps[0].size() - 1));
  const auto take = [&](const std::string& wrap) {
    SubjectSpec in_wrap = spec;
    in_wrap.wrap = wrap;
    try {
      std::unique_ptr<Subject> wrapped = start_subject(dialect, in_wrap);
      if (!trial.helps(bare, trial.right_by(*wrapped), spec.kind())) return false;
      subject = std::move(wrapped);
    } catch (const Failure&) {
      return false;
    }
    spec.wrap = wrap;
    return true;
  };
  if (std::ranges::none_of(wraps, take)) return std::nullopt;
  std::string_view why = dialect.find("await _") == kNoSort && dialect.find("yield _") == kNoSort
                             ? "lacks some operators in bare text"
                             : "needs a function round `await` or `yield`";
  // As PHP does with all that comes before `<?php`.
  if (!bare.back()) why = "takes any bare text";
  if (rejects_bare) why = "rejects bare expressions";
  return Remark{
      .text = fmt::format(
          "The subject {}, so it was checked with --wrap {}; --wrap '{{}}' turns that off.", why,
          shell_word(*spec.wrap))};
}

}  // namespace fixity
