#include "oracle/subjects/grammar.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "oracle/subjects/grammar_library.h"
#include "oracle/subjects/line_subject.h"
#include "parsers/text/characters.h"
#include "parsers/tree_sitter/runtime.h"

namespace fixity {
namespace {

std::string named_nodes(TSNode node, std::size_t depth) {
  std::string text = fmt::format("{} {} {} {} ", depth, ts_node_start_byte(node),
                                 ts_node_end_byte(node), ts_node_type(node));
  for (std::uint32_t i = 0; i < ts_node_named_child_count(node); ++i) {
    text += named_nodes(ts_node_named_child(node, i), depth + 1);
  }
  return text;
}

std::size_t number_in(std::string_view word) {
  std::size_t value = 0;
  std::from_chars(word.data(), word.data() + word.size(), value);
  return value;
}

class SpanWriter {
 public:
  SpanWriter(const TSLanguage* language, Nodes nodes) : runtime_(language), nodes_(nodes) {}

  std::string reply(std::string_view line) {
    const std::string text = std::string(line) + "\n";
    const tree_sitter::ConcreteTree tree = runtime_.parse_utf8(text);
    const TSNode root = ts_tree_root_node(tree.get());
    if (ts_node_has_error(root)) return "error: the tree has an ERROR or MISSING node";
    if (nodes_ == Nodes::Named) return named_nodes(root, 0);
    std::string spans;
    const auto note = [&] {
      const TSNode node = walker_.node();
      spans += fmt::format("{} {} {} ", ts_node_start_byte(node), ts_node_end_byte(node),
                           ts_node_symbol(node));
      return true;
    };
    walker_.walk(root, [] { return true; }, note, note);
    return spans;
  }

 private:
  tree_sitter::Runtime runtime_;
  tree_sitter::Walker walker_;
  Nodes nodes_;
};

}  // namespace

std::vector<NodeSpan> read_node_spans(std::string_view reply) {
  const std::vector<std::string_view> words = split_at_spaces(reply);
  std::vector<NodeSpan> spans;
  for (std::size_t i = 0; i + 2 < words.size(); i += 3) {
    spans.push_back({number_in(words[i]), number_in(words[i + 1]), number_in(words[i + 2])});
  }
  return spans;
}

std::string with_node_brackets(const std::string& input, std::string_view reply) {
  std::set<std::pair<std::size_t, std::size_t>> spans;
  for (const NodeSpan& span : read_node_spans(reply)) {
    if (input.find(' ', span.start) < span.end) spans.emplace(span.start, span.end);
  }
  std::string text;
  for (std::size_t at = 0; at < input.size(); ++at) {
    for (const auto& [start, end] : spans) text += start == at ? "⟦" : "";
    text += input[at];
    for (const auto& [start, end] : spans) text += end == at + 1 ? "⟧" : "";
  }
  return text;
}

std::string to_corpus_tree(std::string_view reply, const std::vector<NodeSpan>& dropped) {
  const std::vector<std::string_view> words = split_at_spaces(reply);
  std::string text;
  std::vector<std::size_t> open;  // The depths of the nodes that are written and not yet closed.
  for (std::size_t i = 0; i + 3 < words.size(); i += 4) {
    const std::size_t depth = number_in(words[i]);
    for (; !open.empty() && open.back() >= depth; open.pop_back()) text += ')';
    const auto is_here = [&](const NodeSpan& span) {
      return span.start == number_in(words[i + 1]) && span.end == number_in(words[i + 2]);
    };
    if (std::ranges::any_of(dropped, is_here)) continue;
    text += fmt::format("{}{:{}}({}", text.empty() ? "" : "\n", "", 2 * open.size(), words[i + 3]);
    open.push_back(depth);
  }
  return text + std::string(open.size(), ')');
}

std::vector<std::string> grammar_symbols(const std::filesystem::path& path,
                                         const std::string& name) {
  const TSLanguage* language = load_grammar(path, name);
  std::vector<std::string> names;
  for (std::uint32_t i = 0; i < ts_language_symbol_count(language); ++i) {
    names.emplace_back(ts_language_symbol_name(language, static_cast<TSSymbol>(i)));
  }
  return names;
}

Program grammar_program(const std::filesystem::path& path, const std::string& name, Nodes nodes) {
  const TSLanguage* language = load_grammar(path, name);
  return serve_lines([language, nodes] {
    return [writer = std::make_shared<SpanWriter>(language, nodes)](std::string_view line) {
      return writer->reply(line);
    };
  });
}

}  // namespace fixity
