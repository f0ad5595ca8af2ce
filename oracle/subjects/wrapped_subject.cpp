#include "oracle/subjects/wrapped_subject.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "oracle/subjects/grammar.h"

namespace fixity {
namespace {

std::string spans_within(std::string_view reply, std::size_t offset, std::size_t length) {
  std::string spans;
  for (const auto& [start, end, symbol] : read_node_spans(reply)) {
    if (start < offset || start >= std::min(end, offset + length)) continue;
    fmt::format_to(std::back_inserter(spans), "{} {} {} ", start - offset,
                   std::min(end - offset, length), symbol);
  }
  return spans;
}

}  // namespace

void WrappedSubject::submit(std::vector<std::string> expressions) {
  std::vector<std::size_t>& lengths = lengths_.emplace_back();
  for (std::string& expression : expressions) {
    lengths.push_back(expression.size());
    if (!wrap_.empty()) expression = wrap_.around(expression);
  }
  inner_->submit(std::move(expressions));
}

std::vector<Reply> WrappedSubject::collect() {
  const std::vector<std::size_t> lengths = std::move(lengths_.front());
  lengths_.pop_front();
  std::vector<Reply> replies = inner_->collect();
  std::ranges::for_each(replies, std::cref(skip_if_));
  for (std::size_t i = 0; i < replies.size() && replies_ == Replies::Spans; ++i) {
    if (replies[i].accepted()) {
      replies[i].text = spans_within(replies[i].text, wrap_.offset(), lengths[i]);
    }
  }
  return replies;
}

void WrappedSubject::discard() {
  lengths_.clear();
  inner_->discard();
}

}  // namespace fixity
