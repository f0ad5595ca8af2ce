// A code host shows a result only on a line of a file that the repository has.
#pragma once

#include <filesystem>
#include <set>

#include "oracle/reports/report.h"

namespace fixity {

struct Anchor {
  std::string file;  ///< From the top of the repository.
  std::size_t line = 1;
  std::size_t length = 0;  ///< Of that line, in characters.
};

class Anchors {
 public:
  explicit Anchors(const Report& report);

  /// Its `where`; or else a file that the subject's flags name, its dialect's, or the project's
  /// manifest. Outside a repository, any of those that exists, or its case.
  [[nodiscard]] Anchor of(const Finding& finding) const;

 private:
  [[nodiscard]] std::optional<Anchor> at(const std::filesystem::path& file, std::size_t line) const;

  std::filesystem::path top_;
  std::set<std::string> tracked_;  ///< Empty outside a repository.
  std::vector<std::string> named_;
};

}  // namespace fixity
