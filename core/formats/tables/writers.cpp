#include "core/formats/tables/writers.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/error.hpp"
#include "core/formats/support/outline.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack::tables {
namespace {

std::vector<Point> rows_of(std::span<const Packing> packings, std::string_view format, Losses& lost) {
  const Packing& packing = only_solution(packings, format);
  const Instance& instance = *packing.instance;
  const auto is_centred_ball = [](const Item& item) { return item.ball() != nullptr && item.parts[0].at.empty(); };
  if (!std::ranges::all_of(instance.items, is_centred_ball))
    throw InputError("a table is written for items that are all balls centred on their origin");
  note_solution_losses(*packing.solution, lost);
  std::vector<Point> rows;
  for (const Placement& placement : packing.solution->placements) {
    if (placement.container != 0 || placement.sheet != 0) add_note(lost, "the sheet of each placement");
    const Item& item = instance.items[placement.item];
    Point& row = rows.emplace_back(placement.at);
    row.resize(instance.dimension);
    if (placement.radius || !item.has_free_radius()) row.push_back(radius_of(item.parts[0], placement));
  }
  return rows;
}

template <class Float, class Bits>
void append_floats(std::string& bytes, const std::vector<Point>& rows, Losses& lost) {
  for (const Point& row : rows) {
    for (const Number& cell : row) {
      const auto value = static_cast<Float>(approximate(cell, 64).get_d());
      if (!std::isfinite(value)) throw InputError("a number is too large for a float");
      if (Number::from_double(value) != cell) add_note(lost, "the exactness of numbers that are no floats");
      const auto bits = std::bit_cast<Bits>(value);
      for (std::size_t byte = 0; byte < sizeof(Bits); ++byte) bytes += static_cast<char>(bits >> 8 * byte);
    }
  }
}

}  // namespace

std::string write_text(std::span<const Packing> packings, Losses& lost) {
  std::string text;
  for (const Point& row : rows_of(packings, "table", lost)) text += decimals_text(row, " ", lost) + "\n";
  return text;
}

std::string write_json(std::span<const Packing> packings, Losses& lost) {
  std::string text;
  for (const Point& row : rows_of(packings, "json-table", lost))
    text += (text.empty() ? "\n [" : ",\n [") + decimals_text(row, ", ", lost) + "]";
  return "[" + text + "\n]\n";
}

std::string write_npy(std::span<const Packing> packings, Losses& lost) {
  constexpr std::size_t prefix = 10;
  constexpr std::size_t alignment = 64;
  const std::vector<Point> rows = rows_of(packings, "npy", lost);
  const bool is_single = packings[0].numbers == NumberMode::binary32;
  std::string header = is_single ? "{'descr': '<f4'" : "{'descr': '<f8'";
  header += ", 'fortran_order': False, 'shape': (" + std::to_string(rows.size()) + ", " +
            std::to_string(rows.empty() ? 0 : rows[0].size()) + "), }";
  header += std::string(alignment - 1 - (prefix + header.size()) % alignment, ' ') + "\n";
  std::string bytes = std::string("\x93NUMPY\x01") + '\0' + static_cast<char>(header.size()) + '\0' + header;
  is_single ? append_floats<float, std::uint32_t>(bytes, rows, lost)
            : append_floats<double, std::uint64_t>(bytes, rows, lost);
  return bytes;
}

std::string write_xyzd(std::span<const Packing> packings, Losses& lost) {
  std::vector<Point> rows = rows_of(packings, "xyzd", lost);
  for (Point& row : rows) {
    if (packings[0].instance->dimension != 3 || row.size() != 4)
      throw InputError("the xyzd format is for spheres of known radii in three dimensions");
    row.back() *= 2;
  }
  std::string bytes;
  append_floats<double, std::uint64_t>(bytes, rows, lost);
  return bytes;
}

}  // namespace certipack::tables
