// kind: intersection. A platoon is a job. Each pair of conflicting movements is a resource with two groups,
// and a lane is a chain of `after`.

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/support/containers.hpp"
#include "core/support/random.hpp"
#include "core/support/text.hpp"
#include "scenarios/draft/job_rows.hpp"
#include "scenarios/draft/name_lists.hpp"
#include "scenarios/kinds/intersection/crossing_calls.hpp"
#include "scenarios/kinds/intersection/movements.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/random/arrivals.hpp"

namespace chromasim {
namespace {

constexpr Nanoseconds default_headway = 2 * one_second;
constexpr Nanoseconds default_clearance = 3 * one_second;
constexpr int any_lane = -1;
constexpr int most_cars_in_a_platoon = 1'000'000;

class IntersectionReader {
 public:
  IntersectionReader(const Record& scenario, Draft& draft)
      : scenario_(scenario), draft_(draft), movements_(draft.reading(), scenario) {
    if (const std::optional<Field> headway = scenario.find("headway"))
      headway_ = draft.ticks().hold(parse_length(*headway));
  }

  void read() {
    for_each_record(draft_.reading(), scenario_, "platoons", "platoon",
                    with_job_keys({"movement", "cars", "lane", "length"}),
                    [&](const Record& row) { read_platoon(row); });
    if (const YamlNode* demand = scenario_.node("demand")) read_demand(*demand);
    for_each_record(draft_.reading(), scenario_, "counts", "count", {"movement", "start", "duration", "cars"},
                    [&](const Record& row) { read_count(row); });

    Nanoseconds clearance = written_time(draft_, scenario_, "clearance", default_clearance);
    if (scenario_.has("tls")) details_.light = read_light(clearance);
    if (details_.light && draft_.settings().load != 1) {
      draft_.reading().warn({scenario_.where().file, 0},
                            "under another load the cars are not SUMO's, so no signal program is written");
      details_.light.reset();
    }
    const Nanoseconds startup = written_time(draft_, scenario_, "startup", 0);
    details_.movements = movements_.all();
    details_.conflicts = movements_.conflicts();
    details_.gives_way = movements_.gives_way();
    details_.headway = to_seconds(headway_);
    details_.clearance = to_seconds(clearance);
    details_.startup = to_seconds(startup);
    queue_in_lanes();
    if (draft_.job_count() > 0) {
      const auto [first, last] = span_of_demand();
      details_.duration =
          to_seconds(stated_span_ && !scenario_.has("platoons") ? stated_span_->second - stated_span_->first
                                                                : last - first);
      call_crossings(first, last, details_, draft_);
    }
    claim_conflict_points(clearance + startup);
    draft_.details().of_kind = std::move(details_);
  }

 private:
  /// Without a `lane`, it takes one of its movement's.
  void note_platoon(int movement, int cars, const std::optional<Field>& lane = std::nullopt) {
    details_.movement_of_job.push_back(movement);
    details_.cars_of_job.push_back(cars);
    details_.lane_of_job.push_back(lane ? lanes_.add(lane->text).index : any_lane);
  }

  void read_platoon(const Record& row) {
    const int movement = movements_.of_cars(row.require("movement"));
    const std::optional<Field> lane = row.find("lane");
    const std::optional<Distribution> random_cars = Distribution::under(row, "cars", parse_positive);
    const auto written_cars = static_cast<int>(
        row.has("cars") && !random_cars ? parse_whole(row.require("cars"), 1, most_cars_in_a_platoon) : 1);
    const DrawSize draw_length = row.has("length") ? length_of_row(draft_, row) : nullptr;
    const auto draw_size = [&](Random& random) {
      const int cars = random_cars ? random_cars->draw_count(random) : written_cars;
      note_platoon(movement, cars, lane);
      return JobSize{draw_length ? draw_length(random).length : cars * headway_, cars * whole_weight};
    };
    add_job_row(draft_, row, draw_size, "p");
  }

