#include "scenarios/import/traffic/count_label.hpp"

#include <array>
#include <vector>

#include "scenarios/text/heading.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

enum class Meaning { compass, heading, origin, turn, vehicles, others, total, filler };

struct Word {
  Meaning meaning;
  std::string_view spellings;
  int value = 0;  ///< A Compass or a Turn.
};

constexpr auto vocabulary = std::to_array<Word>({
    {Meaning::compass, "north n", 0},
    {Meaning::compass, "south s", 1},
    {Meaning::compass, "east e", 2},
    {Meaning::compass, "west w", 3},
    {Meaning::compass, "northeast ne", 4},
    {Meaning::compass, "northwest nw", 5},
    {Meaning::compass, "southeast se", 6},
    {Meaning::compass, "southwest sw", 7},
    {Meaning::heading, "bound bnd b"},
    {Meaning::origin, "from leg arm approach appr app"},
    {Meaning::turn, "hardleft sharpleft left2 l2", 0},
    {Meaning::turn, "lefts left lt l", 1},
    {Meaning::turn, "bearleft slightleft", 2},
    {Meaning::turn, "through thru straight ahead thr th t", 3},
    {Meaning::turn, "bearright slightright", 4},
    {Meaning::turn, "rights right rt r", 5},
    {Meaning::turn, "hardright sharpright right2 r2", 6},
    {Meaning::turn, "ut u", 7},
    {Meaning::vehicles,
     "cars car autos auto lights light trucks truck buses bus heavies heavy hv hgv lgv mediums "
     "motorcycles singleunit articulated rtor onred"},
    {Meaning::others, "pedestrians pedestrian peds ped bicycles bicycle bikes bike cyclists crosswalk other"},
    {Meaning::total, "totals total tot sum"},
    {Meaning::filler, "turns turn volumes volume vol counts count vehicles veh vph all cw ccw x onroad on"},
});

using LabelSpelling = std::vector<std::pair<const Word*, std::string_view>>;

/// Tries the longest word first, and goes back if the rest then makes no sense.
bool split_into_words(std::string_view text, LabelSpelling& words) {
  if (text.empty()) return true;
  for (std::size_t length = text.size(); length > 0; --length) {
    const std::string_view start = text.substr(0, length);
    const auto* word =
        std::ranges::find_if(vocabulary, [&](const Word& one) { return is_among(start, one.spellings); });
    if (word == vocabulary.end()) continue;
    const auto is_like_it = [&](const auto& earlier) { return earlier.first->meaning == word->meaning; };
    const bool is_unique = word->meaning == Meaning::compass || word->meaning == Meaning::turn;
    if (is_unique && std::ranges::any_of(words, is_like_it)) continue;
    words.emplace_back(word, start);
    if (split_into_words(text.substr(length), words)) return true;
    words.pop_back();
  }
  return false;
}

Compass opposite(Compass bound) {
  constexpr std::array opposites{1, 0, 3, 2, 7, 6, 5, 4};
  return static_cast<Compass>(opposites.at(static_cast<std::size_t>(bound)));
}

}  // namespace

std::string CountedMovement::name() const {
  constexpr std::array bounds{"NB", "SB", "EB", "WB", "NE", "NW", "SE", "SW"};
  constexpr std::array turns{"L2", "L", "BL", "T", "BR", "R", "R2", "U"};
  return std::string(bounds.at(static_cast<std::size_t>(bound))) + turns.at(static_cast<std::size_t>(turn));
}

bool CountedMovement::is_standard() const {
  return bound <= Compass::west && (turn == Turn::left || turn == Turn::through || turn == Turn::right);
}

CountLabel CountLabel::completed_by(const CountLabel& other) const {
  CountLabel both = *this;
  if (!bound) both.bound_is_assumed = other.bound_is_assumed;
  if (!bound) both.bound = other.bound;
  if (!turn) both.turn = other.turn;
  both.vehicle_class += other.vehicle_class;
  both.is_of_others |= other.is_of_others;
  both.is_total |= other.is_total;
  return both;
}

bool mentions_a_rate(std::string_view text) {
  const std::string lower = lower_case(text);
  constexpr std::array units{"vph", "veh/h", "vehicles/h", "pcu/h", "kfz/h", "per hour", "flow rate"};
  return std::ranges::any_of(units, [&](const char* unit) { return contains(lower, unit); });
}

std::optional<Turn> turn_between(Compass from, Compass to) {
  if (from > Compass::west || to > Compass::west) return std::nullopt;
  constexpr std::array arms{0, 2, 3, 1};  // Counter-clockwise from the south.
  constexpr std::array turns{Turn::back, Turn::right, Turn::through, Turn::left};
  const int onward = arms.at(static_cast<std::size_t>(to)) - arms.at(static_cast<std::size_t>(from));
  return turns.at((onward + 4) % 4);
}

std::optional<CountLabel> parse_count_label(std::string_view text) {
  constexpr std::size_t longest_label = 40;
  const Heading heading = parse_heading(text);
  const std::string letters = mentions_a_rate(heading.unit) ? heading.name : squeezed(text);
  LabelSpelling words;
  if (letters.empty() || letters.size() > longest_label || contains(text, "%") ||
      !split_into_words(letters, words))
    return std::nullopt;

  CountLabel label;
  bool names_heading = false;
  bool names_origin = false;
  for (const auto& [word, spelling] : words) {
    if (word->meaning == Meaning::compass) label.bound = static_cast<Compass>(word->value);
    if (word->meaning == Meaning::turn) label.turn = static_cast<Turn>(word->value);
    if (word->meaning == Meaning::vehicles) label.vehicle_class += spelling;
    label.is_of_others |= word->meaning == Meaning::others;
    label.is_total |= word->meaning == Meaning::total;
    names_heading |= word->meaning == Meaning::heading;
    names_origin |= word->meaning == Meaning::origin;
  }
  if (!label.bound || names_heading) return label;
  if (names_origin) label.bound = opposite(*label.bound);
  label.bound_is_assumed = !names_origin && *label.bound <= Compass::west;
  return label;
}

std::optional<CountLabel> parse_approach_label(std::string_view text) {
  const auto as_approach = [](std::string_view part) -> std::optional<CountLabel> {
    const std::optional<CountLabel> label = parse_count_label(part);
    return label && label->bound && !label->turn ? label : std::nullopt;
  };
  if (std::optional<CountLabel> whole = as_approach(text)) return whole;
  const std::vector<std::string_view> words = split(text, " \n()[],:");
  for (const std::size_t count : {1, 2}) {
    for (std::size_t first = 0; first + count <= words.size(); ++first) {
      const std::string part = std::string(words[first]) + std::string(count == 2 ? words[first + 1] : "");
      std::optional<CountLabel> label = as_approach(part);
      const bool could_be_in_a_street_name = label &&
                                             (label->bound_is_assumed || *label->bound > Compass::west) &&
                                             !contains(lower_case(part), "bound");
      if (label && !could_be_in_a_street_name) return label;
    }
  }
  return std::nullopt;
}

}  // namespace chromasim
