#pragma once

// schedule.csv and trace.csv: job,start,end,machine, in seconds.

#include <filesystem>
#include <string>
#include <variant>
#include <vector>

#include "chromasim/schedule.hpp"

namespace chromasim {

struct ScheduleFile {
  /// A schedule, which is checked exactly, if every time is a whole number of ticks.
  std::variant<Schedule, Trace> slices;
  /// The problem, with the machines named as the file names them where the scenario leaves that open.
  Problem problem;
  std::vector<std::string> warnings;
};

ScheduleFile read_schedule_file(const std::filesystem::path& path, const Problem& problem);

std::string schedule_csv(const Problem& problem, const Schedule& schedule);
std::string trace_csv(const Problem& problem, const Trace& trace);

}  // namespace chromasim
