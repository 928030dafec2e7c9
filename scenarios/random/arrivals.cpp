#include "scenarios/random/arrivals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/support/text.hpp"
#include "scenarios/limits.hpp"

namespace chromasim {
namespace {

double parse_rate(const Field& field, double unit) {
  const std::size_t slash = field.text.find('/');
  Field number = field;
  number.text = trimmed(field.text.substr(0, slash));
  const double count = parse_real(number);
  if (count < 0) field.fail("but cannot be negative");
  if (slash == std::string_view::npos) return count / unit;
  const std::string_view per = trimmed(field.text.substr(slash + 1));
  const std::string time =
      !per.empty() && per[0] >= '0' && per[0] <= '9' ? std::string(per) : "1" + std::string(per);
  Field period = field;
  period.text = time;
  return count / to_seconds(parse_length(period));
}

/// Unit exponential gaps, stretched by the rate: exact for rates that change in steps.
class PoissonClock {
 public:
  PoissonClock(const std::vector<RateStep>& rates, double start)
      : rates_(rates), now_(std::max(start, rates.front().from)) {}

  /// Infinity when the rate stays 0.
  long double next(Random& random) {
    for (long double needed = random.exponential();; ++step_) {
      const bool is_last = step_ + 1 == rates_.size();
      const long double end = is_last ? HUGE_VAL : rates_[step_ + 1].from;
      const double rate = rates_[step_].rate;
      if (rate > 0 && now_ + needed / rate < end) return now_ += needed / rate;
      if (is_last) return HUGE_VAL;
      needed -= rate * std::max(0.0L, end - now_);
      now_ = std::max(now_, end);
    }
  }

 private:
  const std::vector<RateStep>& rates_;
  std::size_t step_ = 0;
  long double now_;
};

}  // namespace

std::vector<RateStep> read_rates(const YamlNode& node, std::string_view name, double unit) {
  if (node.type != YamlNode::Type::list) return {{0, parse_rate(scalar_field(node, name), unit)}};
  std::vector<RateStep> rates;
  for (const YamlNode* step : node.children) {
    if (step->type != YamlNode::Type::list || step->children.size() != 2)
      step->where.fail(fmt::format("each step of {} must be [time, rate]", in_quotes(name)));
    const Field from = scalar_field(*step->children[0], name);
    rates.push_back({to_seconds(parse_time(from)), parse_rate(scalar_field(*step->children[1], name), unit)});
    if (rates.size() > 1 && rates.back().from <= rates[rates.size() - 2].from)
      from.fail("but the times of its steps must rise");
  }
  if (rates.empty()) node.where.fail(in_quotes(name) + " has no steps");
  return rates;
}

ArrivalProcess read_arrival_process(const YamlNode& node, std::optional<Nanoseconds> duration) {
  const Record written(node, "arrival process", {"rate", "every", "burst", "count", "until"});
  written.forbid_both("rate", "every");
  if (!written.has("rate") && !written.has("every"))
    written.fail("needs a 'rate', for random arrivals, or 'every', for regular ones");
  ArrivalProcess process{.where = node.where, .until = duration};
  if (const YamlNode* rate = written.node("rate")) process.rates = read_rates(*rate, "rate", 1);
  if (const std::optional<Field> every = written.find("every")) process.period = parse_length(*every);
  if (const std::optional<Field> until = written.find("until")) process.until = parse_length(*until);
  if (const std::optional<Field> count = written.find("count"))
    process.count = parse_whole(*count, 1, INT64_MAX);
  process.random_burst = Distribution::under(written, "burst", parse_positive);
  if (written.has("burst") && !process.random_burst)
    process.burst = static_cast<int>(parse_whole(written.require("burst"), 1, limits::jobs));
  if (!process.until && !process.count)
    written.fail("never ends; give it a 'count' or an 'until', or give the scenario a 'duration'");
  return process;
}

Nanoseconds under_load(Nanoseconds time, double load) {
  if (load == 1) return time;
  const auto scaled = static_cast<Nanoseconds>(std::ceil(static_cast<long double>(time) / load));
  Nanoseconds grain = one_second / 1000;
  while (grain > 1 && grain * 1000 > scaled) grain /= 10;
  return (scaled + grain / 2) / grain * grain;
}

ArrivalProcess under_load(ArrivalProcess process, double load) {
  for (RateStep& step : process.rates) step.rate *= load;
  if (process.period) process.period = under_load(*process.period, load);
  return process;
}

std::vector<Nanoseconds> draw_arrivals(const ArrivalProcess& process, Random random, TickChoice& ticks,
                                       std::size_t room) {
  std::optional<PoissonClock> clock;
  if (process.period) {
    ticks.hold(*process.period);
  } else if (const double busiest = std::ranges::max(process.rates, {}, &RateStep::rate).rate; busiest > 0) {
    ticks.resolve_gaps_of(from_seconds(1 / busiest));
    clock.emplace(process.rates, to_seconds(process.start));
  } else {
    return {};
  }
  Random bursts = random.stream("bursts");
  const std::size_t most = std::min(process.count.value_or(SIZE_MAX), room + 1);
  std::vector<Nanoseconds> times;
  for (Int128 number = 0; times.size() < most; ++number) {
    const long double seconds = clock ? clock->next(random) : 0;
    const Nanoseconds time = clock ? from_seconds(seconds) : process.start + number * *process.period;
    if (std::isinf(seconds) || time >= process.until.value_or(time + 1)) break;
    const std::size_t burst = process.random_burst ? process.random_burst->draw_count(bursts) : process.burst;
    times.insert(times.end(), std::min(burst, most - times.size()), time);
  }
  if (times.size() > room)
    process.where.fail(
        fmt::format("with these arrivals the scenario passes the limit of {} jobs", grouped(limits::jobs)));
  return times;
}

}  // namespace chromasim
