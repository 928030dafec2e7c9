#pragma once

#include <pugixml.hpp>

#include <optional>
#include <vector>

#include "scenarios/text/reading.hpp"

namespace chromasim {

using XmlNode = pugi::xml_node;

/// The name of the first element, without a namespace prefix; empty if the text is not XML. Parses nothing.
std::string_view xml_root_name(std::string_view text);

/// Whether `name` is one of the `patterns`, which are separated by spaces and may have a * at either end.
bool matches_one_of(std::string_view name, std::string_view patterns);

/// A parsed XML file that knows its lines. Nothing that it names is fetched, and no entity is expanded.
///
/// It remembers what was read through it, so that `account` can name the rest.
class XmlFile {
 public:
  /// Fails on broken XML, on deep nesting, and on a file that declares entities.
  explicit XmlFile(const SourceFile& file);

  XmlNode root() const { return document_.document_element(); }
  Location where(XmlNode node) const { return at(node.offset_debug()); }
  /// Empty if it is not there.
  std::string_view text(XmlNode node, const char* attribute) const;
  /// An attribute that is there and not empty.
  std::optional<Field> find(XmlNode node, const char* attribute) const;
  Field require(XmlNode node, const char* attribute) const;
  /// The text of a child element, which must be there.
  Field child_text(XmlNode node, const char* child) const;

  /// The element, but not what it holds.
  void mark_read(XmlNode node) const { was_read_[node.offset_debug()] = true; }
  /// The element with all that it holds, as when it is known to have no bearing.
  void skip(XmlNode node) const;
  /// Names each element and attribute that was not read, unless `harmless` lists it: as `tag`, which covers
  /// all that the element holds, as `tag@attribute`, or as `@attribute` of any element. A * at either end of
  /// a name stands for anything.
  void account(Reading& reading, std::string_view harmless) const;

 private:
  class Accountant;

  std::size_t offset_of(pugi::xml_attribute attribute) const { return attribute.name() - text_.data(); }
  Location at(std::ptrdiff_t offset) const;

  const std::string* name_;
  std::vector<std::ptrdiff_t> line_starts_{0};
  std::string text_;  // Parsed in place, so that an offset identifies an element or an attribute.
  pugi::xml_document document_;
  mutable std::vector<bool> was_read_;
};

}  // namespace chromasim
