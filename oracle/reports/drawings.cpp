#include "oracle/reports/drawings.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/reports/markup.h"
#include "oracle/trees/rotations.h"
#include "parsers/print/formats.h"

namespace fixity {
namespace {

constexpr std::size_t kMostDrawnNodes = 80;

/// Leaves stand in a row, and each operator above the middle of its children.
class TreeDrawing {
 public:
  TreeDrawing(const Dialect& dialect, const Tree& tree, const std::optional<Tree>& other)
      : dialect_(dialect), tree_(tree), extents_(extents_of(dialect, tree)) {
    if (other) others_ = extents_of(dialect, *other);
  }

  std::string svg() {
    place(tree_.root(), 0);
    return fmt::format(
        R"(<svg role="img" aria-label="{0}" width="{1:.0f}" height="{2:.0f}" viewBox="{3:.0f} 0 {1:.0f} {2:.0f}">{4}{5}</svg>)",
        markup(to_parens(dialect_, tree_)), width_ - left_, y_of(deepest_) + (kRow / 2), left_,
        edges_, nodes_);
  }

 private:
  static constexpr double kRow = 44;
  static double y_of(int depth) { return (depth + 0.5) * kRow; }

  double place(std::size_t node, int depth) {
    deepest_ = std::max(deepest_, depth);
    const ShownNode shown = show_node(dialect_, tree_, node);
    const std::string label = excerpt(shown.label, 60);
    const double box = 18 + (8.6 * static_cast<double>(display_width(label)));
    const double start = width_;
    // A label wider than its children needs room on both sides of them.
    width_ += std::max(0.0, (box - (40 * static_cast<double>(shown.children.size()))) / 2);
    std::vector<double> below;
    below.reserve(shown.children.size());
    for (const std::size_t child : shown.children) below.push_back(place(child, depth + 1));
    const double x = below.empty() ? start + (box / 2) + 7 : (below.front() + below.back()) / 2;
    left_ = std::min(left_, x - (box / 2) - 3);
    width_ = std::max(width_, x + (box / 2) + 7);
    for (const double to : below) {
      edges_ += fmt::format(R"(<line x1="{:.0f}" y1="{:.0f}" x2="{:.0f}" y2="{:.0f}"/>)", x,
                            y_of(depth), to, y_of(depth + 1));
    }
    const bool differs =
        !others_.empty() && std::ranges::find(others_, extents_[node]) == others_.end();
    nodes_ += fmt::format(
        R"(<g{}><rect x="{:.0f}" y="{:.0f}" width="{:.0f}" height="26" rx="6"/><text x="{:.0f}" y="{:.0f}">{}</text></g>)",
        differs ? R"( class="differs")" : "", x - (box / 2), y_of(depth) - 13, box, x,
        y_of(depth) + 5, markup(label));
    return x;
  }

  const Dialect& dialect_;
  const Tree& tree_;
  std::vector<Extent> extents_;
  std::vector<Extent> others_;
  double left_ = 0;
  double width_ = 0;
  int deepest_ = 0;
  std::string edges_;
  std::string nodes_;
};

std::string draw_series(const std::vector<Moment>& progress, std::string_view title, bool in_steps,
                        std::uint64_t (*value)(const Moment&)) {
  constexpr double kWidth = 400;
  constexpr double kHeight = 110;
  const double end = std::max(progress.back().seconds, 0.001);
  std::uint64_t top = 1;
  for (const Moment& moment : progress) top = std::max(top, value(moment));
  std::string points = fmt::format("0,{}", kHeight);
  double y = kHeight;
  for (const Moment& moment : progress) {
    const double x = kWidth * moment.seconds / end;
    if (in_steps) points += fmt::format(" {:.1f},{:.1f}", x, y);
    y = kHeight * (1 - (static_cast<double>(value(moment)) / static_cast<double>(top)));
    points += fmt::format(" {:.1f},{:.1f}", x, y);
  }
  return fmt::format(
      R"(<figure><figcaption>{0}: {1} after {2:.1f} s</figcaption><svg role="img" aria-label="{0} over time" )"
      R"(width="{3}" height="{4}" viewBox="-4 -4 {3} {4}"><polygon class="area" points="{7} {6},{5}"/><path class="axis" d="M0 0V{5}H{6}"/>)"
      R"(<polyline points="{7}"/></svg></figure>)",
      title, with_commas(value(progress.back())), end, kWidth + 8, kHeight + 8, kHeight, kWidth,
      points);
}

}  // namespace

std::string draw_answers(const Example& example, LenientOracle& lenient) {
  const Dialect& dialect = lenient.dialect();
  const auto read = [&](const std::string& answer) -> std::optional<Tree> {
    // A reference that crashes on an input may crash on its tree too.
    if (is_fatal(example.kind) && !example.blamed.empty()) return std::nullopt;
    std::optional<Tree> tree = lenient.written(answer);
    const bool drawable = tree && tree->size() <= kMostDrawnNodes && tree->size() > 1 &&
                          to_parens(dialect, *tree) == answer;
    return drawable ? tree : std::nullopt;
  };
  const std::optional<Tree> expected = read(example.expected);
  const std::optional<Tree> actual = read(example.actual);
  const auto figure = [&](std::string_view title, const std::string& answer,
                          const std::optional<Tree>& tree, const std::optional<Tree>& other) {
    return fmt::format(R"(<figure class="{0}"><figcaption>{0} {1}</figcaption>{2}</figure>)", title,
                       answer_markup(shown_answer(dialect, answer)),
                       tree ? TreeDrawing(dialect, *tree, other).svg() : "");
  };
  return R"(<div class="row">)" + figure("expected", example.expected, expected, actual) +
         figure("actual", example.actual, actual, expected) + "</div>";
}

std::string draw_matrix(const DialectMatrix& matrix) {
  const std::vector<Operator>& operators = matrix.dialect->operators;
  std::string html = R"(<div class="scroll"><table class="matrix"><tr><td></td>)";
  for (const Operator& op : operators) {
    html += R"(<th scope="col"><span>)" + markup(op.pattern) + "</span></th>";
  }
  for (std::size_t outer = 0; outer < operators.size(); ++outer) {
    html += R"(</tr><tr><th scope="row">)" + markup(operators[outer].pattern) + "</th>";
    for (std::size_t inner = 0; inner < operators.size(); ++inner) {
      const Matrix::Cell cell = matrix.matrix.at(outer, inner);
      if (cell >= Matrix::Cell::NotJudged) {
        const bool is_wrong = cell == Matrix::Cell::Wrong;
        html += fmt::format(R"(<td class="{}" title="{} inside {}">{}</td>)",
                            is_wrong ? "wrong" : "unjudged", markup(operators[inner].pattern),
                            markup(operators[outer].pattern), is_wrong ? "×" : "?");
      } else {
        html += cell == Matrix::Cell::Right ? R"(<td class="right"></td>)"
                                            : R"(<td class="untested"></td>)";
      }
    }
  }
  return html + "</tr></table></div>";
}

std::string draw_progress(const std::vector<Moment>& progress) {
  return R"(<div class="row">)" +
         draw_series(progress, "Cases", false, [](const Moment& m) { return m.inputs; }) +
         draw_series(progress, "Findings", true,
                     [](const Moment& m) -> std::uint64_t { return m.findings; }) +
         "</div>";
}

}  // namespace fixity
