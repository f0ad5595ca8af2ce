#include "fuzz/targets/harness.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>
#include <utility>

#include "fuzz/campaign/messages.h"
#include "fuzz/engines/tabled_input.h"
#include "oracle/findings/explain.h"
#include "oracle/hash.h"
#include "parsers/dialect/table_file.h"
#include "parsers/system/system.h"
#include "parsers/text/descriptor.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

// libFuzzer clears and reads this section round every input, so a larger one would slow it.
FIXITY_COVERAGE_COUNTERS alignas(8) std::array<std::uint8_t, 4096> context_counters;

/// Tells the campaign, if there is one, what this target finds.
class CampaignLink {
 public:
  CampaignLink() = default;
  CampaignLink(const CampaignLink&) = delete;
  CampaignLink(CampaignLink&&) = delete;
  CampaignLink& operator=(const CampaignLink&) = delete;
  CampaignLink& operator=(CampaignLink&&) = delete;
  ~CampaignLink() { flush(); }

  [[nodiscard]] bool connected() const { return connected_; }

  void count_right() {
    constexpr std::uint64_t kBatch = 256;
    if (++tally_.right == kBatch) flush();
  }

  /// A shallow bug fails thousands of inputs. The first few go out, and then only shorter ones.
  void report(const Dialect& dialect, const Fault& fault) {
    constexpr int kAlwaysSent = 3;
    ++tally_.wrong;
    auto& [sent, shortest] =
        seen_.try_emplace(fault.blamed + name_of(fault.kind), 0, SIZE_MAX).first->second;
    if (sent++ >= kAlwaysSent && 2 * fault.input.size() > shortest) return;
    shortest = std::min(shortest, fault.input.size());
    send_message(STDOUT_FILENO,
                 {.kind = Message::Kind::Lead,
                  .text = write_tabled_input({write_table(dialect.table), fault.input})});
  }

 private:
  void flush() {
    if (connected_) send_message(STDOUT_FILENO, {.tally = std::exchange(tally_, {})});
  }

  bool connected_ = std::getenv("FIXITY_CAMPAIGN") != nullptr;
  Tally tally_;
  std::map<std::string, std::pair<int, std::size_t>> seen_;
};

}  // namespace

std::size_t hand_over(std::string_view text, std::uint8_t* data, std::size_t max_size) {
  if (text.size() > max_size) return 0;
  std::ranges::copy(text, data);
  return text.size();
}

std::string mutate_bytes(std::string_view text) {
  constexpr std::size_t kRoomToGrow = 32;
  std::string bytes(text);
  bytes.resize(text.size() + kRoomToGrow);
  bytes.resize(
      LLVMFuzzerMutate(reinterpret_cast<std::uint8_t*>(bytes.data()), text.size(), bytes.size()));
  return bytes;
}

Harness::Harness(const DialectPtr& dialect) : examiner_(dialect), contexts_(*dialect) {}

Mutator& Harness::mutator() {
  if (!mutator_) mutator_ = std::make_unique<Mutator>(dialect(), Audience::References);
  return *mutator_;
}

int Harness::test(std::string_view input) {
  static CampaignLink campaign;
  // The judge is slow, so it sees the shortest inputs and a fixed share of the rest.
  const bool judged = input.size() < 12 || stable_hash(input) % 64 < 8;
  const std::optional<Fault> fault =
      examiner_.find_fault(input, judged ? Scrutiny::Full : Scrutiny::Quick);
  if (!fault) {
    const Answer& answer = examiner_.oracle().answer();
    if (!answer.error) contexts_.count(answer.tree, context_counters);
    campaign.count_right();
    return 0;
  }
  if (campaign.connected()) {
    campaign.report(*dialect(), *fault);
    return -1;  // Keeps it out of the corpus.
  }
  LenientOracle lenient(dialect());
  const Example example = explain(*fault, lenient);
  write_all(STDERR_FILENO, "error: " + example.blamed + " disagrees\n  input     " +
                               printable(input) + "\n  expected  " + printable(example.expected) +
                               "\n  actual    " + printable(example.actual) + "\n");
  std::abort();
}

}  // namespace fixity
