// Simplified JavaScript programs, mutated as trees and as bytes.
#include "fuzz/targets/harness.h"
#include "parsers/dialect/load.h"

namespace {

fixity::Harness& harness() {
  static fixity::Harness instance(fixity::load_dialect("simplified-js"));
  return instance;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return harness().test(fixity::as_text(data, size));
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t max_size, unsigned seed) {
  fixity::Random random(seed);
  if (random.one_in(2)) return LLVMFuzzerMutate(data, size, max_size);
  const std::string_view input = fixity::as_text(data, size);
  return fixity::hand_over(harness().mutator().mutate(random, input, input), data, max_size);
}

extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* first, std::size_t first_size,
                                                 const std::uint8_t* second,
                                                 std::size_t second_size, std::uint8_t* out,
                                                 std::size_t max_size, unsigned seed) {
  fixity::Random random(seed);
  const std::string child = harness().mutator().mutate(random, fixity::as_text(first, first_size),
                                                       fixity::as_text(second, second_size));
  return fixity::hand_over(child, out, max_size);
}
