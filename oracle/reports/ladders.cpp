#include "oracle/reports/ladders.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "oracle/reports/markup.h"
#include "oracle/tables/edit.h"

namespace fixity {
namespace {

/// The id of the finding that has each pattern out of place.
using Marks = std::map<std::string, std::string>;

std::string linked(const std::string& html, const Marks& marks, const Written& op) {
  const auto mark = marks.find(pattern_of(op));
  return mark == marks.end() ? html
                             : fmt::format(R"(<a href="#f{}">{}</a>)", markup(mark->second), html);
}

bool share_an_operator(const Level& a, const Level& b) {
  return std::ranges::find_first_of(a.operators, b.operators, {}, &Written::text, &Written::text) !=
         a.operators.end();
}

std::string draw_rung(const Level* level, const Level* other, std::string_view side,
                      const Marks& marks) {
  constexpr std::array kAssocs = {"left", "right", "none", "chain"};
  std::string html = fmt::format(R"(<td class="{}">)", side);
  if (level == nullptr) return html + "</td>";
  if (level->assoc) {
    const std::string assoc =
        fmt::format("<small>{}</small>", kAssocs.at(static_cast<std::size_t>(*level->assoc)));
    html += other != nullptr && other->assoc != level->assoc
                ? linked(assoc, marks, level->operators[0])
                : assoc;
  }
  for (const Written& op : level->operators) {
    html += linked("<code>" + markup(op.text) + "</code>", marks, op);
  }
  return html + "</td>";
}

/// Rows for both ladders, such that as many levels as can stand beside their counterparts.
std::vector<std::pair<const Level*, const Level*>> align(const std::vector<Level>& a,
                                                         const std::vector<Level>& b,
                                                         const Marks& marks) {
  const auto worth = [&](std::size_t i, std::size_t j) {
    Level settled = a[i];
    std::erase_if(settled.operators,
                  [&](const Written& op) { return !linked("", marks, op).empty(); });
    return (share_an_operator(settled, b[j]) ? 2 : 0) + (share_an_operator(a[i], b[j]) ? 1 : 0);
  };
  std::vector best(a.size() + 1, std::vector<int>(b.size() + 1));
  for (std::size_t i = a.size(); i-- > 0;) {
    for (std::size_t j = b.size(); j-- > 0;) {
      best[i][j] = std::max({best[i + 1][j], best[i][j + 1], best[i + 1][j + 1] + worth(i, j)});
    }
  }
  std::vector<std::pair<const Level*, const Level*>> rows;
  for (std::size_t i = 0, j = 0; i < a.size() || j < b.size();) {
    const bool both = i < a.size() && j < b.size() && worth(i, j) > 0 &&
                      best[i][j] == best[i + 1][j + 1] + worth(i, j);
    const bool first = both || j == b.size() || (i < a.size() && best[i][j] == best[i + 1][j]);
    rows.emplace_back(first ? &a[i++] : nullptr, both || !first ? &b[j++] : nullptr);
  }
  return rows;
}

}  // namespace

std::string draw_ladders(const DialectMatrix& matrix, const std::vector<Finding>& findings) {
  Marks marks;
  for (const Finding& finding : findings) {
    if (!finding.is_edit || finding.dialect->name() != matrix.dialect->name()) continue;
    for (const std::string& pattern : finding.operators) marks.try_emplace(pattern, finding.id);
  }
  if (marks.empty() || !matrix.subjects_table) return "";
  std::string html = fmt::format(
      R"(<h2>The two tables</h2><p>From loosest to tightest. What is marked is out of place, and links to its finding.</p>)"
      R"(<table class="ladders"><tr><th>{}</th><th>the subject</th></tr>)",
      markup(matrix.dialect->name()));
  for (const auto& [own, theirs] :
       align(matrix.dialect->table.levels, matrix.subjects_table->levels, marks)) {
    html += "<tr>" + draw_rung(own, theirs, "expected", marks) +
            draw_rung(theirs, own, "actual", marks) + "</tr>";
  }
  return html + "</table>\n";
}

}  // namespace fixity
