#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace fixity::simplified_js::pratt {

enum class Use : std::uint8_t { Variable, Reserved };

/// The open scopes, innermost last. A word is reserved only where it has been used as one.
class Scopes {
 public:
  void clear() { scopes_.clear(); }
  void push() { scopes_.emplace_back(); }
  void pop() { scopes_.pop_back(); }

  [[nodiscard]] std::optional<Use> find(std::string_view word) const {
    for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope) {
      if (const auto found = scope->find(word); found != scope->end()) return found->second;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool is_variable(std::string_view word) const {
    return std::ranges::any_of(scopes_, [&](const auto& scope) {
      const auto found = scope.find(word);
      return found != scope.end() && found->second == Use::Variable;
    });
  }

  /// Returns why not, or null.
  const char* define(std::string_view word) {
    const auto [entry, added] = scopes_.back().emplace(word, Use::Variable);
    if (added) return nullptr;
    return entry->second == Use::Reserved ? "already reserved in this scope"
                                          : "already defined in this scope";
  }

  /// Returns why not, or null. A word that an outer scope has reserved is left to that scope.
  const char* reserve(std::string_view word) {
    if (find(word) == Use::Reserved) return nullptr;
    return scopes_.back().emplace(word, Use::Reserved).second ? nullptr
                                                              : "already defined in this scope";
  }

 private:
  std::vector<std::unordered_map<std::string_view, Use>> scopes_;
};

}  // namespace fixity::simplified_js::pratt
