#pragma once

// Two processes that take turns on one piece of shared memory. A turn of the simulation lasts a microsecond
// or two, and waking a sleeping process takes several times as long, so each side looks for a moment before
// it sleeps.

#include <semaphore.h>

#include <chrono>
#include <cstddef>

namespace chromasim {

/// Lets the other side go on. It must lie in shared memory.
class Baton {
 public:
  Baton();
  ~Baton() { sem_destroy(&semaphore_); }
  Baton(const Baton&) = delete;
  Baton& operator=(const Baton&) = delete;

  void pass() { sem_post(&semaphore_); }
  /// False if it was not passed within `patience`, or a signal came.
  bool take(std::chrono::milliseconds patience);

 private:
  bool take_without_sleeping();

  sem_t semaphore_{};
  bool has_one_core_;
  long misses_ = 0;  // In a row. Only the side that takes uses it.
};

void* map_shared(std::size_t bytes);
void unmap_shared(void* memory, std::size_t bytes);

/// An object that a forked child shares with its parent.
template <class Value>
class SharedWithChild {
 public:
  SharedWithChild() : value_(new (map_shared(sizeof(Value))) Value) {}
  ~SharedWithChild() {
    value_->~Value();
    unmap_shared(value_, sizeof(Value));
  }
  SharedWithChild(const SharedWithChild&) = delete;
  SharedWithChild& operator=(const SharedWithChild&) = delete;

  Value& operator*() const { return *value_; }
  Value* operator->() const { return value_; }

 private:
  Value* value_;
};

}  // namespace chromasim
