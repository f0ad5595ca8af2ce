#include "fuzz/engines/arbitrary.h"

#include <rapidcheck.h>

#include "fuzz/generate/lexemes.h"
#include "fuzz/generate/programs.h"
#include "fuzz/generate/random_table.h"
#include "oracle/shrink/shrinks.h"
#include "oracle/shrink/table_shrinks.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

/// `make` gets a `Random` and RapidCheck's size, from 0 to 100.
template <typename T, typename Make, typename Shrink>
rc::Gen<T> shrinking(const Make& make, const Shrink& shrink) {
  return [=](const rc::Random& source, int size) {
    Random random(rc::Random(source).next());
    return rc::shrinkable::shrinkRecur(
        make(random, static_cast<std::size_t>(size)),
        [=](const T& value) { return rc::seq::fromContainer(shrink(value)); });
  };
}

}  // namespace

rc::Gen<Tree> arbitrary_tree(const DialectPtr& dialect, Generator& generator) {
  const bool is_program = dialect->has_programs();
  return shrinking<Tree>(
      [=, &generator](Random& random, std::size_t size) {
        if (is_program) return generate_program(*dialect, random, 1 + (size / 5), Scoping::Sound);
        Tree tree;
        generator.generate(random, std::min(Generator::pick_size(random), 2 + size), tree);
        return tree;
      },
      // RapidCheck shrinks after the property has returned, when the generator may be gone.
      [=](const Tree& tree) {
        // A smaller program need not be well scoped, so programs are left to the minimizer.
        return is_program ? std::vector<Tree>() : smaller_trees(*dialect, Operands(*dialect), tree);
      });
}

rc::Gen<std::vector<std::string>> arbitrary_tokens(Generator& generator) {
  using Tokens = std::vector<std::string>;
  return shrinking<Tokens>(
      [&generator](Random& random, std::size_t size) {
        Tokens tokens(random.between(1, 3 + (size / 16)));
        // Operands in every other place make a fair share of the sequences valid.
        bool operand_due = random.one_in(2);
        for (std::string& token : tokens) {
          const Operands& operands = generator.operands();
          token = operand_due && !random.one_in(4)
                      ? operands.text(operands.plain_sort(), random.below(3))
                      : any_token(generator.dialect(), operands, random);
          operand_due = !operand_due || random.one_in(5);
        }
        return tokens;
      },
      [](const Tokens& tokens) {
        std::vector<Tokens> shorter(tokens.size(), tokens);
        for (std::size_t i = 0; i < tokens.size(); ++i) {
          shorter[i].erase(shorter[i].begin() + static_cast<std::ptrdiff_t>(i));
        }
        return shorter;
      });
}

rc::Gen<DialectPtr> arbitrary_dialect() {
  return shrinking<DialectPtr>([](Random& random, std::size_t) { return random_dialect(random); },
                               [](const DialectPtr& dialect) {
                                 std::vector<DialectPtr> smaller;
                                 for (Table& table : smaller_tables(dialect->table)) {
                                   try {
                                     smaller.push_back(compile(std::move(table)));
                                   } catch (const Failure&) {
                                     continue;
                                   }
                                 }
                                 return smaller;
                               });
}

rc::Gen<std::uint64_t> arbitrary_seed() {
  return [](const rc::Random& source, int /*size*/) {
    return rc::shrinkable::just<std::uint64_t>(rc::Random(source).next());
  };
}

}  // namespace fixity
