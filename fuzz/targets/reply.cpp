// The readers of subjects' replies, and the words that are cut from whatever they read.
#include <cstdlib>

#include "oracle/replies/trees/words.h"
#include "oracle/subjects/subject.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using fixity::Word;
  fixity::RawTree raw;
  raw.read(fixity::Reply::from_line({reinterpret_cast<const char*>(data), size}).text);
  const std::vector<std::string> operands = {"a", "b"};
  std::ptrdiff_t depth = 0;
  for (const Word& word : fixity::words_of({.name_fields = {fixity::kAsField}}, raw, operands)) {
    if (word.kind == Word::Kind::Open) ++depth;
    if (depth == 0) std::abort();
    if (word.kind == Word::Kind::Close) --depth;
  }
  if (depth != 0) std::abort();
  return 0;
}
