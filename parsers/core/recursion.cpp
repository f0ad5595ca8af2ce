#include "parsers/core/recursion.h"

#include <cstdint>

#include "parsers/caps.h"
#include "parsers/system/system.h"

namespace fixity {

std::optional<Cause> refusal_when_deep(std::size_t depth) {
  if (depth > kMaxDepth) return Cause::TooDeep;
  // Room for one more level, and for whatever its tracing and allocating call.
  constexpr std::uintptr_t kReserve = std::uintptr_t{64} << 10U;
  static thread_local const std::uintptr_t end = find_stack_end();
  // On another stack, such as a coroutine's, this is large, and only the depth counts.
  const std::uintptr_t left = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) - end;
  return left < kReserve ? std::optional(Cause::StackFull) : std::nullopt;
}

}  // namespace fixity
