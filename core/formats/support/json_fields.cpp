#include "core/formats/support/json_fields.hpp"

#include <algorithm>
#include <cctype>

#include "core/formats/format.hpp"
#include "core/io/text.hpp"

namespace certipack {

JsonFields::JsonFields(Json object) : object_(object) {
  for (const auto& [key, value] : object.members()) {
    if (!value.is_null())
      members_.push_back({key, folded(key), value, value.is_array() && value.begin() == value.end()});
  }
  ignore({"name", "comment", "description", "meta", "metadata"});
}

std::optional<Json> JsonFields::find(std::string_view key) {
  const std::string wanted = folded(key);
  std::optional<Json> found;
  for (Member& member : members_) {
    if (member.folded_key != wanted) continue;
    if (found) member.value.fail("the key " + in_quotes(member.key) + " is repeated in another spelling");
    member.settled = true;
    found = member.value;
  }
  return found;
}

Json JsonFields::at(std::string_view key) {
  const auto value = find(key);
  return value ? *value : object_.at(key);
}

std::vector<Json> JsonFields::list(std::string_view key) {
  const auto value = find(key);
  return value ? value->elements() : std::vector<Json>();
}

void JsonFields::ignore(std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) find(key);
}

void JsonFields::note_rest(std::string_view prefix, std::vector<std::string>& unchecked) const {
  for (const Member& member : members_) {
    if (!member.settled) add_note(unchecked, std::string(prefix) + member.key);
  }
}

void JsonFields::refuse_rest() const {
  for (const Member& member : members_) {
    if (!member.settled) member.value.fail("the key " + in_quotes(member.key) + " is not supported here");
  }
}

std::string folded(std::string_view name) {
  std::string text = lower_case(name);
  std::erase_if(text, [](unsigned char c) { return c < 0x80 && std::isalnum(c) == 0; });
  return text;
}

Point2 read_pair(Json pair, NumberMode mode) {
  if (pair.size() != 2) pair.fail("expected a point [x, y]");
  return {(*pair.begin()).number(mode), (*++pair.begin()).number(mode)};
}

Ring read_pairs(Json pairs, NumberMode mode) {
  Ring ring;
  for (const Json pair : pairs) ring.push_back(read_pair(pair, mode));
  return ring;
}

}  // namespace certipack
