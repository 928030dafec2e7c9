#include "scenarios/import/xml.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scenarios/limits.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {

namespace {

/// Drops namespace prefixes, which tools add as they please, and finds an element nested too deeply.
class ElementTidier : public pugi::xml_tree_walker {
 public:
  bool for_each(XmlNode& node) override {
    if (static_cast<std::size_t>(depth()) > limits::nesting) too_deep = node;
    const std::string_view name = node.name();
    if (const std::size_t colon = name.find(':'); colon != std::string_view::npos)
      node.set_name(std::string(name.substr(colon + 1)).c_str());
    return !too_deep;
  }

  XmlNode too_deep;
};

}  // namespace

std::string_view xml_root_name(std::string_view text) {
  if (!trimmed(text).starts_with('<')) return {};
  for (std::size_t open = text.find('<'); open != std::string_view::npos; open = text.find('<', open + 1)) {
    const std::string_view tag = text.substr(open + 1);
    if (tag.starts_with("!--")) {
      open = text.find("-->", open);
      if (open == std::string_view::npos) break;
    } else if (!tag.starts_with('?') && !tag.starts_with('!')) {
      const std::string_view name = tag.substr(0, tag.find_first_of(" \t\n/>"));
      return name.substr(name.find(':') + 1);
    }
  }
  return {};
}

XmlFile::XmlFile(const SourceFile& file)
    : name_(file.name), text_(file.content), was_read_(text_.size() + 1) {
  const std::string& text = file.content;
  for (std::size_t end = text.find('\n'); end != std::string::npos; end = text.find('\n', end + 1))
    line_starts_.push_back(static_cast<std::ptrdiff_t>(end) + 1);

  // The text is decoded already, whatever its declaration says.
  const pugi::xml_parse_result result = document_.load_buffer_inplace(
      text_.data(), text_.size(), pugi::parse_default | pugi::parse_doctype, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result) {
    const bool is_at_end = text.find('<', result.offset + 1) == std::string::npos;
    at(result.offset)
        .fail(is_at_end ? "the XML ends in the middle of an element; the file is cut short"
                        : "this is not valid XML: " + lower_case(result.description()));
  }
  for (const XmlNode node : document_.children()) {
    if (node.type() == pugi::node_doctype && contains(node.value(), "<!ENTITY"))
      where(node).fail(
          "the file declares XML entities, which are never fetched or expanded; write their values out");
  }
  ElementTidier tidier;
  if (!document_.traverse(tidier))
    where(tidier.too_deep).fail(fmt::format("the nesting passes the limit of {} levels", limits::nesting));
}

Location XmlFile::at(std::ptrdiff_t offset) const {
  return {name_, static_cast<int>(std::ranges::upper_bound(line_starts_, offset) - line_starts_.begin())};
}

std::string_view XmlFile::text(XmlNode node, const char* attribute) const {
  const pugi::xml_attribute found = node.attribute(attribute);
  if (!found) return {};
  mark_read(node);
  was_read_[offset_of(found)] = true;
  return trimmed(found.value());
}

std::optional<Field> XmlFile::find(XmlNode node, const char* attribute) const {
  const std::string_view value = text(node, attribute);
  if (value.empty()) return std::nullopt;
  return Field{.name = attribute,
               .text = value,
               .where = where(node),
               .owner_kind = node.name(),
               .owner_id = node.attribute("id").value()};
}

Field XmlFile::require(XmlNode node, const char* attribute) const {
  if (const std::optional<Field> field = find(node, attribute)) return *field;
  where(node).fail(fmt::format("<{}> has no {}", printable(node.name()), in_quotes(attribute)));
}

Field XmlFile::child_text(XmlNode node, const char* child) const {
  const std::string_view text = trimmed(node.child_value(child));
  if (text.empty()) where(node).fail(fmt::format("<{}> has no <{}>", printable(node.name()), child));
  mark_read(node.child(child));
  return {.name = child,
          .text = text,
          .where = where(node.child(child)),
          .owner_kind = node.name(),
          .owner_id = node.attribute("id").value()};
}

void XmlFile::skip(XmlNode node) const {
  if (node.type() != pugi::node_element) return;
  mark_read(node);
  for (const pugi::xml_attribute attribute : node.attributes()) was_read_[offset_of(attribute)] = true;
  for (const XmlNode child : node.children()) skip(child);
}

}  // namespace chromasim
