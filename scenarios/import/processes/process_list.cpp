#include "scenarios/import/processes/process_list.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/support/text.hpp"

namespace chromasim {

void write_fork_tree(const std::vector<RecordedProcess>& processes, Nanoseconds step, const Source& source,
                     ScenarioDocument& document) {
  if (processes.empty()) source.file.whole().fail("there are no processes; is the file cut short?");
  document.set("kind", "fork-tree", "a process conflicts with its parent and its children");
  document.set("tick", exact_seconds(step), "the smallest step of the source's clock");
  const Nanoseconds first_start = std::ranges::min(processes, {}, &RecordedProcess::start).start;
  const bool has_arrivals = source.options.import.arrivals;
  std::vector<std::string> columns{"id", "parent", "length", "command"};
  if (has_arrivals) columns.emplace_back("arrival");
  DocumentList& list = document.list("processes", columns);
  for (const RecordedProcess& process : processes) {
    std::vector<std::string> cells{process.id, process.parent, exact_seconds(std::max(step, process.length)),
                                   process.command};
    if (has_arrivals) cells.push_back(exact_seconds(process.start - first_start));
    list.add(std::move(cells));
  }
  const auto zeros =
      std::ranges::count_if(processes, [&](const RecordedProcess& process) { return process.length < step; });
  if (zeros > 0)
    source.warn(fmt::format("{} with no measurable running time got the source's smallest step, {} s",
                            counted(zeros, "process", "processes"), exact_seconds(step)));
}

Nanoseconds step_of(std::string_view time) {
  Nanoseconds step = one_second;
  for (std::size_t at = std::min(time.find_first_of(".,"), time.size()) + 1; at < time.size() && step > 1;
       ++at)
    step /= 10;
  return step;
}

std::string program_name(std::string_view path) {
  return std::string(path.starts_with('[') ? path : path.substr(path.find_last_of('/') + 1));
}

}  // namespace chromasim
