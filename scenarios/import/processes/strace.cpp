#include "scenarios/import/processes/strace.hpp"

#include <fmt/format.h>

#include "scenarios/import/processes/task_history.hpp"
#include "scenarios/text/clock_time.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {

namespace {

/// "1234" for trace.1234 and trace.1234.gz; otherwise empty.
std::string pid_in_name(std::filesystem::path path) {
  if (path.extension() == ".gz") path = path.stem();
  const std::string extension = path.extension().string();
  const bool is_hidden = path.filename().string().starts_with('.');
  return !is_hidden && !extension.empty() && is_digits(extension.substr(1)) ? extension.substr(1) : "";
}

/// By process number.
std::vector<std::filesystem::path> traces_in(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> paths;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    if (entry.is_regular_file(error) && !pid_in_name(entry.path()).empty()) paths.push_back(entry.path());
  }
  std::ranges::sort(paths, {}, [](const auto& path) {
    return std::tuple(pid_in_name(path).size(), pid_in_name(path), path);
  });
  return paths;
}

/// On a terminal, strace leaves the number out while there is one process: the one that nothing spawned.
std::string pid_of_unnumbered_lines(const SourceFile& file) {
  if (std::string pid = pid_in_name(*file.name); !pid.empty() && !contains(file.content, "[pid")) return pid;
  std::vector<std::string_view> numbered;
  std::set<std::string_view> spawned;
  for (Lines lines(contains(file.content, "[pid") ? std::string_view(file.content) : ""); lines.next();) {
    const std::optional<StraceLine> line = parse_strace_line(lines.text());
    if (line && !line->pid.empty()) numbered.push_back(line->pid);
    if (line && (line->name.starts_with("clone") || line->name.ends_with("fork")))
      spawned.insert(line->result());
  }
  const auto first =
      std::ranges::find_if(numbered, [&](std::string_view pid) { return !spawned.contains(pid); });
  return std::string(first != numbered.end() ? *first : "main");
}

/// Reads the stamps of -t, -tt, -ttt and -r as one rising clock.
class StraceClock {
 public:
  Nanoseconds read(std::string_view stamp, Location where) {
    if (stamp.empty()) where.fail("the trace has no times; record it with `strace -f -ttt -o FILE`");
    std::optional<Nanoseconds> time = parse_stopwatch_time(stamp);
    if (!time) where.fail(fmt::format("{} is not a time as strace writes it", in_quotes(stamp)));
    if (!now_) is_relative_ = *time == 0 && !contains(stamp, ":");
    if (is_relative_) *time += now_.value_or(0);
    if (now_ && contains(stamp, ":"))
      *time += (*now_ - *time + one_day / 2) / one_day * one_day;  // Past midnight.
    return *(now_ = time);
  }

 private:
  std::optional<Nanoseconds> now_;
  bool is_relative_ = false;
};

/// Returns the step of the log's clock.
Nanoseconds read_strace_log(const Source& source, const SourceFile& file, TaskHistory& history) {
  const std::string default_pid = pid_of_unnumbered_lines(file);
  StraceClock clock;
  Nanoseconds step = one_second;
  bool has_times = false;
  for (Lines lines(file.content); lines.next();) {
    const std::optional<StraceLine> line = parse_strace_line(lines.text());
    const bool is_last = lines.text().end() == std::string_view(file.content).end();
    const bool is_open = !line || (line->kind != StraceLine::Kind::exit && line->result().empty() &&
                                   !line->rest.ends_with('>') && !line->rest.ends_with("---"));
    if (is_last && is_open && !trimmed(lines.text()).empty())
      file.at(lines.number())
          .fail("the trace ends in the middle of a line; it is cut short. Delete that line to use the rest");
    if (!line || (has_times && line->time.empty())) {
      if (!trimmed(lines.text()).empty())
        source.warn("lines that are not system calls, signals or exits are skipped");
      continue;
    }
    history.record(line->pid.empty() ? default_pid : line->pid,
                   clock.read(line->time, file.at(lines.number())), *line);
    has_times = true;
    step = std::min(step, step_of(line->time));
  }
  return step;
}

}  // namespace

bool looks_like_strace(std::string_view text) {
  constexpr int most_lines_above = 10;
  for (Lines lines(text); lines.number() < most_lines_above && lines.next();) {
    const std::optional<StraceLine> line = parse_strace_line(lines.text());
    if (line && (line->kind == StraceLine::Kind::unfinished || !line->result().empty())) return true;
  }
  return false;
}

bool is_strace_folder(const std::filesystem::path& path) {
  return !traces_in(path).empty();
}

void convert_strace(const Source& source, ScenarioDocument& document) {
  TaskHistory history;
  Nanoseconds step = read_strace_log(source, source.file, history);
  for (const std::filesystem::path& path : traces_in(*source.file.name))
    step = std::min(step, read_strace_log(source, source.reading.open_text(path), history));
  write_fork_tree(history.finish(source), step, source, document);
}

}  // namespace chromasim
