#pragma once

#include <atomic>
#include <mutex>
#include <optional>

namespace chromasim {

/// A value that is made once, by the first thread to ask. After that, asking costs one atomic load.
template <class Value>
class Lazy {
 public:
  template <class Make>
  const Value& get(Make make) const {
    if (is_made_.load(std::memory_order_acquire)) return *value_;
    const std::lock_guard lock(making_);
    if (!value_) value_.emplace(make());
    is_made_.store(true, std::memory_order_release);
    return *value_;
  }

 private:
  mutable std::atomic<bool> is_made_ = false;
  mutable std::mutex making_;
  mutable std::optional<Value> value_;
};

}  // namespace chromasim
