#include "core/formats/support/xml.hpp"

#include <algorithm>

#include "core/io/text.hpp"
#include "core/limits.hpp"

namespace certipack {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

std::string tag_of(pugi::xml_node node) { return "<" + std::string(local_name(node)) + ">"; }

}  // namespace

XmlDocument::XmlDocument(const Source& source) : source_(source) {
  const std::string_view text = source.text();
  for (auto at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1)) {
    line_breaks_.push_back(static_cast<std::ptrdiff_t>(at));
  }
  const auto result = document_.load_buffer(text.data(), text.size(), pugi::parse_default | pugi::parse_doctype,
                                            pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result) source.fail(line_at(result.offset), "bad XML: " + lower_case(result.description()));
  for (const pugi::xml_node node : document_) {
    const std::string_view value = node.value();
    if (node.type() == pugi::node_doctype &&
        (value.find("<!ENTITY") != std::string_view::npos || value.find("<!ATTLIST") != std::string_view::npos)) {
      fail(node, "the DOCTYPE declares entities or defaults, which are never expanded; save the file without them");
    }
    if (node.type() == pugi::node_element && node != root()) fail(node, "bad XML: a second root element");
  }
  check_element(root(), 1);
}

void XmlDocument::check_element(pugi::xml_node element, int depth) const {
  if (depth > limits::nesting) fail(element, "nesting passes the limit of " + std::to_string(limits::nesting));
  std::vector<std::string_view> names;
  for (const pugi::xml_attribute given : element.attributes()) names.emplace_back(given.name());
  std::ranges::sort(names);
  if (const auto repeat = std::ranges::adjacent_find(names); repeat != names.end()) {
    fail(element, "bad XML: the attribute " + in_quotes(*repeat) + " is repeated");
  }
  for (const pugi::xml_node inner : element) {
    if (inner.type() == pugi::node_element) check_element(inner, depth + 1);
  }
}

std::uint32_t XmlDocument::line_at(std::ptrdiff_t offset) const {
  return static_cast<std::uint32_t>(std::ranges::lower_bound(line_breaks_, offset) - line_breaks_.begin() + 1);
}

void XmlDocument::fail(pugi::xml_node node, const std::string& cause) const { source_.fail(line(node), cause); }

pugi::xml_node XmlDocument::child(pugi::xml_node parent, std::string_view name) const {
  const std::vector<pugi::xml_node> found = child_elements(parent, name);
  if (found.size() != 1) fail(parent, tag_of(parent) + " needs exactly one <" + std::string(name) + ">");
  return found[0];
}

std::string XmlDocument::attribute(pugi::xml_node node, const char* name) const {
  if (node.attribute(name).empty()) fail(node, tag_of(node) + " lacks the attribute " + in_quotes(name));
  return std::string(trimmed(node.attribute(name).value()));
}

Number XmlDocument::number(pugi::xml_node node, const char* attribute_name, NumberMode mode) const {
  return located(node, [&] { return parse_literal(attribute(node, attribute_name), mode); });
}

std::int64_t XmlDocument::count(pugi::xml_node node, const char* attribute_name) const {
  const auto whole = number(node, attribute_name, NumberMode::decimal).integer();
  if (!whole || *whole < 0) fail(node, in_quotes(attribute_name) + " must be a whole number, 0 or more");
  return *whole;
}

std::string_view local_name(pugi::xml_node node) { return without_prefix(node.name()); }

std::vector<pugi::xml_node> child_elements(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node node : parent) {
    if (node.type() == pugi::node_element && (name.empty() || local_name(node) == name)) found.push_back(node);
  }
  return found;
}

std::string text_of(pugi::xml_node node) {
  std::string text;
  for (const pugi::xml_node part : node) text += part.value();
  return std::string(trimmed(text));
}

std::string_view xml_root_name(const Source& source) {
  std::string_view text = source.is_text() ? trimmed(source.text()) : "";
  if (!text.starts_with('<')) return {};
  while (text.starts_with("<?") || text.starts_with("<!")) {
    const std::size_t next = text.find('<', text.starts_with("<!--") ? text.find("-->") : 1);
    text.remove_prefix(std::min(next, text.size()));
  }
  return text.empty() ? text : without_prefix(text.substr(1, text.find_first_of(" \t\r\n/>") - 1));
}

}  // namespace certipack
