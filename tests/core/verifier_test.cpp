#include "tests/support/problems.hpp"

namespace chromasim::test {
namespace {

void require_only(Rule rule, const Verdict& verdict, const std::vector<JobIndex>& jobs, double time) {
  REQUIRE(broken_rules(verdict) == std::set{rule});
  CHECK(verdict.violations[0].jobs == jobs);
  CHECK(verdict.violations[0].time == time);
  CHECK_FALSE(verdict.valid);
  CHECK(verdict.mutual_exclusion == (rule != Rule::overlap && rule != Rule::handover));
  CHECK(verdict.no_starvation == (rule != Rule::unfinished && rule != Rule::max_wait));
}

ProblemSpec sharing_one_resource(Ticks handover, const std::vector<int>& groups) {
  ProblemSpec spec = spec_of(std::vector<Ticks>(groups.size(), 2), {}, Model::preemptive);
  spec.resources = {{"disk", handover}};
  for (int job = 0; job < std::ssize(groups); ++job) spec.claims.push_back({job, 0, groups[job]});
  return spec;
}

/// Mutual exclusion as the design words it, pair by pair.
bool keeps_exclusion(const ProblemSpec& spec, const Schedule& schedule) {
  const auto apart = [&](JobIndex a, JobIndex b, Ticks gap) {
    for (const Slice& x : schedule) {
      for (const Slice& y : schedule) {
        if (x.job == a && y.job == b && x.start < y.end + gap && y.start < x.end + gap) return false;
      }
    }
    return true;
  };
  bool keeps = true;
  for (const auto& [a, b] : spec.conflicts) keeps &= apart(a, b, 0);
  for (const Claim& a : spec.claims) {
    for (const Claim& b : spec.claims) {
      const bool clash =
          a.job != b.job && a.resource == b.resource && (a.group == exclusive || a.group != b.group);
      keeps &= !clash || apart(a.job, b.job, spec.resources[a.resource].handover);
    }
  }
  return keeps;
}

}  // namespace

TEST_CASE("one job may start at the instant that its rival ends") {
  const Verdict verdict = verify(Problem(spec_of({2, 3}, {{0, 1}})), Schedule{{0, 0, 2}, {1, 2, 5}});
  CHECK(verdict.valid);
  CHECK(verdict.tolerance == 0);
}

TEST_CASE("each rule, broken alone, is the only one reported") {
  ProblemSpec spec = spec_of({2, 3});
  SECTION("overlap along an edge") {
    spec.conflicts = {{0, 1}};
    require_only(Rule::overlap, verify(Problem(spec), Schedule{{0, 0, 2}, {1, 1, 4}}), {0, 1}, 1);
  }
  SECTION("overlap on a resource") {
    const Verdict verdict =
        verify(Problem(sharing_one_resource(0, {exclusive, 0})), Schedule{{0, 0, 2}, {1, 1, 3}});
    require_only(Rule::overlap, verdict, {0, 1}, 1);
    CHECK(verdict.violations[0].resource == "disk");
  }
  SECTION("handover") {
    require_only(Rule::handover,
                 verify(Problem(sharing_one_resource(2, {0, 1})), Schedule{{0, 0, 2}, {1, 3, 5}}), {0, 1}, 3);
  }
  SECTION("a job that never runs") {
    require_only(Rule::unfinished, verify(Problem(spec), Schedule{{0, 0, 2}}), {1}, 0);
  }
  SECTION("a job that stops short") {
    require_only(Rule::unfinished, verify(Problem(spec), Schedule{{0, 0, 2}, {1, 0, 2}}), {1}, 2);
  }
  SECTION("max_wait, counting the time between slices") {
    spec.model = Model::preemptive;
    spec.max_wait = 2;
    CHECK(verify(Problem(spec), Schedule{{0, 1, 2}, {0, 3, 4}, {1, 0, 3}}).valid);
    require_only(Rule::max_wait, verify(Problem(spec), Schedule{{0, 1, 2}, {0, 4, 5}, {1, 0, 3}}), {0}, 3);
  }
  SECTION("a job that runs too long") {
    require_only(Rule::length, verify(Problem(spec), Schedule{{0, 0, 3}, {1, 0, 3}}), {0}, 3);
  }
  SECTION("a job that runs twice at once") {
    spec.model = Model::preemptive;
    require_only(Rule::length, verify(Problem(spec), Schedule{{0, 0, 1}, {0, 0, 1}, {1, 0, 3}}), {0}, 0);
  }
  SECTION("arrival") {
    spec.jobs[1].arrival = 2;
    require_only(Rule::arrival, verify(Problem(spec), Schedule{{0, 0, 2}, {1, 1, 4}}), {1}, 1);
  }
  SECTION("after") {
    spec.after = {{0, 1}};
    require_only(Rule::after, verify(Problem(spec), Schedule{{0, 0, 2}, {1, 1, 4}}), {1, 0}, 1);
  }
  SECTION("the machine cap") {
    spec.machine_cap = 1;
    require_only(Rule::machine_cap, verify(Problem(spec), Schedule{{0, 0, 2}, {1, 1, 4}}), {1}, 1);
  }
  SECTION("two jobs on one machine") {
    require_only(Rule::machine, verify(Problem(spec), Schedule{{0, 0, 2, 0}, {1, 1, 4, 0}}), {0, 1}, 1);
  }
  SECTION("a pinned job elsewhere") {
    spec.jobs[0].machine = 0;
    require_only(Rule::machine, verify(Problem(spec), Schedule{{0, 0, 2, 1}, {1, 0, 3, 2}}), {0}, 0);
  }
  SECTION("a machine beyond the cap") {
    spec.machine_cap = 2;
    require_only(Rule::machine, verify(Problem(spec), Schedule{{0, 0, 2, 0}, {1, 0, 3, 2}}), {1}, 0);
  }
  SECTION("preemption") {
    require_only(Rule::preemption, verify(Problem(spec), Schedule{{0, 0, 1}, {0, 2, 3}, {1, 0, 3}}), {0}, 1);
  }
  SECTION("rounds") {
    spec.model = Model::co_scheduling;
    require_only(Rule::round, verify(Problem(spec), Schedule{{0, 0, 2}, {1, 1, 4}}), {1, 0}, 1);
  }
}

TEST_CASE("no handover is needed within a group, before the first holder, or between a job's own slices") {
  CHECK(verify(Problem(sharing_one_resource(5, {0, 0})), Schedule{{0, 0, 2}, {1, 1, 3}}).valid);
  CHECK(verify(Problem(sharing_one_resource(5, {exclusive})), Schedule{{0, 0, 1}, {0, 2, 3}}).valid);
}

TEST_CASE("rows that touch count as one slice") {
  CHECK(verify(Problem(spec_of({2, 3}, {}, Model::co_scheduling)), Schedule{{0, 0, 1}, {0, 1, 2}, {1, 0, 3}})
            .valid);
}

TEST_CASE("the sweep agrees with a check of every pair on random schedules") {
  Random random(1);
  int kept = 0;
  for (int round = 0; round < 3000; ++round) {
    ProblemSpec spec = random_spec(random, {.most_jobs = 5});
    Schedule schedule;
    for (int job = 0; job < std::ssize(spec.jobs); ++job) {
      spec.jobs[job].machine = no_machine;
      for (Ticks start = random.below(15); start < 30; start += random.between(3, 40))
        schedule.push_back({job, start, start + random.between(1, 3)});
    }
    const bool keeps = keeps_exclusion(spec, schedule);
    kept += keeps ? 1 : 0;
    REQUIRE(verify(Problem(spec), schedule).mutual_exclusion == keeps);
  }
  CHECK(kept > 300);
  CHECK(kept < 2700);
}

TEST_CASE("a trace is allowed floating-point error, but not a nanosecond") {
  const Problem problem(spec_of({2, 3}, {{0, 1}}));
  const Verdict dusty = verify(problem, Trace{.slices = {{0, 0, 2 + 1e-13}, {1, 2, 5}}});
  CHECK(dusty.valid);
  CHECK(dusty.tolerance > 0);
  CHECK(dusty.metrics.sum_completion == 7);
  CHECK_FALSE(verify(problem, Trace{.slices = {{0, 0, 2}, {1, 2 - 1e-9, 5 - 1e-9}}}).mutual_exclusion);
}

TEST_CASE("a schedule is checked exactly beyond the digits of a double") {
  constexpr Ticks huge = Ticks{1} << 58;
  const Problem problem(spec_of({huge, 2}, {{0, 1}}));
  CHECK(verify(problem, Schedule{{0, 0, huge}, {1, huge, huge + 2}}).valid);
  CHECK_FALSE(verify(problem, Schedule{{0, 0, huge}, {1, huge - 1, huge + 1}}).mutual_exclusion);
}

TEST_CASE("means are weighted, and a wait includes the time between slices") {
  ProblemSpec spec = spec_of({2, 1}, {{0, 1}}, Model::preemptive);
  spec.jobs[1].arrival = 1;
  spec.jobs[1].weight = 3;
  const Metrics metrics = verify(Problem(spec), Schedule{{0, 0, 1}, {1, 1, 2}, {0, 3, 4}}).metrics;
  CHECK(metrics.sum_completion == 4 + 3 * 2);
  CHECK(metrics.mean_completion == 2.5);
  CHECK(metrics.mean_flow == 1.75);
  CHECK(metrics.mean_wait == 0.5);
  CHECK(metrics.longest_wait == 2);
  CHECK(metrics.makespan == 4);
  CHECK(metrics.utilisation == 0.75);
  CHECK(metrics.preemptions == 1);
}

TEST_CASE("a starvation report names the job, its wait and who overtook it") {
  ProblemSpec spec = sharing_one_resource(0, {exclusive, exclusive, exclusive});
  spec.jobs[1].arrival = 1;
  spec.jobs[2].arrival = 2;
  spec.max_wait = 2;
  const Verdict verdict = verify(Problem(spec), Schedule{{0, 0, 2}, {2, 2, 4}, {1, 4, 6}});
  CHECK(first_violation(verdict) == "'b' waited 3 s, over the max_wait of 2 s; it was overtaken by 'c'");
}

}  // namespace chromasim::test
