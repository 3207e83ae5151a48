#include "tasks/picture/picture.hpp"

#include <algorithm>
#include <cmath>

#include "core/error.hpp"
#include "core/numbers/spelling.hpp"
#include "tasks/picture/inset.hpp"
#include "tasks/picture/markup.hpp"
#include "tasks/picture/sheet_view.hpp"

namespace certipack {
namespace {

using picture::inset_side;

constexpr double line_height = 17;
constexpr double gutter = 12;
constexpr long overview_bits = 96;

constexpr std::string_view style = R"(<style>
.certipack{font:12px sans-serif;fill-rule:evenodd;clip-rule:evenodd;stroke-linejoin:round}
.certipack .heading{font-weight:bold;font-size:13px}.certipack .invalid{fill:#b3121b}
.certipack .sheet{fill:#fff;stroke:#222}.certipack .beyond{fill:#ddd}.certipack .obstacle{fill:#999;stroke:#444}
.certipack .item{fill:#a9cbe8;stroke:#27496d}.certipack .tint1{fill:#bfe0dc}.certipack .tint2{fill:#cfd3ee}
.certipack .tint3{fill:#d3e6c0}.certipack .other{fill:#f7dba0}.certipack .guilty{fill:#f2a08f;stroke:#8c1b12}
.certipack .wrong{fill:#e0242d}.certipack .frame{fill:none;stroke:#222}.certipack .gap{stroke:#e0242d;stroke-width:2}
.certipack .mark circle{fill:none;stroke:#d0101a;stroke-width:2}.certipack .mark text{fill:#b3121b;font-weight:bold}
.certipack .guide{fill-opacity:.13}.certipack .hollow{fill-opacity:0}.certipack .hue0{fill:#1a7f37;stroke:#1a7f37}.certipack .hue1{fill:#c26a00;stroke:#c26a00}
.certipack .hue2{fill:#6f42c1;stroke:#6f42c1}.certipack .hue3{fill:#222;stroke:#222}.certipack .hue4{fill:#0969da;stroke:#0969da}
.certipack .hue5{fill:#bf3989;stroke:#bf3989}
</style>
)";

/// Lays blocks out from left to right, in rows.
class Flow {
 public:
  explicit Flow(double width) : width_(width) {}

  void add(const std::string& svg, double width, double height, const std::string& attributes = "") {
    if (x_ + width > width_) new_row();
    svg_ += "<g" + attributes + attribute("transform", "translate(" + pixels(x_) + " " + pixels(y_) + ")") + ">" +
            svg + "</g>\n";
    x_ += width + gutter;
    bottom_ = std::max(bottom_, y_ + height);
  }
  void add_line(std::string_view text_style, const std::string& text, const std::string& attributes = "") {
    x_ = 0;
    y_ = bottom_;
    add(svg_text(text_style, 0, line_height - 4, text, width_), 0, line_height, attributes);
    x_ = 0;
    y_ = bottom_;
  }
  void new_row() {
    if (x_ > 0) y_ = bottom_ += gutter;
    x_ = 0;
  }

  const std::string& svg() const { return svg_; }
  double height() const { return bottom_; }

 private:
  std::string svg_;
  double width_;
  double x_ = 0;
  double y_ = 0;
  double bottom_ = 0;
};

std::string headline(const Answer& answer) {
  std::string text = answer.packing.label.empty() ? "" : answer.packing.label + ": ";
  text += name_of(answer.verdict);
  if (!answer.judgement) return text + ": " + answer.message;
  if (const std::size_t count = answer.judgement->violation_count; count > 0) {
    text += (answer.judgement->count_is_capped ? ", at least " : ", ") + std::to_string(count) +
            (count == 1 ? " violation" : " violations");
  }
  if (const auto& objective = answer.judgement->objective) {
    const std::string exact = objective->text();
    text += ", objective " + (exact.size() <= 22 ? exact : "about " + spell_roughly(objective->value, 16));
  }
  return text;
}

class Panel {
 public:
  Panel(const Answer& answer, const PictureOptions& options)
      : answer_(answer), options_(options), flow_(options.width) {
    if (answer.judgement) violations_ = answer.judgement->violations;
    spans_.resize(violations_.size());
    flow_.add_line(answer.verdict == Verdict::invalid ? "heading invalid" : "heading", headline(answer));
    if (answer.packing.instance->dimension > 2)
      flow_.add_line("note", "Projected on the first two axes. Insets are sections.");
    for (const std::string& name : answer.packing.unchecked) flow_.add_line("note", "unchecked: " + name);
    if (answer.packing.solution) add_sheets();
    flow_.new_row();
    for (std::size_t index = 0; index < violations_.size(); ++index) add_inset(index);
    flow_.new_row();
    for (std::size_t index = 0; index < violations_.size(); ++index) {
      flow_.add_line("note", std::to_string(index + 1) + ". " + violations_[index].message, link_to(index));
    }
  }

  const Flow& flow() const { return flow_; }

 private:
  std::string mark_id(std::size_t index) const { return options_.id_prefix + "-mark" + std::to_string(index); }
  std::string link_to(std::size_t index) const { return attribute("data-mark", mark_id(index)); }

  void add_sheets() {
    const Solution& solution = *answer_.packing.solution;
    std::vector<Sheet> sheets = sheets_of(solution);
    if (sheets.empty()) sheets.emplace_back();
    const double columns = std::min(4.0, std::ceil(std::sqrt(static_cast<double>(sheets.size()))));
    picture::Figures figures(answer_, overview_bits);
    for (Sheet& sheet : sheets) {
      std::ranges::sort(sheet.placements);
      picture::SheetView view(answer_, sheet, figures, (options_.width + gutter) / columns - gutter - 1);
      for (std::size_t index = 0; index < violations_.size(); ++index) {
        const auto& placements = violations_[index].placements;
        if (placements.empty() || !std::ranges::binary_search(sheet.placements, placements.back())) continue;
        view.mark(violations_[index], index + 1, mark_id(index));
        spans_[index] = view.span();
      }
      if (&sheet == sheets.data()) add_guides(view, figures);
      std::string caption;
      if (sheets.size() > 1)
        caption = "container " + std::to_string(sheet.container) + ", sheet " + std::to_string(sheet.number) + " ";
      if (sheet.placements.size() > options_.most_placements) {
        caption += "(" + std::to_string(options_.most_placements) + " of " +
                   std::to_string(sheet.placements.size()) + " placements are drawn)";
      }
      const double width = std::max<double>(view.width(), caption.empty() ? 0 : inset_side);
      flow_.add(view.svg(options_.most_placements) + svg_text("note", 22, 14, caption, width), width,
                view.height());
    }
  }

  void add_guides(picture::SheetView& view, const picture::Figures& figures) {
    std::vector<std::string> kinds;
    for (const Guide& guide : answer_.packing.solution->guides) {
      const auto index = static_cast<std::size_t>(std::ranges::find(kinds, guide.kind) - kinds.begin());
      // Its children cover a parent, and fills that pile up would hide the items.
      const std::string guide_style =
          (guide.kind == "parent" ? "guide hollow hue" : "guide hue") + std::to_string(index % 6);
      if (index == kinds.size()) {
        kinds.push_back(guide.kind);
        flow_.add("<rect y=\"3\" width=\"12\" height=\"12\"" + attribute("class", guide_style) + "/>" +
                      svg_text("note", 17, 13, guide.kind, 190),
                  210, line_height);
      }
      view.overlay(figures.of_shape(guide.shape), guide_style, guide.kind);
    }
    flow_.new_row();
  }

  void add_inset(std::size_t index) {
    const Violation& violation = violations_[index];
    if (!violation.witness) return;
    try {
      const auto inset = picture::inset_of(answer_, violation, spans_[index] / 4, mark_id(index) + "-clip");
      std::string caption = std::to_string(index + 1) + ". " + std::string(name_of(violation.kind));
      if (violation.depth) caption += " by " + spell_roughly(*violation.depth);
      flow_.add(inset.svg + svg_text("heading", 0, inset_side + line_height, caption, inset_side) +
                    svg_text("note", 0, inset_side + 2 * line_height,
                             "this window is " + spell_roughly(inset.width) + " wide", inset_side),
                inset_side, inset_side + 2 * line_height, link_to(index));
    } catch (const Undecided&) {
      // A polytope with too many faces to find has its mark, but no section.
      return;
    }
  }

  const Answer& answer_;
  const PictureOptions& options_;
  Flow flow_;
  std::span<const Violation> violations_;
  std::vector<Number> spans_;  ///< of each violation's sheet
};

}  // namespace

std::string draw(std::span<const Answer> answers, const PictureOptions& options) {
  const double inner_width = options.width - 2 * gutter;
  Flow page(inner_width);
  for (std::size_t index = 0; index < answers.size(); ++index) {
    PictureOptions own = options;
    own.width = answers.size() == 1 ? inner_width : (inner_width - gutter) / 2;
    own.id_prefix += "-" + std::to_string(index);
    const Panel panel(answers[index], own);
    page.add(panel.flow().svg(), own.width, panel.flow().height());
  }
  const double height = page.height() + 2 * gutter;
  return "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"certipack\"" + attribute("width", options.width) +
         attribute("height", height) + attribute("viewBox", "0 0 " + pixels(options.width) + " " + pixels(height)) +
         ">\n" + std::string(style) + "<rect width=\"100%\" height=\"100%\" fill=\"#f6f6f4\"/>\n<g" +
         attribute("transform", "translate(" + pixels(gutter) + " " + pixels(gutter) + ")") + ">" + page.svg() +
         "</g></svg>\n";
}

}  // namespace certipack
