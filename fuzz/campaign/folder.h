// A campaign's folder:
//
//   campaign.toml      the format version
//   position.toml      how far its runs have come
//   findings/ID.toml   one case for each finding; never deleted
//   corpus/NAME/       the inputs worth going on from, for each engine and dialect
//
// Every file appears whole or not at all, and one run at a time holds the folder's lock.
#pragma once

#include <filesystem>

#include "fuzz/campaign/position.h"
#include "oracle/findings/finding.h"
#include "parsers/text/descriptor.h"

namespace fixity {

inline constexpr int kCampaignFormat = 1;
/// For each corpus. At this size it is pruned.
inline constexpr std::size_t kMostCorpusFiles = 1200;

class CampaignFolder {
 public:
  /// Makes or opens the folder. Throws a `Failure` if another run holds it.
  explicit CampaignFolder(std::filesystem::path path);

  [[nodiscard]] std::filesystem::path findings() const { return path_ / "findings"; }
  [[nodiscard]] std::filesystem::path corpus(const std::string& name) const {
    return path_ / "corpus" / name;
  }

  [[nodiscard]] std::vector<Finding> load_findings() const;
  [[nodiscard]] Position load_position() const;
  void save(const Position& position) const;

  /// Where an input is kept: it is named after its content.
  [[nodiscard]] std::filesystem::path place_of(const std::string& corpus_name,
                                               std::string_view input) const;
  void add_input(const std::string& corpus_name, std::string_view input) const;
  /// Deletes the largest inputs beyond `kMostCorpusFiles`.
  void trim(const std::string& corpus_name) const;

 private:
  std::filesystem::path path_;
  Descriptor lock_;
};

/// The name of a corpus for one engine and these dialects.
std::string corpus_name(std::string_view engine, const std::vector<DialectPtr>& dialects);

struct Merged {
  std::size_t findings = 0;
  std::size_t inputs = 0;
};

/// Adds the findings and corpora of other folders to `into`, and says what that then holds.
Merged merge_campaigns(const std::filesystem::path& into,
                       const std::vector<std::filesystem::path>& others);

}  // namespace fixity
