#pragma once

#include "scenarios/text/reading.hpp"

namespace chromasim {

/// Fails at the line by which the file has surely passed the limit on YAML values. yaml-cpp would need
/// twenty seconds and a gigabyte to get there, and this one pass needs neither.
void refuse_oversized_yaml(const SourceFile& file);

[[noreturn]] void refuse_too_many_values(Location where, bool through_aliases);

}  // namespace chromasim
