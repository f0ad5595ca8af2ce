#include "oracle/replies/trees/anatomy.h"

#include <algorithm>

#include "oracle/trees/fragments.h"
#include "parsers/print/parentheses.h"

namespace fixity {
namespace {

using Path = decltype(Anatomy::path);

struct Sighting {
  Path path;
  const Stencil* stencil = nullptr;
  const Value* value = nullptr;
};

void list_nodes(const Stencil& stencil, const Value& value, Path& path,
                std::vector<Sighting>& all) {
  all.push_back({path, &stencil, &value});
  for (std::size_t i = 0; i < value.items.size(); ++i) {
    const std::string& key = value.items[i].key;
    path.emplace_back(std::ranges::count(value.items, key, &Value::key) == 1 ? key : "", i);
    list_nodes(stencil.items[i], value.items[i], path, all);
    path.pop_back();
  }
}

bool lies_within(const Path& inner, const Path& outer) {
  return inner.size() > outer.size() && std::equal(outer.begin(), outer.end(), inner.begin());
}

/// Largest operands and smallest expressions first.
std::vector<Anatomy> candidate_anatomies(const Dialect& dialect, const Specimen& specimen) {
  constexpr std::size_t kMostCandidates = 150;
  const Operands operands(dialect);
  const std::size_t leaves = leaves_of(specimen.fragment).size();
  Namings names;
  for (std::size_t i = 0; i < leaves; ++i) {
    const Sort sort = operands.plain_sort() == kName ? kWord : kNumber;
    names.first.push_back(operands.text(sort, i));
    names.second.push_back(operands.text(sort, i + 1));
  }
  const std::optional<Stencil> whole = make_stencil(specimen.first, specimen.second, names);
  if (!whole) return {};
  std::vector<Sighting> nodes;
  Path path;
  list_nodes(*whole, specimen.first, path, nodes);
  std::vector<Anatomy> candidates;
  for (const Sighting& leaf : nodes) {
    const auto is_copy = [&](const Sighting& other) {
      return other.value->hash == leaf.value->hash;
    };
    if (whole->leaves != 0 ? leaf.stencil->leaves != 1
                           : std::ranges::count_if(nodes, is_copy) != static_cast<int>(leaves)) {
      continue;
    }
    for (auto top = nodes.rbegin(); top != nodes.rend(); ++top) {
      if (lies_within(leaf.path, top->path) && top->stencil->leaves == whole->leaves) {
        candidates.push_back({.path = top->path, .leaf = *leaf.stencil});
      }
    }
    if (candidates.size() > kMostCandidates) break;
  }
  return candidates;
}

class Anatomist {
 public:
  Anatomist(const Dialect& dialect, const WarmUp& warm_up, Subject& subject)
      : dialect_(dialect),
        warm_up_(warm_up),
        subject_(subject),
        operands_(dialect),
        layout_(dialect) {}

  std::optional<Shapes> run() {
    ask_singles();
    const std::vector<Specimen> few = one_from_each_level();
    std::vector<Tree> pairs;
    for (std::size_t i = 0; i < few.size(); ++i) {
      for (const std::size_t slot : {0U, 1U}) {
        add_pair(top_of(few[i]), slot, top_of(few[(i + 1) % few.size()]), pairs);
      }
    }
    const std::vector<Value> replies = ask(pairs);
    std::optional<Anatomy> best;
    std::size_t best_score = 0;
    for (const Specimen& specimen : few) {
      for (Anatomy& candidate : candidate_anatomies(dialect_, specimen)) {
        const std::size_t score = score_of(candidate, few, pairs, replies);
        if (score <= best_score) continue;
        best_score = score;
        best = std::move(candidate);
      }
      if (best_score >= pairs.size()) break;
    }
    if (!best) return std::nullopt;
    std::optional<Shapes> shapes(std::in_place, dialect_, std::move(*best));
    shapes->add_singles(singles_);
    if (!shapes->anatomy().shows_names() && !has_source_order(*shapes)) return std::nullopt;
    return shapes;
  }

 private:
  static Sort top_of(const Specimen& specimen) {
    return specimen.fragment[specimen.fragment.root()].sort;
  }

