// .xyzd, as the packing-generation program writes it: for each sphere x, y, z and a diameter, in little-endian
// doubles, and nothing else.

#include <bit>
#include <cmath>

#include "core/error.hpp"
#include "core/formats/tables/ball_table.hpp"
#include "core/formats/tables/binary.hpp"
#include "core/formats/tables/writers.hpp"
#include "core/io/text.hpp"

namespace certipack {
namespace {

constexpr std::size_t columns = 4;
constexpr std::size_t row_bytes = columns * sizeof(double);

double double_at(std::string_view bytes, std::size_t index) {
  return std::bit_cast<double>(unsigned_at(bytes.substr(index * sizeof(double), sizeof(double)), false));
}

/// There is no magic number, but other bytes hardly ever read as doubles of everyday size.
bool detect_xyzd(const Source& source) {
  const std::string_view bytes = source.bytes();
  if (lower_case(source.name()).ends_with(".xyzd")) return true;
  if (bytes.empty() || bytes.size() % row_bytes != 0 || source.is_text()) return false;
  for (std::size_t index = 0; index < bytes.size() / sizeof(double); ++index) {
    const double value = double_at(bytes, index);
    if (!(std::abs(value) < 1e30) || (index % columns == 3 && value < 1e-30)) return false;
  }
  return true;
}

Document read_xyzd(const Source& source, const ReadContext& context) {
  const std::string_view bytes = source.bytes();
  if (bytes.size() % row_bytes != 0) source.fail(0, "the size is no multiple of 32 bytes (is the file truncated?)");
  BallTable table{{"x", "y", "z", "diameter"}, columns, {}, std::vector<std::uint32_t>(bytes.size() / row_bytes)};
  table.cells.reserve(table.rows() * columns);
  for (std::size_t index = 0; index < table.rows() * columns; ++index) {
    const double value = double_at(bytes, index);
    if (!std::isfinite(value))
      source.fail(0, "sphere " + std::to_string(index / columns) + " holds NaN or an infinite number");
    table.cells.push_back(Number::from_double(value));
  }
  Packing packing = packing_from_table(table, source, context);
  packing.numbers = NumberMode::binary64;
  return document_of(std::move(packing));
}

}  // namespace

extern const Format xyzd_format = {.name = "xyzd",
                                   .detect = detect_xyzd,
                                   .read = read_xyzd,
                                   .write = tables::write_xyzd,
                                   .takes_instance = true,
                                   .takes_table_options = true};

}  // namespace certipack
