#pragma once

#include <set>

#include "scenarios/draft/draft.hpp"
#include "scenarios/draft/name_lists.hpp"

namespace chromasim {

/// Reads `locks` and `reads`. Nothing declares a lock, so a name that is split wrongly or misspelt silently
/// loses a conflict or invents one. Hence this states what it assumes, and names what looks like a slip.
class LockNames {
 public:
  explicit LockNames(Draft& draft) : draft_(draft) {}

  std::vector<ResourceIndex> read(const Record& row, std::string_view key);
  /// Once every job is read.
  void warn_of_slips(Location file) const;

 private:
  Names names_in(const Field& field, bool is_csv_cell);
  Names names_between_spaces(const Field& field);
  void warn_of_joined_names(Location file) const;
  void warn_of_split_phrases() const;

  Draft& draft_;
  std::vector<bool> has_stood_alone_;  // By resource.
  std::set<std::string, std::less<>> split_cells_;
  Location first_split_;
};

}  // namespace chromasim
