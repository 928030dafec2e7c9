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
#include "sim/execution/recurrence.hpp"

namespace chromasim {
namespace {

constexpr double largest_noise = 10;
/// Random outages are drawn for this many times as long as the jobs would take one after another. A run
/// that lasts longer draws the rest as it goes.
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
      if (row.has("mean_up") || row.has("mean_down")) {
        draw_spells(row, outage, together);
        continue;
      }
      for (const int index : together) {
        outage.index = index;
        outages_.push_back(outage);
      }
    }
    ++row_number_;
  }

 private:
  /// Each inner list fails together.
  using Targets = std::vector<std::vector<int>>;

  /// The machine and, if it is the first core of a host, the other cores below `count`.
  std::vector<MachineIndex> cores_from(MachineIndex machine, int count) const {
    const CoresByHost& hosts = scenario_.details->cores;
    const auto host = hosts.find(scenario_.problem.machine_name(machine));
    std::vector<MachineIndex> cores = host != hosts.end() ? host->second : std::vector{machine};
    std::erase_if(cores, [&](MachineIndex core) { return core >= count; });
    return cores;
  }

  Targets machines_named(const Field& name) const {
    const Problem& problem = scenario_.problem;
    const int count = problem.machine_cap().value_or(problem.declared_machine_count());
    if (count == 0) name.fail("but without 'machines' there is always another; set how many there are");
    NameIndex names;
    Targets all;
    for (MachineIndex machine = 0; machine < count; machine += count_of(all.back())) {
      all.push_back(cores_from(machine, count));
      if (problem.machine_name(machine) == name.text) return {all.back()};
      for (const MachineIndex core : all.back()) {
        if (problem.machine_name(core) == name.text) return {{core}};
        names.add(problem.machine_name(core));
      }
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

  void draw_spells(const Record& row, const Outage& within, const std::vector<int>& together) {
    RecurringOutage outage{.of = within.of,
                           .indices = together,
                           .start = within.start,
                           .mean_up = to_seconds(parse_length(row.require("mean_up"))),
                           .mean_down = to_seconds(parse_length(row.require("mean_down")))};
    const double horizon = scenario_.problem.units().seconds(scenario_.problem.horizon());
    const double until = std::isfinite(within.end) ? within.end : horizons_of_outages * horizon;
    const double expected = (until - within.start) / (outage.mean_up + outage.mean_down);
    if (expected + static_cast<double>(outages_.size()) > limits::outages) {
      row.fail(
          fmt::format("passes the limit of {} outages; give it an earlier 'end'", grouped(limits::outages)));
    }

    const Random random =
        Random(scenario_.seed).stream("outages").stream(row_number_).stream(together.front());
    Recurrence recurrence(outage, random);
    double drawn_until = std::max(until, within.start);
    for (auto spells = recurrence.next(); spells.front().start < until; spells = recurrence.next()) {
      outages_.insert(outages_.end(), spells.begin(), spells.end());
      drawn_until = std::max(drawn_until, spells.front().end);
    }
    if (std::isfinite(within.end)) return;
    // A time up has no memory, so a fresh one may begin here.
    outage.start = drawn_until;
    outage.seed = random.stream("later").bits();
    scenario_.environment.recurring_outages.push_back(std::move(outage));
  }

  Scenario& scenario_;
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
