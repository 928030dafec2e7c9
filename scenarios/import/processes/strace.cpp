// Logs of `strace -f`, and folders of `strace -ff`.

#include <fmt/format.h>

#include "scenarios/import/formats.hpp"
#include "scenarios/import/processes/child_waits.hpp"
#include "scenarios/import/processes/process_list.hpp"
#include "scenarios/import/processes/strace_log.hpp"
#include "scenarios/import/processes/stretches.hpp"
#include "scenarios/import/processes/task_history.hpp"
#include "scenarios/text/clock_time.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/text/name_index.hpp"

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

/// On standard error, strace leaves the number out while it traces one task: at first the root, and later
/// whichever is the last alive.
class Numbering {
 public:
  Numbering(const SourceFile& file, const StraceLog& log) : root_(root_of(file, log)), alive_{root_} {}

  std::string pid_of(const StraceLine& line) {
    std::string pid(line.pid);
    if (pid.empty()) pid = alive_.contains(root_) || alive_.empty() ? root_ : *alive_.begin();
    alive_.insert(pid);
    if (!line.spawned().empty() && !exited_.contains(line.spawned())) alive_.emplace(line.spawned());
    if (line.kind == StraceLine::Kind::exit && line.name != "superseded") {
      alive_.erase(pid);
      exited_.insert(pid);
    }
    return pid;
  }

 private:
  /// The one that nothing spawned.
  static std::string root_of(const SourceFile& file, const StraceLog& log) {
    if (!contains(file.content, "[pid")) {
      const std::string pid = pid_in_name(*file.name);
      return pid.empty() ? "main" : pid;
    }
    std::vector<std::string_view> numbered;
    std::set<std::string_view> children(log.attached.begin(), log.attached.end());
    if (trimmed(file.content).starts_with("strace: Process") && !log.attached.empty())
      return log.attached.front();
    for (const LoggedLine& logged : log.lines) {
      const StraceLine line = *parse_strace_line(logged.text);
      if (!line.pid.empty()) numbered.push_back(line.pid);
      children.insert(line.spawned());
      if (line.name == "SIGCHLD") children.insert(number_after(line.rest, "si_pid="));
    }
    const auto root =
        std::ranges::find_if(numbered, [&](std::string_view pid) { return !children.contains(pid); });
    return std::string(root != numbered.end() ? *root : "main");
  }

  std::string root_;
  std::set<std::string, std::less<>> alive_;
  std::set<std::string, std::less<>> exited_;
};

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
    now_ = time;
    return *time;
  }

  bool is_relative() const { return is_relative_; }

 private:
  std::optional<Nanoseconds> now_;
  bool is_relative_ = false;
};

/// Returns the step of the log's clock.
Nanoseconds read_strace_log(const Source& source, const SourceFile& file, TaskHistory& history) {
  const StraceLog log = untangle_strace_log(file);
  if (log.has_other_text) source.warn("lines that are not system calls, signals or exits are skipped");
  Numbering numbering(file, log);
  StraceClock clock;
  Nanoseconds step = one_second;
  for (const LoggedLine& logged : log.lines) {
    const StraceLine line = *parse_strace_line(logged.text);
    history.record(numbering.pid_of(line), clock.read(line.time, file.at(logged.number)), line);
    step = std::min(step, step_of(line.time));
  }
  if (clock.is_relative() && &file != &source.file && traces_in(*source.file.name).size() > 1)
    file.whole().fail("the times of -r cannot be matched between the files of -ff; record with -ttt");
  return step;
}

void state_assumptions(const TracedTasks& traced, const ChildWaits& waits, const Source& source) {
  if (traced.untraced_children > 0) {
    source.warn(
        fmt::format("left out {} that the trace has no line of; use `strace -f`, or give the whole folder of "
                    "`strace -ff`",
                    counted(traced.untraced_children, "child", "children")));
  }
  if (waits.counts_silences) {
    source.warn(
        traced.shows_waits
            ? "the trace leaves calls out, so a parent is taken to wait in a silence that a child's "
              "exit ends"
            : "the trace has no wait calls, so a parent is taken to wait in its silence before each SIGCHLD");
  }
  if (const auto roots = std::ranges::count(traced.tasks, -1, &TracedTask::parent); roots > 1)
    source.warn(fmt::format("{} have no fork or clone in the trace, and are roots", counted(roots, "task")));
  const auto lacks_an_exit = [](const TracedTask& task) { return !task.has_exited && !task.exit_began; };
  if (const auto open = std::ranges::count_if(traced.tasks, lacks_an_exit); open > 0)
    source.warn(
        fmt::format("the trace shows no exit of {}; each ends at its last line", counted(open, "task")));
}

