// The one place where files are read and written.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "parsers/caps.h"

namespace fixity {

/// The bytes of a file, or of standard input for `-`. Throws if there are more than `most`.
std::string read_bytes(const std::filesystem::path& path, std::size_t most = kMaxInputBytes);

/// Text as people save it, made UTF-8 with `\n` line ends and no byte-order mark.
/// UTF-16 and UTF-32 are decoded. `file` is for the message if that fails.
std::string decode_text(std::string bytes, std::string_view file);

/// `read_bytes`, then `decode_text`.
std::string read_text(const std::filesystem::path& path, std::size_t most = kMaxInputBytes);

/// Calls `visit` for each line of a file as soon as the line has arrived, and `before_waiting`
/// whenever no whole line is left. The text is decoded as by `read_text`; only a line's length is
/// limited.
void for_each_line(const std::filesystem::path& path, const std::function<void()>& before_waiting,
                   const std::function<void(std::string_view)>& visit);

/// The lines of a text, without their ends. A final newline starts no further line.
std::vector<std::string_view> split_lines(std::string_view text);

enum class Durability : std::uint8_t {
  Synced,  ///< On the disk before it gets its name, so it survives a power cut.
  Cached,  ///< For files that are cheap to lose and numerous.
};

/// Writes a file whole or not at all, and makes its folder. `-` is standard output.
void write_file(const std::filesystem::path& path, std::string_view content,
                Durability durability = Durability::Synced);

/// The files directly in a folder, sorted, less hidden ones. None if there is no such folder.
std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder);

}  // namespace fixity
