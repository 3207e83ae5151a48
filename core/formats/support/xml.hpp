#pragma once

#include <pugixml.hpp>
#include <vector>

#include "core/error.hpp"
#include "core/io/source.hpp"
#include "core/numbers/literal.hpp"

namespace certipack {

/// A parsed XML file whose nodes know their lines. Entity declarations are refused, so nothing is ever expanded.
class XmlDocument {
 public:
  /// Throws InputError for bad syntax, and past the limit on nesting.
  explicit XmlDocument(const Source& source);

  pugi::xml_node root() const { return document_.document_element(); }
  std::uint32_t line(pugi::xml_node node) const { return line_at(node.offset_debug()); }
  [[noreturn]] void fail(pugi::xml_node node, const std::string& cause) const;

  /// These throw InputError if what they look for is absent or bad.
  pugi::xml_node child(pugi::xml_node parent, std::string_view name) const;
  std::string attribute(pugi::xml_node node, const char* name) const;
  Number number(pugi::xml_node node, const char* attribute_name, NumberMode mode) const;
  std::int64_t count(pugi::xml_node node, const char* attribute_name) const;

  /// Runs `read`, and gives a BadValue that it throws this node's place.
  template <class Read>
  auto located(pugi::xml_node node, Read read) const {
    try {
      return read();
    } catch (const BadValue& error) {
      fail(node, error.what());
    }
  }

 private:
  std::uint32_t line_at(std::ptrdiff_t offset) const;
  void check_element(pugi::xml_node element, int depth) const;

  const Source& source_;
  pugi::xml_document document_;
  std::vector<std::ptrdiff_t> line_breaks_;
};

/// Without its namespace prefix.
std::string_view local_name(pugi::xml_node node);
/// The child elements with this local name; all of them for an empty name.
std::vector<pugi::xml_node> child_elements(pugi::xml_node parent, std::string_view name = {});
/// The text directly inside an element, trimmed.
std::string text_of(pugi::xml_node node);

/// The local name of the root element, found without parsing; empty if the file is not XML.
std::string_view xml_root_name(const Source& source);

}  // namespace certipack
