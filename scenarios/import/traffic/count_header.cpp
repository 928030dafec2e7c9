#include "scenarios/import/traffic/count_header.hpp"

#include <fmt/format.h>

#include <array>

#include "scenarios/import/traffic/count_time.hpp"
#include "scenarios/text/csv_reader.hpp"
#include "scenarios/text/heading.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

constexpr std::size_t most_title_rows = 40;
constexpr std::size_t most_header_rows = 4;
constexpr std::size_t most_sheet_columns = 400;

struct Role {
  CountHeader::Index CountHeader::*column;
  std::string_view names;  ///< Squeezed, the best first.
};

constexpr auto roles = std::to_array<Role>({
    {&CountHeader::time,
     "time starttime timestart start timestamp datetime startdatetime timeperiod intervalstart "
     "interval periodstart period timeinterval timeofday timebegin begintime begin beginning "
     "from hourbeginning hour hh bin"},
    {&CountHeader::minute, "minute min mm"},
    {&CountHeader::half, "ampm"},
    {&CountHeader::lane, "lane laneid lanenumber"},
    {&CountHeader::exit, "exit toleg destination"},
    {&CountHeader::end,
     "endtime timeend end enddatetime intervalend periodend timeending periodending hourending to"},
    {&CountHeader::minutes, "duration minutes intervalminutes intervallength"},
    {&CountHeader::date, "date countdate startdate day"},
    {&CountHeader::place,
     "intid intersection intersectionid intersectionname site siteid location locationid "
     "locationname station countid"},
    {&CountHeader::direction, "direction dir bound approach entrance leg fromleg origin"},
    {&CountHeader::turn, "movement turn turningmovement mvmt"},
    {&CountHeader::vehicle_class, "class vehicleclass vehicletype mode"},
    {&CountHeader::record_name, "recordname"},
});

constexpr std::string_view harmless_in_counts =
    "id day weekday dayofweek dow note notes comment comments remarks weather lat lon lng latitude longitude "
    "location locationname intersection intersectionname countid centrelineid centrelinetype px street leg";

bool is_a_movement(std::string_view cell) {
  const std::optional<CountLabel> label = parse_count_label(cell);
  return label && label->bound && label->turn;
}

bool is_a_bare_turn(std::string_view cell) {
  const std::optional<CountLabel> label = parse_count_label(cell);
  return label && label->turn && !label->bound;
}

/// A label centred over its columns: each run of turns without a repeat takes the one above it.
std::vector<std::optional<CountLabel>> centred(std::vector<std::optional<CountLabel>> labels,
                                               const SheetRow& turns) {
  std::vector<std::string> run;
  std::size_t start = std::ranges::find_if(turns.cells, is_a_bare_turn) - turns.cells.begin();
  for (std::size_t column = start; column <= turns.cells.size(); ++column) {
    if (column < turns.cells.size() && std::ranges::count(run, turns.cells[column]) == 0) {
      run.push_back(turns.cells[column]);
      continue;
    }
    const auto label =
        std::find_if(labels.begin() + start, labels.begin() + column, [](const auto& one) { return one; });
    if (label != labels.begin() + column)
      std::fill(labels.begin() + start, labels.begin() + column, std::optional(*label));
    run = {std::string(turns.at(column))};
    start = column;
  }
  return labels;
}

/// A merged cell is exported as its first column, and covers the empty ones after it.
std::vector<std::optional<CountLabel>> approaches_in(const SheetRow& row, const SheetRow& turns) {
  std::vector<std::optional<CountLabel>> labels(turns.cells.size());
  for (std::size_t column = 0; column < labels.size(); ++column) {
    if (!row.at(column).empty()) labels[column] = parse_approach_label(row.at(column));
  }
  const std::size_t first_turn = std::ranges::find_if(turns.cells, is_a_bare_turn) - turns.cells.begin();
  const bool starts_blank =
      std::none_of(labels.begin(), labels.begin() + first_turn + 1, [](const auto& one) { return one; });
  if (starts_blank && row.at(first_turn).empty()) return centred(std::move(labels), turns);
  for (std::size_t column = 1; column < labels.size(); ++column) {
    if (row.at(column).empty()) labels[column] = labels[column - 1];
  }
  return labels;
}

