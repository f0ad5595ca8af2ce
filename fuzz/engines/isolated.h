// The references, where their crashes cannot take fixity down and the sanitizers can see them.
#pragma once

#include <filesystem>

#include "oracle/findings/explain.h"
#include "oracle/shrink/minimize.h"
#include "oracle/subjects/process/process.h"

namespace fixity {

/// The libFuzzer targets for the references.
enum class Target : std::uint8_t { Text, Table, Program };

/// `text`, `table` or `program`.
std::string_view name_of(Target target);

/// Its program in this build or installation. Nothing if fixity was built without libFuzzer.
std::optional<std::filesystem::path> find_target(Target target);

/// The environment that a target runs in under fixity.
std::vector<std::string> target_environment();

/// A crash, a hang or a lack of memory, from how a process ended. No exit means that it hung.
Fault death_of_reference(std::string input, const std::optional<Exit>& exit, std::string_view log);

/// Tries each input in another process first, and only then compares the references in this one.
std::unique_ptr<Examiner> make_isolated_examiner(const DialectPtr& dialect);

/// Shrinks a fault of the references, table and all, and explains it.
std::pair<DialectPtr, Example> minimize_reference_fault(TabledFault fault,
                                                        Clock::time_point deadline);

}  // namespace fixity
