#include "scenarios/import/graphs/link_speed.hpp"

#include <cmath>
#include <regex>

#include "scenarios/kinds/lan/amounts.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {

namespace {

constexpr double bits_in_a_byte = 8;

double factor_of_prefix(std::string_view unit) {
  const std::size_t power =
      unit.empty() ? std::string_view::npos : std::string_view("kmgt").find(lower_case(unit)[0]);
  return power == std::string_view::npos ? 1 : std::pow(1000.0, static_cast<double>(power + 1));
}

/// Bits a second, from "2.5 Gbps", "2x10GE", or the name of a SONET, SDH or older carrier.
std::optional<double> speed_in_text(std::string_view label) {
  constexpr std::size_t longest_label = 100;
  constexpr double oc1 = 51.84e6;
  static const std::regex rate(
      R"((?:(\d{1,2}) ?[x*] ?)?(\d{1,6}(?:[.,]\d{1,2}|\.\d{3,6})?) ?([kmgt])(?:b|e\b|ige\b|\b))");
  static const std::regex optical(R"(\b(oc|stm)[- ]?(\d{1,4}))");
  static const std::regex carrier(R"(\b(t|ds|e)-?([13])\b)");
  const std::string text = lower_case(label.substr(0, longest_label));
  std::smatch match;
  if (std::regex_search(text, match, rate)) {
    const int lines = match[1].matched ? std::stoi(match[1]) : 1;
    return lines * parse_real({.text = match.str(2)}) * factor_of_prefix(match.str(3));
  }
  if (std::regex_search(text, match, optical))
    return std::stoi(match[2]) * (match[1] == "oc" ? oc1 : 3 * oc1);
  if (!std::regex_search(text, match, carrier)) return std::nullopt;
  if (match[1] == "e") return match[2] == "1" ? 2.048e6 : 34.368e6;
  return match[2] == "1" ? 1.544e6 : 44.736e6;
}

std::optional<LinkSpeed> positive_speed(double bits, bool is_from_text = false) {
  return bits > 0 ? std::optional(LinkSpeed{bits / bits_in_a_byte, is_from_text}) : std::nullopt;
}

}  // namespace

std::optional<LinkSpeed> speed_of(const GraphElement& edge, Reading& reading) {
  if (const auto raw = edge.find_number("linkspeedraw")) return positive_speed(parse_real(*raw));
  if (const auto written = edge.find_number("bandwidth capacity bw")) {
    if (split_number(*written).number.digits == 0) return std::nullopt;
    return LinkSpeed{read_bandwidth(*written, reading)};
  }
  const auto speed = edge.find("linkspeed");
  const auto units = edge.find("linkspeedunits");
  if (speed && units && speed->text.find_first_not_of("0123456789.") == std::string_view::npos)
    return positive_speed(parse_real(*speed) * factor_of_prefix(units->text));
  for (const char* name : {"linklabel", "linktype", "label"}) {
    const auto label = edge.find(name);
    if (const auto bits = label ? speed_in_text(label->text) : std::nullopt)
      return positive_speed(*bits, true);
  }
  return std::nullopt;
}

}  // namespace chromasim
