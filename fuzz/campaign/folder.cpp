#include "fuzz/campaign/folder.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>

#include <algorithm>
#include <cstring>
#include <map>
#include <set>

#include "oracle/findings/case_file.h"
#include "oracle/hash.h"
#include "parsers/dialect/table_file.h"
#include "parsers/text/characters.h"
#include "parsers/text/document.h"
#include "parsers/text/failure.h"
#include "parsers/text/text_file.h"

namespace fixity {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> folders_in(const fs::path& folder) {
  std::vector<fs::path> folders;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(folder, error)) {
    if (entry.is_directory()) folders.push_back(entry.path());
  }
  return folders;
}

void check_format(const fs::path& folder) {
  const fs::path file = folder / "campaign.toml";
  if (fs::exists(file)) read_document(read_text(file), file.string(), kCampaignFormat);
}

std::vector<Finding> findings_in(const fs::path& folder) {
  std::vector<Finding> findings;
  for (const fs::path& file : files_in(folder)) {
    if (file.extension() != ".toml") continue;
    Finding finding = load_case(file);
    // A copy under another name, such as a minimized one, is not a second finding.
    if (file.stem() == finding.id) findings.push_back(std::move(finding));
  }
  return findings;
}

Position position_in(const fs::path& folder) {
  const fs::path file = folder / "position.toml";
  return fs::exists(file) ? read_position(read_text(file), file.string()) : Position();
}

void absorb(Finding& finding, const Finding& other) {
  if (write_table(finding.dialect->table) != write_table(other.dialect->table)) {
    if (is_smaller(other.examples.front(), finding.examples.front())) finding = other;
    return;
  }
  std::set<std::string> keys;
  for (const Example& example : finding.examples) keys.insert(example.identity());
  for (const Example& example : other.examples) {
    if (keys.insert(example.identity()).second) finding.examples.push_back(example);
  }
}

/// A kill between naming a whole file and renaming it leaves that file under its first name.
void remove_temporaries(const fs::path& folder) {
  for (const auto& entry : fs::directory_iterator(folder)) {
    if (entry.path().filename().string().starts_with(".fixity-") &&
        entry.path().extension() == ".tmp") {
      fs::remove(entry.path());
    }
  }
}

}  // namespace

CampaignFolder::CampaignFolder(fs::path path) : path_(std::move(path)) {
  std::error_code error;
  fs::create_directories(path_, error);
  lock_ = Descriptor(open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (!lock_) {
    throw Failure(fmt::format("cannot use {} as a campaign's folder: {}", path_.string(),
                              error ? error.message() : std::strerror(errno)));
  }
  // The children of a run that was just killed may take a moment to let go.
  for (int tries = 0; flock(lock_.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK; ++tries) {
    constexpr useconds_t kPause = 50000;
    if (tries == 10) {
      throw Failure(fmt::format("{} is in use by another run; wait for it, or choose another --dir",
                                path_.string()));
    }
    usleep(kPause);
  }
  check_format(path_);
  if (!fs::exists(path_ / "campaign.toml")) {
    write_file(path_ / "campaign.toml",
               fmt::format("# A fixity campaign. `fixity fuzz --dir` resumes it.\nformat = {}\n",
                           kCampaignFormat),
               Durability::Cached);
  }
  fs::create_directories(findings());
  fs::create_directories(path_ / "corpus");
  remove_temporaries(path_);
  remove_temporaries(findings());
  std::ranges::for_each(folders_in(path_ / "corpus"), remove_temporaries);
}

std::vector<Finding> CampaignFolder::load_findings() const { return findings_in(findings()); }

Position CampaignFolder::load_position() const { return position_in(path_); }

void CampaignFolder::save(const Position& position) const {
  write_file(path_ / "position.toml", write_position(position), Durability::Cached);
}

fs::path CampaignFolder::place_of(const std::string& corpus_name, std::string_view input) const {
  return corpus(corpus_name) / fmt::format("{:016x}", stable_hash(input));
}

void CampaignFolder::add_input(const std::string& corpus_name, std::string_view input) const {
  const fs::path file = place_of(corpus_name, input);
  if (!fs::exists(file)) write_file(file, input, Durability::Cached);
}

void CampaignFolder::trim(const std::string& corpus_name) const {
  std::vector<std::pair<std::uintmax_t, fs::path>> files;
  for (const fs::path& file : files_in(corpus(corpus_name))) {
    files.emplace_back(fs::file_size(file), file);
  }
  std::ranges::sort(files);
  for (std::size_t i = kMostCorpusFiles; i < files.size(); ++i) fs::remove(files[i].second);
}

std::string corpus_name(std::string_view engine, const std::vector<DialectPtr>& dialects) {
  std::string names;
  for (const DialectPtr& dialect : dialects) names += "-" + dialect->name();
  constexpr std::size_t kLongestName = 40;
  const bool is_safe = names.size() <= kLongestName && std::ranges::all_of(names, [](char c) {
                         return is_word_character(c) || c == '-';
                       });
  return std::string(engine) + (is_safe ? names : "-" + short_hash(names));
}

Merged merge_campaigns(const fs::path& into, const std::vector<fs::path>& others) {
  for (const fs::path& other : others) {
    if (!fs::exists(other / "campaign.toml")) {
      throw Failure(
          fmt::format("{} is not a campaign's folder: it has no campaign.toml", other.string()));
    }
    check_format(other);
  }
  const CampaignFolder folder(into);
  std::map<std::string, Finding> findings;
  for (const Finding& finding : folder.load_findings()) findings.emplace(finding.id, finding);
  Position position = folder.load_position();
  for (const fs::path& other : others) {
    position.merge(position_in(other));
    for (const Finding& finding : findings_in(other / "findings")) {
      const auto [entry, added] = findings.try_emplace(finding.id, finding);
      if (!added) absorb(entry->second, finding);
      save_case(entry->second, folder.findings());
    }
    for (const fs::path& corpus : folders_in(other / "corpus")) {
      for (const fs::path& file : files_in(corpus)) {
        folder.add_input(corpus.filename(), read_bytes(file));
      }
      folder.trim(corpus.filename());
    }
  }
  folder.save(position);
  Merged merged{.findings = findings.size()};
  for (const fs::path& corpus : folders_in(into / "corpus")) {
    merged.inputs += files_in(corpus).size();
  }
  return merged;
}

}  // namespace fixity
