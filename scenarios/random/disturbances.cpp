#include "scenarios/random/disturbances.hpp"

#include <fmt/format.h>

#include <cmath>

#include "core/support/containers.hpp"
#include "core/support/text.hpp"
#include "scenarios/details.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/random/distribution.hpp"
#include "scenarios/text/name_index.hpp"
#include "scenarios/text/quantity.hpp"

namespace chromasim {
namespace {

constexpr double largest_noise = 10;
/// Random outages go on for this many times as long as the jobs would take one after another.
constexpr double horizons_of_outages = 2;

class OutageReader {
 public:
  explicit OutageReader(Scenario& scenario) : scenario_(scenario), outages_(scenario.environment.outages) {}

  void read(const Record& row) {
    row.forbid_both("machine", "link");
    row.forbid_both("duration", "end");
    row.forbid_both("duration", "mean_up");
    const bool of_link = row.has("link");
    if (!of_link && !row.has("machine")) row.fail("needs a 'machine' or a 'link'");
    const Field name = row.require(of_link ? "link" : "machine");
    const auto time_under = [&](std::string_view key) { return to_seconds(parse_time(row.require(key))); };
    Outage outage{.of = of_link ? Outage::Of::link : Outage::Of::machine,
                  .start = row.has("start") ? time_under("start") : 0};
    if (row.has("duration"))
      outage.end = to_seconds(from_seconds(outage.start) + parse_length(row.require("duration")));
    if (row.has("end")) outage.end = time_under("end");
    if (outage.end <= outage.start) row.fail("must end after it starts");

    for (const std::vector<int>& together : of_link ? links_named(name) : machines_named(name)) {
      const std::vector<Outage> spells = row.has("mean_up") || row.has("mean_down")
                                             ? draw_spells(row, outage, together.front())
                                             : std::vector{outage};
      for (Outage spell : spells) {
        for (const int index : together) {
          spell.index = index;
          outages_.push_back(spell);
        }
      }
    }
    ++row_number_;
  }

 private:
  /// Each inner list fails together.
  using Targets = std::vector<std::vector<int>>;

  Targets machines_named(const Field& name) const {
    const Problem& problem = scenario_.problem;
    const int count = problem.machine_cap().value_or(problem.declared_machine_count());
    if (count == 0) name.fail("but without 'machines' there is always another; set how many there are");
    NameIndex names;
    Targets all;
    for (MachineIndex machine = 0; machine < count; ++machine) {
      if (problem.machine_name(machine) == name.text) return {{machine}};
      names.add(problem.machine_name(machine));
      all.push_back({machine});
    }
    if (name.text != "all")
      name.where.fail(fmt::format("unknown machine {}: the scenario has {}{}", in_quotes(name.text),
                                  counted(count, "machine"), names.hint_for(name.text)));
    return all;
  }

  Targets links_named(const Field& name) const {
    const auto* lan = details_of<LanDetails>(scenario_);
    if (lan == nullptr) name.fail("but only a lan has links");
    Targets all(lan->links.size());
    for (int channel = 0; channel < count_of(lan->link_of_resource); ++channel)
      all[lan->link_of_resource[channel]].push_back(channel);
    NameIndex names;
    for (const bool reversed : {false, true}) {
      for (int link = 0; link < count_of(lan->links); ++link) {
        const auto [from, to] = lan->links[link];
        const std::string written = reversed && from != LanDetails::no_node
                                        ? lan->nodes[to].name + "-" + lan->nodes[from].name
                                        : lan->link_names[link];
        if (written == name.text) return {all[link]};
        names.add(written);
      }
    }
    if (name.text != "all")
      name.where.fail(fmt::format("unknown link {}{}", in_quotes(name.text), names.hint_for(name.text)));
    return all;
  }

  std::vector<Outage> draw_spells(const Record& row, const Outage& within, int target) const {
    const double mean_up = to_seconds(parse_length(row.require("mean_up")));
    const double mean_down = to_seconds(parse_length(row.require("mean_down")));
    const double until =
        std::isfinite(within.end)
            ? within.end
            : horizons_of_outages * scenario_.problem.units().seconds(scenario_.problem.horizon());
    if ((until - within.start) / (mean_up + mean_down) + static_cast<double>(outages_.size()) >
        limits::outages) {
      row.fail(
          fmt::format("passes the limit of {} outages; give it an earlier 'end'", grouped(limits::outages)));
    }
    Random random = Random(scenario_.seed).stream("outages").stream(row_number_).stream(target);
    std::vector<Outage> spells;
    for (double time = within.start; (time += mean_up * random.exponential()) < until;) {
      spells.push_back({.of = within.of,
                        .start = time,
                        .end = time + std::max(mean_down * random.exponential(), time * 1e-12)});
      time = spells.back().end;
    }
    return spells;
  }

  const Scenario& scenario_;
  std::vector<Outage>& outages_;
  std::uint64_t row_number_ = 0;
};

}  // namespace

double parse_fraction(const Field& field) {
  const auto [number, unit] = split_number(field);
  const auto fraction = static_cast<double>(number.value() / (unit == "%" ? 100 : 1));
  if ((!unit.empty() && unit != "%") || fraction < 0 || fraction >= largest_noise)
    field.fail("but must be a fraction such as 10% or 0.1, below 1000%");
  return fraction;
}

void add_noise(Scenario& scenario, double deviation) {
  if (deviation == 0) return;
  Random random = Random(scenario.seed).stream("noise");
  for (const Job& job : scenario.problem.jobs()) {
    scenario.environment.work.push_back(scenario.problem.units().seconds(job.length) *
                                        lognormal_factor(deviation, random));
  }
}

void add_outages(Reading& reading, const Record& record, Scenario& scenario) {
  OutageReader reader(scenario);
  for_each_record(reading, record, "outages", "outage",
                  {"machine", "link", "start", "duration", "end", "mean_up", "mean_down"},
                  [&](const Record& row) { reader.read(row); });
}

}  // namespace chromasim
