#include "tools/commands/planning_monitor.hpp"

#include <fmt/format.h>

#include "core/model/score.hpp"
#include "tools/output/console.hpp"
#include "tools/output/interruption.hpp"
#include "tools/output/text_table.hpp"

namespace chromasim {
namespace {

constexpr double seconds_between_updates = 0.1;

std::atomic<bool> interrupted = false;

/// Some programs pass one Ctrl-C on twice. Only a later one is a second, which ends the program.
constexpr std::chrono::milliseconds echo_of_an_interrupt{200};
std::atomic<std::chrono::steady_clock::time_point> first_interrupt;

void note_interrupt(int signal) {
  const auto now = std::chrono::steady_clock::now();
  if (!interrupted) first_interrupt = now;
  interrupted = true;
  if (now > first_interrupt.load() + echo_of_an_interrupt) end_by_signal(signal);
}

}  // namespace

PlanningMonitor::PlanningMonitor(const Problem& problem, PlanOptions& options) : problem_(problem) {
  interrupted = false;
  options.interrupt = &interrupted;
  if (shows_progress()) options.on_progress = [this](const Progress& progress) { show(progress); };
  struct sigaction action {};
  action.sa_handler = note_interrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, &previous_action_);
}

PlanningMonitor::~PlanningMonitor() {
  sigaction(SIGINT, &previous_action_, nullptr);
  if (last_shown_ > 0) print_progress("");
}

bool PlanningMonitor::was_interrupted() {
  return interrupted;
}

void PlanningMonitor::show(const Progress& progress) {
  if (watch_.seconds() < last_shown_ + seconds_between_updates) return;
  last_shown_ = watch_.seconds();
  const auto gap = static_cast<double>(progress.sum - progress.lower_bound) /
                   static_cast<double>(progress.lower_bound - sum_arrival(problem_));
  print_progress(fmt::format(
      "{:.1f} s: sum {}, gap {}. Ctrl-C keeps it.", last_shown_,
      rounded(problem_.units().weighted_seconds(static_cast<long double>(progress.sum))), percent_text(gap)));
}

}  // namespace chromasim
