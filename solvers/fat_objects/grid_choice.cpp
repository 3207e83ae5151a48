#include "solvers/fat_objects/grid_choice.hpp"

#include <map>

namespace certipack::fat_objects {
namespace {

/// An object is medium if its inradius is between these multiples of some level's cell: the paper's β and 1/γ.
constexpr double medium_from = 0.125;
constexpr double medium_to = 2;

/// The copies that a knapsack of volumes alone would take.
Vector likely_copies(const Knapsack& knapsack, const Stock& stock) {
  Vector copies;
  double room = 1;
  for (const Object& object : knapsack.objects) {
    copies.push_back(std::clamp(room / object.volume, 0.0, static_cast<double>(stock[copies.size()])));
    room -= copies.back() * object.volume;
  }
  return copies;
}

/// Nearly cubic cells, as many as a cube would have at this side.
GridChoice plain_choice(const Knapsack& knapsack, std::int64_t side) {
  const std::size_t dimension = knapsack.dimension();
  std::multimap<double, std::size_t> by_length;
  double log_volume = 0;
  for (std::size_t axis = 0; axis < dimension; ++axis) {
    const mpq_class stretch = std::min<mpq_class>(knapsack.sides[axis] / std::ranges::min(knapsack.sides), 1e12);
    log_volume += by_length.emplace(std::log(stretch.get_d()), axis)->first;
  }
  GridChoice choice{Counts(dimension), std::min(std::max<std::int64_t>(side, 2), grid_side(12, dimension))};
  double log_cells = static_cast<double>(dimension) * std::log(side);
  auto axes_left = static_cast<double>(dimension);
  for (const auto& [log_length, axis] : by_length) {
    const double count = std::exp(log_length + (log_cells - log_volume) / axes_left--);
    choice.counts[axis] = std::max<std::int64_t>(1, static_cast<std::int64_t>(count + 1e-6));
    log_cells -= std::log(choice.counts[axis]);
    log_volume -= log_length;
  }
  return choice;
}

/// With fewer cells, such that rounding this object up to whole cells costs no copy in a row.
GridChoice tuned_to(const Object& object, const Knapsack& knapsack, GridChoice choice) {
  std::int64_t per_cell = 1;
  for (std::size_t axis = 0; axis < choice.counts.size(); ++axis) {
    std::int64_t& count = choice.counts[axis];
    const std::int64_t in_row = std::max<std::int64_t>(1, whole_part(knapsack.sides[axis] / object.extent[axis]));
    const std::int64_t together = (in_row + count - 1) / count;
    count = together == 1 ? count / in_row * in_row : in_row / together;
    per_cell = std::max(per_cell, together);
  }
  if (per_cell <= choice.inner) choice.inner -= choice.inner % per_cell;
  return choice;
}

/// Room for the medium objects that are likely to be packed; 0 if there are none.
mpq_class strip_for(const Knapsack& knapsack, const GridChoice& choice, const Vector& copies,
                    const mpq_class& highest) {
  const Cells cells(knapsack, choice);
  double volume = 0;
  double tallest = 0;
  for (std::size_t index = 0; index < copies.size(); ++index) {
    const Object& object = knapsack.objects[index];
    if (copies[index] == 0 || !cells.is_medium(object) || object.size > highest * knapsack.sides.back()) continue;
    double cube = 1;
    for (const mpq_class& side : knapsack.sides) cube *= std::min<mpq_class>(object.size / side, 1).get_d();
    volume += cube * copies[index];
    tallest = std::max(tallest, mpq_class(object.size / knapsack.sides.back()).get_d());
  }
  return std::min<mpq_class>(highest, mpq_class(std::ceil(1000 * (volume + tallest))) / 1000);
}

}  // namespace

Stock full_stock(const Knapsack& knapsack) {
  Stock stock;
  for (const Object& object : knapsack.objects) stock.push_back(object.copies);
  return stock;
}

std::vector<GridChoice> grid_choices(const Knapsack& knapsack, const Stock& stock, std::int64_t finest,
                                     const mpq_class& highest_strip) {
  Counts sides{finest};
  while (sides.front() > 5) sides.insert(sides.begin(), sides.front() * 2 / 3);
  const Vector copies = likely_copies(knapsack, stock);
  Vector worth;
  for (const Object& object : knapsack.objects) worth.push_back(copies[worth.size()] * object.value);
  std::vector<GridChoice> choices;
  const auto add = [&](const GridChoice& choice) {
    if (std::ranges::find(choices, choice) == choices.end()) choices.push_back(choice);
  };
  for (const std::int64_t side : worth.empty() ? Counts() : sides) {
    GridChoice choice = plain_choice(knapsack, side);
    add(tuned_to(knapsack.objects[std::ranges::max_element(worth) - worth.begin()], knapsack, choice));
    add(choice);
    choice.strip = strip_for(knapsack, choice, copies, highest_strip);
    add(choice);
  }
  return choices;
}

Cells::Cells(const Knapsack& knapsack, const GridChoice& choice) : inner(choice.inner) {
  Lengths cell = knapsack.sides;
  cell.back() *= 1 - choice.strip;
  for (std::size_t axis = 0; axis < cell.size(); ++axis) cell[axis] /= choice.counts[axis];
  first_side = mpq_class(std::ranges::min(cell) / std::ranges::min(knapsack.sides)).get_d();
  while (sides.size() < most_levels) {
    sides.push_back(cell);
    for (mpq_class& side : cell) side /= inner;
  }
}

bool Cells::is_medium(const Object& object) const {
  double in_cells = object.inradius / first_side;
  for (std::size_t level = 1; level < most_levels && in_cells <= medium_from; ++level)
    in_cells *= static_cast<double>(inner);
  return in_cells > medium_from && in_cells <= medium_to;
}

std::size_t Cells::level_of(const Object& object) const {
  std::size_t level = 0;
  while (level + 1 < most_levels && std::ranges::equal(object.extent, sides[level], std::less_equal<>())) ++level;
  return level;
}

}  // namespace certipack::fat_objects
