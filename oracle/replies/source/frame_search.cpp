#include "oracle/replies/source/frame_search.h"

#include <algorithm>
#include <span>

#include "oracle/examiner.h"
#include "oracle/subjects/handshake.h"
#include "oracle/trees/operands.h"
#include "parsers/print/layout.h"
#include "parsers/text/characters.h"

namespace fixity {

std::pair<Frame, Names> find_frame(Subject& subject, const Dialect& input, const DialectPtr& output,
                                   const std::vector<Reply>& singles) {
  const Lexicon& lexicon = input.lexicon();
  const std::string marker = lexicon.names ? lexicon.shaped("zq") : "7919";
  const std::vector<std::string> sent = {lexicon.sigil + marker,
                                         Layout(input).print(Operands(input).leaf())};
  const std::vector<Reply> replies = subject.ask(sent);
  const std::vector<std::string_view> tokens = printed_tokens(replies[0].text);
  const auto is_marker = [&](std::string_view token) { return equal_in_any_case(token, marker); };
  const bool renamed = std::ranges::none_of(tokens, is_marker);
  Oracle reader(output);
  Frame best;
  std::ptrdiff_t most = -1;
  for (std::size_t at = 0; at < tokens.size() && replies[0].accepted(); ++at) {
    if (renamed ? !is_word(tokens[at]) : !is_marker(tokens[at])) continue;
    // Each character of a sigil is a token.
    const std::string& sigil = output->lexicon().sigil;
    const bool has_sigil =
        at >= sigil.size() &&
        join(std::span(tokens).subspan(at - sigil.size(), sigil.size()), "") == sigil;
    const Frame frame(*output, tokens, at - (has_sigil ? sigil.size() : 0), at + 1,
                      input.context() == nullptr ? "" : input.context()->wrap);
    const auto readable = std::ranges::count_if(singles, [&](const Reply& reply) {
      const Answer& answer = reader.majority(frame.strip(reply.text));
      return reply.accepted() && !answer.error && answer.tree.size() > 1;
    });
    if (readable <= most || (renamed && readable == 0)) continue;
    most = readable;
    best = frame;
  }
  if (most < 0 || std::ranges::count_if(tokens, is_marker) > 1) {
    throw Unjudgeable("a printer must print a lone operand, once\n" +
                      show_exchange({sent[0]}, {replies[0].text}));
  }
  if (input.context() != nullptr && !best.keeps_place_in(input.context()->wrap)) {
    throw Unjudgeable("it rewrites the statement round the expression\n" +
                      show_exchange({sent[0]}, {replies[0].text}));
  }
  const std::vector<std::string_view> lone = printed_tokens(best.strip(replies[1].text));
  const auto is_own = [&](std::string_view token) {
    return equal_in_any_case(token, printed_tokens(sent[1]).back());
  };
  const bool renames = renamed || (replies[1].accepted() && std::ranges::none_of(lone, is_own));
  return {best, renames ? Names::Renamed : Names::Kept};
}

}  // namespace fixity
