// The readers of subjects' replies, and calibration on whatever they read. An input is two lines.
#include <cstdlib>

#include "oracle/replies/trees/normalizer.h"
#include "oracle/subjects/subject.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const std::size_t end = std::min(bytes.find('\n'), size);
  const fixity::Normalizer::Pair pair{fixity::Reply::from_line(bytes.substr(0, end)).text,
                                      fixity::Reply::from_line(bytes.substr(end)).text};
  fixity::Normalizer normalizer({"a", "b"});
  normalizer.learn({&pair, 1});
  if (normalizer.hash(pair.dressed) != normalizer.normalize(pair.dressed).hash) std::abort();
  return 0;
}
