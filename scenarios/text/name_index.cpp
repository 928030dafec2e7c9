#include "scenarios/text/name_index.hpp"

#include <utility>

#include "core/support/text.hpp"

namespace chromasim {
namespace {

/// Names that differ only in their last letter, as j10 to j19 do, get neighbouring slots. That spares a
/// numbered list most of its cache misses.
std::uint32_t hash_of(std::string_view name) {
  if (name.empty()) return 0;
  const std::size_t of_the_stem = std::hash<std::string_view>()(name.substr(0, name.size() - 1));
  return static_cast<std::uint32_t>(of_the_stem) + static_cast<unsigned char>(name.back());
}

}  // namespace

std::size_t NameIndex::slot_of(std::string_view name, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = hash & mask;
  while (slots_[slot].index >= 0 && (slots_[slot].hash != hash || names_[slots_[slot].index] != name)) {
    slot = (slot + 1) & mask;
  }
  return slot;
}

void NameIndex::grow() {
  const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(4 * slots_.size()));
  for (const Slot& slot : old) {
    if (slot.index >= 0) slots_[slot_of(names_[slot.index], slot.hash)] = slot;
  }
}

NameIndex::Entry NameIndex::add(std::string_view name) {
  if (2 * names_.size() >= slots_.size()) grow();
  const std::uint32_t hash = hash_of(name);
  Slot& slot = slots_[slot_of(name, hash)];
  if (slot.index >= 0) return {slot.index, false};
  slot = {hash, size()};
  names_.emplace_back(name);
  return {slot.index, true};
}

std::optional<int> NameIndex::find(std::string_view name) const {
  const int index = slots_[slot_of(name, hash_of(name))].index;
  return index >= 0 ? std::optional(index) : std::nullopt;
}

std::string NameIndex::unused_name_like(std::string_view name) {
  std::string candidate(name);
  const std::optional<int> taken = find(name);
  if (!taken) return candidate;
  int& suffix = last_suffixes_.try_emplace(*taken, 1).first->second;
  while (find(candidate)) candidate = std::string(name) + "#" + std::to_string(++suffix);
  return candidate;
}

std::string NameIndex::hint_for(std::string_view unknown) const {
  NearestName nearest(unknown);
  for (const std::string& name : names_) nearest.offer(name);
  return nearest.hint();
}

std::vector<std::string> NameIndex::take_names() {
  return std::exchange(*this, {}).names_;
}

}  // namespace chromasim
