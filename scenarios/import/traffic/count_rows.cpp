#include "scenarios/import/traffic/count_rows.hpp"

#include <fmt/format.h>

#include <cmath>
#include <regex>

#include "scenarios/import/traffic/count_header.hpp"
#include "scenarios/import/traffic/count_intervals.hpp"
#include "scenarios/import/traffic/count_time.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/clock_time.hpp"
#include "scenarios/text/csv_reader.hpp"
#include "scenarios/text/heading.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

constexpr std::int64_t most_lanes = 20;
/// Of Synchro's records, those that describe its own model of capacity and timing, and no traffic.
constexpr std::string_view harmless_records =
    "upnode destnode shared width storage taper stlanes grade speed phase1 phase2 permphase1 permphase2 "
    "detectphase1 detectphase2 switchphase numdetects firstdetect lastdetect detectpos1 detectpos2 "
    "detectsize1 detectsize2 detecttype1 detecttype2 detectextend1 detectextend2 detectqueue1 detectdelay1 "
    "alignment turningspeed lanegroupflow trafficinsharedlane exitlanes";

std::optional<Nanoseconds> interval_in_title(std::string_view title) {
  constexpr std::size_t longest_title = 200;
  static const std::regex minutes(R"((?:^|[^\d:])(\d{1,3})[ -]?min)");
  const std::string text = lower_case(title.substr(0, longest_title));
  std::smatch match;
  if (std::regex_search(text, match, minutes) && std::stoi(match[1]) > 0)
    return std::stoi(match[1]) * one_minute;
  return contains(text, "hourly") ? std::optional(one_hour) : std::nullopt;
}

bool is_every_class(std::string_view name) {
  return contains(lower_case(name), "total") || squeezed(name).starts_with("all");
}

bool names_lanes(std::string_view label) {
  return is_among(squeezed(label), "lanes lane nooflanes numberoflanes numlanes lanecount oflanes");
}

Sheet sheet_in(const SourceFile& file) {
  std::optional<Sheet> sheet = find_sheet(file, SIZE_MAX);
  if (!sheet || !header_ending_at(sheet->rows, sheet->header_row))
    file.whole().fail("there is no header row with NBL, NBT, NBR and so on");
  return std::move(*sheet);
}

class CountReader {
 public:
  CountReader(Reading& reading, const SourceFile& file)
      : reading_(reading), file_(file), sheet_(sheet_in(file)) {
    if (has_decimal_commas(file.content, sheet_.separator)) comma_ = Comma::decimal;
    adopt_header(sheet_.header_row);
    std::vector<std::string> times;
    for (const SheetRow& row : body()) times.emplace_back(row.at(time_column()));
    style_ = time_style_of(times);
    counts_.times = header_.time  ? CountSheet::Times::starts
                    : header_.end ? CountSheet::Times::ends
                                  : CountSheet::Times::none;
    has_single_classes_ = std::ranges::any_of(body(), [&](const SheetRow& row) {
      return !row.at(header_.vehicle_class).empty() && !is_every_class(row.at(header_.vehicle_class));
    });
    points_are_decimal_ = std::ranges::any_of(body(), [&](const SheetRow& row) {
      return std::ranges::any_of(
          header_.counts, [&](const CountColumn& column) { return row.at(column.index).starts_with("0."); });
    });
  }

  CountSheet read() {
    if (header_.record_name) counts_.titled_interval = one_hour;  // Synchro's volumes are vehicles an hour.
    for (const SheetRow& title : std::span(sheet_.rows).first(sheet_.header_row)) read_title(title);
    if (!counts_.titled_interval)
      counts_.titled_interval = interval_in_title(sheet_.rows[sheet_.header_row].at(time_column()));
    for (std::size_t index = sheet_.header_row + 1; index < sheet_.rows.size(); ++index) read_row(index);
    if (counts_.rows.empty())
      file_.whole().fail("there are no counts under the header; is the file cut short?");
    if (has_bare_twelve_hour_times_) move_to_the_afternoon(counts_.rows, reading_);
    return std::move(counts_);
  }

