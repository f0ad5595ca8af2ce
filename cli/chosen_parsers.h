// How `parse` and `eval` read an input: with one reference, or with all three.
#pragma once

#include <array>

#include "cli/flags.h"
#include "oracle/references/oracle.h"

namespace fixity::cli {

Flag parser_flag();

class ChosenParsers {
 public:
  /// `traced` is the reference that --trace follows if there is no --parser; or else it follows
  /// each.
  ChosenParsers(const DialectPtr& dialect, const Arguments& arguments,
                std::optional<Reference> traced = std::nullopt);

  /// The tree, valid until the next call; or null, and then `problem` says why.
  const Tree* read(std::string_view input);

  /// With its column, for an input of one line.
  [[nodiscard]] std::string problem(std::string_view input) const;
  /// Logs the problem, with its place and a caret. `file` may be empty.
  [[nodiscard]] ExitStatus complain(std::string_view input, const std::string& file) const;
  [[nodiscard]] ExitStatus status() const {
    return error_ && error_->is_refusal() ? ExitStatus::Failed : ExitStatus::Found;
  }

 private:
  const Tree* reject(const Error& error, std::string_view input);

  DialectPtr dialect_;
  std::vector<std::pair<Reference, std::unique_ptr<Parser>>> parsers_;
  std::array<Answer, 3> answers_;
  bool announce_ = false;
  std::optional<Error> error_;
  std::string problem_;
};

}  // namespace fixity::cli
