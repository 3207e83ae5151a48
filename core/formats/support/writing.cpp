#include "core/formats/support/writing.hpp"

#include <mpfr.h>

#include <algorithm>

#include "core/error.hpp"
#include "core/io/json_writer.hpp"
#include "core/io/text.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack {
namespace {

constexpr long inexact_digits = 40;
constexpr long working_bits = 256;

class Float {
 public:
  explicit Float(const Number& value) {
    mpfr_init2(value_, working_bits);
    mpfr_set_q(value_, approximate(value, working_bits).get_mpq_t(), MPFR_RNDN);
  }
  Float(const Float&) = delete;
  Float& operator=(const Float&) = delete;
  ~Float() { mpfr_clear(value_); }
  mpfr_ptr get() { return value_; }
  Number number() const {
    mpq_class exact;
    mpfr_get_q(exact.get_mpq_t(), value_);
    return Number(exact);
  }

 private:
  mpfr_t value_;
};

Number approximate_radians(const Number& sin, const Number& cos) {
  Float angle(sin);
  mpfr_atan2(angle.get(), angle.get(), Float(cos).get(), MPFR_RNDN);
  return angle.number();
}

bool uses(const Packing& packing, Feature feature) {
  const Instance& instance = *packing.instance;
  const auto any_item = [&](auto test) { return std::ranges::any_of(instance.items, test); };
  const auto any_container = [&](auto test) { return std::ranges::any_of(instance.containers, test); };
  const auto any_obstacle = [&](auto test) {
    return any_container(
        [&](const Container& container) { return std::ranges::any_of(container.obstacles, test); });
  };
  switch (feature) {
    case Feature::clearance:
      return instance.spacing != 0 ||
             any_container([&](const Container& container) { return instance.margin_of(container) != 0; }) ||
             any_obstacle([](const Obstacle& obstacle) { return obstacle.clearance.value_or(0) != 0; });
    case Feature::obstacles:
      return any_obstacle([](const Obstacle&) { return true; });
    case Feature::qualities:
      return any_item([](const Item& item) { return item.min_quality.has_value(); });
    case Feature::values:
      return any_item([](const Item& item) { return item.value != 1; });
    case Feature::costs:
      return any_container([](const Container& container) { return container.cost != 1; });
    case Feature::mirroring:
      return any_item([](const Item& item) { return item.mirror; });
    case Feature::claim:
      return packing.solution && packing.solution->claim;
    case Feature::sheets:
      return instance.containers.size() > 1 ||
             any_container([](const Container& container) { return container.quantity != 1; });
    case Feature::unplaced_items:
      break;
  }
  std::vector<std::int64_t> placed(instance.items.size());
  for (const Placement& placement : packing.solution->placements) ++placed[placement.item];
  return !std::ranges::equal(placed, instance.items, {}, {}, &Item::quantity);
}

}  // namespace

const Packing& only_solution(std::span<const Packing> packings, std::string_view format) {
  const std::string subject = "the " + std::string(format) + " format ";
  if (packings.size() != 1) throw InputError(subject + "holds one packing; choose it with --index");
  if (!packings[0].solution) throw InputError(subject + "is written for a solution, and this is only an instance");
  require_known_items(packings[0]);
  return packings[0];
}

void require_known_items(const Packing& packing) {
  if (!packing.solution || packing.solution->unknown_items.empty()) return;
  throw InputError("a placement names " + in_quotes(packing.solution->unknown_items.begin()->second) +
                   ", which is no item of the instance");
}

void require_plane(const Instance& instance, std::string_view format) {
  if (instance.dimension != 2) throw InputError("the " + std::string(format) + " format is for the plane");
}

std::string decimal_text(const Number& value, Losses& lost) {
  if (const auto exact = value.is_rational() ? spell_decimal(value) : std::nullopt) return *exact;
  add_note(lost, "the exactness of numbers that have no finite decimal");
  return spell_decimal(round_to_digits(value, inexact_digits, Rounding::nearest)).value_or("");
}

std::string decimals_text(const Point& values, std::string_view separator, Losses& lost) {
  return joined(values, separator, [&](const Number& value) { return decimal_text(value, lost); });
}

