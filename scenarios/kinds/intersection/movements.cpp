#include "scenarios/kinds/intersection/movements.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/support/text.hpp"
#include "scenarios/kinds/intersection/layout.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/text/number.hpp"

namespace chromasim {

Movements::Movements(Reading& reading, const Record& scenario) {
  if (scenario.has("layout") || !scenario.has("movements")) read_layout(scenario);
  NameIndex listed;
  for_each_record(reading, scenario, "movements", "movement",
                  {"id", "lane", "lanes", "path", "signal", "yields", "crossing"}, [&](const Record& row) {
                    const std::string_view id = row.require("id").text;
                    if (!listed.add(id).is_new)
                      row.where().fail(fmt::format("the movement id {} is repeated", in_quotes(id)));
                    read_movement(row);
                  });
  for_each_pair(reading, scenario, "conflicts", [&](const Field& a, const Field& b) {
    const int first = named(a);
    const int second = named(b);
    if (first == second)
      a.where.fail(fmt::format("movement {} cannot conflict with itself", in_quotes(a.text)));
    conflicts_.emplace_back(std::minmax(first, second));
  });
  std::ranges::sort(conflicts_);
  conflicts_.erase(std::unique(conflicts_.begin(), conflicts_.end()), conflicts_.end());
  for_each_pair(reading, scenario, "gives_way", [&](const Field& a, const Field& b) {
    const int minor = named(a);
    const int major = named(b);
    if (!std::ranges::binary_search(conflicts_, std::pair(std::min(minor, major), std::max(minor, major))))
      a.where.fail(fmt::format("{} cannot give way to {}: they do not conflict", in_quotes(a.text),
                               in_quotes(b.text)));
    gives_way_.emplace_back(minor, major);
  });
}

void Movements::read_layout(const Record& scenario) {
  const auto choice = [&](std::string_view key, const Keys& choices) {
    const std::optional<Field> field = scenario.find(key);
    return field ? parse_choice(*field, choices) : 0;
  };
  std::optional<Arm> stem;
  if (choice("layout", {"four-way", "t-junction"}) == 1) {
    stem = static_cast<Arm>(choice("stem", {"south", "east", "north", "west"}));
  } else if (const std::optional<Field> field = scenario.find("stem")) {
    field->fail("but only a t-junction has a stem");
  }
  Layout layout = standard_layout(stem, choice("drive", {"right", "left"}) == 1);
  movements_ = std::move(layout.movements);
  conflicts_ = std::move(layout.conflicts);
  for (const Movement& movement : movements_) ids_.add(movement.id);
}

void Movements::read_movement(const Record& row) {
  const std::string id(row.require("id").text);
  const auto [index, is_new] = ids_.add(id);
  if (is_new) movements_.push_back({.id = id, .lane = id});
  Movement& movement = movements_[index];
  if (const std::optional<Field> lane = row.find("lane")) movement.lane = lane->text;
  constexpr int most_lanes_side_by_side = 20;
  if (const std::optional<Field> lanes = row.find("lanes"))
    movement.lanes = static_cast<int>(parse_whole(*lanes, 1, most_lanes_side_by_side));

  if (const std::optional<Field> signal = row.find("signal"))
    movement.signal = static_cast<int>(parse_whole(*signal, 0, limits::signals - 1));
  if (const std::optional<Field> yields = row.find("yields")) movement.yields = parse_flag(*yields);
  if (const std::optional<Field> length = row.find("crossing")) {
    constexpr double longest_crossing = 1000;
    movement.crossing = parse_positive(*length);
    if (movement.crossing > longest_crossing) length->fail("but is a length in metres, of 1,000 at most");
  }

  std::vector<Field> path;
  for (Field field : row.list("path")) {
    for (const std::string_view word : words_of(field.text)) {
      field.text = word;
      path.push_back(field);
    }
  }
  if (path.empty()) return;
  if (path.size() < 4 || path.size() % 2 != 0)
    row.where().fail(path[0].label() + " must list x and y of two points or more");
  movement.path.clear();
  for (std::size_t at = 0; at < path.size(); at += 2)
    movement.path.push_back({parse_real(path[at]), parse_real(path[at + 1])});
}

int Movements::of_cars(const Field& id) const {
  const int movement = named(id);
  if (movements_[movement].crossing > 0)
    id.where.fail(
        fmt::format("{} is a crossing, which is called each minute and takes no demand", in_quotes(id.text)));
  return movement;
}

int Movements::named(const Field& id) const {
  if (const std::optional<int> movement = ids_.find(id.text)) return *movement;
  id.where.fail(unknown_choice("movement", id.text, Keys(ids_.names().begin(), ids_.names().end())));
}

}  // namespace chromasim
