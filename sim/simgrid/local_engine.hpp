#pragma once

#include <memory>

#include "sim/simgrid/engine.hpp"

namespace chromasim {

/// SimGrid in this process, which can have only one in its life.
///
/// It has no actors, whose stacks and context switches would cost more than the simulation. The calls that
/// differ between SimGrid's versions are all behind it.
class LocalEngine : public Engine {
 public:
  explicit LocalEngine(const World& world);
  ~LocalEngine() override;
  LocalEngine(const LocalEngine&) = delete;
  LocalEngine& operator=(const LocalEngine&) = delete;

  void execute(JobIndex job, MachineIndex machine, double work) override;
  void transfer(JobIndex job, int route, double work) override;
  double halt(JobIndex job) final;
  void switch_power(Outage::Of of, int index, bool on) override;
  std::span<const JobIndex> advance(std::optional<double> limit) override;

 private:
  struct State;

  void keep_precision_up_to(double time);
  void run_until(double time);

  std::unique_ptr<State> state_;
};

}  // namespace chromasim
