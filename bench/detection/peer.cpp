// The oracle as the peers drive it: the three references on each input, for the dialect in
// PEER_DIALECT. It is a plain libFuzzer target, and with PEER_READS_LINES a reader of standard
// input.
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string>

#include "oracle/references/reference_examiner.h"
#include "parsers/dialect/load.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static fixity::ReferenceExaminer examiner(fixity::load_dialect(std::getenv("PEER_DIALECT")));
  if (examiner.find_fault({reinterpret_cast<const char*>(data), size}, fixity::Scrutiny::Quick)) {
    std::_Exit(1);
  }
  return 0;
}

#ifdef PEER_READS_LINES
int main() {
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line);) {
    LLVMFuzzerTestOneInput(reinterpret_cast<const std::uint8_t*>(line.data()), line.size());
  }
}
#endif
