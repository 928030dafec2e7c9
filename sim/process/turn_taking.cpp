#include "sim/process/turn_taking.hpp"

#include <sched.h>
#include <sys/mman.h>

#include <ctime>
#include <new>

#include "core/support/cores.hpp"

namespace chromasim {
namespace {

using Clock = std::chrono::steady_clock;

/// Longer than most turns, and than it takes to wake the other side.
constexpr std::chrono::microseconds time_to_look{100};
/// After the length of a usual turn, the other side may be waiting for our core.
constexpr std::chrono::microseconds time_before_yielding{8};
// When turns are long or the machine is busy, looking is a waste. So after this many misses we sleep at once,
// and look again only now and then.
constexpr int misses_before_giving_up = 8;
constexpr int turns_between_new_tries = 64;

}  // namespace

Baton::Baton() : has_one_core_(usable_cores() == 1) {
  const int between_processes = 1;
  sem_init(&semaphore_, between_processes, 0);
}

bool Baton::take_without_sleeping() {
  const Clock::time_point began = Clock::now();
  while (sem_trywait(&semaphore_) != 0) {
    if (has_one_core_ || Clock::now() > began + time_before_yielding) sched_yield();
    if (Clock::now() > began + time_to_look) return false;
  }
  return true;
}

bool Baton::take(std::chrono::milliseconds patience) {
  const bool is_worth_looking = misses_ < misses_before_giving_up || misses_ % turns_between_new_tries == 0;
  if (is_worth_looking && take_without_sleeping()) {
    misses_ = 0;
    return true;
  }
  ++misses_;

  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const auto nanoseconds = std::chrono::nanoseconds(now.tv_nsec) + patience;
  const auto whole_seconds = std::chrono::floor<std::chrono::seconds>(nanoseconds);
  const timespec deadline{.tv_sec = now.tv_sec + whole_seconds.count(),
                          .tv_nsec = (nanoseconds - whole_seconds).count()};
  return sem_clockwait(&semaphore_, CLOCK_MONOTONIC, &deadline) == 0;
}

void* map_shared(std::size_t bytes) {
  void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  return memory;
}

void unmap_shared(void* memory, std::size_t bytes) {
  munmap(memory, bytes);
}

}  // namespace chromasim
