#include "core/formats/layouts/dxf_records.hpp"

#include <algorithm>
#include <charconv>

#include "core/io/text.hpp"
#include "core/numbers/literal.hpp"

namespace certipack::layouts {
namespace {

constexpr std::string_view binary_mark = "AutoCAD Binary DXF";
constexpr int comment_code = 999;
constexpr int bad_code = -1000;

class PairReader {
 public:
  explicit PairReader(std::string_view text) : rest_(text) {}

  /// A line that should be a code but is none comes back as the value of bad_code.
  std::optional<DxfPair> next() {
    while (!rest_.empty()) {
      const std::string_view code = take_line();
      if (code.empty()) continue;
      DxfPair pair;
      const auto result = std::from_chars(code.data(), code.data() + code.size(), pair.code);
      if (result.ec != std::errc() || result.ptr != code.data() + code.size())
        return DxfPair{bad_code, code, line_};
      pair.value = take_line();
      pair.line = line_;
      if (pair.code != comment_code) return pair;
    }
    return std::nullopt;
  }

  std::uint32_t line() const { return line_; }

 private:
  std::string_view take_line() {
    ++line_;
    return trimmed(certipack::take_line(rest_));
  }

  std::string_view rest_;
  std::uint32_t line_ = 0;
};

std::vector<DxfRecord> read_records(const Source& source) {
  if (source.bytes().starts_with(binary_mark)) source.fail(0, "binary DXF is not supported; save it as ASCII DXF");
  std::vector<DxfRecord> records;
  PairReader reader(source.text());
  while (const auto pair = reader.next()) {
    if (pair->code == bad_code || (pair->code != 0 && records.empty())) {
      source.fail(pair->line, "expected a DXF group code, found " + in_quotes(pair->value));
    }
    if (pair->code == 0) {
      records.push_back({pair->value, pair->line, {}});
    } else {
      records.back().pairs.push_back(*pair);
    }
  }
  if (records.empty() || (records.back().type != "EOF" && records.back().type != "ENDSEC")) {
    source.fail(reader.line(), "the file ends inside a section (is it truncated?)");
  }
  return records;
}

}  // namespace

const DxfPair* DxfRecord::find(int code) const {
  const auto found = std::ranges::find(pairs, code, &DxfPair::code);
  return found == pairs.end() ? nullptr : &*found;
}

bool opens_dxf(const Source& source) {
  if (!source.is_text()) return source.bytes().starts_with(binary_mark);
  const auto first = PairReader(source.text()).next();
  return first && first->code == 0 && first->value == "SECTION";
}

DxfSections read_dxf_sections(const Source& source) {
  DxfSections sections;
  std::string_view section;
  for (DxfRecord& record : read_records(source)) {
    if (record.type == "SECTION" || record.type == "ENDSEC" || record.type == "EOF") {
      section = record.text(2);
    } else if (section.empty()) {
      source.fail(record.line, in_quotes(record.type) + " stands outside every section");
    } else if (section == "BLOCKS" || section == "ENTITIES") {
      (section == "BLOCKS" ? sections.blocks : sections.entities).push_back(std::move(record));
    }
  }
  return sections;
}

}  // namespace certipack::layouts
