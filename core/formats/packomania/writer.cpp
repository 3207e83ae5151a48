#include <algorithm>

#include "core/error.hpp"
#include "core/formats/packomania/family.hpp"
#include "core/formats/support/outline.hpp"
#include "core/formats/support/sheets.hpp"
#include "core/formats/support/writing.hpp"

namespace certipack::packomania {
namespace {

/// A packing in Packomania's container.
struct Listing {
  std::string name;
  bool sums_radii = false;
  std::vector<std::string> rows;
  std::optional<Number> radius;  ///< the largest where radii are summed, else the least
  std::optional<std::string> claim;
};

const Family& family_of(const Instance& instance, const Shape& container) {
  const auto box = upright_box(container, instance.dimension);
  const bool is_cube = box && std::ranges::min(sides_of(*box)) == std::ranges::max(sides_of(*box));
  for (const Family& family : families) {
    const bool fits_dimension =
        family.dimension == 0 ? instance.dimension >= 4 : family.dimension == instance.dimension;
    if (fits_dimension && (family.in_ball ? container.as<Ball>() != nullptr : is_cube) &&
        (family.goal == Goal::max_radius || family.goal == instance.goal)) {
      return family;
    }
  }
  throw InputError("Packomania's containers are a ball, a square and a cube");
}

void add_row(Listing& listing, const Point& centre, const std::optional<Number>& radius, Losses& lost) {
  std::string& row = listing.rows.emplace_back(decimals_text(centre, " ", lost));
  if (!radius) return;
  row += " " + decimal_text(*radius, lost);
  if (!listing.radius || (radius > listing.radius) == listing.sums_radii) listing.radius = radius;
}

Listing listing_of(std::span<const Packing> packings, Losses& lost) {
  const Packing& packing = only_solution(packings, "packomania");
  const Instance& instance = *packing.instance;
  if (instance.containers.empty() || used_sheets(*packing.solution).size() != 1 ||
      !std::ranges::all_of(instance.items, &Item::ball)) {
    throw InputError("the packomania format is for balls in one container");
  }
  const Shape container = used_shape(packing, instance.containers[packing.solution->placements[0].container]);
  const Family& family = family_of(instance, container);
  note_losses(packing, family.goal, {Feature::claim}, lost);
  const Bounds bounds = bounds_of(container, instance.dimension);
  const Number size = family.in_ball ? half(sides_of(bounds)[0]) : sides_of(bounds)[0];
  Listing listing{packing_name(family, instance.dimension, packing.solution->placements.size()),
                  family.goal == Goal::max_sum_radii};
  for (const Placement& placement : packing.solution->placements) {
    const Item& item = instance.items[placement.item];
    Point centre = centre_of(item.parts[0], instance.dimension, placement);
    for (std::size_t axis = 0; axis < centre.size(); ++axis) {
      const Number middle = half(bounds.low[axis] + bounds.high[axis]);
      if (middle != 0 || size != 1) add_note(lost, "the container's place and size, which become centred and 1");
      centre[axis] = (centre[axis] - middle) / size;
    }
    const bool is_bare = item.has_free_radius() && !placement.radius;
    add_row(listing, centre, is_bare ? std::nullopt : std::optional(radius_of(item.parts[0], placement) / size),
            lost);
  }
  if (const auto& claim = packing.solution->claim; claim && family.goal == instance.goal) {
    listing.claim = claim_text({claim->value / size, claim->slack / size}, lost);
  } else if (claim) {
    add_note(lost, "the claimed objective");
  }
  return listing;
}

}  // namespace

std::string write_text(std::span<const Packing> packings, Losses& lost) {
  const Listing listing = listing_of(packings, lost);
  std::string text = "# " + std::string(name_lead) + listing.name + "\n";
  for (std::size_t row = 0; row < listing.rows.size(); ++row)
    text += std::to_string(row + 1) + " " + listing.rows[row] + "\n";
  if (listing.claim) text += (listing.sums_radii ? "# sumradii = " : "# radius = ") + *listing.claim + "\n";
  return text;
}

std::string write_pck(std::span<const Packing> packings, Losses& lost) {
  const Listing listing = listing_of(packings, lost);
  const bool claims_radius = listing.claim && !listing.sums_radii;
  if (listing.claim && !claims_radius) add_note(lost, "the claimed objective");
  if (!claims_radius && !listing.radius) throw InputError("a .pck file starts with a radius; give --radius");
  std::string text = claims_radius ? *listing.claim : decimal_text(*listing.radius, lost);
  text += "\ncertipack: " + std::string(name_lead) + listing.name + "\n";
  for (const std::string& row : listing.rows) text += row + "\n";
  return text;
}

}  // namespace certipack::packomania
