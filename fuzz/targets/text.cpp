// Raw text for one dialect: FIXITY_DIALECT is its name or path. It takes a dictionary, which
// `fixity export --format dict` makes.
#include <cstdlib>

#include "fuzz/targets/harness.h"
#include "parsers/dialect/load.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const chosen = std::getenv("FIXITY_DIALECT");
  static fixity::Harness harness(fixity::load_dialect(chosen == nullptr ? "javascript" : chosen));
  return harness.test(fixity::as_text(data, size));
}
