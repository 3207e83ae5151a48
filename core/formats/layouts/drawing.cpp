#include "core/formats/layouts/drawing.hpp"

#include <algorithm>
#include <cctype>

#include "core/error.hpp"
#include "core/formats/container_option.hpp"
#include "core/formats/item_index.hpp"
#include "core/formats/layouts/nesting.hpp"
#include "core/formats/support/outline.hpp"
#include "core/io/text.hpp"

namespace certipack::layouts {
namespace {

std::string description(const Drawn& drawn) {
  return "the shape" + (drawn.name.empty() ? "" : " " + in_quotes(drawn.name)) + " at line " +
         std::to_string(drawn.line);
}

class Interpreter {
 public:
  Interpreter(Drawing drawing, const Source& source, const ReadContext& context)
      : shapes_(std::move(drawing.shapes)),
        source_(source),
        context_(context),
        packing_{.solution = Solution(),
                 .unchecked = std::move(drawing.unchecked),
                 .warnings = std::move(drawing.warnings)} {
    instance_.file = source.name();
    instance_.goal = context.options.goal.value_or(Goal::pack_all);
  }

  Packing interpret() {
    const ReadOptions& options = context_.options;
    if (!options.radius.empty() || !options.columns.empty())
      source_.fail(0, "--radius and --columns describe tables, not layouts");
    for (const Drawn& drawn : shapes_) located(drawn, [&] { require_outline(drawn.shape); });
    mark_largest_as_sheet(shapes_, options);
    attach_holes(shapes_, source_, packing_.unchecked);
    choose_containers();
    for (const Drawn& drawn : shapes_) {
      if (drawn.role == Role::obstacle) add_obstacle(drawn);
      if (drawn.role == Role::part) add_part(drawn);
    }
    if (instance_.items.empty()) source_.fail(0, "the layout holds no part: no closed shape other than sheets");
    packing_.instance = std::make_shared<Instance>(std::move(instance_));
    return std::move(packing_);
  }

 private:
  template <class Work>
  void located(const Drawn& drawn, Work work) const {
    try {
      work();
    } catch (const BadValue& error) {
      source_.fail(drawn.line, error.what());
    }
  }

  static void require_outline(const Shape& shape) {
    if (const auto* ball = shape.as<Ball>(); ball != nullptr && ball->radius <= 0)
      throw BadValue("a radius must be positive");
    if (const auto* polygon = shape.as<Polygon>(); polygon != nullptr && polygon->outer.size() < 3) {
      throw BadValue("a ring needs three vertices");
    }
  }

  /// The shape with its frame in it, for what no placement moves.
  Shape fixed_shape(const Drawn& drawn) const {
    if (drawn.frame == Frame()) return drawn.shape;
    if (!drawn.shape.at.empty() && drawn.shape.at != Point(2)) {
      source_.fail(
          drawn.line,
          "this circle is turned about another point than its centre, which is supported only for parts that move");
    }
    Shape shape(drawn.shape.form, drawn.placement().at);
    shape.rotation = drawn.placement().rotation;
    return shape;
  }

  void choose_containers() {
    const std::string& option = context_.options.container;
    const bool is_given = !option.empty() && option != "largest";
    const bool has_none = instance_.goal == Goal::independent_set || instance_.goal == Goal::min_square_score;
    for (const Drawn& drawn : shapes_) {
      if (drawn.role != Role::sheet) continue;
      if (is_given || has_none) {
        add_note(packing_.unchecked, "the layout's own sheets");
      } else {
        add_sheet(drawn);
      }
    }
    if (is_given) {
      if (auto container = container_option(source_, context_))
        instance_.containers.push_back(std::move(*container));
    } else if (!instance_.containers.empty()) {
      require_sheets_apart();
    } else if (!has_none) {
      warn_of_no_container();
    }
  }

  void add_sheet(const Drawn& drawn) {
    const Shape shape = fixed_shape(drawn);
    std::optional<Bounds> box;
    located(drawn, [&] { box = upright_box(shape, 2); });
    instance_.containers.push_back({.shape = box ? box_between(*box) : shape, .line = drawn.line});
    sheet_extents_.push_back(extent_of(drawn));
    if (instance_.containers.size() <= 10) packing_.warnings.push_back(description(drawn) + " is taken as a sheet");
  }

