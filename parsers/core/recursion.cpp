#include "parsers/core/recursion.h"

#include <pthread.h>

#include <cstdint>

#include "parsers/caps.h"

namespace fixity {
namespace {

/// The lowest address of this thread's stack, or 0 if the system does not say.
std::uintptr_t find_stack_end() {
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return 0;
  void* end = nullptr;
  std::size_t size = 0;
  pthread_attr_getstack(&attributes, &end, &size);
  pthread_attr_destroy(&attributes);
  return reinterpret_cast<std::uintptr_t>(end);
}

}  // namespace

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
