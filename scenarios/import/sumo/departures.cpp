#include "scenarios/import/sumo/departures.hpp"

#include <fmt/format.h>

#include "scenarios/limits.hpp"
#include "scenarios/text/clock_time.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {

namespace {

/// The gaps between the vehicles of a flow.
struct FlowSpacing {
  enum class Law { even, exponential, chance_each_second };

  Law law = Law::even;
  double rate = 0;  ///< Vehicles a second.

  double draw(Random& random) const {
    return law == Law::exponential ? random.exponential() / rate
                                   : 1 + std::floor(-random.exponential() / std::log1p(-std::min(rate, 1.0)));
  }
};

std::optional<FlowSpacing> written_spacing(const XmlFile& xml, XmlNode flow) {
  using Law = FlowSpacing::Law;
  for (const char* key : {"vehsPerHour", "perHour"}) {
    if (const std::optional<Field> hourly = xml.find(flow, key))
      return FlowSpacing{Law::even, parse_real(*hourly) / to_seconds(one_hour)};
  }
  if (const std::optional<Field> chance = xml.find(flow, "probability"))
    return FlowSpacing{Law::chance_each_second, parse_real(*chance)};
  std::optional<Field> period = xml.find(flow, "period");
  if (!period) return std::nullopt;
  if (period->text.starts_with("exp(") && period->text.ends_with(')')) {
    period->text = period->text.substr(4, period->text.size() - 5);
    return FlowSpacing{Law::exponential, parse_real(*period)};
  }
  if (parse_sumo_time(*period) <= 0) period->fail("but must be positive");
  return FlowSpacing{Law::even, 1 / parse_sumo_time(*period)};
}

std::optional<Field> own_or_of_interval(const XmlFile& xml, XmlNode flow, const char* key) {
  return xml.find(flow.attribute(key) ? flow : flow.parent(), key);
}

}  // namespace

double parse_sumo_time(const Field& field) {
  if (!contains(field.text, ":")) return parse_real(field);
  if (const std::optional<Nanoseconds> time = parse_stopwatch_time(field.text)) return to_seconds(*time);
  field.fail("but must be seconds, or read like 15:00:00");
}

std::optional<double> first_departure(const XmlFile& xml, XmlNode node, SumoPeriod simulated) {
  const bool is_flow = std::string_view(node.name()) == "flow";
  const std::optional<Field> time =
      is_flow ? own_or_of_interval(xml, node, "begin") : xml.require(node, "depart");
  if (!time || time->text == "begin" || time->text == "now") return simulated.begin;
  if (time->text == "split" || time->text.ends_with("riggered")) return std::nullopt;
  return parse_sumo_time(*time);
}

std::vector<double> flow_departures(const XmlFile& xml, XmlNode flow, const SumoTimes& times, double scale,
                                    Random random, std::size_t room) {
  constexpr double dust = 1e-6;  // So that a flow of 3600/7 s has no eighth vehicle in its hour.
  const SumoPeriod period = times.simulated;
  const std::optional<Field> written_number = xml.find(flow, "number");
  const double number =
      written_number ? scale * static_cast<double>(parse_whole(*written_number, 0, INT64_MAX)) : HUGE_VAL;
  std::optional<FlowSpacing> spacing = written_spacing(xml, flow);
  if (!spacing && !written_number)
    xml.where(flow).fail("the flow needs one of vehsPerHour, period, probability and number");
  const double begin = first_departure(xml, flow, period).value();
  const double default_end = spacing && written_number   ? HUGE_VAL
                             : std::isfinite(period.end) ? period.end
                                                         : begin + to_seconds(one_day);
  const std::optional<Field> written_end = own_or_of_interval(xml, flow, "end");
  const double end = written_end ? parse_sumo_time(*written_end) : default_end;
  if (spacing) spacing->rate *= scale;
  if (!spacing) spacing = {.rate = number / std::max(dust, end - begin)};

  std::vector<double> departures;
  double time = spacing->law == FlowSpacing::Law::chance_each_second ? begin - 1 : begin;
  for (std::size_t count = 0; spacing->rate > 0 && static_cast<double>(count) < number - dust; ++count) {
    time = spacing->law == FlowSpacing::Law::even ? begin + static_cast<double>(count) / spacing->rate
                                                  : time + spacing->draw(random);
    if (time >= std::min(end, times.wanted.end) - dust) break;
    if (count == room)
      xml.where(flow).fail(
          fmt::format("with this flow the demand passes the limit of {} vehicles", grouped(limits::jobs)));
    if (time >= times.wanted.begin) departures.push_back(time);
  }
  return departures;
}

}  // namespace chromasim