 private:
  std::span<const SheetRow> body() const { return std::span(sheet_.rows).subspan(sheet_.header_row + 1); }
  CountHeader::Index time_column() const { return header_.time ? header_.time : header_.end; }

  bool adopt_header(std::size_t row) {
    std::optional<CountHeader> header = header_ending_at(sheet_.rows, row);
    if (!header) return false;
    header_ = std::move(*header);
    drop_repeated_columns(header_);
    for (const CountColumn& column : header_.counts) counts_.holds_rates |= mentions_a_rate(column.heading);
    for (const std::string& heading : header_.unread)
      reading_.note_unread(header_.where, "column", in_quotes(heading));
    return true;
  }

  void read_title(const SheetRow& row) {
    if (names_lanes(label_of(row))) return read_lanes(row);
    for (const std::string& cell : row.cells) {
      if (!counts_.titled_interval) counts_.titled_interval = interval_in_title(cell);
    }
    read_caption(row);
    if (block_.is_of_others)
      reading_.warn(row.where,
                    "the title speaks of bicycles or pedestrians, but the counts are read as cars");
    block_ = {};
  }

  /// Text that says what the rows under it are of: a date, a place, a class of vehicle, a unit. Returns
  /// whether it said any.
  bool read_caption(const SheetRow& row) {
    const std::string text = fmt::format("{}", fmt::join(row.cells, " "));
    const std::vector<std::string_view> words = split(text, " :");
    if (words.empty()) return false;
    const auto date = std::ranges::find_if(words, is_a_date);
    const bool is_first_date = date_.empty() || !counts_.rows.empty();
    if (date != words.end() && is_first_date) date_ = *date;
    const bool names_a_place =
        words.size() > 1 && is_among(lower_case(words[0]), "location intersection site") && !header_.place;
    if (names_a_place) place_ = trimmed(std::string_view(text).substr(words[1].data() - text.data()));
    std::optional<CountLabel> block = parse_count_label(text);
    if (block && (block->bound || block->turn || block->is_total)) block.reset();
    if (block) block_ = *block;
    counts_.holds_rates |= mentions_a_rate(text);
    return date != words.end() || names_a_place || block || mentions_a_rate(text);
  }

  /// The first text before the counts.
  std::string_view label_of(const SheetRow& row) const {
    for (std::size_t column = 0; column < header_.counts.front().index; ++column) {
      if (!row.at(column).empty()) return row.at(column);
    }
    return {};
  }

  void read_lanes(const SheetRow& row) {
    ByMovement& lanes = counts_.lanes_by_intersection[std::string(row.at(header_.place))];
    for (const CountColumn& column : header_.counts) {
      const Field field{"lanes", row.at(column.index), row.where, comma_};
      if (field.text.empty() || stands_for_nothing(field.text) || !column.label.bound || !column.label.turn)
        continue;
      const double count = parse_real(field);
      if (count < 0 || count > most_lanes) field.fail(fmt::format("but must be from 0 to {}", most_lanes));
      const bool is_through = column.label.turn == Turn::through;  // It keeps a lane that it shares.
      lanes[{*column.label.bound, *column.label.turn}] =
          static_cast<int>(is_through ? std::ceil(count) : count);
    }
  }

  void skip(const SheetRow& row, std::string_view label) {
    if (label.empty() || contains(lower_case(label), "total")) {
      reading_.warn(file_.whole(), "rows of totals and repeated headers are skipped");
    } else if (!header_.record_name || !is_among(squeezed(label), harmless_records)) {
      reading_.note_unread(row.where, "row", in_quotes(label));
    }
  }

