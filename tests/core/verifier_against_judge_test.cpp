#include <fmt/format.h>

#include <map>

#include "core/verifier/evidence.hpp"
#include "tests/support/naive_judge.hpp"
#include "tests/support/problems.hpp"

namespace chromasim::test {
namespace {

using verifier::Instant;

constexpr int link_count = 2;

struct Trial {
  World world;
  Schedule rows;
  Ticks tick = 1;  ///< Of the verifier's problem, in the world's ticks, which are seconds.
  bool has_noise = false;
};

Ticks rounded_up(Ticks time, Ticks tick) {
  return (time + tick - 1) / tick;
}

/// A plan that is put off by `delay`, to leave room for attempts that an outage cuts short.
Schedule delayed_plan(const ProblemSpec& spec, Ticks delay, Random& random) {
  const char* policy = std::array{"p-greedy", "np-greedy", "co-greedy"}.at(static_cast<int>(spec.model));
  Schedule rows = plan(Problem(spec), policy, {.order = Order::random, .seed = random.bits()}).schedule;
  for (Slice& row : rows) row = {row.job, row.start + delay, row.end + delay, row.machine};
  return rows;
}

/// Apart from the others of its machine or link, as the verifier is given them.
void add_outage(World& world, const TickOutage& outage) {
  const auto meets_it = [&](const TickOutage& other) {
    return other.of_link == outage.of_link && other.index == outage.index && other.start <= outage.end &&
           outage.start <= other.end;
  };
  if (std::ranges::none_of(world.outages, meets_it)) world.outages.push_back(outage);
}

void add_outages(Trial& trial, Random& random) {
  World& world = trial.world;
  const int machines = world.spec.machine_cap.value_or(0);
  const Slice victim = random.pick(trial.rows);
  const bool of_link = machines == 0 || random.chance(0.3);
  const Ticks start = world.spec.jobs[victim.job].arrival;
  if (of_link) world.links_of_job[victim.job] = {0};
  add_outage(world, {of_link, of_link ? 0 : victim.machine, start + 1, start + 2, random.chance(0.3)});
  if (random.chance(0.8)) trial.rows.push_back({victim.job, start, start + 1, victim.machine});
  for (int more = random.below(3); more > 0; --more) {
    const Ticks time = random.below(25);
    const bool is_link = machines == 0 || random.chance(0.5);
    add_outage(world, {is_link, random.below(is_link ? link_count : machines), time,
                       time + random.between(1, 3), random.chance(0.3)});
  }
}

/// The lengths become whatever the rows amount to on these machines.
void add_speeds(Trial& trial, Random& random) {
  World& world = trial.world;
  world.speeds = {1 + random.below(3), 1 + random.below(2)};
  for (Job& job : world.spec.jobs) job.length = 0;
  for (const Slice& row : trial.rows)
    world.spec.jobs[row.job].length +=
        (row.end - row.start) * (row.machine < 2 ? world.speeds[row.machine] : 1);
}

void damage(Schedule& rows, int job_count, Random& random) {
  Slice& row = rows[random.below(rows.size())];
  const Ticks shift = std::max(-row.start, random.between(-3, 3));
  switch (random.below(8)) {
    case 0:
      row.start += shift;
      break;
    case 1:
      row.end = std::max<Ticks>(0, row.end + shift);
      break;
    case 2:
      row.machine = random.below(4) - 1;
      break;
    case 3:
      row.job = random.below(job_count);
      break;
    case 4:
      rows.push_back({row.job, row.start + shift, row.end + shift, random.chance(0.5) ? row.machine : 1});
      break;
    case 5:
      if (rows.size() > 1) rows.erase(rows.begin() + (&row - rows.data()));
      break;
    default:
      row = {row.job, row.start + shift, row.end + shift, row.machine};
  }
}

/// The same slices, as other rows in another order.
Schedule recut(const Schedule& rows, Random& random) {
  Schedule pieces;
  for (Slice row : rows) {
    while (row.end - row.start > 1 && random.chance(0.4)) {
      const Ticks cut = random.between(row.start + 1, row.end - 1);
      pieces.push_back({row.job, row.start, cut, row.machine});
      row.start = cut;
    }
    pieces.push_back(row);
  }
  random.shuffle(pieces);
  return pieces;
}

Trial random_trial(Random& random) {
  Trial trial{.world = {random_spec(random, {.most_jobs = 5})}};
  World& world = trial.world;
  const int job_count = static_cast<int>(world.spec.jobs.size());
  const bool has_outages = random.chance(0.35);
  trial.rows = delayed_plan(world.spec, has_outages ? 9 : 0, random);
  if (random.chance(0.4)) world.spec.max_wait = random.between(0, 16);
  if (random.chance(0.2)) add_speeds(trial, random);
  for (int job = 0; job < job_count; ++job)
    world.links_of_job.push_back(random.chance(0.5) ? std::vector<int>()
                                                    : std::vector{random.below(link_count)});
  if (has_outages) add_outages(trial, random);

  trial.has_noise = random.chance(0.15);
  trial.tick = random.chance(0.2) ? 4 : 1;
  for (const Job& job : world.spec.jobs)
    world.longest_lengths.push_back(trial.has_noise ? job.length
                                                    : rounded_up(job.length, trial.tick) * trial.tick);
  if (random.chance(0.25)) {
    for (Slice& row : trial.rows) row.machine = no_machine;
  }
  trial.rows = recut(trial.rows, random);
  for (int blows = random.pick(std::array{0, 1, 1, 1, 2, 3}); blows > 0; --blows)
    damage(trial.rows, job_count, random);
  return trial;
}

/// The trial as a scenario's reader would hand it to the verifier.
class Hearing {
 public:
  explicit Hearing(const Trial& trial) : trial_(trial), problem_(rounded_spec()) {
    const World& world = trial.world;
    speeds_.assign(world.speeds.begin(), world.speeds.end());
    circumstances_ = {.work = work_, .speeds = speeds_, .as_written = &written_};
    circumstances_.links_of = [&world](JobIndex job) { return std::span(world.links_of_job[job]); };
    std::vector<TickOutage> outages = world.outages;
    std::ranges::sort(outages, {}, &TickOutage::start);
    for (const TickOutage& outage : outages) {
      auto& downtime =
          (outage.of_link ? circumstances_.link_outages : circumstances_.machine_outages)[outage.index];
      downtime.starts.push_back(instant(outage.start, false));
      if (!outage.is_random)
        downtime.written.push_back({instant(outage.start, false), instant(outage.end, false)});
    }
  }

