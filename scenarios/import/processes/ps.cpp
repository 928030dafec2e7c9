// Listings of `ps`, with any columns that include PID, PPID and TIME.

#include <fmt/format.h>

#include <chrono>
#include <map>

#include "scenarios/import/formats.hpp"
#include "scenarios/import/processes/process_list.hpp"
#include "scenarios/text/clock_time.hpp"
#include "scenarios/text/heading.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/text/name_index.hpp"

namespace chromasim {

namespace {

using Words = std::vector<std::string_view>;
using PsRow = std::map<std::string_view, std::string_view>;

constexpr const char* working_command = "ps -eo pid,ppid,time,etime,comm";

constexpr std::string_view command_columns = "CMD COMMAND COMM UCOMM ARGS";
/// Those that we read, and those of ps's usual formats that say nothing of a process's parent or CPU time.
constexpr std::string_view known_columns =
    "PID PPID TIME LWP SPID TID ELAPSED STIME START STARTED UID USER RUSER EUSER RUID EUID GID GROUP C %CPU "
    "%MEM "
    "F S STAT TTY TT PGID PGRP SID SESS TPGID JOBC PRI NI CLS PSR RTPRIO ADDR SZ VSZ RSS WCHAN NLWP THCNT "
    "LABEL CPU";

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

/// A start may be several words: "Jan 05", or "Mon Jan  5 09:00:00 2026", which loses its weekday.
std::string_view take_start(std::string_view& line) {
  const std::string_view first = take_word(line);
  const bool is_in_words = first.size() == 3 && !is_digit(first[0]);
  if (!is_in_words) return first;
  const std::string_view second = take_word(line);
  if (is_digits(second)) return first;
  take_word(line);
  take_word(line);
  const std::string_view year = take_word(line);
  return {second.data(), year.data() + year.size()};
}

/// The program, after the lines that --forest draws. `more_words` of it follow, if it is not the last column.
std::string_view take_command(std::string_view& line, int more_words) {
  std::string_view word = take_word(line);
  while (is_among(word, "| \\_ `- |- ├─ └─ │")) word = take_word(line);
  for (int skipped = 0; skipped < more_words; ++skipped) take_word(line);
  return word;
}

struct SplitRow {
  PsRow row;
  bool has_words_left = false;
};

SplitRow split_with(std::string_view line, const Words& header, int more_command_words) {
  SplitRow split;
  for (const std::string_view& column : header) {
    const bool is_last = &column == &header.back();
    std::string_view value;
    if (is_among(column, command_columns)) {
      value = take_command(line, is_last ? 0 : std::exchange(more_command_words, 0));
      if (is_last) line = {};
    } else {
      value = column == "STARTED" || column == "START" ? take_start(line) : take_word(line);
    }
    split.row.try_emplace(column, value);
  }
  split.has_words_left = !trimmed(line).empty();
  return split;
}

/// A command in the middle may have spaces, so it gets as many words as make the other columns fit.
PsRow split_ps_row(std::string_view line, const Words& header) {
  constexpr int most_command_words = 40;
  for (int more_words = 0; more_words < most_command_words; ++more_words) {
    const auto [row, has_words_left] = split_with(line, header, more_words);
    const bool fits =
        is_digits(row.at("PID")) && is_digits(row.at("PPID")) && parse_stopwatch_time(row.at("TIME"));
    if (fits && !has_words_left) return row;
  }
  return split_with(line, header, 0).row;
}

std::string_view first_of(const PsRow& row, std::initializer_list<std::string_view> columns) {
  for (const std::string_view column : columns) {
    if (const auto found = row.find(column); found != row.end()) return found->second;
  }
  return {};
}

/// From "Jan  5 09:00:00 2026", as lstart writes it.
std::optional<Nanoseconds> parse_dated_start(std::string_view text) {
  using namespace std::chrono;
  constexpr std::string_view months = "JanFebMarAprMayJunJulAugSepOctNovDec";
  const Words words = words_of(text);
  const std::optional<Nanoseconds> time = parse_time_of_day(words[2]);
  const bool has_numbers =
      is_digits(words[1]) && words[1].size() <= 2 && is_digits(words[3]) && words[3].size() == 4;
  if (!time || !has_numbers || !contains(months, words[0])) return std::nullopt;
  const year_month_day date(year(std::stoi(std::string(words[3]))), month(months.find(words[0]) / 3 + 1),
                            day(std::stoi(std::string(words[1]))));
  return sys_days(date).time_since_epoch().count() * one_day + *time;
}

/// Nothing where the listing gives only a day.
std::optional<Nanoseconds> start_of(const PsRow& row) {
  if (const std::optional<Nanoseconds> age = parse_stopwatch_time(first_of(row, {"ELAPSED"}))) return -*age;
  const std::string_view start = first_of(row, {"STARTED", "STIME", "START"});
  if (words_of(start).size() == 4) return parse_dated_start(start);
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
  const std::string_view listed_thread = first_of(row, {"LWP", "SPID", "TID"});
  const std::string_view thread = is_digits(listed_thread) ? listed_thread : row.at("PID");
  return {.id = std::string(thread),
          .parent = std::string(row.at(thread == row.at("PID") ? "PPID" : "PID")),
          .command = program_name(first_of(row, {"CMD", "COMMAND", "COMM", "UCOMM", "ARGS"})),
          .length = *time};
}

void set_starts(std::vector<RecordedProcess>& processes,
                const std::vector<std::optional<Nanoseconds>>& starts, const Source& source) {
  const auto earliest =
      std::ranges::min(starts, {}, [](const auto& start) { return std::pair(!start, start.value_or(0)); });
  for (std::size_t at = 0; at < processes.size(); ++at)
    processes[at].start = starts[at].value_or(earliest.value_or(0));
  if (const auto unknown = std::ranges::count(starts, std::optional<Nanoseconds>()); unknown > 0)
    source.warn(fmt::format("{} with no time of day for a start arrive at 0; `{}` records every start",
                            counted(unknown, "process", "processes"), working_command));
}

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

  for (const std::string_view column : header) {
    if (!is_among(column, known_columns) && !is_among(column, command_columns))
      source.reading.note_unread(source.file.at(lines.number()), "column", in_quotes(column));
  }

  std::vector<RecordedProcess> processes;
  std::vector<std::optional<Nanoseconds>> starts;
  NameIndex ids;
  Nanoseconds step = one_second;
  while (lines.next()) {
    if (trimmed(lines.text()).empty() || words_of(lines.text()) == header) continue;
    const Location where = source.file.at(lines.number());
    const PsRow row = split_ps_row(lines.text(), header);
    if (row.at("PID") == "-") {
      source.warn("the rows that -m adds for threads are skipped; `ps -eLf` lists threads as jobs");
      continue;
    }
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

}  // namespace

Format ps_format() {
  return {.name = "ps", .recognises = looks_like_ps, .convert = convert_ps, .options = "--arrivals"};
}

}  // namespace chromasim
