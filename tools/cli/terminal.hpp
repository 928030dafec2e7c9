#pragma once

#include <csignal>
#include <optional>

#include "chromasim/options.hpp"
#include "core/support/stopwatch.hpp"

namespace chromasim {

/// Shows a study's warnings and progress on standard error. There can be one at a time.
class Terminal : public Observer {
 public:
  Terminal() = default;
  ~Terminal() override { stop_watching(); }
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;

  /// Until the plan is made, it shows the best sum and its gap, and the first Ctrl-C ends planning but not
  /// the program.
  void watch_planning(const Problem& problem, PlanOptions& options);
  /// From the first run on, an interruption says this. It must be a string literal.
  void say_once_running(const char* state) { state_once_running_ = state; }

  void on_warning(const std::string& warning) override;
  void on_planned() override { stop_watching(); }
  void on_runs(std::size_t done, std::size_t all) override;

 private:
  void show(const Problem& problem, const Progress& progress);
  void stop_watching();

  Stopwatch watch_;
  double last_shown_ = 0;
  std::optional<struct sigaction> previous_action_;
  const char* state_once_running_ = nullptr;
};

}  // namespace chromasim
