#pragma once

// The online policies. Each is one file here, and a row in core/policies/policy_table.cpp.

#include <memory>

#include "core/dispatch/dispatcher.hpp"

namespace chromasim {

using MakeDispatcher = std::unique_ptr<Dispatcher>(const Problem&, Executor&, const DispatchSettings&);

MakeDispatcher make_fifo, make_first_fit, make_sjf, make_round_robin, make_aging, make_max_pressure,
    make_rolling, make_fixed_time, make_shared;

}  // namespace chromasim
