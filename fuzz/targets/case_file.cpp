// The readers of cases and baselines: any bytes give a result or a clear refusal, and a result
// survives being written.
#include "oracle/findings/case_file.h"

#include <cstdlib>

#include "oracle/findings/baseline.h"
#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"

namespace {

template <typename Read, typename Write>
void check_round_trip(const std::string& bytes, Read read, Write write) {
  std::string written;
  try {
    written = write(read(fixity::decode_text(bytes, "file"), "file"));
  } catch (const fixity::Failure&) {
    return;
  }
  if (write(read(written, "file")).size() != written.size()) std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(reinterpret_cast<const char*>(data), size);
  check_round_trip(bytes, fixity::read_case, fixity::write_case);
  check_round_trip(bytes, fixity::read_baseline, fixity::write_baseline);
  return 0;
}
