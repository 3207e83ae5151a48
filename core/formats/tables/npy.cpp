// NumPy's .npy: a magic string, a version, a Python dictionary that describes the array, then its bytes.

#include <algorithm>
#include <bit>
#include <charconv>

#include "core/error.hpp"
#include "core/formats/tables/ball_table.hpp"
#include "core/formats/tables/binary.hpp"
#include "core/formats/tables/writers.hpp"
#include "core/io/text.hpp"

namespace certipack {
namespace {

constexpr std::string_view magic = "\x93NUMPY";

struct Layout {
  char kind = 0;
  std::size_t width = 0;
  bool big_endian = false;
  bool column_major = false;
  std::size_t rows = 0;
  std::size_t columns = 0;
};

/// The text that follows a key of the header.
std::string_view entry(std::string_view header, std::string_view key) {
  const auto colon = header.find(':', header.find(key));
  if (colon == std::string_view::npos) throw BadValue("the .npy header lacks " + in_quotes(key));
  return trimmed(header.substr(colon + 1));
}

Layout read_layout(std::string_view header) {
  const std::string_view type = entry(header, "descr");
  const std::string_view code = type.size() >= 5 && type[4] == type[0] ? type.substr(2, 2) : "";
  if (!is_any(code, {"f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8"})) {
    throw BadValue("the array must hold float32, float64 or integers; save it with astype(float)");
  }
  Layout layout{code[0], static_cast<std::size_t>(code[1] - '0'), type[1] == '>',
                entry(header, "fortran_order").starts_with("True")};
  std::string_view shape = entry(header, "shape");
  shape = shape.substr(0, shape.find(')'));
  std::vector<std::size_t> sizes;
  while (shape.find_first_of("0123456789") != std::string_view::npos) {
    shape.remove_prefix(shape.find_first_of("0123456789"));
    shape.remove_prefix(std::from_chars(shape.begin(), shape.end(), sizes.emplace_back()).ptr - shape.begin());
  }
  if (sizes.size() != 2) throw BadValue("the array must have two dimensions: a ball a row");
  layout.rows = sizes[0];
  layout.columns = sizes[1];
  return layout;
}

Number cell_value(std::string_view bytes, const Layout& layout) {
  const std::uint64_t bits = unsigned_at(bytes, layout.big_endian);
  if (layout.kind == 'u') return bits;
  const auto unused = static_cast<int>(64 - 8 * layout.width);
  if (layout.kind == 'i') return static_cast<std::int64_t>(bits << unused) >> unused;
  return Number::from_double(layout.width == 8 ? std::bit_cast<double>(bits)
                                               : std::bit_cast<float>(static_cast<std::uint32_t>(bits)));
}

bool detect_npy(const Source& source) { return source.bytes().starts_with(magic); }

Document read_npy(const Source& source, const ReadContext& context) {
  const std::string_view bytes = source.bytes();
  if (!detect_npy(source) || bytes.size() < 12) source.fail(0, "the .npy header is missing or truncated");
  const std::size_t length_width = bytes[6] == 1 ? 2 : 4;
  const std::size_t data_start = 8 + length_width + unsigned_at(bytes.substr(8, length_width), false);
  if (data_start > bytes.size()) source.fail(0, "the .npy header is truncated");
  const Layout layout = read_layout(bytes.substr(8 + length_width, data_start - 8 - length_width));
  const std::string_view data = bytes.substr(data_start);
  if (layout.rows == 0 || layout.columns == 0) source.fail(0, "the array is empty");
  if (std::max(layout.rows, layout.columns) > data.size() ||
      layout.rows * layout.columns != data.size() / layout.width || data.size() % layout.width != 0) {
    source.fail(0, "the data does not have the size that the header gives (is the file truncated?)");
  }
  BallTable table{{}, layout.columns, {}, std::vector<std::uint32_t>(layout.rows)};
  table.cells.reserve(layout.rows * layout.columns);
  for (std::size_t row = 0; row < layout.rows; ++row) {
    for (std::size_t column = 0; column < layout.columns; ++column) {
      const std::size_t index = layout.column_major ? column * layout.rows + row : row * layout.columns + column;
      try {
        table.cells.push_back(cell_value(data.substr(index * layout.width, layout.width), layout));
      } catch (const BadValue& error) {
        source.fail(0, "row " + std::to_string(row) + ": " + error.what());
      }
    }
  }
  Packing packing = packing_from_table(table, source, context);
  if (layout.kind == 'f') packing.numbers = layout.width == 8 ? NumberMode::binary64 : NumberMode::binary32;
  return document_of(std::move(packing));
}

}  // namespace

extern const Format npy_format = {.name = "npy",
                                  .detect = detect_npy,
                                  .read = read_npy,
                                  .write = tables::write_npy,
                                  .takes_instance = true,
                                  .takes_table_options = true};

}  // namespace certipack
