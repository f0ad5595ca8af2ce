#include "parsers/tree_sitter/runtime.h"

#include <fmt/format.h>

#include <cstdlib>

#include "parsers/text/failure.h"

namespace fixity::tree_sitter {
namespace {

void (*stop_without_memory)() = nullptr;

void* checked(void* memory, std::size_t size) {
  if (memory == nullptr && size > 0) stop_without_memory();
  return memory;
}

}  // namespace

void on_out_of_memory(void (*stop)()) {
  stop_without_memory = stop;
  ts_set_allocator(
      [](std::size_t size) { return checked(std::malloc(size), size); },
      [](std::size_t count, std::size_t size) {
        return checked(std::calloc(count, size), count * size);
      },
      [](void* memory, std::size_t size) { return checked(std::realloc(memory, size), size); },
      std::free);
}

void check_abi(std::uint32_t abi) {
  if (abi < TREE_SITTER_MIN_COMPATIBLE_LANGUAGE_VERSION || abi > TREE_SITTER_LANGUAGE_VERSION) {
    throw Failure(
        fmt::format("the grammar has tree-sitter ABI {}, but this fixity loads ABI {} to {}; "
                    "regenerate it with "
                    "`tree-sitter generate --abi {}`",
                    abi, TREE_SITTER_MIN_COMPATIBLE_LANGUAGE_VERSION, TREE_SITTER_LANGUAGE_VERSION,
                    TREE_SITTER_LANGUAGE_VERSION));
  }
}

Runtime::Runtime(const TSLanguage* language) : parser_(ts_parser_new(), ts_parser_delete) {
  check_abi(ts_language_abi_version(language));
  ts_parser_set_language(parser_.get(), language);
}

ConcreteTree Runtime::parse_utf8(std::string_view input) const {
  return {ts_parser_parse_string(parser_.get(), nullptr, input.data(),
                                 static_cast<std::uint32_t>(input.size())),
          ts_tree_delete};
}

ConcreteTree Runtime::parse_bytes(std::string_view input) const {
  const TSInput source{
      .payload = &input,
      .read = [](void* payload, std::uint32_t from, TSPoint, std::uint32_t* count) -> const char* {
        const std::string_view text = *static_cast<std::string_view*>(payload);
        *count = from < text.size() ? static_cast<std::uint32_t>(text.size() - from) : 0;
        return *count == 0 ? "" : text.data() + from;
      },
      .encoding = TSInputEncodingCustom,
      .decode = [](const std::uint8_t* bytes, std::uint32_t, std::int32_t* code) -> std::uint32_t {
        *code = *bytes;
        return 1;
      }};
  return {ts_parser_parse(parser_.get(), nullptr, source), ts_tree_delete};
}

void Runtime::log_to(Trace& log) const {
  ts_parser_set_logger(
      parser_.get(), {.payload = &log, .log = [](void* payload, TSLogType type, const char* line) {
                        if (type == TSLogTypeParse) (*static_cast<Trace*>(payload))(line);
                      }});
}

}  // namespace fixity::tree_sitter