  void read_demand(const YamlNode& demand) {
    constexpr double seconds_in_an_hour = 3600;
    if (demand.type != YamlNode::Type::map)
      demand.where.fail("'demand' must map movements to vehicles an hour, such as {NBT: 420}");
    scenario_.require("duration");
    const Nanoseconds duration = draft_.duration_of_arrivals().value();
    note_span(0, duration);
    for (std::size_t at = 0; at < demand.children.size(); at += 2) {
      const Field id = scalar_field(*demand.children[at], "demand");
      const int movement = movements_.of_cars(id);
      const ArrivalProcess process{.where = id.where,
                                   .rates = read_rates(*demand.children[at + 1], id.text, seconds_in_an_hour),
                                   .until = duration};
      const Random random = Random(draft_.settings().seed).stream("demand").stream(id.text);
      int number = 0;
      for (const Nanoseconds arrival : draw_arrivals(under_load(process, draft_.settings().load), random,
                                                     draft_.ticks(), limits::jobs - draft_.job_count())) {
        draft_.add_job(fmt::format("{}-{}", id.text, ++number),
                       {.length = headway_, .arrival = arrival, .where = id.where});
        note_platoon(movement, 1);
      }
    }
  }

  /// Exactly so many cars, at uniform times: a Poisson process, given its count.
  void read_count(const Record& row) {
    constexpr Nanoseconds grain = one_second / 1000;
    const int movement = movements_.of_cars(row.require("movement"));
    const Movement& facts = movements_.all()[movement];
    const Nanoseconds start = written_time(draft_, row, "start", 0);
    const Nanoseconds duration = std::min(parse_length(row.require("duration")), INT64_MAX * grain);
    note_span(start, start + duration);
    Random random =
        Random(draft_.settings().seed).stream("counts").stream(facts.id).stream(exact_seconds(start));
    const double cars =
        static_cast<double>(parse_whole(row.require("cars"), 0, limits::jobs)) * draft_.settings().load;
    if (cars + draft_.job_count() > limits::jobs)
      row.fail(fmt::format("passes the limit of {} jobs", grouped(limits::jobs)));
    // Rounding at random keeps the mean, which matters where counts are small.
    const double chance = Random(random).stream("load").uniform();
    std::vector<Nanoseconds> arrivals(static_cast<std::size_t>(cars + chance));
    for (Nanoseconds& arrival : arrivals)
      arrival =
          draft_.ticks().hold(start + random.below(static_cast<std::int64_t>(duration / grain)) * grain);
    std::ranges::sort(arrivals);
    for (const Nanoseconds arrival : arrivals) {
      draft_.add_job(fmt::format("{}.{}", facts.id, ++counted_cars_[movement]),
                     {.length = headway_, .arrival = arrival, .where = row.where()});
      note_platoon(movement, 1);
    }
  }

  void note_span(Nanoseconds start, Nanoseconds end) {
    const auto [first, last] = stated_span_.value_or(std::pair(start, end));
    stated_span_ = {std::min(first, start), std::max(last, end)};
  }

  std::pair<Nanoseconds, Nanoseconds> span_of_demand() const {
    std::pair<Nanoseconds, Nanoseconds> span(draft_.job(0).arrival, 0);
    for (JobIndex index = 0; index < draft_.job_count(); ++index) {
      const DraftJob& job = draft_.job(index);
      span = {std::min(span.first, job.arrival), std::max(span.second, job.arrival + job.length)};
    }
    return span;
  }

