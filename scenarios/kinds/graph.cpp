// kind: graph. Jobs that conflict in pairs, or through the locks that they take.

#include <fmt/format.h>

#include "core/support/text.hpp"
#include "scenarios/draft/job_rows.hpp"
#include "scenarios/import/formats.hpp"
#include "scenarios/kinds/kinds.hpp"

namespace chromasim {
namespace {

constexpr int readers = 0;

void read_job(const Record& row, Draft& draft) {
  const JobIndex job = add_job_row(draft, row, draft.ticks().hold(parse_length(row.require("length"))));
  for (const Field& lock : row.list("locks")) draft.add_claim({job, draft.resource(lock.text), exclusive});
  for (const Field& read : row.list("reads")) draft.add_claim({job, draft.resource(read.text), readers});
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
  for_each_record(draft.reading(), scenario, "jobs", "job", with_job_keys({"length", "locks", "reads"}),
                  [&](const Record& row) { read_job(row, draft); });
  read_resources(scenario, draft);
  for_each_pair(draft.reading(), scenario, "conflicts", [&](const Field& a, const Field& b) {
    const JobIndex first = draft.job_named(a);
    draft.add_conflict(first, draft.job_named(b), a.where);
  });
}

}  // namespace

Kind graph_kind() {
  return {"graph", "job", {"jobs", "conflicts", "resources", "graph"}, read_graph};
}

}  // namespace chromasim
