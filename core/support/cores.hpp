#pragma once

#include <sched.h>

#include <algorithm>
#include <thread>

namespace chromasim {

/// The cores that this process may use, which under a batch system are fewer than the machine has.
inline int usable_cores() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return std::max(1, CPU_COUNT(&allowed));
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

}  // namespace chromasim
