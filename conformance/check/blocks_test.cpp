// A printer that drops the parentheses in some blocks of cells gets those back, and nothing else.
#include <gmock/gmock.h>

#include <set>

#include "conformance/check/check.h"
#include "conformance/check/stand_in_test.h"
#include "fuzz/generate/random.h"
#include "parsers/dialect/load.h"
#include "parsers/print/parentheses.h"
#include "parsers/text/characters.h"

namespace fixity {
namespace {

using Cells = std::set<Cell>;

/// Whether the dialect reads the cell as another tree, or not at all, without its parentheses.
bool needs_parentheses(const DialectPtr& dialect, const Cell& cell) {
  const Operands operands(*dialect);
  Tree tree = operands.nest(cell.outer, cell.slot, operands.alone(cell.inner));
  Parenthesizer parenthesizer(*dialect);
  return parenthesizer.add_needed(tree) && tree.pair_count() == 1 &&
         tree[tree.root()].parentheses == 0 && parenthesizer.is_specified(tree);
}

/// Blocks are independent if they share no outer operator and no inner one.
std::set<Cells> make_blocks(const DialectPtr& dialect, std::size_t wanted, Random& random) {
  std::vector<Sort> binary;
  for (Sort op = 0; op < dialect->operator_count(); ++op) {
    const Operator& candidate = dialect->operators[op];
    if (is_plain_infix(candidate) && !candidate.associative) binary.push_back(op);
  }
  std::set<Cells> blocks;
  SortSet outer_used;
  SortSet inner_used;
  for (int tries = 0; tries < 1000 && blocks.size() < wanted; ++tries) {
    std::vector<Sort> inner(random.between(1, 3));
    for (Sort& op : inner) op = random.pick(binary);
    Cells cells;
    for (std::size_t rows = random.between(1, 3); rows > 0; --rows) {
      const Sort outer = random.pick(binary);
      const std::size_t slot = random.below(2);
      for (const Sort op : inner) cells.insert({outer, slot, true, op});
    }
    const auto will_do = [&](const Cell& cell) {
      return !outer_used[cell.outer] && !inner_used[cell.inner] && needs_parentheses(dialect, cell);
    };
    if (!std::ranges::all_of(cells, will_do)) continue;
    for (const Cell& cell : cells) {
      outer_used.set(cell.outer);
      inner_used.set(cell.inner);
    }
    blocks.insert(std::move(cells));
  }
  return blocks;
}

SubjectSpec printer_that_drops(const DialectPtr& dialect, const std::set<Cells>& blocks) {
  Cells dropped;
  for (const Cells& cells : blocks) dropped.insert(cells.begin(), cells.end());
  const auto print = [=, parser = std::shared_ptr(make_reference(Reference::Shunting, dialect)),
                      parenthesizer = std::make_shared<Parenthesizer>(*dialect),
                      layout = std::make_shared<Layout>(*dialect)](std::string_view input) {
    Tree tree;
    if (parser->parse(input, tree)) return std::string("error");
    tree.clear_parentheses();
    if (!parenthesizer->add_needed(tree)) return std::string("error");
    for (std::size_t node = 0; node < tree.size(); ++node) {
      for_each_child_reversed(tree, node, [&](std::size_t child, std::size_t slot) {
        if (dropped.contains({tree[node].sort, slot, true, tree[child].sort})) {
          tree.set_parentheses(child, 0);
        }
      });
    }
    return layout->print(tree);
  };
  return {.function = print, .in_process = true, .reply = SubjectKind::Source};
}

TEST(Blocks, IndependentFaultsInAPrinterComeBackExactly) {
  const std::vector<std::string> names = {"lua", "go", "c", "kotlin", "java"};
  std::set<std::size_t> sizes;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Random random(seed);
    const DialectPtr dialect = load_dialect(names[seed % names.size()]);
    const std::set<Cells> made = make_blocks(dialect, 1 + (seed % 4), random);
    sizes.insert(made.size());
    const Report report = run_check({.dialects = {dialect},
                                     .subject = printer_that_drops(dialect, made),
                                     .samples = SampleSize::Small});
    std::set<Cells> found;
    for (const Finding& finding : report.findings) {
      Cells cells;
      for (const Example& example : finding.examples) cells.insert(example.cell.value_or(Cell()));
      found.insert(std::move(cells));
    }
    EXPECT_EQ(found, made) << "seed " << seed << "\n" << join(messages(report), "\n");
  }
  EXPECT_THAT(sizes, testing::ElementsAre(1U, 2U, 3U, 4U));
}

}  // namespace
}  // namespace fixity