/// From the row above the turns that says most, and says it plainly.
std::vector<std::optional<CountLabel>> approaches_above(std::span<const SheetRow> above,
                                                        const SheetRow& turns) {
  std::vector<std::optional<CountLabel>> best(turns.cells.size());
  if (std::ranges::none_of(turns.cells, is_a_bare_turn)) return best;
  const auto merit = [&](const std::vector<std::optional<CountLabel>>& labels) {
    int points = 0;
    for (std::size_t column = 0; column < labels.size(); ++column) {
      if (labels[column] && is_a_bare_turn(turns.cells[column]))
        points += labels[column]->bound_is_assumed ? 1 : 2;
    }
    return points;
  };
  for (const SheetRow& row : above) {
    std::vector<std::optional<CountLabel>> labels = approaches_in(row, turns);
    if (merit(labels) >= merit(best)) best = std::move(labels);
  }
  return best;
}

/// An empty cell of the last row may be the lower half of a merged one.
std::vector<std::string> headings_of(std::span<const SheetRow> above, const SheetRow& last,
                                     bool has_upper_rows) {
  std::vector<std::string> headings = last.cells;
  for (auto row = above.rbegin(); has_upper_rows && row != above.rend(); ++row) {
    if (2 * row->cells.size() < last.cells.size()) continue;
    headings.resize(std::max(headings.size(), row->cells.size()));
    for (std::size_t column = 0; column < row->cells.size(); ++column) {
      if (headings[column].empty()) headings[column] = row->cells[column];
    }
  }
  return headings;
}

void assign_roles(const std::vector<std::string>& headings, CountHeader& header,
                  std::vector<bool>& is_placed) {
  for (const Role& role : roles) {
    for (const std::string_view name : words_of(role.names)) {
      for (std::size_t column = 0; column < headings.size() && !(header.*role.column); ++column) {
        if (is_placed[column] || parse_heading(headings[column]).name != name) continue;
        header.*role.column = column;
        is_placed[column] = true;
      }
    }
  }
}

/// From and To are times, unless what stands under them is a leg.
void find_legs(const std::vector<std::string>& headings, const SheetRow& first_data, CountHeader& header,
               std::vector<bool>& is_placed) {
  for (std::size_t column = 0; column < headings.size(); ++column) {
    const std::string name = squeezed(headings[column]);
    if (!is_among(name, "from to") || !parse_approach_label(first_data.at(column))) continue;
    if (header.time == column) header.time.reset();
    if (header.end == column) header.end.reset();
    (name == "from" ? header.direction : header.exit) = column;
    is_placed[column] = true;
  }
}

/// A column of times under no heading, or under one that we do not know.
void find_time_column(const SheetRow& first_data, CountHeader& header, std::vector<bool>& is_placed) {
  for (std::size_t column = 0; column < header.counts.front().index && !header.time; ++column) {
    const std::string_view cell = first_data.at(column);
    if (!contains(cell, ":") || !parse_count_time(cell, TimeStyle::hours_and_minutes) || header.end == column)
      continue;
    header.time = column;
    is_placed[column] = true;
  }
}

bool is_convincing(const CountHeader& header) {
  constexpr std::size_t fewest_without_a_time = 3;
  if (header.turn || header.direction) return !header.counts.empty();
  const auto is_plain = [](const CountColumn& column) {
    return column.label.turn && !column.label.bound_is_assumed && *column.label.bound <= Compass::west;
  };
  const auto has_a_turn = [](const CountColumn& column) { return column.label.turn.has_value(); };
  const bool has_a_time = header.time || header.end;
  return static_cast<std::size_t>(std::ranges::count_if(header.counts, has_a_turn)) >=
             fewest_without_a_time ||
         (has_a_time && std::ranges::any_of(header.counts, is_plain));
}

/// Movements down the side and times along the top become the usual way round.
std::optional<std::vector<SheetRow>> turned(std::span<const SheetRow> rows, std::size_t top) {
  const bool has_times =
      contains(rows[top].at(1), ":") && parse_count_time(rows[top].at(1), TimeStyle::hours_and_minutes);
  if (!has_times || top + 1 == rows.size() || !is_a_movement(rows[top + 1].at(0))) return std::nullopt;
  std::vector<SheetRow> columns(rows[top].cells.size(), {rows[top].where});
  for (std::size_t column = 0; column < columns.size(); ++column) {
    for (const SheetRow& row : rows.subspan(top)) columns[column].cells.emplace_back(row.at(column));
  }
  columns[0].cells[0] = "time";
  return columns;
}

