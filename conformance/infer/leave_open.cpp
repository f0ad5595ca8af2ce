#include "conformance/infer/leave_open.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "oracle/references/lenient_oracle.h"
#include "parsers/print/layout.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

/// Gathers what is open for one reason, and writes it as few limits.
class Openings {
 public:
  explicit Openings(const Dialect& dialect) : dialect_(dialect) {}

  void add_cell(Sort outer, Slot::Kind slot, Sort inner) {
    constexpr std::array kSlotNames = {"left", "inner", "list", "right"};
    inner_[{pattern(outer), kSlotNames.at(static_cast<std::size_t>(slot))}].insert(pattern(inner));
  }

  void add_input(const Tree& tree, const std::optional<Cell>& cell, Breadth breadth) {
    std::vector<Sort> operators;
    for (const Node& node : tree.nodes()) {
      if (is_operator(node.sort)) operators.push_back(node.sort);
    }
    const bool is_bare_pair = cell && operators.size() == 2 && tree.pair_count() == 0 &&
                              is_operator(cell->outer) && is_operator(cell->inner);
    const std::string run = tokens_of(tree);
    if (is_bare_pair) {
      add_cell(cell->outer, dialect_.operators[cell->outer].slots[cell->slot].kind, cell->inner);
    } else if (operators.empty() || (breadth == Breadth::Input && !run.empty() &&
                                     tree.pair_count() + operators.size() > 1)) {
      if (!run.empty()) runs_.insert(run);
    } else if (breadth == Breadth::Operator || operators.size() == 1) {
      within_["top"].insert(pattern(operators.back()));
    } else {
      within_[pattern(operators.back())].insert(pattern(operators[operators.size() - 2]));
    }
  }

  void add_to(Table& table, const std::string& why) const {
    const auto written = [](const std::set<std::string>& texts) {
      std::vector<Written> all;
      all.reserve(texts.size());
      for (const std::string& text : texts) all.push_back({text});
      return all;
    };
    std::map<std::pair<std::string, std::set<std::string>>, std::set<std::string>> outers;
    for (const auto& [place, inner] : inner_) outers[{place.second, inner}].insert(place.first);
    for (const auto& [key, outer] : outers) {
      table.limits.push_back({.operators = written(outer),
                              .slot = key.first,
                              .unspecified = written(key.second),
                              .why = why});
    }
    for (const auto& [outer, inner] : within_) {
      table.limits.push_back(
          {.operators = {{outer}}, .unspecified = written(inner), .anywhere = true, .why = why});
    }
    if (!runs_.empty()) table.limits.push_back({.unspecified_tokens = written(runs_), .why = why});
  }

 private:
  [[nodiscard]] const std::string& pattern(Sort op) const { return dialect_.operators[op].pattern; }

  /// `* _ * _ *` for `a * b * c * d`.
  [[nodiscard]] std::string tokens_of(const Tree& tree) const {
    std::vector<std::string_view> run;
    Layout layout(dialect_);
    const auto is_token = [&](const Piece& piece) {
      return piece.grouping || (is_operator(tree[piece.node].sort) && piece.spelling < kAnyWord);
    };
    for (const Piece& piece : layout.pieces(tree)) {
      if (is_token(piece)) {
        run.push_back(piece.text);
      } else if (!run.empty() && run.back() != "_") {
        run.emplace_back("_");
      }
    }
    if (!run.empty() && run.back() == "_") run.pop_back();
    return join(run, " ");
  }

  const Dialect& dialect_;
  /// By the outer operator and its slot.
  std::map<std::pair<std::string, std::string>, std::set<std::string>> inner_;
  std::map<std::string, std::set<std::string>> within_;
  std::set<std::string> runs_;
};

}  // namespace

void leave_guesses_open(Table& table, const Observations& observations) {
  const Dialect& dialect = *observations.dialect;
  Openings runs(dialect);
  Openings unseen(dialect);
  for (Sort a = 0; a < dialect.operator_count(); ++a) {
    for (Sort b = 0; b < dialect.operator_count(); ++b) {
      if (!observations.is_guess(a, b)) continue;
      Openings& openings = observations.is_flat(a, b) ? runs : unseen;
      openings.add_cell(a, Slot::Kind::Right, b);
      openings.add_cell(b, Slot::Kind::Left, a);
    }
  }
  runs.add_to(table, "the replies keep such a run in one node, and so do not show how it groups");
  const std::string why = observations.by_values
                              ? "no value told the two groupings apart"
                              : "the replies did not show how such a pair groups";
  unseen.add_to(table, why + (observations.was_stopped ? " before the run was stopped" : ""));
}

void leave_open(Table& table, const Finding& finding, Breadth breadth, const std::string& why) {
  LenientOracle lenient(finding.dialect);
  Openings openings(*finding.dialect);
  for (const Example& example : finding.examples) {
    if (const auto tree = lenient.written(example.shape.empty() ? example.input : example.shape)) {
      openings.add_input(*tree, example.cell, breadth);
    }
  }
  openings.add_to(table, why);
}

}  // namespace fixity