  Verdict verdict_on(const Schedule& slices, bool is_measured) const {
    std::vector<verifier::Row> rows;
    for (const Slice& slice : slices) {
      const bool has_dust = is_measured && slice.end > slice.start;
      rows.push_back(
          {instant(slice.start, has_dust), instant(slice.end, has_dust), slice.job, slice.machine});
    }
    return verify_rows(problem_, std::move(rows), circumstances_);
  }

 private:
  Instant instant(Ticks time, bool has_dust) const {
    const auto seconds = static_cast<long double>(time);
    if (!has_dust) return {seconds / trial_.tick};
    return verifier::measured(seconds + 1e-13L * static_cast<int>(++dust_ % 5), problem_.units());
  }

  ProblemSpec rounded_spec() {
    const Ticks tick = trial_.tick;
    const auto round_up = [&](Ticks& time, std::vector<double>& gains) {
      gains.push_back(static_cast<double>(rounded_up(time, tick) * tick - time) / static_cast<double>(tick));
      time = rounded_up(time, tick);
    };
    ProblemSpec spec = trial_.world.spec;
    spec.units.tick_nanoseconds *= tick;
    for (Job& job : spec.jobs) {
      if (trial_.has_noise) work_.push_back(static_cast<double>(std::exchange(job.length, 1)));
      round_up(job.length, written_.length_gains);
      round_up(job.arrival, written_.arrival_gains);
    }
    for (Resource& resource : spec.resources) round_up(resource.handover, written_.handover_gains);
    written_.max_wait_loss =
        static_cast<double>(spec.max_wait.value_or(0) % tick) / static_cast<double>(tick);
    if (spec.max_wait) *spec.max_wait /= tick;
    return spec;
  }

  const Trial& trial_;
  verifier::AsWritten written_;
  std::vector<double> work_;
  std::vector<double> speeds_;
  Problem problem_;
  verifier::Circumstances circumstances_;
  mutable unsigned dust_ = 0;
};

std::string text_of_trial(const Trial& trial) {
  std::string text =
      text_of(trial.world.spec) + fmt::format("tick {}, noise {}\n", trial.tick, trial.has_noise);
  for (const auto& [of_link, index, start, end, is_random] : trial.world.outages)
    text += fmt::format("outage: link {} index {} {}-{} random {}\n", of_link, index, start, end, is_random);
  for (const Slice& row : trial.rows)
    text += fmt::format("{}: {}-{} on {}\n", row.job, row.start, row.end, row.machine);
  return text;
}

bool runs_twice_at_once(const Schedule& rows) {
  return std::ranges::any_of(rows, [&](const Slice& a) {
    return std::ranges::any_of(rows, [&](const Slice& b) {
      return &a != &b && a.job == b.job && std::max(a.start, b.start) < std::min(a.end, b.end);
    });
  });
}

/// Less the rules that two judges may word differently, given another that is broken.
std::set<Rule> comparable(std::set<Rule> rules, const Trial& trial) {
  if (rules.contains(Rule::overlap)) rules.erase(Rule::handover);
  if (runs_twice_at_once(trial.rows) && !trial.world.outages.empty()) {
    for (const Rule rule : {Rule::unfinished, Rule::max_wait, Rule::preemption, Rule::round})
      rules.erase(rule);
  }
  return rules;
}

void compare_verdicts(std::uint64_t seed, int trials) {
  Random random(seed);
  std::map<std::set<Rule>, int> counts;
  for (int number = 0; number < trials; ++number) {
    const Trial trial = random_trial(random);
    const std::set<Rule> expected = naive_judge(trial.world, trial.rows);
    const Hearing hearing(trial);
    const Verdict verdict = hearing.verdict_on(trial.rows, false);
    const Verdict of_other_rows = hearing.verdict_on(recut(trial.rows, random), number % 2 == 0);
    const bool agree = comparable(broken_rules(verdict), trial) == comparable(expected, trial) &&
                       verdict.valid == expected.empty() &&
                       comparable(broken_rules(of_other_rows), trial) == comparable(expected, trial);
    if (!agree) {
      INFO(text_of_trial(trial));
      CHECK(broken_rules(verdict) == expected);
      REQUIRE(broken_rules(of_other_rows) == expected);
    }
    ++counts[comparable(expected, trial)];
  }
  CHECK(counts[{}] > trials / 10);
  for (int rule = 0; rule <= static_cast<int>(Rule::outage); ++rule) {
    INFO("too few schedules break only " << rule_name(static_cast<Rule>(rule)));
    CHECK(counts[{static_cast<Rule>(rule)}] > trials / 5000);
  }
}

}  // namespace

TEST_CASE("the verifier agrees with a naive judge on every rule, however the rows are cut and ordered") {
  compare_verdicts(31, 10'000);
}

TEST_CASE("the verifier agrees with a naive judge on 100,000 more schedules", "[.thorough]") {
  compare_verdicts(32, 100'000);
}

}  // namespace chromasim::test