  /// Parts on different sheets are never compared, which is sound only if the sheets lie apart.
  void require_sheets_apart() const {
    std::vector<std::pair<Bounds, std::uint32_t>> sheets;
    for (const Container& sheet : instance_.containers) sheets.emplace_back(bounds_of(sheet.shape, 2), sheet.line);
    std::ranges::sort(sheets, {}, [](const auto& sheet) { return sheet.first.low[0]; });
    for (auto a = sheets.begin(); a != sheets.end(); ++a) {
      for (auto b = a + 1; b != sheets.end() && b->first.low[0] < a->first.high[0]; ++b) {
        if (a->first.low[1] >= b->first.high[1] || b->first.low[1] >= a->first.high[1]) continue;
        source_.fail(b->second,
                     "this shape and the one at line " + std::to_string(a->second) +
                         " are both named as sheets, but do not lie apart; give the name to sheets only");
      }
    }
  }

  /// A sheet around its parts looks just like a part that covers others, so it is never guessed.
  void warn_of_no_container() {
    std::string warning = "no shape is named as the sheet, so the parts are checked only against each other";
    if (const auto outermost = shape_around_all(shapes_)) {
      warning += "; if " + description(shapes_[*outermost]) + " is the sheet, give --container largest";
    }
    packing_.warnings.push_back(warning);
  }

  /// The sheet nearest to the middle of the shape. A wrong choice can only put the shape outside.
  std::uint32_t sheet_under(const Drawn& drawn) const {
    if (sheet_extents_.size() < 2) return 0;
    const Extent own = extent_of(drawn);
    const auto distance = [&](const Extent& sheet) {
      const double x = (own.left + own.right) / 2;
      const double y = (own.bottom + own.top) / 2;
      return std::max({sheet.left - x, x - sheet.right, sheet.bottom - y, y - sheet.top});
    };
    return static_cast<std::uint32_t>(std::ranges::min_element(sheet_extents_, {}, distance) -
                                      sheet_extents_.begin());
  }

  void add_obstacle(const Drawn& drawn) {
    if (instance_.containers.empty()) return add_note(packing_.unchecked, "obstacles, as there is no container");
    const auto* polygon = drawn.shape.as<Polygon>();
    const std::size_t size = polygon != nullptr ? polygon->outer.size() : 1;
    located(drawn, [&] { budget_.spend(size, instance_.containers.size() - 1); });
    for (Container& sheet : instance_.containers) sheet.obstacles.push_back({fixed_shape(drawn), {}, {}});
  }

  void add_part(const Drawn& drawn) {
    const std::size_t position = instance_.items.size();
    Item item{.id = ids_.add(drawn.name.empty() ? std::to_string(position) : drawn.name, position),
              .value = drawn.value.value_or(1),
              .line = drawn.line};
    Placement placement;
    if (instance_.goal == Goal::independent_set) {
      item.parts.push_back(fixed_shape(drawn));
    } else {
      item.parts.push_back(drawn.shape);
      placement = drawn.placement();
      if (drawn.frame.degrees != 0) item.rotations.degrees.push_back({drawn.frame.degrees, drawn.frame.degrees});
      if (drawn.frame == Frame() && item.ball() != nullptr) placement.at = std::exchange(item.parts[0].at, {});
    }
    placement.item = static_cast<std::uint32_t>(instance_.items.size());
    placement.container = sheet_under(drawn);
    placement.line = drawn.line;
    packing_.solution->placements.push_back(std::move(placement));
    instance_.items.push_back(std::move(item));
  }

  std::vector<Drawn> shapes_;
  const Source& source_;
  const ReadContext& context_;
  Packing packing_;
  Instance instance_;
  std::vector<Extent> sheet_extents_;
  UniqueIds ids_;
  ExpansionBudget budget_ = drawing_budget();
};

}  // namespace

Role role_named(std::string_view name) {
  std::string word = lower_case(name);
  std::erase_if(word, [](unsigned char c) { return c < 0x80 && std::isalpha(c) == 0; });
  for (const std::string_view ending : {"outline", "boundary", "border", "s"}) {
    if (word.ends_with(ending)) word.erase(word.size() - ending.size());
  }
  if (word == "container" || word == "sheet" || word == "bin") return Role::sheet;
  if (word == "obstacle" || word == "defect") return Role::obstacle;
  return word == "hole" ? Role::hole : Role::part;
}

Placement Drawn::placement() const {
  return {.at = {frame.offset.x, frame.offset.y}, .rotation = Rotation::degrees(frame.degrees)};
}

void mark_largest_as_sheet(std::span<Drawn> shapes, const ReadOptions& options) {
  if (options.container != "largest" || shapes.empty()) return;
  std::ranges::max_element(shapes, {}, outline_area)->role = Role::sheet;
}

Document document_of(Drawing drawing, const Source& source, const ReadContext& context) {
  return certipack::document_of(Interpreter(std::move(drawing), source, context).interpret());
}

}  // namespace certipack::layouts
