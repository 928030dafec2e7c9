#include "scenarios/import/processes/ps.hpp"

#include <fmt/format.h>

#include <map>

#include "scenarios/import/processes/process_list.hpp"
#include "scenarios/text/clock_time.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/text/name_index.hpp"

namespace chromasim {

namespace {

using Words = std::vector<std::string_view>;
using PsRow = std::map<std::string_view, std::string_view>;

constexpr const char* working_command = "ps -eo pid,ppid,time,etime,comm";

bool is_ps_header(const Words& words) {
  const auto has = [&](std::string_view name) { return std::ranges::count(words, name) > 0; };
  return has("PID") && (has("TIME") || has("PPID") || has("CMD") || has("COMMAND"));
}

/// Moves to the header, which a shell's prompt may precede.
bool find_ps_header(Lines& lines) {
  constexpr int most_lines_above = 10;
  while (lines.number() < most_lines_above && lines.next()) {
    if (is_ps_header(words_of(lines.text()))) return true;
  }
  return false;
}

PsRow split_ps_row(std::string_view line, const Words& header) {
  PsRow row;
  for (const std::string_view column : header) {
    const std::string_view word = row[column] = take_word(line);
    const bool is_in_words =
        (column == "STARTED" || column == "START") && word.size() == 3 && !is_digit(word[0]);
    // "Jan 05", or lstart's "Mon Jan  5 09:00:00 2026".
    if (is_in_words && !is_digits(take_word(line))) {
      take_word(line);
      row[column] = take_word(line);
      take_word(line);
    }
  }
  return row;
}

std::string_view first_of(const PsRow& row, std::initializer_list<std::string_view> columns) {
  for (const std::string_view column : columns) {
    if (const auto found = row.find(column); found != row.end()) return found->second;
  }
  return {};
}

/// Nothing where the listing gives only a day.
std::optional<Nanoseconds> start_of(const PsRow& row) {
  if (const std::optional<Nanoseconds> age = parse_stopwatch_time(first_of(row, {"ELAPSED"}))) return -*age;
  const std::string_view start = first_of(row, {"STIME", "START", "STARTED"});
  return contains(start, ":") ? parse_time_of_day(start) : std::nullopt;
}

RecordedProcess process_of(const PsRow& row, Location where) {
  for (const char* column : {"PID", "PPID", "TIME"}) {
    if (row.at(column).empty()) where.fail(fmt::format("the row has no {}; is the file cut short?", column));
  }
  for (const char* column : {"PID", "PPID"}) {
    if (!is_digits(row.at(column)))
      Field{column, row.at(column), where}.fail("which is not a process number");
  }
  const std::optional<Nanoseconds> time = parse_stopwatch_time(row.at("TIME"));
  if (!time) Field{"TIME", row.at("TIME"), where}.fail("but must read like 01:02:03 or 1:08.04");
  const std::string_view thread = first_of(row, {"LWP", "SPID", "TID", "PID"});
  return {.id = std::string(thread),
          .parent = std::string(row.at(thread == row.at("PID") ? "PPID" : "PID")),
          .command = program_name(first_of(row, {"CMD", "COMMAND", "COMM", "ARGS"})),
          .length = *time};
}

void set_starts(std::vector<RecordedProcess>& processes,
                const std::vector<std::optional<Nanoseconds>>& starts, const Source& source) {
  const auto earliest =
      std::ranges::min(starts, {}, [](const auto& start) { return start.value_or(one_day); });
  for (std::size_t at = 0; at < processes.size(); ++at)
    processes[at].start = starts[at].value_or(earliest.value_or(0));
  if (const auto unknown = std::ranges::count(starts, std::optional<Nanoseconds>()); unknown > 0)
    source.warn(fmt::format("{} with no time of day for a start arrive at 0; `{}` records every start",
                            counted(unknown, "process", "processes"), working_command));
}

}  // namespace

bool looks_like_ps(std::string_view text) {
  Lines lines(text);
  return find_ps_header(lines);
}

void convert_ps(const Source& source, ScenarioDocument& document) {
  Lines lines(source.file.content);
  find_ps_header(lines);
  const Words header = words_of(lines.text());
  for (const auto& [column, meaning] : {std::pair{"PPID", "parent"}, {"TIME", "CPU time"}}) {
    if (std::ranges::count(header, column) == 0)
      source.file.at(lines.number())
          .fail(fmt::format("this listing has no {} column ({}); use `ps -ef` or `{}`", meaning, column,
                            working_command));
  }

  std::vector<RecordedProcess> processes;
  std::vector<std::optional<Nanoseconds>> starts;
  NameIndex ids;
  Nanoseconds step = one_second;
  while (lines.next()) {
    if (trimmed(lines.text()).empty() || words_of(lines.text()) == header) continue;
    const Location where = source.file.at(lines.number());
    const PsRow row = split_ps_row(lines.text(), header);
    processes.push_back(process_of(row, where));
    if (!ids.add(processes.back().id).is_new)
      where.fail(fmt::format("process {} is listed twice", printable(processes.back().id)));
    starts.push_back(start_of(row));
    step = std::min(step, step_of(row.at("TIME")));
  }
  for (RecordedProcess& process : processes) {
    if (process.parent == process.id || !ids.find(process.parent)) process.parent.clear();
  }
  if (source.options.import.arrivals && !processes.empty()) set_starts(processes, starts, source);
  write_fork_tree(processes, step, source, document);
}

}  // namespace chromasim
