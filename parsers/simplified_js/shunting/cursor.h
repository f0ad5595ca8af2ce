#pragma once

#include <string_view>

namespace fixity::simplified_js::shunting {

/// A position in a program. Each function looks for one kind of thing there, and moves past it
/// only if it is found; nothing is cut into tokens beforehand.
class Cursor {
 public:
  void start(std::string_view source);

  [[nodiscard]] std::size_t position() const { return position_; }
  [[nodiscard]] bool at_end() const { return position_ == source_.size(); }
  [[nodiscard]] bool sees(std::string_view punctuation) const {
    return source_.substr(position_).starts_with(punctuation);
  }
  bool take(std::string_view punctuation);

  /// These return the text without moving, or nothing if there is no well-formed one.
  [[nodiscard]] std::string_view word() const;
  [[nodiscard]] std::string_view number() const;
  [[nodiscard]] std::string_view string() const;

  void skip(std::size_t length);

 private:
  [[nodiscard]] int at(std::size_t index) const {
    return index < source_.size() ? static_cast<unsigned char>(source_[index]) : -1;
  }
  [[nodiscard]] std::size_t after_digits(std::size_t index) const;
  [[nodiscard]] std::string_view up_to(std::size_t end) const {
    return source_.substr(position_, end - position_);
  }

  std::string_view source_;
  std::size_t position_ = 0;
};

}  // namespace fixity::simplified_js::shunting
