#include "core/verifier/audit.hpp"

#include <algorithm>

#include "core/support/text.hpp"

namespace chromasim::verifier {
namespace {

/// Speeds, noisy lengths and parts of a tick are doubles: this is 16 of their rounding steps.
constexpr Moment error_of_a_double = 0x1p-48L;

const AsWritten nothing_rounded;

Instant before_rounding(Ticks rounded, const std::vector<double>& gains, int index) {
  if (index >= count_of(gains) || gains[index] == 0) return exactly(rounded);
  return {static_cast<Moment>(rounded) - gains[index], error_of_a_double};
}

/// Twice the slack of its ends, since a simulation also rounds the work that is left at each stop.
Amount duration_of(const Row& row) {
  return {row.end.ticks - row.start.ticks, 2 * (row.start.slack + row.end.slack)};
}

void add_to(Amount& sum, Amount part) {
  sum.ticks += part.ticks;
  sum.slack += part.slack;
}

}  // namespace

Audit::Audit(const Problem& problem, std::vector<Row> rows, const Circumstances& circumstances)
    : problem_(problem),
      circumstances_(circumstances),
      as_written_(circumstances.as_written != nullptr ? *circumstances.as_written : nothing_rounded),
      stints_(problem, std::move(rows)),
      has_shared_(problem.job_count()) {
  if (!circumstances.work.empty() && count_of(circumstances.work) != problem.job_count())
    throw InputError("a trace must give the work of every job or of none");
}

/// A file does not say which of its rows an outage cut short, and would not be believed if it did.
void Audit::find_lost_stints() {
  const bool has_outages = !circumstances_.machine_outages.empty() || !circumstances_.link_outages.empty();
  if (!has_outages || problem_.model() == Model::preemptive) return;
  for (const Stint* stint : stints_.by_start()) {
    const bool is_short = is_less(work_in(*stint), most_work(stint->job));
    const bool is_enough = !is_less(work_in(*stint), least_work(stint->job));
    const bool is_last = stint == &stints_of(stint->job).back();
    const bool was_cut_short = has_shared(stint->job) || (is_short && !(is_enough && is_last));
    if (was_cut_short && ends_at_an_outage(*this, *stint)) stints_.mark_lost(*stint);
  }
}

Instant Audit::arrival(JobIndex job) const {
  return before_rounding(problem_.job(job).arrival, as_written_.arrival_gains, job);
}

Amount Audit::handover(ResourceIndex resource) const {
  return before_rounding(problem_.resource(resource).handover, as_written_.handover_gains, resource);
}

std::optional<Amount> Audit::max_wait() const {
  if (!problem_.max_wait()) return std::nullopt;
  const Moment loss = as_written_.max_wait_loss;
  return Amount{static_cast<Moment>(*problem_.max_wait()) + loss, loss > 0 ? error_of_a_double : 0};
}

Amount Audit::least_work(JobIndex job) const {
  if (!circumstances_.work.empty()) return most_work(job);
  return before_rounding(problem_.job(job).length, as_written_.length_gains, job);
}

Amount Audit::most_work(JobIndex job) const {
  if (circumstances_.work.empty()) return exactly(problem_.job(job).length);
  const Moment work = problem_.units().ticks(circumstances_.work[job]);
  return {work, work * error_of_a_double};
}

Amount Audit::work_in(const Stint& stint) const {
  const Amount duration = duration_of(stint);
  const bool has_speed = stint.machine != no_machine && stint.machine < count_of(circumstances_.speeds);
  const double speed = has_speed ? circumstances_.speeds[stint.machine] : 1;
  if (speed == 1) return duration;
  const Moment work = duration.ticks * speed;
  return {work, duration.slack * std::max(1.0, speed) + work * error_of_a_double};
}

Amount Audit::work_done(JobIndex job) const {
  Amount done;
  for (const Stint& stint : stints_of(job)) {
    if (!stint.lost) add_to(done, work_in(stint));
  }
  for (const Row& repeat : stints_.repeats_of(job)) add_to(done, work_in(repeat));
  return done;
}

bool Audit::is_unfinished(JobIndex job) const {
  return stints_of(job).empty() || is_less(work_done(job), least_work(job));
}

Instant Audit::completion(JobIndex job) const {
  return std::ranges::max(stints_of(job), {}, [](const Stint& stint) { return stint.end.ticks; }).end;
}

Amount Audit::running_time(JobIndex job) const {
  Amount time;
  for (const Stint& stint : stints_of(job)) add_to(time, duration_of(stint));
  for (const Row& repeat : stints_.repeats_of(job)) add_to(time, duration_of(repeat));
  return time;
}

Verdict Audit::verdict() const {
  Verdict verdict;
  verdict.mutual_exclusion = !found(Rule::overlap) && !found(Rule::handover);
  verdict.no_starvation = !found(Rule::unfinished) && !found(Rule::max_wait);
  verdict.violation_count = std::accumulate(counts_.begin(), counts_.end(), std::size_t{0});
  verdict.valid = verdict.violation_count == 0;
  verdict.violations = violations_;
  std::ranges::stable_sort(verdict.violations, {}, &Violation::time);

  Moment widest_slack = 0;
  for (const Stint& stint : stints_.all())
    widest_slack = std::max({widest_slack, stint.start.slack, stint.end.slack});
  verdict.tolerance = seconds(2 * widest_slack);
  verdict.metrics = measure(*this);
  return verdict;
}

std::string Audit::time_text(Moment moment) const {
  return decimal(seconds(moment)) + " s";
}

std::string Audit::name(JobIndex job) const {
  return in_quotes(problem_.job(job).id);
}

}  // namespace chromasim::verifier
