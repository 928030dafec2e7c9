// A CSV list of jobs, as a scenario by itself.

#include <algorithm>

#include "scenarios/import/formats.hpp"
#include "scenarios/yaml/columns.hpp"

namespace chromasim {
namespace {

enum class TableOf { nothing_known, jobs, processes, sessions, slices };

TableOf subject_of(std::string_view text) {
  constexpr std::size_t bytes_sampled = 1 << 16;
  const SourceFile start{.content = std::string(text.substr(0, bytes_sampled))};
  const Keys keys{"id", "length", "locks", "arrival", "parent", "from", "to", "size", "start", "end"};
  const std::optional<CsvTable> table = find_list(start, keys);
  if (!table) return TableOf::nothing_known;
  const std::vector<Column> columns = match_columns(*table, keys);
  const auto has = [&](std::string_view key) { return std::ranges::count(columns, key, &Column::key) > 0; };
  if (has("from") && has("to")) return has("size") ? TableOf::sessions : TableOf::nothing_known;
  if (has("id") && has("length")) return has("parent") ? TableOf::processes : TableOf::jobs;
  if (has("id") && has("start") && has("end")) return TableOf::slices;
  // Reading it says which column it lacks.
  const bool is_incomplete = (has("id") || has("length")) && (has("locks") || has("arrival"));
  return is_incomplete ? TableOf::jobs : TableOf::nothing_known;
}

bool looks_like_job_table(std::string_view text) {
  return subject_of(text) != TableOf::nothing_known;
}

void convert_job_table(const Source& source, ScenarioDocument& document) {
  const TableOf subject = subject_of(source.file.content);
  if (subject == TableOf::sessions)
    source.file.whole().fail(
        "these sessions need a network: write 'kind: lan', its 'links', and 'sessions: FILE'");
  if (subject == TableOf::slices)
    source.file.whole().fail("this is a schedule, not a scenario; use `check SCENARIO SCHEDULE`");
  document.set("kind", subject == TableOf::jobs ? "graph" : "fork-tree");
  document.set(subject == TableOf::jobs ? "jobs" : "processes", source.path_from_target());
}

}  // namespace

Format job_table_format() {
  return {.name = "a table of jobs", .recognises = looks_like_job_table, .convert = convert_job_table};
}

}  // namespace chromasim