  /// The user's --yellow and --all-red change the clearance, which is their sum.
  SumoLight read_light(Nanoseconds& clearance) {
    const ImportOptions& options = draft_.settings().import;
    const auto seconds_under = [&](std::string_view key, Nanoseconds otherwise) {
      return to_seconds(scenario_.has(key) ? parse_time(scenario_.require(key)) : otherwise);
    };
    const double yellow = seconds_under("yellow", clearance);
    if (yellow > to_seconds(clearance))
      scenario_.require("yellow").fail("but the clearance includes it, so cannot be shorter");
    SumoLight light{.id = std::string(scenario_.require("tls").text),
                    .begin = seconds_under("begin", 0),
                    .yellow = options.yellow.value_or(yellow),
                    .min_green = options.min_green.value_or(seconds_under("min_green", 0))};
    if (options.yellow || options.all_red)
      clearance = draft_.ticks().hold(
          from_seconds(light.yellow + options.all_red.value_or(to_seconds(clearance) - yellow)));
    for (const Movement& movement : movements_.all()) {
      if (movement.signal < 0)
        scenario_.require("tls").fail(fmt::format("but movement {} has no 'signal'", in_quotes(movement.id)));
    }
    return light;
  }

  void claim_conflict_points(Nanoseconds handover) {
    const std::vector<Movement>& movements = movements_.all();
    std::vector<std::vector<Claim>> claims_of_movement(movements.size());
    for (const auto& [a, b] : movements_.conflicts()) {
      const ResourceIndex point = draft_.new_resource(fmt::format("{}/{}", movements[a].id, movements[b].id));
      draft_.set_handover(point, handover);
      claims_of_movement[a].push_back({.resource = point, .group = 0});
      claims_of_movement[b].push_back({.resource = point, .group = 1});
    }
    for (JobIndex job = 0; job < draft_.job_count(); ++job) {
      for (const Claim& claim : claims_of_movement[details_.movement_of_job[job]])
        draft_.add_claim({job, claim.resource, claim.group});
    }
  }

  std::vector<int> lanes_of(const Movement& movement) {
    std::vector<int> lanes{lanes_.add(movement.lane).index};
    for (int number = 2; number <= movement.lanes; ++number)
      lanes.push_back(lanes_.add(fmt::format("{}#{}", movement.lane, number)).index);
    return lanes;
  }

  /// Of several lanes, a platoon joins the one that has gone longest without another.
  void queue_in_lanes() {
    std::vector<std::vector<int>> lanes_of_movement;
    for (const Movement& movement : movements_.all()) lanes_of_movement.push_back(lanes_of(movement));
    warn_of_look_alikes(draft_.reading(), {scenario_.where().file, 0}, lanes_.names(), "lanes");

    std::vector<JobIndex> by_arrival = indices(draft_.job_count());
    std::ranges::stable_sort(by_arrival, {}, [&](JobIndex job) { return draft_.job(job).arrival; });
    std::vector<int> last_joined(lanes_.size(), -1);  // Places in that order.
    for (int place = 0; place < count_of(by_arrival); ++place) {
      const JobIndex job = by_arrival[place];
      int& lane = details_.lane_of_job[job];
      if (lane == any_lane) {
        const std::vector<int>& choices = lanes_of_movement[details_.movement_of_job[job]];
        lane = std::ranges::min(choices, {}, [&](int choice) { return last_joined[choice]; });
      }
      if (last_joined[lane] >= 0) draft_.add_after({by_arrival[last_joined[lane]], job});
      last_joined[lane] = place;
    }
  }

  const Record& scenario_;
  Draft& draft_;
  Movements movements_;
  Nanoseconds headway_ = default_headway;
  NameIndex lanes_;
  std::map<int, int> counted_cars_;
  std::optional<std::pair<Nanoseconds, Nanoseconds>> stated_span_;  // Of `demand` and `counts`.
  IntersectionDetails details_;
};

}  // namespace

Kind intersection_kind() {
  return {"intersection",
          "platoon",
          {"layout", "drive", "stem", "movements", "conflicts", "gives_way", "headway", "clearance",
           "startup", "platoons", "demand", "counts", "tls", "begin", "yellow", "min_green"},
          [](const Record& scenario, Draft& draft) { IntersectionReader(scenario, draft).read(); }};
}

}  // namespace chromasim
