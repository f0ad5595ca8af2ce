// What the libFuzzer targets for the references share.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "fuzz/engines/contexts.h"
#include "fuzz/generate/mutator.h"
#include "oracle/references/reference_examiner.h"

/// libFuzzer's own mutation of bytes.
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

namespace fixity {

inline std::string_view as_text(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

/// Copies a mutation into libFuzzer's buffer and returns its size, or 0 if it does not fit.
std::size_t hand_over(std::string_view text, std::uint8_t* data, std::size_t max_size);

std::string mutate_bytes(std::string_view text);

/// The references for one dialect, under libFuzzer.
class Harness {
 public:
  explicit Harness(const DialectPtr& dialect);

  /// The result for `LLVMFuzzerTestOneInput`. A disagreement aborts, with the finding on stderr.
  /// Under a campaign (FIXITY_CAMPAIGN is set) it goes to stdout instead, and fuzzing goes on.
  int test(std::string_view input);

  Mutator& mutator();
  [[nodiscard]] const DialectPtr& dialect() const { return examiner_.dialect(); }

 private:
  ReferenceExaminer examiner_;
  Contexts contexts_;
  std::unique_ptr<Mutator> mutator_;
};

}  // namespace fixity
