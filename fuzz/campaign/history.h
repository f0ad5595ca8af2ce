// What earlier runs found, held against today's subject.
#pragma once

#include <map>

#include "fuzz/campaign/campaign.h"
#include "fuzz/campaign/finding_store.h"
#include "fuzz/campaign/folder.h"

namespace fixity {

class History {
 public:
  History(const CampaignOptions& options, std::vector<DialectPtr> dialects)
      : options_(options), dialects_(std::move(dialects)) {}

  /// Gives the ledger each finding in the folder, as known or as no longer reproducing.
  void restore(const CampaignFolder& folder, Ledger& ledger, Report& report);

  /// Nothing if the entry is for a dialect that this run does not have.
  std::optional<bool> still_fails(const BaselineEntry& entry);

 private:
  Examiner* examiner_for(const std::string& dialect_name);

  const CampaignOptions& options_;
  std::vector<DialectPtr> dialects_;
  std::map<std::string, std::unique_ptr<Examiner>> examiners_;
};

}  // namespace fixity