  void read_row(std::size_t index) {
    const SheetRow& row = sheet_.rows[index];
    const std::string_view label = label_of(row);
    const std::string_view time = row.at(time_column());
    const bool has_a_time = !time.empty() && is_digit(time[0]);
    if (names_lanes(label) || names_lanes(time)) return read_lanes(row);
    if (!has_a_time && adopt_header(index)) return skip(row, "");
    const bool label_is_its_class = label.data() == row.at(header_.vehicle_class).data();
    if ((contains(lower_case(label), "total") && !label_is_its_class) || contains(lower_case(time), "total"))
      return skip(row, "");
    if (header_.record_name && squeezed(label) != "volume") return skip(row, label);
    const bool has_figures = std::ranges::any_of(header_.counts, [&](const CountColumn& column) {
      return is_digits(row.at(column.index).substr(0, 1)) && !is_a_date(row.at(column.index));
    });
    if (!has_a_time && !has_figures && read_caption(row)) return;

    const bool is_one_of_several = header_.direction || header_.turn || header_.vehicle_class || header_.lane;
    const bool repeats_the_time = time.empty() && is_one_of_several && time_;
    if (time_column() && !has_a_time && !repeats_the_time) {
      if (time.empty() && !label.empty() && is_digit(label[0]) && row.cells.size() > 1)
        row.where.fail("the row has no time");
      if (time.empty() && label.empty())
        return reading_.note_unread(row.where, "row",
                                    fmt::format("of line {}, which has no time", row.where.line));
      return skip(row, time.empty() ? label : time);
    }
    refuse_if_cut_short(row);
    if (has_a_time) time_ = read_time(row);
    add_counts(row);
  }

  void refuse_if_cut_short(const SheetRow& row) const {
    if (&row != &sheet_.rows.back()) return;
    const std::string_view last_line = std::string_view(file_.content).substr(file_.content.rfind('\n') + 1);
    const bool is_last = row.where.line == 1 + std::ranges::count(file_.content, '\n');
    const auto cells = static_cast<std::size_t>(std::ranges::count(last_line, sheet_.separator)) + 1;
    if (is_last && cells <= header_.counts.back().index)
      row.where.fail("the last row has fewer cells than the header; the file is cut short");
  }

  CountTime read_time(const SheetRow& row) const {
    const auto parse = [&](CountHeader::Index column) {
      std::string text(row.at(column));
      if (header_.minute && column == header_.time) text += fmt::format(":{:0>2}", row.at(header_.minute));
      if (header_.half) text += fmt::format(" {}", row.at(header_.half));
      if (const std::optional<CountTime> time = parse_count_time(trimmed(text), style_)) return *time;
      Field{"TIME", row.at(column), row.where}.fail(
          "but must be a time of day, such as 0715, 07:15 or 7:00-7:15 AM");
    };
    CountTime time = parse(time_column());
    // 4:00 PM, 4:15, 4:30.
    if (time.could_be_afternoon && time_ && time_->has_half) {
      if (time.start < time_->start && time.start < 12 * one_hour) time.start += 12 * one_hour;
      time.has_half = true;
      time.could_be_afternoon = false;
    }
    if (header_.time && !row.at(header_.end).empty()) time.length = length_between(time, parse(header_.end));
    if (const std::string_view minutes = row.at(header_.minutes); !minutes.empty()) {
      time.length = parse_length({.name = "duration", .text = minutes, .where = row.where, .unit = "min"});
      if (*time.length > one_day / 4)
        Field{"duration", minutes, row.where}.fail("which is long for minutes; write its unit, as in 900s");
    }
    return time;
  }

  /// Cars come whole, so a mark before three digits groups thousands.
  std::int64_t read_count(std::string_view text, const CountColumn& column, Location where) {
    std::string digits(text);
    for (const char mark : {',', '.', ' ', '\''}) {
      if (!groups_thousands(text, mark) || (mark == '.' && points_are_decimal_)) continue;
      std::erase(digits, mark);
      reading_.warn_once("thousands", where,
                         fmt::format("{} is read as {} cars, not as {}", in_quotes(text), digits,
                                     decimal(parse_real({.text = digits}) / 1000)));
    }
    return parse_whole({column.heading, digits, where, comma_}, 0, limits::jobs);
  }

