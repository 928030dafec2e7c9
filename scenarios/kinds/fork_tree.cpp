// kind: fork-tree. A process conflicts with its parent and its children or, with `keep_order`, runs after
// its parent.

#include <fmt/format.h>

#include "core/support/containers.hpp"
#include "core/support/text.hpp"
#include "scenarios/draft/job_rows.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/text/heading.hpp"

namespace chromasim {
namespace {

constexpr std::size_t most_ancestors_shown = 8;

[[noreturn]] void report_own_ancestor(const Draft& draft, const std::vector<JobIndex>& parents,
                                      JobIndex start) {
  std::vector<std::string> names{in_quotes(draft.id_of(start))};
  for (JobIndex job = parents[start]; job != start; job = parents[job]) {
    names.push_back(names.size() < most_ancestors_shown ? in_quotes(draft.id_of(job)) : "...");
    if (names.size() > most_ancestors_shown) break;
  }
  names.push_back(names.front());
  draft.job(start).where.fail(fmt::format("the parents form a cycle: {}", fmt::join(names, ", child of ")));
}

void refuse_cycles(const Draft& draft, const std::vector<JobIndex>& parents) {
  std::vector<JobIndex> reached_from(parents.size(), no_job);
  for (JobIndex start = 0; start < count_of(parents); ++start) {
    JobIndex job = start;
    for (; job != no_job && reached_from[job] == no_job; job = parents[job]) reached_from[job] = start;
    if (job != no_job && reached_from[job] == start) report_own_ancestor(draft, parents, job);
  }
}

void read_fork_tree(const Record& scenario, Draft& draft) {
  std::vector<std::string> parent_ids;
  std::vector<std::string> commands;
  for_each_record(draft.reading(), scenario, "processes", "process",
                  with_job_keys({"parent", "length", "command"}), [&](const Record& row) {
                    add_job_row(draft, row, length_of_row(draft, row));
                    const std::optional<Field> parent = row.find("parent");
                    parent_ids.resize(draft.job_count(), std::string(parent ? parent->text : ""));
                    const std::optional<Field> command = row.find("command");
                    commands.resize(draft.job_count(), std::string(command ? command->text : ""));
                  });

  std::vector<JobIndex> parents(parent_ids.size(), no_job);
  for (JobIndex job = 0; job < draft.job_count(); ++job) {
    const bool marks_a_root = parent_ids[job] == "0" || stands_for_nothing(parent_ids[job]);
    if (parent_ids[job].empty() || (marks_a_root && !draft.has_job(parent_ids[job]))) continue;
    if (parent_ids[job].ends_with(".0") && !draft.has_job(parent_ids[job]))  // As pandas writes a number.
      parent_ids[job].resize(parent_ids[job].size() - 2);
    parents[job] = draft.job_named({.name = "parent",
                                    .text = parent_ids[job],
                                    .where = draft.job(job).where,
                                    .owner_kind = "process",
                                    .owner_id = draft.id_of(job)});
  }
  refuse_cycles(draft, parents);
  const std::optional<Field> keep_order = scenario.find("keep_order");
  const bool keeps_order = keep_order && parse_flag(*keep_order);
  for (JobIndex job = 0; job < draft.job_count(); ++job) {
    if (parents[job] == no_job) continue;
    if (keeps_order) {
      draft.add_after({parents[job], job});
    } else {
      draft.add_conflict(job, parents[job], draft.job(job).where);
    }
  }
  ForkTreeDetails details{std::move(parents), std::move(commands), keeps_order};
  if (const std::optional<Field> recorded = scenario.find("recorded_makespan"))
    details.recorded_makespan = to_seconds(parse_time(*recorded));
  draft.details().of_kind = std::move(details);
}

}  // namespace

Kind fork_tree_kind() {
  return {"fork-tree", "process", {"processes", "keep_order", "recorded_makespan"}, read_fork_tree};
}

}  // namespace chromasim
