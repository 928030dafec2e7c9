#include "sim/process/cancellation.hpp"

#include "chromasim/error.hpp"

namespace chromasim {
namespace {

thread_local const std::atomic<bool>* flag_of_this_thread = nullptr;

}  // namespace

Cancellation::Cancellation(const std::atomic<bool>* flag) : outer_(flag_of_this_thread) {
  if (flag != nullptr) flag_of_this_thread = flag;
}

Cancellation::~Cancellation() {
  flag_of_this_thread = outer_;
}

void throw_if_cancelled() {
  if (flag_of_this_thread != nullptr && flag_of_this_thread->load()) throw Cancelled();
}

}  // namespace chromasim
