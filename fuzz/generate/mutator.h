#pragma once

#include <memory>

#include "fuzz/generate/generator.h"
#include "parsers/core/parser.h"

namespace fixity {

/// Changes inputs of one dialect as trees, so that most of the results still parse.
class Mutator {
 public:
  Mutator(DialectPtr dialect, Audience audience, const SortSet& left_out = {});

  /// `donor` is another input to take a subtree from. One that does not parse is replaced.
  std::string mutate(Random& random, std::string_view input, std::string_view donor);
  std::string fresh(Random& random);

 private:
  std::string write(Random& random, Tree& tree);
  std::string mutate_program(Random& random, const Tree& tree, const Tree& donor);

  DialectPtr dialect_;
  Audience audience_;
  Generator generator_;
  std::unique_ptr<Parser> parser_;
};

}  // namespace fixity
