#include "tools/cli/terminal.hpp"

#include <fmt/format.h>

#include "core/support/text.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/interruption.hpp"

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

std::string progress_bar(std::size_t done, std::size_t all, double seconds) {
  constexpr std::size_t width = 30;
  const std::string filled(done * width / all, '#');
  std::string bar = fmt::format("[{:<{}}] {} of {}", filled, width, grouped(done), counted(all, "run"));
  if (done == 0) return bar;
  const double seconds_a_run = seconds / static_cast<double>(done);
  return bar + fmt::format(", about {:.0f} s left", seconds_a_run * static_cast<double>(all - done));
}

}  // namespace

void Terminal::watch_planning(const Problem& problem, PlanOptions& options) {
  watch_ = Stopwatch();
  interrupted = false;
  options.interrupt = &interrupted;
  if (shows_progress())
    options.on_progress = [this, problem](const Progress& progress) { show(problem, progress); };
  struct sigaction action {};
  action.sa_handler = note_interrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, &previous_action_.emplace());
}

void Terminal::stop_watching() {
  if (!previous_action_) return;
  sigaction(SIGINT, &*previous_action_, nullptr);
  previous_action_.reset();
  if (last_shown_ > 0) print_progress("");
}

void Terminal::show(const Problem& problem, const Progress& progress) {
  if (watch_.seconds() < last_shown_ + seconds_between_updates) return;
  last_shown_ = watch_.seconds();
  Cost flow_bound = progress.lower_bound;
  for (const Job& job : problem.jobs()) flow_bound -= Cost{job.weight} * job.arrival;
  const double gap =
      static_cast<double>(progress.sum - progress.lower_bound) / static_cast<double>(flow_bound);
  const double sum = problem.units().weighted_seconds(static_cast<long double>(progress.sum));
  print_progress(fmt::format("{:.1f} s: sum {:.10g}, gap at most {:.1f}%. Ctrl-C keeps it.", last_shown_, sum,
                             100 * gap));
}

void Terminal::on_warning(const std::string& warning) {
  print_warnings(std::span(&warning, 1));
}

void Terminal::on_runs(std::size_t done, std::size_t all) {
  if (state_once_running_ != nullptr) when_interrupted_say(state_once_running_);
  print_progress(done < all ? progress_bar(done, all, watch_.seconds()) : "");
}

}  // namespace chromasim