/// Each with its lifetime less its waits for children.
std::vector<RecordedProcess> processes_of(const std::vector<TracedTask>& tasks, const ChildWaits& waits) {
  NameIndex ids;
  for (const TracedTask& task : tasks) ids.add(ids.unused_name_like(task.pid));
  std::vector<RecordedProcess> processes;
  for (const TracedTask& task : tasks) {
    const std::size_t index = processes.size();
    const bool inherits_its_command = task.command.empty() && task.parent >= 0;
    const bool parent_is_done = task.parent < std::ssize(processes);
    RecordedProcess process{.id = ids.names()[index],
                            .parent = task.parent < 0 ? "" : ids.names()[task.parent],
                            .command = task.command,
                            .length = task.last - task.first,
                            .start = task.first};
    for (const Wait& wait : waits.of_task[index]) process.length -= wait.end - wait.start;
    if (inherits_its_command)
      process.command = parent_is_done ? processes[task.parent].command : tasks[task.parent].command;
    processes.push_back(std::move(process));
  }
  return processes;
}

/// A process counts in the sum when its last stretch ends.
void write_stretches(const std::vector<Stretch>& stretches, const std::vector<RecordedProcess>& processes,
                     Nanoseconds step, ScenarioDocument& document) {
  // A stretch lasts a tick at least, and on a coarser one the many short ones would add up.
  const Nanoseconds tick = std::min(step, one_second / 1'000'000);
  document.set("kind", "fork-tree", "a job is a stretch of a process, between its forks and waits");
  document.set("keep_order", "true", "it runs after its parent, and does not conflict with it");
  document.set("tick", exact_seconds(tick));
  const auto id_of = [&](int index) {
    return fmt::format("{}/{}", processes[stretches[index].task].id, stretches[index].number);
  };
  DocumentList& list =
      document.list("processes", {"id", "parent", "length", "after", "weight", "command", "arrival"});
  const Nanoseconds first_start = std::ranges::min(processes, {}, &RecordedProcess::start).start;
  for (int index = 0; index < std::ssize(stretches); ++index) {
    const Stretch& stretch = stretches[index];
    std::vector<std::string> after;
    for (const int first : stretch.after) after.push_back(id_of(first));
    const bool is_a_late_root = stretch.parent < 0 && stretch.start > first_start;
    list.add({id_of(index), stretch.parent < 0 ? "" : id_of(stretch.parent),
              exact_seconds(std::max(tick, stretch.end - stretch.start)),
              fmt::format("{}", fmt::join(after, " ")), stretch.is_last ? "1" : "0",
              processes[stretch.task].command,
              is_a_late_root ? exact_seconds(stretch.start - first_start) : ""});
  }
}

bool looks_like_strace(std::string_view text) {
  constexpr int most_lines_above = 10;
  for (Lines lines(text); lines.number() < most_lines_above && lines.next();) {
    const std::optional<StraceLine> line = parse_strace_line(lines.text());
    if (line && (line->kind == StraceLine::Kind::unfinished || !line->result().empty())) return true;
    if (line && (line->kind == StraceLine::Kind::exit || contains(lines.text(), "strace: Process")))
      return true;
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
  const TracedTasks traced = history.finish();
  const ChildWaits waits = child_waits(traced, step);
  state_assumptions(traced, waits, source);
  std::vector<RecordedProcess> processes = processes_of(traced.tasks, waits);
  if (source.options.import.keep_order && !processes.empty()) {
    if (source.options.import.arrivals)
      source.warn("with --keep-order, forks and waits say when a job may start, so --arrivals is ignored");
    write_stretches(stretches_of(traced.tasks, waits), processes, step, document);
  } else {
    std::ranges::stable_sort(processes, {}, &RecordedProcess::start);
    write_fork_tree(processes, step, source, document);
  }
  const Nanoseconds began = std::ranges::min(traced.tasks, {}, &TracedTask::first).first;
  const Nanoseconds ended = std::ranges::max(traced.tasks, {}, &TracedTask::last).last;
  document.set("recorded_makespan", exact_seconds(ended - began), "how long it really took");
}

}  // namespace

Format strace_format() {
  return {.name = "strace",
          .recognises = looks_like_strace,
          .recognises_folder = is_strace_folder,
          .convert = convert_strace,
          .options = "--arrivals --keep-order"};
}

}  // namespace chromasim
