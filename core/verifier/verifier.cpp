#include "chromasim/verifier.hpp"

#include "core/verifier/audit.hpp"

namespace chromasim {
namespace {

Verdict apply_rules(verifier::Audit audit) {
  check_exclusion(audit);
  check_starvation(audit);
  check_machines(audit);
  check_rounds(audit);
  check_each_job(audit);
  return audit.verdict();
}

}  // namespace

std::string_view rule_name(Rule rule) {
  constexpr std::array<std::string_view, 11> names{"overlap", "handover",   "unfinished", "max_wait",
                                                   "length",  "arrival",    "after",      "machine_cap",
                                                   "machine", "preemption", "round"};
  return names.at(static_cast<std::size_t>(rule));
}

Verdict verify(const Problem& problem, const Schedule& schedule) {
  return apply_rules(verifier::Audit(problem, schedule));
}

Verdict verify(const Problem& problem, const Trace& trace) {
  return apply_rules(verifier::Audit(problem, trace));
}

}  // namespace chromasim
