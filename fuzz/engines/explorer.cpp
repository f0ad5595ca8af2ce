#include "fuzz/engines/explorer.h"

#include "fuzz/generate/example_inputs.h"
#include "oracle/hash.h"

namespace fixity {
namespace {

constexpr std::size_t kContextBits = std::size_t{1} << 22U;
constexpr std::size_t kMadeBits = std::size_t{1} << 26U;
constexpr std::size_t kPoolSize = 1000;
constexpr std::size_t kMostNodes = 40;

}  // namespace

Explorer::Explorer(const DialectPtr& dialect, const Collector& collector, std::uint64_t seed,
                   const Share& share)
    : collector_(collector),
      share_(share),
      made_(kMadeBits),
      random_(seed),
      generator_(*dialect, Audience::Subject, collector.left_out()),
      sweep_(*dialect, Audience::Subject, collector.left_out()),
      contexts_(*dialect),
      lenient_(dialect),
      tried_(kContextBits) {}

bool Explorer::exclude(std::string_view input) {
  // A fuller set would turn away too many inputs that are new.
  if (made_count_ > kMadeBits / 2) {
    made_.assign(kMadeBits, false);
    made_count_ = 0;
  }
  auto made = made_[Random(stable_hash(input)).next() % kMadeBits];
  if (made) return false;
  made = true;
  ++made_count_;
  return true;
}

bool Explorer::mark(const Tree& tree) {
  bool novel = false;
  for (const std::uint32_t context : contexts_.of(tree)) {
    novel = novel || !tried_[context % kContextBits];
    tried_[context % kContextBits] = true;
  }
  return novel;
}

void Explorer::keep(const Tree& tree) {
  if (tree.size() <= kMostNodes) {
    (pool_.size() < kPoolSize ? pool_.emplace_back() : random_.pick(pool_)) = tree;
  }
}

void Explorer::remember(std::string_view input) {
  exclude(input);
  if (const std::optional<Tree> tree = lenient_.written(input)) {
    mark(*tree);
    keep(*tree);
  }
}

void Explorer::write_grown(std::string& input) {
  Tree tree;
  if (!pool_.empty() && random_.one_in(4)) {
    const Tree& parent = random_.pick(pool_);
    tree = generator_.mutate(random_, parent, random_.pick(pool_));
  } else {
    generator_.generate(random_,
                        random_.one_in(10) ? random_.between(8, 20) : random_.between(3, 7), tree);
  }
  const UserExamples& examples = collector_.user_examples();
  if (!examples.empty()) tree = with_example(tree, examples, random_);
  // A reply is read by the names of its operands.
  tree = examples.renamed(generator_.operands(), tree);
  static_cast<void>(generator_.dress(random_, Generator::pick_dress(random_), tree));
  generator_.printer().write(random_, tree, input);
}

bool Explorer::make(Probe& probe) {
  constexpr std::size_t kTriesForEachWorker = 8;
  std::size_t tries = kTriesForEachWorker * share_.shards * share_.jobs;
  do {
    if (tries-- == 0) return false;
    if (random_.one_in(3) && collector_.user_examples().empty()) {
      probe.input = sweep_.next(random_);
    } else {
      write_grown(probe.input);
    }
  } while (!share_.has(stable_hash(probe.input) >> 24U) || !exclude(probe.input));
  std::optional<Tree> tree = lenient_.written(probe.input);
  if (!tree) return false;
  probe.tree = std::move(*tree);
  // A known fault would make the input fail whatever else it holds, and so hide a deeper one.
  return !collector_.is_known_to_fail(probe.tree);
}

std::vector<Probe> Explorer::next(std::size_t count) {
  constexpr std::size_t kTriesForEach = 20;
  constexpr std::size_t kMostNovelties = 4;
  // Once most contexts are tried, forgetting them makes the rare ones sought out again.
  constexpr std::size_t kForgetAfter = 100000;
  since_forgetting_ += count;
  if (since_forgetting_ > kForgetAfter) {
    tried_.assign(kContextBits, false);
    since_forgetting_ = 0;
  }
  std::vector<Probe> probes;
  for (std::size_t tries = 0; probes.size() < count && tries < kTriesForEach * count; ++tries) {
    Probe probe;
    if (!make(probe)) continue;
    const bool novel = mark(probe.tree);
    if (novel) keep(probe.tree);
    if (novel && novelties_.size() < kMostNovelties) novelties_.push_back(probe.input);
    if (novel || random_.one_in(2)) probes.push_back(std::move(probe));
  }
  return probes;
}

}  // namespace fixity
