#pragma once

#include <cstddef>
#include <map>
#include <string_view>
#include <vector>

namespace fixity::simplified_js::shunting {

/// What each word is bound to: one stack of bindings for each word, and a log to undo them by.
class Names {
 public:
  void reset() { *this = {}; }
  void open_scope() { marks_.push_back(log_.size()); }

  void close_scope() {
    for (; log_.size() > marks_.back(); log_.pop_back()) bindings_[log_.back()].pop_back();
    marks_.pop_back();
  }

  [[nodiscard]] bool is_variable(std::string_view word) const {
    const auto found = bindings_.find(word);
    return found != bindings_.end() && !found->second.empty() && found->second.back().variable;
  }

  /// False if this scope has bound the word already.
  bool declare(std::string_view word) { return bind(word, {.variable = true}); }

  /// Notes a use as a keyword. False if this scope has a variable of that name.
  bool use_keyword(std::string_view word) {
    const std::vector<Binding>& stack = bindings_[word];
    if (!stack.empty() && stack.back().keyword) return true;
    return bind(word, {.variable = is_variable(word), .keyword = true});
  }

 private:
  /// `else` can be both: an outer variable does not stop it from continuing an `if`.
  struct Binding {
    bool variable = false;
    bool keyword = false;
    std::size_t depth = 0;
  };

  bool bind(std::string_view word, Binding binding) {
    std::vector<Binding>& stack = bindings_[word];
    binding.depth = marks_.size();
    if (!stack.empty() && stack.back().depth == binding.depth) return false;
    stack.push_back(binding);
    log_.push_back(word);
    return true;
  }

  std::map<std::string_view, std::vector<Binding>> bindings_;
  std::vector<std::string_view> log_;
  std::vector<std::size_t> marks_;
};

}  // namespace fixity::simplified_js::shunting
