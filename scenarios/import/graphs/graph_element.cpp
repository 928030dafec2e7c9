#include "scenarios/import/graphs/attributed_graph.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

/// What serves pictures and bookkeeping: in networkx, igraph, Gephi, yEd and the Topology Zoo.
constexpr std::string_view descriptive_attributes =
    "id key label name title description comment note notes url type kind shape color colour fill style r g "
    "b "
    "x y z pos position longitude latitude lon lat country city internal hyperedge geocodeid geocodeappend "
    "geocodecountry bipartite linklabel linktype linknote linkspeed linkspeedunits edgelabel nxname";

/// igraph's GML has no room for the _ in `delay_ms`.
constexpr std::string_view attached_units = "ns us ms min kbps mbps gbps bps";

}  // namespace

void GraphElement::set(std::string_view name, std::string_view value) {
  std::erase_if(attributes_, [&](const Attribute& old) { return lower_case(old.name) == lower_case(name); });
  attributes_.push_back({std::string(name), parse_heading(name), std::string(trimmed(value))});
}

void GraphElement::fill_from(const GraphElement& other) {
  for (const Attribute& attribute : other.attributes_) {
    const auto is_same = [&](const Attribute& own) { return own.heading.name == attribute.heading.name; };
    if (std::ranges::none_of(attributes_, is_same)) attributes_.push_back(attribute);
  }
}

std::optional<Field> GraphElement::find(std::string_view names) const {
  for (std::string_view name = take_word(names); !name.empty(); name = take_word(names)) {
    for (const Attribute& attribute : attributes_) {
      const std::string_view own = attribute.heading.name;
      if (!own.starts_with(name) || attribute.value.empty()) continue;
      const std::string_view ending = own.substr(name.size());
      if (!ending.empty() && !is_among(ending, attached_units)) continue;
      // Only its case tells MBps from Mbps.
      const auto ending_as_written =
          std::string_view(attribute.name).substr(attribute.name.size() - ending.size());
      attribute.was_read = true;
      return Field{.name = attribute.name,
                   .text = attribute.value,
                   .where = where,
                   .owner_kind = "node",
                   .owner_id = source.empty() ? std::string_view(id) : "",
                   .unit = ending.empty() ? std::string_view(attribute.heading.unit) : ending_as_written};
    }
  }
  return std::nullopt;
}

std::optional<Field> GraphElement::find_number(std::string_view names) const {
  for (std::string_view name = take_word(names); !name.empty(); name = take_word(names)) {
    const std::optional<Field> field = find(name);
    if (field && !stands_for_nothing(field->text)) return field;
  }
  return std::nullopt;
}

void GraphElement::account(Reading& reading, std::string_view kind, std::string_view harmless) const {
  for (const Attribute& attribute : attributes_) {
    if (attribute.was_read || attribute.value.empty()) continue;
    const std::string& name = attribute.heading.name;
    if (is_among(name, descriptive_attributes) || is_among(name, harmless)) continue;
    reading.note_unread(where, kind, in_quotes(attribute.name));
  }
}

}  // namespace chromasim
