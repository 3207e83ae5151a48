#include "core/formats/support/mirroring.hpp"

#include <algorithm>
#include <set>

#include "core/formats/format.hpp"

namespace certipack {
namespace {

mpq_class within_one_turn(const Number& degrees) {
  const mpq_class value = degrees.rational();
  return value - floor(value / 360) * 360;
}

bool covers(const AllowedRotations& wide, const AllowedRotations& narrow) {
  if (wide.free || narrow.free) return wide.free;
  std::set<mpq_class> angles;  // steps give thousands
  AllowedRotations arcs;
  for (const AngleRange& range : wide.degrees) {
    if (range.from == range.to) {
      angles.insert(within_one_turn(range.from));
    } else {
      arcs.degrees.push_back(range);
    }
  }
  return std::ranges::all_of(narrow.degrees, [&](const AngleRange& range) {
    if (range.from == range.to) {
      return angles.contains(within_one_turn(range.from)) ||
             (!arcs.is_fixed() && arcs.allows(Rotation::degrees(range.from)));
    }
    return std::ranges::any_of(arcs.degrees,
                               [&](const AngleRange& arc) { return arc.from <= range.from && range.to <= arc.to; });
  });
}

}  // namespace

void allow_mirrored(Item& item, const AllowedRotations& mirrored, std::vector<std::string>& unchecked) {
  item.mirror = true;
  if (covers(item.rotations, mirrored) && covers(mirrored, item.rotations)) return;
  add_note(unchecked, "which of the allowed rotations go with mirroring");
  item.rotations.free |= mirrored.free;
  item.rotations.degrees.insert(item.rotations.degrees.end(), mirrored.degrees.begin(), mirrored.degrees.end());
}

}  // namespace certipack
