#pragma once

#include "scenarios/details.hpp"
#include "scenarios/text/name_index.hpp"
#include "scenarios/yaml/record.hpp"

namespace chromasim {

/// An intersection's movements and their conflicts: a standard layout, the user's own, or both.
class Movements {
 public:
  Movements(Reading& reading, const Record& scenario);

  /// Fails on a crossing, and on an unknown id, with the nearest one.
  int of_cars(const Field& id) const;
  const std::vector<Movement>& all() const { return movements_; }
  const std::vector<std::pair<int, int>>& conflicts() const { return conflicts_; }
  const std::vector<std::pair<int, int>>& gives_way() const { return gives_way_; }

 private:
  int named(const Field& id) const;
  void read_layout(const Record& scenario);
  void read_movement(const Record& row);

  NameIndex ids_;
  std::vector<Movement> movements_;
  std::vector<std::pair<int, int>> conflicts_;
  std::vector<std::pair<int, int>> gives_way_;
};

}  // namespace chromasim
