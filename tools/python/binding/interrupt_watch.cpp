#include "tools/python/binding/interrupt_watch.hpp"

#include <pybind11/pybind11.h>

namespace chromasim::python {
namespace {

std::atomic<bool> was_interrupted = false;
struct sigaction pythons_action {};

void raise_flag(int signal) {
  was_interrupted = true;
  pythons_action.sa_handler(signal);
}

bool is_main_thread() {
  const pybind11::module_ threading = pybind11::module_::import("threading");
  return threading.attr("current_thread")().is(threading.attr("main_thread")());
}

}  // namespace

InterruptWatch::InterruptWatch() {
  if (!is_main_thread()) return;
  struct sigaction action {};
  sigaction(SIGINT, nullptr, &action);
  const bool is_plain_handler =
      (action.sa_flags & SA_SIGINFO) == 0 && action.sa_handler != SIG_DFL && action.sa_handler != SIG_IGN;
  if (!is_plain_handler) return;
  flag_ = &was_interrupted;
  const bool is_within_another_study = action.sa_handler == raise_flag;
  if (is_within_another_study) return;

  was_interrupted = false;
  pythons_action = action;
  action.sa_handler = raise_flag;
  sigaction(SIGINT, &action, nullptr);
  has_installed_ = true;
}

InterruptWatch::~InterruptWatch() {
  if (has_installed_) sigaction(SIGINT, &pythons_action, nullptr);
}

}  // namespace chromasim::python
