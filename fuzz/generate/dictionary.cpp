#include "fuzz/generate/dictionary.h"

#include <fmt/format.h>

#include <set>

#include "oracle/trees/operands.h"
#include "parsers/print/layout.h"
#include "parsers/text/embedded.h"
#include "parsers/text/text_file.h"

namespace fixity {

std::string write_dictionary(const Dialect& dialect) {
  const Operands operands(dialect);
  std::set<std::string> tokens(dialect.spellings.begin(), dialect.spellings.end());
  tokens.insert({operands.text(operands.plain_sort(), 0), "1", " "});
  if (!dialect.lexicon().quotes.empty()) tokens.insert(operands.text(kString, 0));
  for (const Comment& comment : dialect.lexicon().comments) {
    tokens.insert({comment.open, comment.close.empty() ? "\n" : comment.close});
  }
  std::string text;
  for (const std::string& token : tokens) {
    constexpr std::size_t kLongestEntry = 64;
    if (token.size() > kLongestEntry) continue;
    text += '"';
    for (const char c : token) {
      const bool plain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
      text += plain ? std::string(1, c) : fmt::format("\\x{:02X}", static_cast<unsigned char>(c));
    }
    text += "\"\n";
  }
  return text;
}

std::vector<std::string> seed_inputs(const Dialect& dialect) {
  std::vector<std::string> inputs;
  for (const EmbeddedFile& file : embedded_seeds()) {
    if (file.name != dialect.name()) continue;
    for (const std::string_view line : split_lines(file.text)) inputs.emplace_back(line);
  }
  const Operands operands(dialect);
  Layout layout(dialect);
  for (Sort op = 0; op < dialect.operator_count(); ++op) {
    inputs.push_back(layout.print(operands.alone(op)));
  }
  return inputs;
}

}  // namespace fixity