/// Of Synchro's combined file, only the [Lanes] section. Quotes look broken under the wrong separator, so
/// unless `is_sure` of it, that ends the rows.
std::vector<SheetRow> rows_in(const SourceFile& file, char separator, std::size_t most_rows, bool is_sure) {
  const bool has_sections = contains(file.content, "[Lanes]");
  bool is_wanted = !has_sections;
  std::vector<SheetRow> rows;
  try {
    for (CsvRows csv(file, separator); rows.size() < most_rows && csv.next();) {
      const std::string_view first = csv.cells().front();
      if (has_sections && first.starts_with('[')) is_wanted = first == "[Lanes]";
      if (is_wanted) rows.push_back({csv.where(), {csv.cells().begin(), csv.cells().end()}});
    }
  } catch (const InputError&) {
    if (is_sure) throw;
  }
  return rows;
}

}  // namespace

std::optional<CountHeader> header_ending_at(std::span<const SheetRow> rows, std::size_t last) {
  const SheetRow& row = rows[last];
  if (row.cells.size() < 2 || row.cells.size() > most_sheet_columns) return std::nullopt;
  const std::size_t first = last - std::min(last, most_header_rows - 1);
  const std::span<const SheetRow> above = rows.subspan(first, last - first);
  const std::vector<std::optional<CountLabel>> approaches = approaches_above(above, row);
  const bool has_upper_rows =
      std::ranges::any_of(approaches, [](const auto& label) { return label.has_value(); });
  const std::vector<std::string> headings = headings_of(above, row, has_upper_rows);

  CountHeader header{.where = row.where};
  std::vector<bool> is_placed(headings.size());
  assign_roles(headings, header, is_placed);
  if (last + 1 < rows.size()) find_legs(headings, rows[last + 1], header, is_placed);
  if (has_upper_rows)
    header.direction = header.turn = header.exit = std::nullopt;  // Those were the labels of header rows.
  header.direction_is_a_leg = header.direction && is_among(squeezed(headings[*header.direction]),
                                                           "approach entrance leg fromleg origin from");
  for (std::size_t column = 0; column < headings.size(); ++column) {
    std::optional<CountLabel> label = is_placed[column] ? std::nullopt : parse_count_label(headings[column]);
    if (!label) continue;
    if (column < approaches.size() && approaches[column]) label = label->completed_by(*approaches[column]);
    const bool is_complete =
        (label->bound || header.direction || header.turn) && (label->turn || header.turn || header.exit);
    const bool is_lone_total = label->is_total && !label->turn && !header.turn && !header.exit;
    if (is_complete && !is_lone_total && !label->is_of_others)
      header.counts.push_back({column, headings[column], *label});
    is_placed[column] = (is_complete || is_lone_total) && !label->is_of_others;
  }
  if (!is_convincing(header)) return std::nullopt;
  if (last + 1 < rows.size()) find_time_column(rows[last + 1], header, is_placed);
  for (std::size_t column = 0; column < headings.size(); ++column) {
    const std::string name = squeezed(headings[column]);
    const bool is_harmless = name.empty() || is_among(name, harmless_in_counts) || contains(name, "total");
    if (!is_placed[column] && !is_harmless) header.unread.push_back(headings[column]);
  }
  return header;
}

void drop_repeated_columns(CountHeader& header) {
  std::vector<CountColumn> kept;
  for (const CountColumn& column : header.counts) {
    bool is_a_part = false;
    for (const CountColumn& other : header.counts) {
      if (&other == &column || other.label.bound != column.label.bound ||
          other.label.turn != column.label.turn)
        continue;
      if (other.label.vehicle_class == column.label.vehicle_class) {
        header.where.fail(fmt::format("columns {} and {}, {} and {}, count the same movement",
                                      column.index + 1, other.index + 1, in_quotes(column.heading),
                                      in_quotes(other.heading)));
      }
      is_a_part |= other.label.vehicle_class.empty();
    }
    if (is_a_part) header.unread.push_back(column.heading);
    if (!is_a_part) kept.push_back(column);
  }
  header.counts = std::move(kept);
}

std::optional<Sheet> find_sheet(const SourceFile& file, std::size_t most_rows) {
  for (const char separator : {',', ';', '\t'}) {
    const std::vector<SheetRow> top = rows_in(file, separator, most_title_rows + 1, false);
    for (std::size_t row = 0; row < top.size(); ++row) {
      const bool is_turned = turned(top, row).has_value();
      if (!is_turned && !header_ending_at(top, row)) continue;
      if (most_rows <= top.size()) return Sheet{top, row, separator};
      std::vector<SheetRow> rows = rows_in(file, separator, most_rows, true);
      return is_turned ? Sheet{*turned(rows, row), 0, separator} : Sheet{std::move(rows), row, separator};
    }
  }
  return std::nullopt;
}

}  // namespace chromasim
