#include "conflicts.hpp"

#include <algorithm>

#include "errors.hpp"
#include "interior.hpp"

namespace certipack::proofs {
namespace {

/// An upright box, or a ball as a box of no size with a radius. Two of these need no witness.
bool is_plain(const Item& item) {
  return item.parts.size() == 1 && (item.parts[0].radius || !item.parts[0].upright_box.empty());
}
const Value& low(const Shape& plain, std::size_t axis) {
  return plain.radius ? plain.coordinates[axis] : plain.upright_box[axis];
}
const Value& high(const Shape& plain, std::size_t axis) {
  return plain.radius ? plain.coordinates[axis] : plain.upright_box[plain.dimension + axis];
}

/// For Approx, a number that is not below it.
Approx larger(Approx a, Approx b) { return Approx::inexact(std::max(a.upper(), b.upper()), 0); }
Real larger(const Real& a, const Real& b) { return std::max(a, b); }

template <class T>
bool exclude_each_other(const Shape& a, const Shape& b, const Value& spacing) {
  T reach = as<T>(spacing);
  for (const Shape* shape : {&a, &b}) {
    if (shape->radius) reach = reach + as<T>(*shape->radius);
  }
  T slack = reach * reach;
  bool overlap = true;
  for (std::size_t axis = 0; axis < a.dimension; ++axis) {
    const T gap = larger(as<T>(low(a, axis)) - as<T>(high(b, axis)), as<T>(low(b, axis)) - as<T>(high(a, axis)));
    if (gap.sign() == -1) continue;
    overlap = false;
    slack = slack - gap * gap;
  }
  return overlap || slack.sign() == 1;
}

/// The filter for is_interior: true only if that is.
bool surely_winds_around(const Shape& shape, const std::vector<Value>& point) {
  const auto offset = [&](std::size_t vertex, std::size_t axis) {
    return as<Approx>(shape.coordinates[2 * vertex + axis]) - as<Approx>(point[axis]);
  };
  long winding = 0;
  bool is_sure = true;
  shape.for_each_edge([&](std::size_t from, std::size_t to) {
    const int start = offset(from, 1).sign().value_or(0);
    const int end = offset(to, 1).sign().value_or(0);
    if (start * end > 0) return;
    const int side = (offset(from, 0) * offset(to, 1) - offset(from, 1) * offset(to, 0)).sign().value_or(0);
    is_sure &= start * end * side != 0;
    if (side == end) winding += side;
  });
  return is_sure && winding != 0;
}

}  // namespace

void Conflicts::read_shared(Reader& reader) {
  const std::vector<Value> point = reader.numbers(instance_.dimension);
  const auto holds_point = [&](const Shape& part) {
    return surely_winds_around(part, point) || is_interior(part, Placement(), exact(point), {});
  };
  reader.expect("in");
  do {
    const std::size_t item = reader.index(instance_.items.size());
    require(std::ranges::any_of(instance_.items[item].parts, holds_point), "a shared point is not in its item");
    witnesses_[item].push_back(marks_.size());
  } while (reader.has_more());
  marks_.push_back(SIZE_MAX);
}

void Conflicts::read_pair(Reader& reader) {
  const auto read_side = [&] {
    const std::size_t item = reader.index(instance_.items.size());
    witnesses_[item].push_back(marks_.size());
    return read_interior_point(reader, instance_.items[item].parts, Placement(), {});
  };
  const Vector first = read_side();
  reader.expect("and");
  require(are_too_close(first, read_side(), instance_.spacing), "the points of a conflict are too far apart");
  marks_.push_back(SIZE_MAX);
}

bool Conflicts::boxes_surely_meet(const Indices& items) const {
  for (std::size_t axis = 0; axis < instance_.dimension; ++axis) {
    double from = -HUGE_VAL;
    double to = HUGE_VAL;
    for (const std::uint32_t index : items) {
      const Item& item = instance_.items[index];
      if (!is_plain(item)) return false;
      from = std::max(from, as<Approx>(low(item.parts[0], axis)).upper());
      to = std::min(to, as<Approx>(high(item.parts[0], axis)).lower());
    }
    if (from >= to) return false;
  }
  return true;
}

bool Conflicts::is_clique(const Indices& items) {
  const auto has_latest = [&](std::size_t item) {
    return !witnesses_[item].empty() && witnesses_[item].back() + 1 == marks_.size();
  };
  if (std::ranges::all_of(items, has_latest) || boxes_surely_meet(items)) return true;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const Item& a = instance_.items[items[i]];
    for (const std::size_t witness : witnesses_[items[i]]) marks_[witness] = items[i];
    const auto names_a = [&](std::size_t witness) { return marks_[witness] == items[i]; };
    for (std::size_t j = a.quantity > 1 ? i : i + 1; j < items.size(); ++j) {
      const Item& b = instance_.items[items[j]];
      const bool conflict = is_plain(a) && is_plain(b)
                                ? exclude_each_other<Approx>(a.parts[0], b.parts[0], instance_.spacing) ||
                                      exclude_each_other<Real>(a.parts[0], b.parts[0], instance_.spacing)
                                : std::any_of(witnesses_[items[j]].rbegin(), witnesses_[items[j]].rend(), names_a);
      if (!conflict) return false;
    }
  }
  return true;
}

}  // namespace certipack::proofs
