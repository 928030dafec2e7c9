#include "scenarios/text/field.hpp"

#include <fmt/format.h>

#include "core/support/text.hpp"

namespace chromasim {

std::string Field::label() const {
  if (owner_id.empty() || name == "id") return in_quotes(name);
  return fmt::format("{} of {} {}", in_quotes(name), owner_kind, in_quotes(owner_id));
}

void Field::fail(std::string_view cause) const {
  const std::string in_unit = unit.empty() ? "" : " in a column of " + in_quotes(unit);
  where.fail(fmt::format("{} is {}{}, {}", label(), in_quotes(text), in_unit, cause));
}

}  // namespace chromasim
