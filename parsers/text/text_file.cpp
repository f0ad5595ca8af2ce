#include "parsers/text/text_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <iconv.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <functional>

#include "parsers/system/system.h"
#include "parsers/text/descriptor.h"
#include "parsers/text/failure.h"

namespace fixity {
namespace {

using namespace std::string_view_literals;

[[noreturn]] void fail(std::string_view verb, const std::filesystem::path& path, int error) {
  throw Failure(fmt::format("cannot {} {}: {}", verb, path.string(), std::strerror(error)));
}

/// The name of a wide encoding, from the byte-order mark or from where ASCII leaves its zeros.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() < 4 || bytes.size() % 2 != 0) return nullptr;
  if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) return "UTF-16LE";
  if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) return "UTF-16BE";
  return nullptr;
}

std::string to_utf8(std::string bytes, const char* encoding, std::string_view file) {
  std::string text(bytes.size() * 2, '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw Failure(
        fmt::format("{}: this system cannot decode {}; save it as UTF-8", file, encoding));
  }
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left != 0) {
    throw Failure(fmt::format("{}: byte {}: the file starts as {} but is damaged here", file,
                              bytes.size() - in_left, encoding));
  }
  text.resize(text.size() - out_left);
  return text;
}

/// Where the system can, the content gets no name until it is whole, so a kill leaves no litter.
bool write_then_name(const std::filesystem::path& temporary, std::string_view content,
                     Durability durability) {
  const auto fill = [&](const Descriptor& file) {
    return write_all(file.get(), content) &&
           (durability == Durability::Cached || fsync(file.get()) == 0);
  };
  const std::filesystem::path folder = temporary.has_parent_path() ? temporary.parent_path() : ".";
  if (const Descriptor file(open_unnamed_file(folder)); file) {
    if (!fill(file)) return false;
    if (name_file(file.get(), temporary)) return true;
  }
  const Descriptor file(open(temporary.c_str(), O_CREAT | O_TRUNC | O_WRONLY | O_CLOEXEC, 0666));
  return file && fill(file);
}

/// Passes each piece of a file to `take`, which may keep part of it in `bytes`.
template <typename Take>
std::string read_pieces(const std::filesystem::path& path, std::size_t most, Take take) {
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file) fail("read", path, errno);
  std::string bytes;
  std::array<char, 16384> buffer{};
  while (true) {
    const ssize_t count = read(file.get(), buffer.data(), buffer.size());
    if (count == 0) return bytes;
    if (count < 0 && errno != EINTR) fail("read", path, errno);
    if (count < 0) continue;
    bytes.append(buffer.data(), static_cast<std::size_t>(count));
    take(bytes, static_cast<std::size_t>(count));
    if (bytes.size() > most) {
      throw Failure(fmt::format("{}: too long: the limit is {} MiB", path.string(), most >> 20U));
    }
  }
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path, std::size_t most) {
  return read_pieces(path, most, [](const std::string&, std::size_t) {});
}

void for_each_line(const std::filesystem::path& path, const std::function<void()>& before_waiting,
                   const std::function<void(std::string_view)>& visit) {
  const auto visit_all = [&](std::string bytes) {
    const std::string text = decode_text(std::move(bytes), path.string());
    for (const std::string_view line : split_lines(text)) visit(line);
  };
  visit_all(read_pieces(path, kMaxInputBytes, [&](std::string& bytes, std::size_t fresh) {
    // In a wide encoding a newline's byte may be part of another character, so that is read whole.
    if (bytes.find('\n', bytes.size() - fresh) == std::string::npos ||
        wide_encoding(bytes) != nullptr) {
      return;
    }
    const std::size_t end = bytes.rfind('\n') + 1;
    visit_all(bytes.substr(0, end));
    bytes.erase(0, end);
    before_waiting();
  }));
}

std::string decode_text(std::string bytes, std::string_view file) {
  const char* encoding = wide_encoding(bytes);
  std::string text =
      encoding == nullptr ? std::move(bytes) : to_utf8(std::move(bytes), encoding, file);
  std::size_t from = 0;
  while (text.compare(from, 3, "\xEF\xBB\xBF") == 0) from += 3;
  std::size_t to = 0;
  while (from < text.size()) {
    char c = text[from++];
    if (c == '\r') {
      c = '\n';
      // Text that was converted twice ends its lines with CR CR LF.
      if (text.compare(from, 2, "\r\n") == 0) ++from;
      if (from < text.size() && text[from] == '\n') ++from;
    }
    text[to++] = c;
  }
  text.resize(to);
  return text;
}

std::string read_text(const std::filesystem::path& path, std::size_t most) {
  return decode_text(read_bytes(path, most), path.string());
}

std::vector<std::string_view> split_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    lines.push_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
}

void write_file(const std::filesystem::path& path, std::string_view content,
                Durability durability) {
  if (path == "-") {
    if (std::fflush(stdout) != 0 || !write_all(STDOUT_FILENO, content)) {
      fail("write", "standard output", errno);
    }
    return;
  }
  std::error_code error;
  const auto status = std::filesystem::status(path, error);
  if (std::filesystem::exists(status) && !std::filesystem::is_regular_file(status)) {
    // Renaming over a device or a pipe would replace it.
    const Descriptor device(open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (!device || !write_all(device.get(), content)) fail("write", path, errno);
    return;
  }
  const auto target = std::filesystem::exists(status) ? std::filesystem::canonical(path) : path;
  if (target.has_parent_path()) {
    std::filesystem::create_directories(target.parent_path(), error);
    if (error) fail("write", path, error.value());
  }
  const auto temporary = target.parent_path() / fmt::format(".fixity-{}.tmp", getpid());
  if (!write_then_name(temporary, content, durability) ||
      std::rename(temporary.c_str(), target.c_str()) != 0) {
    const int cause = errno;
    unlink(temporary.c_str());
    fail("write", path, cause);
  }
}

std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> files;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    if (entry.is_regular_file(error) && !entry.path().filename().string().starts_with('.')) {
      files.push_back(entry.path());
    }
  }
  std::ranges::sort(files);
  return files;
}

}  // namespace fixity
