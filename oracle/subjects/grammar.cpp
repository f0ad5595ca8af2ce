#include "oracle/subjects/grammar.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "oracle/subjects/grammar_library.h"
#include "oracle/subjects/line_subject.h"
#include "parsers/text/characters.h"
#include "parsers/tree_sitter/runtime.h"

namespace fixity {
namespace {

class SpanWriter {
 public:
  SpanWriter(const TSLanguage* language, Wrap wrap) : runtime_(language), wrap_(std::move(wrap)) {}

  std::string reply(std::string_view expression) {
    const std::string text = wrap_.around(expression) + "\n";
    const tree_sitter::ConcreteTree tree = runtime_.parse_utf8(text);
    const TSNode root = ts_tree_root_node(tree.get());
    if (ts_node_has_error(root)) return "error: the tree has an ERROR or MISSING node";
    std::string spans;
    const auto note = [&] {
      const std::size_t start = ts_node_start_byte(walker_.node());
      const std::size_t end = ts_node_end_byte(walker_.node());
      if (start >= wrap_.offset() && start < end) {
        spans += fmt::format("{} {} {} ", start - wrap_.offset(),
                             std::min(end - wrap_.offset(), expression.size()),
                             ts_node_symbol(walker_.node()));
      }
      return true;
    };
    walker_.walk(root, [] { return true; }, note, note);
    return spans;
  }

 private:
  tree_sitter::Runtime runtime_;
  tree_sitter::Walker walker_;
  Wrap wrap_;
};

}  // namespace

std::vector<NodeSpan> read_node_spans(std::string_view reply) {
  const std::vector<std::string_view> words = split_at_spaces(reply);
  const auto number = [&](std::size_t at) {
    std::size_t value = 0;
    std::from_chars(words[at].data(), words[at].data() + words[at].size(), value);
    return value;
  };
  std::vector<NodeSpan> spans;
  for (std::size_t i = 0; i + 2 < words.size(); i += 3) {
    spans.push_back({number(i), number(i + 1), number(i + 2)});
  }
  return spans;
}

Program grammar_program(const std::filesystem::path& path, const std::string& name,
                        const Wrap& wrap) {
  const std::filesystem::path library = grammar_library(path, name);
  const TSLanguage* language = load_language(library, library == path ? name : "");
  tree_sitter::check_abi(ts_language_abi_version(language));
  return serve_lines([language, wrap] {
    return [writer = std::make_shared<SpanWriter>(language, wrap)](std::string_view line) {
      return writer->reply(line);
    };
  });
}

}  // namespace fixity
