// A libFuzzer target from one macro. Build it with -fsanitize=fuzzer, and libFuzzer sees your
// parser's coverage:
//
//   FIXITY_FUZZ_TARGET("math", parse_to_sexpr)
//   FIXITY_FUZZ_TARGET("math", calculate, {.reply = fixity::ReplyKind::Value})
//
// A wrong answer is minimized, printed, and ends the run. Inputs and artifacts are plain text.
#pragma once

#include <fixity/fixity.h>

#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <memory>

namespace fixity {

/// What the macro is made of.
class FuzzTarget {
 public:
  FuzzTarget(const std::string& dialect, ReplyFunction function, const Options& options = {});
  FuzzTarget(const FuzzTarget&) = delete;
  FuzzTarget(FuzzTarget&&) = delete;
  FuzzTarget& operator=(const FuzzTarget&) = delete;
  FuzzTarget& operator=(FuzzTarget&&) = delete;
  ~FuzzTarget();

  /// Returns the finding as text, or nothing. Marks the input's operator contexts in `counters`.
  std::string test(std::string_view input, std::uint8_t* counters, std::size_t counter_count);
  std::size_t mutate(std::uint8_t* data, std::size_t size, std::size_t max_size, unsigned seed);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace fixity

// libFuzzer takes this section for coverage. It has none such on macOS.
#ifdef __APPLE__
#define FIXITY_FUZZ_COUNTERS
#else
#define FIXITY_FUZZ_COUNTERS [[gnu::section("__libfuzzer_extra_counters"), gnu::used]]
#endif

#define FIXITY_FUZZ_TARGET(...)                                                                \
  static ::fixity::FuzzTarget& fixity_fuzz_target() {                                          \
    static ::fixity::FuzzTarget target(__VA_ARGS__);                                           \
    return target;                                                                             \
  }                                                                                            \
  FIXITY_FUZZ_COUNTERS alignas(8) static std::array<std::uint8_t, 16384> fixity_fuzz_counters; \
  extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {          \
    const std::string finding =                                                                \
        fixity_fuzz_target().test({reinterpret_cast<const char*>(data), size},                 \
                                  fixity_fuzz_counters.data(), fixity_fuzz_counters.size());   \
    if (finding.empty()) return 0;                                                             \
    static_cast<void>(std::fputs(finding.c_str(), stderr));                                    \
    std::abort();                                                                              \
  }                                                                                            \
  extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,         \
                                                 std::size_t max_size, unsigned seed) {        \
    return fixity_fuzz_target().mutate(data, size, max_size, seed);                            \
  }
