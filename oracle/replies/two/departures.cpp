#include "oracle/replies/two/departures.h"

#include <fmt/format.h>

#include "parsers/print/formats.h"
#include "parsers/text/characters.h"
#include "parsers/text/unicode.h"

namespace fixity {
namespace {

constexpr std::size_t kMostDepartures = 4;

std::string tell_departure(const Dialect& dialect, const Fault& fault) {
  std::string text = "`" + excerpt(fault.input) + "`";
  if (dialect.context() != nullptr) {
    text += fmt::format(" in the context `{}`", dialect.table.context);
  }
  if (fault.kind == Kind::AcceptsInvalid) return text + " is accepted";
  if (harm_of(fault.kind) != Harm::Misread) return text + " is refused";
  if (!fault.actual) return text + " has another meaning";
  return fmt::format("{} means `{}`", text, excerpt(to_parens(dialect, *fault.actual)));
}

}  // namespace

void Departures::add(const Dialect& dialect, const Fault& fault) {
  // The report lists the operators that both refuse alone.
  if (fault.kind == Kind::RejectsValid && fault.expected && fault.expected->operator_count() < 2 &&
      fault.expected->pair_count() == 0) {
    return;
  }
  Told& told = by_harm_[harm_of(fault.kind)];
  const std::pair key(fault.input.size(), fault.input);
  if (told.size() > kMostDepartures && key > told.rbegin()->first) return;
  told.try_emplace(key, tell_departure(dialect, fault));
  // One more is kept, to show that there are more.
  if (told.size() > kMostDepartures + 1) told.erase(std::prev(told.end()));
}

std::vector<Remark> Departures::remarks(const Dialect& dialect) const {
  std::vector<Remark> remarks;
  for (const auto& [harm, told] : by_harm_) {
    std::vector<std::string> items;
    for (const auto& [key, text] : told) items.push_back(text);
    if (items.size() > kMostDepartures) items.back() = "and there are more";
    remarks.push_back(
        {.text = fmt::format(
             "The reference departs from {}, and so does the subject, which is no finding: {}.",
             dialect.name(), join(items, "; "))});
  }
  return remarks;
}

}  // namespace fixity
