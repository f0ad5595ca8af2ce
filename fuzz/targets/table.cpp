// The structure-aware target. Each input is tabled: a dialect and an expression. The mutator
// changes the expression as a tree, and now and then the table. With FIXITY_KEEP_TABLES set, it
// stays with the dialects that the corpus has.
#include <cstdlib>
#include <iterator>
#include <unordered_map>
#include <vector>

#include "fuzz/engines/tabled_input.h"
#include "fuzz/generate/random_table.h"
#include "fuzz/targets/harness.h"
#include "parsers/dialect/table_file.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

/// Making a table costs as much as a hundred inputs do.
constexpr std::size_t kInputsForATable = 160;

struct Opened {
  TabledInput tabled;
  std::shared_ptr<Harness> harness;
};

/// Reading a dialect costs far more than parsing an input, and most mutations keep it.
std::optional<Opened> open_input(const std::uint8_t* data, std::size_t size) {
  constexpr std::size_t kMostKept = 1500;
  static std::unordered_map<std::string, std::shared_ptr<Harness>> harnesses;
  try {
    const std::optional<TabledInput> tabled = read_tabled_input(as_text(data, size));
    if (!tabled) return std::nullopt;
    if (harnesses.size() > kMostKept) harnesses.erase(std::next(harnesses.begin(), kMostKept / 2));
    std::shared_ptr<Harness>& harness = harnesses[std::string(tabled->dialect)];
    if (!harness) harness = std::make_shared<Harness>(dialect_of(*tabled));
    return Opened{.tabled = *tabled, .harness = harness};
  } catch (const Failure&) {
    return std::nullopt;
  }
}

bool tables_vary() {
  static const bool vary = std::getenv("FIXITY_KEEP_TABLES") == nullptr;
  return vary;
}

std::string with_new_table(Random& random, const DialectPtr& dialect, std::string_view input) {
  const std::string table = write_table(dialect->table);
  // Opened here, the loader's coverage does not count as the input's.
  const std::string bare = write_tabled_input({table, ""});
  const std::optional<Opened> opened =
      open_input(reinterpret_cast<const std::uint8_t*>(bare.data()), bare.size());
  return opened
             ? write_tabled_input({table, opened->harness->mutator().mutate(random, input, input)})
             : bare;
}

std::string mutate(Random& random, const Opened& old) {
  constexpr std::size_t kMostOperators = 24;
  const auto& [dialect, input] = old.tabled;
  if (tables_vary() && random.one_in(kInputsForATable)) {
    const DialectPtr& current = old.harness->dialect();
    const bool small = current->operators.size() < kMostOperators;
    return with_new_table(
        random,
        small && !random.one_in(8) ? mutate_dialect(random, current) : random_dialect(random),
        input);
  }
  return write_tabled_input({dialect, random.one_in(8)
                                          ? mutate_bytes(input)
                                          : old.harness->mutator().mutate(random, input, input)});
}

/// Puts one of the second table's levels into the first.
std::optional<std::string> cross_tables(Random& random, const Opened& first, const Opened& second) {
  Table table = first.harness->dialect()->table;
  const std::vector<Level>& donors = second.harness->dialect()->table.levels;
  if (donors.empty() || table.levels.empty() || table.levels.size() > kMaxLevels / 4) {
    return std::nullopt;
  }
  const Level& level = random.pick(donors);
  table.name = kRandomName;
  table.levels.insert(
      table.levels.begin() + static_cast<std::ptrdiff_t>(random.below(table.levels.size() + 1)),
      {.assoc = level.assoc, .operators = level.operators});
  try {
    return with_new_table(random, compile(std::move(table)), first.tabled.input);
  } catch (const Failure&) {
    return std::nullopt;
  }
}

}  // namespace
}  // namespace fixity

/// Nearly each new table brings rare features, and libFuzzer's entropic schedule goes through the
/// whole corpus for each. A flag of the user's comes later, and so still counts.
extern "C" int LLVMFuzzerInitialize(int* count, char*** arguments) {
  static std::string flag = "-entropic=0";
  static std::vector<char*> all(*arguments, *arguments + *count + 1);
  all.insert(all.begin() + 1, flag.data());
  ++*count;
  *arguments = all.data();
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const auto opened = fixity::open_input(data, size);
  return opened ? opened->harness->test(opened->tabled.input) : -1;
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t max_size, unsigned seed) {
  fixity::Random random(seed);
  const auto opened = fixity::open_input(data, size);
  if (!opened && !fixity::tables_vary()) return size;
  return fixity::hand_over(
      opened ? mutate(random, *opened) : fixity::with_new_table(random, random_dialect(random), ""),
      data, max_size);
}

extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* first, std::size_t first_size,
                                                 const std::uint8_t* second,
                                                 std::size_t second_size, std::uint8_t* out,
                                                 std::size_t max_size, unsigned seed) {
  fixity::Random random(seed);
  const auto mother = fixity::open_input(first, first_size);
  const auto father = fixity::open_input(second, second_size);
  if (!mother || !father) return 0;
  if (fixity::tables_vary() && random.one_in(fixity::kInputsForATable)) {
    if (const auto child = cross_tables(random, *mother, *father)) {
      return fixity::hand_over(*child, out, max_size);
    }
  }
  const std::string input =
      mother->harness->mutator().mutate(random, mother->tabled.input, father->tabled.input);
  return fixity::hand_over(fixity::write_tabled_input({mother->tabled.dialect, input}), out,
                           max_size);
}
