#pragma once

#include <array>

#include "sim/process/child_process.hpp"
#include "sim/process/turn_taking.hpp"
#include "sim/simgrid/engine.hpp"

namespace chromasim {

/// SimGrid in a child process, driven from this one.
///
/// It lets the event loop, and with it a user's rule, stay with the caller. Starts need no answer and travel
/// with the next request that does, so an event costs one exchange.
class RemoteEngine : public Engine {
 public:
  explicit RemoteEngine(const World& world);

  void execute(JobIndex job, MachineIndex machine, double work) override;
  void transfer(JobIndex job, int route, double work) override;
  double halt(JobIndex job) override;
  void switch_power(Outage::Of of, int index, bool on) override;
  std::span<const JobIndex> advance(std::optional<double> limit) override;

 private:
  enum class Verb { execute, transfer, halt, power_on, power_off, advance, advance_freely };
  struct Request {
    Verb verb;
    int subject;    ///< A job, or an Outage::Of.
    int place;      ///< A machine, route or link.
    double amount;  ///< Work, or the limit of an advance.
  };
  /// More only saves exchanges where thousands of jobs start at one instant.
  static constexpr int most_requests = 1024;
  struct Mailbox {
    Baton asked;
    Baton answered;
    int request_count = 0;
    double now = 0;
    double precision = 0;
    double work_left = 0;
    int finished_count = 0;
    std::array<Request, most_requests> requests;
    std::array<JobIndex, most_jobs_at_once> finished;
  };

  [[noreturn]] static void serve(const World& world, Mailbox& mailbox);
  static void carry_out(const Request& request, Engine& engine, Mailbox& mailbox);
  void post(const Request& request);
  /// Has all that was posted carried out.
  void exchange();

  SharedWithChild<Mailbox> mailbox_;
  ChildProcess server_;
  std::vector<JobIndex> finished_;
};

}  // namespace chromasim
