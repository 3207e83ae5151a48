#include "core/formats/registry.hpp"

#include <vector>

#include "core/error.hpp"
#include "core/io/text.hpp"

// One line a format, the more particular first.
#define CERTIPACK_FORMATS(X)  \
  X(native_format)            \
  X(cgshop_format)            \
  X(npy_format)               \
  X(xyzd_format)              \
  X(jagua_format)             \
  X(jagua_degrees_format)     \
  X(jagua_radians_format)     \
  X(packingsolver_format)     \
  X(geojson_format)           \
  X(oriented_polygons_format) \
  X(d3_hierarchy_format)      \
  X(json_table_format)        \
  X(esicup_format)            \
  X(jagua_svg_format)         \
  X(svg_format)               \
  X(dxf_format)               \
  X(nested_dxf_format)        \
  X(wkt_format)               \
  X(pac_format)               \
  X(santa_format)             \
  X(rectangle_csv_format)     \
  X(packingsolver_csv_format) \
  X(or_library_format)        \
  X(pck_format)               \
  X(packomania_format)        \
  X(text_table_format)

namespace certipack {

#define CERTIPACK_DECLARE(format) extern const Format format;
CERTIPACK_FORMATS(CERTIPACK_DECLARE)

namespace {

std::string format_names() { return joined(all_formats(), ", ", &Format::name); }

}  // namespace

std::span<const Format* const> all_formats() {
#define CERTIPACK_ADDRESS(format) &(format),
  static const std::vector<const Format*> formats = {CERTIPACK_FORMATS(CERTIPACK_ADDRESS)};
  return formats;
}

const Format& format_named(std::string_view name) {
  for (const Format* format : all_formats()) {
    if (format->name == name) return *format;
  }
  throw InputError("there is no format " + in_quotes(name) + "; the formats are " + format_names());
}

const Format& detect_format(const Source& source) {
  for (const Format* format : all_formats()) {
    if (format->detect != nullptr && format->detect(source)) return *format;
  }
  if (trimmed(source.text()).empty()) source.fail(1, "the file is empty");
  source.fail(1, "the content matches no known format; name one with --format (" + format_names() + ")");
}

}  // namespace certipack