  std::vector<Value> ask(const std::vector<Tree>& trees) {
    std::vector<std::string> inputs;
    inputs.reserve(trees.size());
    for (const Tree& tree : trees) inputs.push_back(layout_.print(tree));
    std::vector<Value> values;
    for (const Reply& reply : subject_.ask(inputs)) {
      values.push_back(reply.accepted() ? warm_up_.normalizer.normalize(reply.text) : Value());
    }
    return values;
  }

  void ask_singles() {
    std::vector<Tree> renamed;
    for (const Tree& tree : warm_up_.accepted) renamed.push_back(operands_.renamed(tree, 1));
    std::vector<Value> seconds = ask(renamed);
    for (std::size_t i = 0; i < renamed.size(); ++i) {
      singles_.push_back({.fragment = warm_up_.accepted[i],
                          .first = warm_up_.normalizer.normalize(warm_up_.replies[i]),
                          .second = std::move(seconds[i])});
    }
  }

  /// Plain infix operators come first among the singles, and tight ones are the least odd.
  [[nodiscard]] std::vector<Specimen> one_from_each_level() const {
    constexpr std::size_t kEnough = 4;
    std::vector<Specimen> few;
    std::set<int> levels;
    for (const bool plain_only : {true, false}) {
      if (few.size() > 1) break;
      for (auto single = singles_.rbegin(); single != singles_.rend() && few.size() < kEnough;
           ++single) {
        const Operator& op = dialect_.operators[top_of(*single)];
        const bool plain =
            op.form == Form::Infix && op.slots.size() == 2 && op.assoc == Assoc::Left;
        const bool usable = !op.slots.empty() && op.slots[0].kind != Slot::Kind::Word;
        if ((plain_only ? plain : usable) && levels.insert(op.level).second) few.push_back(*single);
      }
    }
    return few;
  }

  void add_pair(Sort outer, std::size_t slot, Sort inner, std::vector<Tree>& pairs) const {
    const std::vector<Slot>& slots = dialect_.operators[outer].slots;
    if (slot >= slots.size() || slots[slot].kind == Slot::Kind::Word) return;
    Tree pair = operands_.nest(outer, slot, operands_.alone(inner));
    Parenthesizer parenthesizer(dialect_);
    if (parenthesizer.make_twin(pair) && parenthesizer.is_specified(pair)) pairs.push_back(pair);
  }

  /// Two for each pair that it predicts exactly, and one for each that it nearly does.
  [[nodiscard]] std::size_t score_of(const Anatomy& anatomy, const std::vector<Specimen>& few,
                                     const std::vector<Tree>& pairs,
                                     const std::vector<Value>& replies) const {
    Shapes shapes(dialect_, anatomy);
    shapes.add_singles(few);
    std::size_t score = 0;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      const auto differences = shapes.near_fit(replies[i], pairs[i]);
      if (differences) score += differences->empty() ? 2U : 1U;
    }
    return score;
  }

  /// Without names, holes are numbered as they come. That is wrong for a node that puts its
  /// operands in another order, as some do a conditional's.
  bool has_source_order(const Shapes& shapes) {
    std::vector<Tree> pairs;
    for (const Specimen& single : singles_) {
      if (dialect_.operators[top_of(single)].slots.size() < 3) continue;
      for (const std::size_t slot : {0U, 1U}) {
        add_pair(top_of(single), slot, top_of(singles_[0]), pairs);
      }
    }
    const std::vector<Value> replies = ask(pairs);
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      if (shapes.fit(replies[i], pairs[i]) == Shapes::Fit::No &&
          shapes.read(replies[i], pairs[i])) {
        return false;
      }
    }
    return true;
  }

  const Dialect& dialect_;
  const WarmUp& warm_up_;
  Subject& subject_;
  Operands operands_;
  Layout layout_;
  std::vector<Specimen> singles_;
};

}  // namespace

std::optional<Shapes> find_shapes(const Dialect& dialect, const WarmUp& warm_up, Subject& subject) {
  return Anatomist(dialect, warm_up, subject).run();
}

}  // namespace fixity
