// kind: graph. Jobs that conflict in pairs, or through the locks that they take.

#include <fmt/format.h>

#include "core/support/text.hpp"
#include "scenarios/draft/job_rows.hpp"
#include "scenarios/import/formats.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/kinds/lock_names.hpp"

namespace chromasim {
namespace {

constexpr int readers = 0;

void read_job(const Record& row, LockNames& locks, Draft& draft) {
  const JobRange jobs = add_job_row(draft, row, length_of_row(draft, row));
  for (const auto& [key, group] : {std::pair("locks", exclusive), std::pair("reads", readers)}) {
    for (const ResourceIndex resource : locks.read(row, key)) {
      for (const JobIndex job : jobs) draft.add_claim({job, resource, group});
    }
  }
}

/// Between streams it is a resource, since their pairs could be millions.
void read_conflict(const Field& a, const Field& b, Draft& draft) {
  const JobRange first = draft.jobs_named(a);
  const JobRange second = draft.jobs_named(b);
  if (first.size() == 1 && second.size() == 1) {
    draft.add_conflict(first.front(), second.front(), a.where);
    return;
  }
  const ResourceIndex resource = draft.new_resource(fmt::format("{}/{}", a.text, b.text));
  for (const JobIndex job : first) draft.add_claim({job, resource, 0});
  for (const JobIndex job : second) draft.add_claim({job, resource, 1});
}

void read_resources(const Record& scenario, Draft& draft) {
  NameIndex declared;
  for_each_record(
      draft.reading(), scenario, "resources", "resource", {"id", "handover"}, [&](const Record& row) {
        const std::string_view id = row.require("id").text;
        if (!declared.add(id).is_new)
          row.where().fail(fmt::format("the resource id {} is repeated", in_quotes(id)));
        const Nanoseconds handover = written_time(draft, row, "handover", 0);
        if (const std::optional<int> resource = draft.resources().find(id)) {
          draft.set_handover(*resource, handover);
        } else {
          draft.reading().warn(row.where(), fmt::format("no job locks or reads {}{}", in_quotes(id),
                                                        draft.resources().hint_for(id)));
        }
      });
}

void read_graph(const Record& scenario, Draft& draft) {
  if (const std::optional<Field> file = scenario.find("graph")) {
    add_job_graph(read_job_graph(draft.reading(), *file), draft);
  }
  LockNames locks(draft);
  for_each_record(draft.reading(), scenario, "jobs", "job", with_job_keys({"length", "locks", "reads"}),
                  [&](const Record& row) { read_job(row, locks, draft); });
  locks.warn_of_slips({scenario.where().file, 0});
  read_resources(scenario, draft);
  for_each_pair(draft.reading(), scenario, "conflicts",
                [&](const Field& a, const Field& b) { read_conflict(a, b, draft); });
}

}  // namespace

Kind graph_kind() {
  return {"graph", "job", {"jobs", "conflicts", "resources", "graph"}, read_graph};
}

}  // namespace chromasim
