#pragma once

#include <pugixml.hpp>

#include <optional>
#include <vector>

#include "scenarios/text/reading.hpp"

namespace chromasim {

using XmlNode = pugi::xml_node;

/// The name of the first element, without a namespace prefix; empty if the text is not XML. Parses nothing.
std::string_view xml_root_name(std::string_view text);

/// A parsed XML file that knows its lines. Nothing that it names is fetched, and no entity is expanded.
class XmlFile {
 public:
  /// Fails on broken XML, on deep nesting, and on a file that declares entities.
  explicit XmlFile(const SourceFile& file);

  XmlNode root() const { return document_.document_element(); }
  Location where(XmlNode node) const { return at(node.offset_debug()); }
  /// An attribute that is there and not empty.
  std::optional<Field> find(XmlNode node, const char* attribute) const;
  Field require(XmlNode node, const char* attribute) const;
  /// The text of a child element, which must be there.
  Field child_text(XmlNode node, const char* child) const;

 private:
  Location at(std::ptrdiff_t offset) const;

  const std::string* name_;
  std::vector<std::ptrdiff_t> line_starts_{0};
  pugi::xml_document document_;
};

}  // namespace chromasim