void write_pair(JsonWriter& out, const Point2& point, Losses& lost) {
  out.begin_array().raw(decimal_text(point.x, lost)).raw(decimal_text(point.y, lost)).end();
}

void write_pairs(JsonWriter& out, const Ring& ring, Losses& lost) {
  out.begin_array();
  for (const Point2& vertex : ring) write_pair(out, vertex, lost);
  out.end();
}

std::string claim_text(const Claim& claim, Losses& lost) {
  std::string text = decimal_text(claim.value, lost);
  const Number slack = claim.slack == 0 ? Number::decimal(5, 21) : claim.slack;
  const std::size_t point = text.find('.');
  const long places = point == std::string::npos ? 0 : static_cast<long>(text.size() - point - 1);
  // The fewest places at which half a unit is within the slack.
  const long needed = -decimal_exponent(approximate(2 * slack, working_bits));
  if (needed > places) text.append(places == 0 ? "." : "").append(needed - places, '0');
  return text;
}

std::string degrees_text(const Rotation& rotation, Losses& lost) {
  if (rotation.kind() == Rotation::Kind::degrees) return decimal_text(rotation.angle(), lost);
  if (const auto quarters = rotation.quarter_turns()) return std::to_string(90 * *quarters);
  add_note(lost, "the exactness of angles that were not given in degrees");
  const Number degrees = 180 * approximate_radians(rotation.sin(), rotation.cos()) / approximate_radians(0, -1);
  return decimal_text(round_to_digits(degrees, inexact_digits, Rounding::nearest), lost);
}

std::string radians_text(const Rotation& rotation, Losses& lost) {
  if (rotation.kind() == Rotation::Kind::none) return "0";
  if (rotation.kind() == Rotation::Kind::radians) return decimal_text(rotation.angle(), lost);
  add_note(lost, "the exactness of angles that were not given in radians");
  const Number radians = approximate_radians(rotation.sin(), rotation.cos());
  return decimal_text(round_to_digits(radians, inexact_digits, Rounding::nearest), lost);
}

std::vector<std::string> allowed_degrees(const AllowedRotations& allowed, Losses& lost) {
  std::vector<std::string> angles;
  for (const auto& [from, to] : allowed.degrees) {
    angles.push_back(decimal_text(from, lost));
    if (from == to) continue;
    angles.push_back(decimal_text(to, lost));
    add_note(lost, "ranges of allowed rotations, of which only the ends are written");
  }
  if (angles.empty()) angles.emplace_back("0");
  return angles;
}

void note_solution_losses(const Solution& solution, Losses& lost) {
  if (solution.claim) add_note(lost, "the claimed objective");
  if (solution.scale) add_note(lost, "the container's scale");
}

void note_losses(const Packing& packing, Goal written_goal, std::initializer_list<Feature> kept, Losses& lost) {
  static constexpr std::array<std::pair<Feature, const char*>, 9> descriptions = {{
      {Feature::clearance, "the spacing and margins"},
      {Feature::obstacles, "the obstacles"},
      {Feature::qualities, "the quality that each item needs"},
      {Feature::values, "the items' values"},
      {Feature::costs, "the containers' costs"},
      {Feature::mirroring, "which items may be mirrored"},
      {Feature::claim, "the claimed objective"},
      {Feature::sheets, "the stock of containers"},
      {Feature::unplaced_items, "the quantities of items, where they differ from what is placed"},
  }};
  const Instance& instance = *packing.instance;
  if (instance.goal != written_goal) add_note(lost, "the goal " + std::string(name_of(instance.goal)));
  for (const auto& [feature, description] : descriptions) {
    if (std::ranges::find(kept, feature) == kept.end() && uses(packing, feature)) add_note(lost, description);
  }
  for (const Item& item : instance.items) {
    if (item.min_quantity != 0) add_note(lost, "the items' least quantities");
    if (item.center_in) add_note(lost, "the cells that confine the centres");
  }
  for (const Container& container : instance.containers) {
    if (container.walls == Walls::periodic) add_note(lost, "that the box is periodic");
  }
}

}  // namespace certipack