  /// What the row itself says of its counts. An empty cell is merged with the one above.
  CountLabel label_in(const SheetRow& row) {
    CountLabel label;
    for (const auto& [column, last] : {std::pair{header_.direction, &direction_}, {header_.turn, &turn_}}) {
      if (!row.at(column).empty()) *last = row.at(column);
      if (!column) continue;
      const bool is_a_leg = column == header_.direction && header_.direction_is_a_leg;
      std::optional<CountLabel> part = parse_count_label(is_a_leg ? "from " + *last : *last);
      if (!part && column == header_.direction) part = parse_approach_label(*last);
      if (!part) Field{"movement", *last, row.where}.fail("but must read like NB, Northbound, Left or NBL");
      label = label.completed_by(*part);
    }
    const std::string kind = lower_case(row.at(header_.vehicle_class));
    label.is_of_others |= kind.starts_with("ped") || contains(kind, "bicycl") || contains(kind, "bike") ||
                          contains(kind, "crosswalk");
    label.is_of_others |= block_.is_of_others;
    label.is_total |= is_every_class(kind) && has_single_classes_;
    const std::optional<CountLabel> exit = parse_approach_label("from " + std::string(row.at(header_.exit)));
    if (!label.turn && label.bound && exit) label.turn = turn_between(*label.bound, *exit->bound);
    return label;
  }

  void add_counts(const SheetRow& row) {
    if (!row.at(header_.place).empty()) place_ = row.at(header_.place);
    if (time_ && !time_->date.empty()) date_ = time_->date;
    if (const std::string_view date = row.at(header_.date); !date.empty())
      date_ = is_a_date(words_of(date).front()) ? words_of(date).front() : date;
    const CountLabel own = label_in(row);
    if (own.is_total) return skip(row, "");
    if (own.is_of_others) return reading_.warn(file_.whole(), "pedestrians and bicycles are left out");

    CountRow counts{.where = row.where,
                    .intersection = place_,
                    .date = date_,
                    .series = fmt::format("{},{},{}", block_.vehicle_class, row.at(header_.vehicle_class),
                                          row.at(header_.lane)),
                    .time = time_ ? time_->start : 0,
                    .length = time_ ? time_->length : std::nullopt};
    for (const CountColumn& column : header_.counts) {
      const CountLabel label = column.label.completed_by(own);
      if (!label.bound || !label.turn) row.where.fail("the row does not say both its direction and its turn");
      if (label.bound_is_assumed)
        reading_.warn_once(
            "bounds", header_.where,
            "a bare north, south, east or west is taken for the direction of travel, not the leg");
      const CountedMovement movement{*label.bound, *label.turn};
      counts.cars.try_emplace(movement, 0);
      const std::string_view text = row.at(column.index);
      if (text.empty() || text == "*" || stands_for_nothing(text)) {
        ++counts.missing;
      } else {
        counts.cars[movement] += read_count(text, column, row.where);
      }
    }
    counts_.rows.push_back(std::move(counts));
    has_bare_twelve_hour_times_ &= time_ && time_->could_be_afternoon;
  }

  Reading& reading_;
  const SourceFile& file_;
  Sheet sheet_;
  CountHeader header_;
  Comma comma_ = Comma::unknown;
  bool points_are_decimal_ = false;
  TimeStyle style_ = TimeStyle::hours_and_minutes;
  // The last that were written, for the cells under a merged one.
  std::string place_, date_, direction_, turn_;
  std::optional<CountTime> time_;
  CountLabel block_;  // From a caption between two blocks of rows.
  bool has_single_classes_ = false;
  bool has_bare_twelve_hour_times_ = true;  // In every row so far.
  CountSheet counts_;
};

}  // namespace

CountSheet read_count_sheet(Reading& reading, const SourceFile& file) {
  return CountReader(reading, file).read();
}

}  // namespace chromasim
