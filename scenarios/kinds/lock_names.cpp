#include "scenarios/kinds/lock_names.hpp"

#include <fmt/format.h>

#include <map>

#include "scenarios/text/heading.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

/// Enough to tell a column of phrases from one of lists.
constexpr std::size_t most_split_cells_kept = 1000;

/// As opposed to a code such as `db` or `r12`.
bool is_plain_word(std::string_view word) {
  constexpr std::size_t shortest_word = 3;
  return word.size() >= shortest_word && std::ranges::all_of(word, is_letter);
}

/// `Room 1`, `Meeting Room 2b`, `Lab A`: words, and a number or letter that tells which one.
bool is_numbered_name(const Names& words) {
  const std::string_view label = words.back();
  const bool is_letter_label = label.size() == 1 && is_capital(label[0]) && is_capital(words[0][0]);
  const bool is_label = is_digit(label[0]) || label[0] == '#' || is_letter_label;
  const bool reads_as_one = words.size() == 2 || is_capital(words[0][0]);
  return is_label && reads_as_one && std::all_of(words.begin(), words.end() - 1, is_plain_word);
}

}  // namespace

std::vector<ResourceIndex> LockNames::read(const Record& row, std::string_view key) {
  if (!row.has(key)) return {};
  Names names;
  if (row.is_list(key)) {
    for (const Field& item : row.list(key)) names.push_back(item.text);
  } else {
    names = names_in(row.require(key), row.is_csv_row());
  }
  std::vector<ResourceIndex> resources;
  for (const std::string_view name : names) resources.push_back(draft_.resource(name));
  has_stood_alone_.resize(draft_.resources().size());
  if (resources.size() == 1) has_stood_alone_[resources.front()] = true;
  return resources;
}

Names LockNames::names_in(const Field& field, bool is_csv_cell) {
  Names names = split_at_punctuation(field.text);
  const bool has_punctuation = names.size() != 1 || names.front() != field.text;
  if (!has_punctuation) return is_csv_cell ? names_between_spaces(field) : names;
  if (names.size() > 1 && !draft_.reading().has_warned("lock lists", field.where)) {
    draft_.reading().warn_once("lock lists", field.where,
                               fmt::format("{} is read as a list of {} names, and so is any value like it",
                                           in_quotes(field.text), names.size()));
  }
  return names;
}

Names LockNames::names_between_spaces(const Field& field) {
  Names words = words_of(field.text);
  if (words.size() == 1) return words;
  if (is_numbered_name(words)) {
    if (!draft_.reading().has_warned("numbered locks", field.where)) {
      draft_.reading().warn_once(
          "numbered locks", field.where,
          fmt::format("{} is read as one name, and so is any like it; for several, put commas between them",
                      in_quotes(field.text)));
    }
    return {field.text};
  }
  const auto is_conjunction = [](std::string_view word) { return is_among(word, "and & + /"); };
  words.erase(std::remove_if(words.begin() + 1, words.end() - 1, is_conjunction), words.end() - 1);
  if (split_cells_.empty()) first_split_ = field.where;
  if (split_cells_.size() < most_split_cells_kept) split_cells_.emplace(field.text);
  return words;
}

void LockNames::warn_of_slips(Location file) const {
  warn_of_look_alikes(draft_.reading(), file, draft_.resources().names(), "locks");
  warn_of_joined_names(file);
  warn_of_split_phrases();
}

/// `db disk` or `db/disk` as one name, beside a lock called `db` or a name such as `db net`.
void LockNames::warn_of_joined_names(Location file) const {
  constexpr std::string_view joiners = " ,;|/+&";
  const NameIndex& locks = draft_.resources();
  std::map<std::string_view, std::string_view> name_with_part;
  for (const std::string& name : locks.names()) {
    if (name.find_first_of(joiners) == std::string::npos) continue;
    const Names parts = split(name, joiners);
    const bool looks_like_a_list = parts.size() > 1 && !is_capital(name[0]) && !is_numbered_name(parts) &&
                                   name.find_first_of("/([") == std::string::npos;
    for (const std::string_view part : parts) {
      std::string_view other = locks.find(part) ? part : std::string_view(name);
      if (other == name && looks_like_a_list) other = name_with_part.try_emplace(part, name).first->second;
      if (other == name) continue;
      draft_.reading().warn(
          file,
          fmt::format("{} is one lock, and has nothing to do with {}; write several as [{}]", in_quotes(name),
                      in_quotes(other), printable(fmt::format("{}", fmt::join(parts, ", ")))));
      return;
    }
  }
}

/// `Main Hall` and `Small Hall`: no word ever stands alone or in another place, yet one makes a conflict.
void LockNames::warn_of_split_phrases() const {
  struct Use {
    std::size_t place = 0;
    std::string_view cell;
  };
  std::map<std::string_view, Use> first_uses;
  std::string suspicion;
  for (const std::string& cell : split_cells_) {
    const Names words = words_of(cell);
    for (std::size_t place = 0; place < words.size(); ++place) {
      const std::optional<int> lock = draft_.resources().find(words[place]);
      const auto [use, is_new] = first_uses.try_emplace(words[place], Use{place, cell});
      const bool changes_place = use->second.place != place && !is_capital(cell[0]);
      if (changes_place || (lock && has_stood_alone_[*lock] && !is_capital(cell[0]))) return;
      if (is_new || !lock || has_stood_alone_[*lock] || !is_plain_word(words[place]) || !suspicion.empty())
        continue;
      suspicion = fmt::format(
          "spaces separate locks, so {} and {} both take {}; if each is one name, write it with _",
          in_quotes(use->second.cell), in_quotes(cell), in_quotes(words[place]));
    }
  }
  if (!suspicion.empty()) draft_.reading().warn(first_split_, suspicion);
}

}  // namespace chromasim
