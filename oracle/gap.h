#pragma once

#include <cstdint>

namespace fixity {

/// Why an input is counted neither as right nor as wrong.
enum class Gap : std::uint8_t {
  // Unread: it was asked, and fixity could not make out the reply.
  NoTree,
  Operands,
  Marks,
  NoSteps,
  Output,
  // Untestable: the reply could not have shown a mistake.
  GroupingNotShown,
  NoTellingValue,
  NotRun,
  Excused,
  MayRefuse,
  InputThrows,
  NotComparable,
  // It was asked alone, and the subject refused it.
  Unsupported,
  Context,
  // Left out: it was not asked.
  Unspecified,
  NotForThisKind,
  ByUser,
  HoldsLeftOut,
  Doomed,
};

}  // namespace fixity
