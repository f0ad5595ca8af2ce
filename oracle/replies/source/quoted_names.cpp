#include "oracle/replies/source/quoted_names.h"

#include "parsers/text/characters.h"

namespace fixity {
namespace {

/// What stands directly round each name.
struct Quoting {
  std::string before;
  std::string after;

  [[nodiscard]] std::string undone(std::string text) const {
    for (std::size_t at = 0; (at = text.find(before, at)) != std::string::npos;) {
      const std::size_t start = at + before.size();
      std::size_t end = start;
      while (end < text.size() && is_word_character(text[end])) ++end;
      if (end == start || text.compare(end, after.size(), after) != 0) {
        ++at;
        continue;
      }
      // `NOT"a"` must not become one word.
      std::string name = text.substr(start, end - start);
      if (at > 0 && is_word_character(text[at - 1])) name.insert(0, " ");
      if (is_word_character(text[end + after.size()])) name += ' ';
      text.replace(at, end + after.size() - at, name);
      at += name.size();
    }
    return text;
  }
};

class UnquotingSubject final : public Subject {
 public:
  UnquotingSubject(std::unique_ptr<Subject> inner, Quoting quoting)
      : inner_(std::move(inner)), quoting_(std::move(quoting)) {}

  void submit(std::vector<std::string> expressions) override {
    inner_->submit(std::move(expressions));
  }
  std::vector<Reply> collect() override {
    std::vector<Reply> replies = inner_->collect();
    for (Reply& reply : replies) {
      if (reply.accepted()) reply.text = quoting_.undone(std::move(reply.text));
    }
    return replies;
  }
  void discard() override { inner_->discard(); }
  void restart() override { inner_->restart(); }
  [[nodiscard]] std::size_t batch_size() const override { return inner_->batch_size(); }
  [[nodiscard]] bool is_slow() const override { return inner_->is_slow(); }
  [[nodiscard]] std::unique_ptr<Subject> in_wrap(const Wrap& wrap) const override {
    std::unique_ptr<Subject> placed = inner_->in_wrap(wrap);
    return placed ? std::make_unique<UnquotingSubject>(std::move(placed), quoting_) : nullptr;
  }

 private:
  std::unique_ptr<Subject> inner_;
  Quoting quoting_;
};

std::optional<Quoting> quoting_in(std::string_view text, std::string_view marker) {
  const std::size_t at = text.find(marker);
  if (at == std::string::npos) return std::nullopt;
  const auto is_quote = [](char c) {
    return std::string_view("\"`[]").find(c) != std::string_view::npos;
  };
  const std::size_t end = at + marker.size();
  const bool is_quoted =
      at > 0 && end < text.size() && is_quote(text[at - 1]) && is_quote(text[end]);
  std::size_t start = at - (is_quoted ? 1 : 0);
  while (start > 0 && text[start - 1] == '.') {
    for (--start; start > 0 && (is_word_character(text[start - 1]) || is_quote(text[start - 1]));) {
      --start;
    }
  }
  if (start == at) return std::nullopt;
  return Quoting{.before = std::string(text.substr(start, at - start)),
                 .after = std::string(text.substr(end, is_quoted ? 1 : 0))};
}

}  // namespace

std::unique_ptr<Subject> with_bare_names(std::unique_ptr<Subject> subject, const Dialect& input,
                                         const Dialect& output) {
  if (!output.lexicon().any_case || !input.lexicon().names) return subject;
  const std::string marker = input.lexicon().shaped("zq");
  const std::string name = input.lexicon().sigil + marker;
  // A builder may write a column alone as `t.a`, and in an expression as `"t"."a"`.
  std::vector<std::string> texts = {name};
  if (input.find("_ + _") != kNoSort) texts.push_back(name + " + " + name);
  for (const std::string& text : texts) {
    const Reply reply = subject->ask({text})[0];
    if (auto quoting = reply.accepted() ? quoting_in(reply.text, marker) : std::nullopt) {
      subject = std::make_unique<UnquotingSubject>(std::move(subject), std::move(*quoting));
    }
  }
  return subject;
}

}  // namespace fixity
