#include "chromasim/verifier.hpp"

#include "core/verifier/audit.hpp"

namespace chromasim {

Verdict verifier::verify_rows(const Problem& problem, std::vector<Row> rows,
                              const Circumstances& circumstances) {
  Audit audit(problem, std::move(rows), circumstances);
  check_exclusion(audit);
  check_machines(audit);
  audit.find_lost_stints();
  check_starvation(audit);
  check_outages(audit);
  check_rounds(audit);
  check_each_job(audit);
  return audit.verdict();
}

int verifier::count_misfits(const Problem& problem, std::vector<Row> rows,
                            const Circumstances& circumstances) {
  Audit audit(problem, std::move(rows), circumstances);
  check_exclusion(audit);
  check_machines(audit);
  audit.find_lost_stints();
  int misfits = 0;
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    if (audit.stints_of(job).empty()) continue;
    const bool is_long = !audit.has_shared(job) && is_less(audit.most_work(job), audit.work_done(job));
    const bool is_short = audit.is_unfinished(job) && !ends_at_an_outage(audit, audit.stints_of(job).back());
    if (is_long || is_short) ++misfits;
  }
  return misfits;
}

std::string_view rule_name(Rule rule) {
  constexpr std::array names{"overlap", "handover",    "unfinished", "max_wait",   "length", "arrival",
                             "after",   "machine_cap", "machine",    "preemption", "round",  "outage"};
  return names.at(static_cast<std::size_t>(rule));
}

Verdict verify(const Problem& problem, const Schedule& schedule) {
  return verifier::verify_rows(problem, verifier::rows_of(schedule), {});
}

Verdict verify(const Problem& problem, const Trace& trace) {
  return verifier::verify_rows(problem, verifier::rows_of(trace, problem.units()),
                               {.work = trace.work, .speeds = trace.speeds});
}

}  // namespace chromasim
