#include <fmt/format.h>

#include <set>

#include "scenarios/import/xml.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {

class XmlFile::Accountant {
 public:
  Accountant(const XmlFile& xml, Reading& reading, std::string_view harmless)
      : xml_(xml), reading_(reading), harmless_(harmless) {}

  void go_through(XmlNode element) {
    for (const pugi::xml_attribute attribute : element.attributes()) {
      if (!xml_.was_read_[xml_.offset_of(attribute)]) note_attribute(element, attribute.name());
    }
    for (const XmlNode child : element.children()) {
      if (child.type() != pugi::node_element) continue;
      if (is_in_use(child)) {
        go_through(child);
      } else if (is_new(child.name(), "") && !matches_one_of(child.name(), harmless_)) {
        reading_.note_unread(xml_.where(child), "element", fmt::format("<{}>", printable(child.name())));
      }
    }
  }

 private:
  bool is_in_use(XmlNode element) const {
    const auto was_read = [&](XmlNode node) {
      return node.type() == pugi::node_element && xml_.was_read_[node.offset_debug()];
    };
    return was_read(element) || element.find_node(was_read);
  }

  bool is_new(std::string_view element, std::string_view attribute) {
    return seen_.emplace(element, attribute).second;
  }

  void note_attribute(XmlNode element, std::string_view attribute) {
    if (!is_new(element.name(), attribute) || matches_one_of(attribute, "xmlns* xsi:* xml:*")) return;
    const std::string of_any = "@" + std::string(attribute);
    if (matches_one_of(of_any, harmless_) || matches_one_of(element.name() + of_any, harmless_)) return;
    reading_.note_unread(xml_.where(element), "attribute",
                         fmt::format("{} of <{}>", in_quotes(attribute), printable(element.name())));
  }

  const XmlFile& xml_;
  Reading& reading_;
  std::string_view harmless_;
  std::set<std::pair<std::string_view, std::string_view>> seen_;
};

bool matches_one_of(std::string_view name, std::string_view patterns) {
  for (std::string_view pattern = take_word(patterns); !pattern.empty(); pattern = take_word(patterns)) {
    if (pattern.starts_with('*') && name.ends_with(pattern.substr(1))) return true;
    if (pattern.ends_with('*') && name.starts_with(pattern.substr(0, pattern.size() - 1))) return true;
    if (pattern == name) return true;
  }
  return false;
}

void XmlFile::account(Reading& reading, std::string_view harmless) const {
  Accountant(*this, reading, harmless).go_through(root());
}

}  // namespace chromasim
