#include "bench/detection/planted.h"

#include <fcntl.h>
#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>
#include <ctime>
#include <string_view>
#include <utility>
#include <vector>

#include "parsers/dialect/load.h"
#include "parsers/text/characters.h"
#include "parsers/text/descriptor.h"

namespace fixity::planted {
namespace {

const char* setting(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

/// Parses by one table, and numbers the operators as another does.
class Misreader final : public Parser {
 public:
  Misreader(std::unique_ptr<Parser> parser, const Dialect& changed, const Dialect& original)
      : parser_(std::move(parser)) {
    for (const Operator& op : changed.operators) sorts_.push_back(original.find(op.pattern));
  }

 private:
  std::optional<Error> read(std::string_view input, Tree& tree) override {
    if (parser_->parse(input, tree)) return Error{.statement = "refused by the changed table"};
    for (std::size_t node = 0; node < tree.size(); ++node) {
      if (is_operator(tree[node].sort)) tree.set_sort(node, sorts_[tree[node].sort]);
    }
    return std::nullopt;
  }

  std::unique_ptr<Parser> parser_;
  std::vector<Sort> sorts_;
};

/// Any generator that knows the grammar can meet each of these.
bool meets(std::string_view condition, std::string_view input) {
  constexpr std::size_t kMany = 12;
  int depth = 0;
  std::size_t words = 0;
  char before = ' ';
  for (std::size_t at = 0; at < input.size(); ++at) {
    const char c = input[at];
    depth += (c == '(' || c == '[' ? 1 : 0) - (c == ')' || c == ']' ? 1 : 0);
    const bool starts_word = is_word_character(c) && (at == 0 || !is_word_character(input[at - 1]));
    words += starts_word ? 1 : 0;
    if ((condition == "three items" && c == ',' && depth > 0 &&
         commas_before(&input[at], at) > 0) ||
        (condition == "three brackets" && depth == 3) ||
        (condition == "many words" && words == kMany) ||
        (condition == "a number" && starts_word && is_digit(c)) ||
        (condition == "a string" && c == '"') ||
        (condition == "an empty list" && before == '[' && c == ']')) {
      return true;
    }
    if (c != ' ') before = c;
  }
  return condition == "any input";
}

struct Meter {
  std::int64_t cases;
  std::int64_t cases_at_detection;
  std::int64_t nanoseconds_at_detection;
};

Meter& meter() {
  static Meter* const shared = [] {
    const Descriptor file(open(setting("PLANTED_METER"), O_RDWR | O_CLOEXEC));
    void* memory = mmap(nullptr, sizeof(Meter), PROT_READ | PROT_WRITE, MAP_SHARED, file.get(), 0);
    if (memory == MAP_FAILED) std::abort();
    return static_cast<Meter*>(memory);
  }();
  return *shared;
}

}  // namespace

int chosen = *setting("PLANTED_CONDITION") == '\0' ? std::atoi(setting("PLANTED_FAULT")) : 0;

void see(std::string_view input) {
  static const std::string_view condition = setting("PLANTED_CONDITION");
  static const int fault = std::atoi(setting("PLANTED_FAULT"));
  if (!condition.empty()) chosen = meets(condition, input) ? fault : 0;
}

std::unique_ptr<Parser> misread(Reference reference, const DialectPtr& dialect,
                                std::unique_ptr<Parser> (*make)(Reference, DialectPtr, Trace)) {
  if (name_of(reference) != setting("PLANTED_REFERENCE")) return make(reference, dialect, {});
  static const DialectPtr changed = load_dialect(setting("PLANTED_TABLE"));
  // The copy without limits only lists an input's operators, and stays right.
  const bool is_target = dialect->name() == changed->name() &&
                         dialect->table.strict_levels == changed->table.strict_levels &&
                         dialect->table.limits.size() >= changed->table.limits.size();
  if (!is_target) return make(reference, dialect, {});
  return std::make_unique<Misreader>(make(reference, changed, {}), *changed, *dialect);
}

void count_case() { ++meter().cases; }

void note_detection() {
  if (meter().cases_at_detection != 0) return;
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  meter().nanoseconds_at_detection = (now.tv_sec * 1'000'000'000) + now.tv_nsec;
  meter().cases_at_detection = meter().cases;
}

}  // namespace fixity::planted
