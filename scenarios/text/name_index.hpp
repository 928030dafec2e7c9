#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace chromasim {

/// Numbers names in the order they first appear. Open addressing, since a node for each of a million
/// ids would cost more than reading them.
class NameIndex {
 public:
  struct Entry {
    int index = 0;
    bool is_new = false;
  };

  Entry add(std::string_view name);
  std::optional<int> find(std::string_view name) const;
  /// `name`, or else `name#2`, `name#3`, ...
  std::string unused_name_like(std::string_view name);
  /// "; did you mean 'x'?", or nothing.
  std::string hint_for(std::string_view unknown) const;

  int size() const { return static_cast<int>(names_.size()); }
  const std::vector<std::string>& names() const { return names_; }
  std::vector<std::string> take_names();

 private:
  struct Slot {
    std::uint32_t hash = 0;
    int index = -1;
  };

  /// The slot that holds the name, or the empty one where it belongs.
  std::size_t slot_of(std::string_view name, std::uint32_t hash) const;
  void grow();

  std::vector<std::string> names_;
  std::map<int, int> last_suffixes_;
  std::vector<Slot> slots_ = std::vector<Slot>(16);
};

}  // namespace chromasim
