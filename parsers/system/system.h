// All that differs between Linux and macOS. Everything else keeps to POSIX.
#pragma once

#include <sys/types.h>

#include <array>
#include <cstdint>
#include <filesystem>
#include <string_view>

/// Bytes with this attribute count as coverage. libFuzzer has no such section on macOS.
#ifdef __APPLE__
#define FIXITY_COVERAGE_COUNTERS
#else
#define FIXITY_COVERAGE_COUNTERS [[gnu::section("__libfuzzer_extra_counters"), gnu::used]]
#endif

namespace fixity {

/// How many this process may use.
std::size_t count_cores();
/// Empty if the system does not say.
std::filesystem::path own_program();
char** environment();
/// The lowest address of this thread's stack, or 0 if the system does not say.
std::uintptr_t find_stack_end();

/// Neither end passes to a program that this one runs. False on failure, with `errno` set.
bool open_pipe(std::array<int, 2>& ends);
/// Asks for a pipe to hold a megabyte, where that can be had.
void enlarge_pipe(int end);
/// As `write`, but a pipe with no reader is an error, whatever the program does with SIGPIPE.
ssize_t write_to_pipe(int end, std::string_view bytes);
/// Closes this descriptor and all higher ones.
void close_from(int first);

/// Kills those that were started with this `NAME=value` in their environment, where the system
/// shows it.
void kill_processes_with(std::string_view entry);

/// A file in the folder with no name yet, or -1 where there are none such.
int open_unnamed_file(const std::filesystem::path& folder);
bool name_file(int unnamed, const std::filesystem::path& name);

/// Whether a file that starts so is a program or a library of this system's kind.
bool is_native_code(std::string_view bytes);

}  // namespace fixity
