#include "scenarios/kinds/lan/amounts.hpp"

#include <fmt/format.h>

#include "scenarios/text/heading.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

void state_reading(const Field& field, Reading& reading, std::string_view topic, std::string_view how) {
  if (reading.has_warned(topic, field.where)) return;
  reading.warn_once(topic, field.where,
                    fmt::format("{} is {}, {}", field.label(), in_quotes(field.text), how));
}

}  // namespace

double read_size(const Field& field, Reading& reading) {
  const double bytes = parse_size(field);
  const std::string_view unit = split_number(field).unit;
  if (unit.empty()) {
    state_reading(field, reading, "bare size",
                  "with no unit: it is read as bytes; otherwise write one, such as MB");
  } else if (unit.ends_with('b')) {
    state_reading(field, reading, "size in bits",
                  "with a small b: it is read as bits; for bytes write a capital B");
  }
  return bytes;
}

double read_bandwidth(const Field& field, Reading& reading) {
  const double bytes_a_second = parse_bandwidth(field);
  const std::string_view unit = split_number(field).unit;
  if (unit.empty()) {
    state_reading(
        field, reading, "bare bandwidth",
        "with no unit: it is read as bytes a second, not as bit/s or Mbit/s; write one, such as Mbps");
  } else if (is_among(unit, "mb/s gb/s")) {  // Whoever skips the capital M may have skipped a capital B.
    state_reading(field, reading, "bandwidth in bits",
                  "with a small b: it is read as bits; for bytes write a capital B");
  }
  return bytes_a_second;
}

Nanoseconds read_latency(const Field& field, Reading& reading) {
  constexpr Nanoseconds longest_usual_latency = one_second / 10;
  const Nanoseconds latency = parse_time(field);
  if (latency >= longest_usual_latency && !contains(field.text, ":") && split_number(field).unit.empty())
    state_bare_latency(field, reading);
  return latency;
}

void state_bare_latency(const Field& field, Reading& reading) {
  state_reading(field, reading, "bare latency", "with no unit: it is read as seconds, not as ms");
}

}  // namespace chromasim
