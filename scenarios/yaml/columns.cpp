#include "scenarios/yaml/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "scenarios/text/heading.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

struct OtherNames {
  std::string_view key;
  std::string_view names;  ///< Squeezed, the likeliest first.
};

/// Only names that can mean nothing else: a `priority` is no weight, and a job's `start` is no arrival.
constexpr auto other_names = std::to_array<OtherNames>({
    {"id",
     "jobid taskid processid sessionid platoonid flowid linkid pid job task process session platoon "
     "jobname taskname name"},
    {"job", "jobid id taskid task jobname name"},
    {"length", "duration processingtime bursttime servicetime runtime executiontime exectime cputime"},
    {"arrival", "arrivaltime release releasetime releasedate submissiontime submittime readytime"},
    {"locks", "lock resources resource"},
    {"reads", "read"},
    {"after", "predecessors predecessor dependson dependencies depends deps"},
    {"bundle", "bundleid coflow coflowid"},
    {"parent", "parentid ppid"},
    {"machine", "machineid host"},
    {"from", "source src origin"},
    {"to", "target destination dst dest"},
    {"a", "source from job1 joba"},
    {"b", "target to job2 jobb"},
    {"size", "bytes"},
    {"bandwidth", "capacity speed"},
    {"latency", "delay"},
    {"cars", "vehicles"},
    {"start", "starttime begin"},
    {"end", "endtime finish finishtime"},
});

/// 0 for the key itself, and more the further the header is from it. Nothing if it does not stand for it.
std::optional<std::size_t> distance_from_key(std::string_view header, std::string_view key) {
  const std::string own = squeezed(key);
  if (squeezed(header) == own) return 0;
  const Heading heading = parse_heading(header);
  if (heading.name == own) return 1;
  const auto* entry = std::ranges::find(other_names, key, &OtherNames::key);
  if (entry == other_names.end()) return std::nullopt;
  const std::vector<std::string_view> names = words_of(entry->names);
  const auto name = std::ranges::find(names, heading.name);
  if (name == names.end()) return std::nullopt;
  return 2 + (name - names.begin());
}

bool is_own_name_of_a_key(std::string_view header, const Keys& keys) {
  const std::string name = parse_heading(header).name;
  return std::ranges::any_of(keys, [&](std::string_view key) { return squeezed(key) == name; });
}

bool is_harmless_column(std::string_view header) {
  const std::string lower = lower_case(header);
  const bool is_users_own = lower.starts_with("x_") || lower.starts_with("x-") || lower.starts_with("x ");
  return header.empty() || is_users_own || header == "Unnamed: 0";
}

/// Sheets often have further columns, but one that was meant for a key must not be dropped.
void refuse_if_meant_for_a_key(const Column& column, const Keys& keys, Location where) {
  for (const std::string_view key : keys) {
    const std::optional<std::size_t> distance = distance_from_key(column.header, key);
    if (distance == 0) where.fail(fmt::format("the column {} is repeated", in_quotes(key)));
    if (distance) return;
  }
  NearestName nearest(column.header);
  for (const std::string_view key : keys) {
    if (key != "arrivals") nearest.offer(key);  // No CSV file can hold that one.
  }
  if (!nearest.hint().empty())
    where.fail(fmt::format("unknown column {}{}", in_quotes(lower_case(column.header)), nearest.hint()));
}

/// Bare times are seconds, which their writer may not expect who gave a unit somewhere else.
void state_bare_seconds(Reading& reading, const CsvTable& table, std::span<const Column> columns) {
  const auto is_another_unit = [](std::string_view word) {
    return is_among(lower_case(word), "ns us ms milliseconds microseconds min mins minutes h hrs hours days");
  };
  const auto is_a_time = [](const Column& column) {
    return is_among(column.key, "length arrival start end duration");
  };
  const auto bare = std::ranges::find_if(
      columns, [&](const Column& column) { return is_a_time(column) && column.unit.empty(); });
  if (bare == columns.end()) return;
  std::string other;
  const std::vector<std::string_view> words = split(table.title, " ()[],.:;");
  for (std::size_t word = 0; word < words.size(); ++word) {
    const bool follows_a_number = word > 0 && is_digit(words[word - 1][0]);
    if (is_another_unit(words[word]) && !follows_a_number) other = words[word];
  }
  for (const Column& column : columns) {
    if (is_a_time(column) && is_another_unit(column.unit)) other = column.unit;
  }
  if (other.empty()) return;
  reading.warn(
      table.rows.where(),
      fmt::format("bare numbers under {} are read as seconds, not as {}; for that, write {}",
                  in_quotes(bare->header), other, in_quotes(fmt::format("{} ({})", bare->header, other))));
}

}  // namespace

bool has_a_unit(std::string_view key) {
  return is_among(key, "length arrival handover latency start end duration mean_up mean_down size bandwidth");
}

std::optional<CsvTable> find_list(const SourceFile& file, const Keys& keys) {
  constexpr std::size_t most_columns_looked_at = 200;
  return find_csv_table(file, [&](std::span<const std::string_view> cells) {
    int score = 0;
    for (const std::string_view key : keys) {
      int best = 0;
      for (const std::string_view cell : cells.first(std::min(cells.size(), most_columns_looked_at))) {
        // A title may hold a word such as "name", so a key's own name counts double.
        if (const std::optional<std::size_t> distance = distance_from_key(cell, key))
          best = std::max(best, *distance <= 1 ? 2 : 1);
      }
      score += best;
    }
    return score;
  });
}

std::vector<Column> match_columns(const CsvTable& table, const Keys& keys) {
  std::vector<Column> columns;
  for (const std::string& header : table.headers) columns.push_back({header});
  for (const std::string_view key : keys) {
    Column* nearest = nullptr;
    std::size_t least_distance = SIZE_MAX;
    for (Column& column : columns) {
      const std::size_t distance = distance_from_key(column.header, key).value_or(SIZE_MAX);
      const bool is_free =
          column.key.empty() && (distance <= 1 || !is_own_name_of_a_key(column.header, keys));
      if (!is_free || distance >= least_distance) continue;
      nearest = &column;
      least_distance = distance;
    }
    if (nearest == nullptr) continue;
    nearest->key = key;
    if (has_a_unit(key)) nearest->unit = parse_heading(nearest->header).unit;
    if (squeezed(nearest->header) == "bytes") nearest->unit = "B";
  }
  return columns;
}

void account_for_columns(Reading& reading, const CsvTable& table, std::span<const Column> columns,
                         const Keys& keys) {
  const Location where = table.rows.where();
  for (const Location title : table.titles_of_several_cells)
    reading.warn_once("titles", title, "this row is above the header, and was taken for a title");
  std::vector<std::string> readings;
  for (const Column& column : columns) {
    if (column.key.empty() && !is_harmless_column(column.header)) {
      refuse_if_meant_for_a_key(column, keys, where);
      reading.note_unread(where, "unknown column", in_quotes(column.header));
    } else if (!column.key.empty() && distance_from_key(column.header, column.key) > 1) {
      readings.push_back(fmt::format("{} as {}", in_quotes(column.header), column.key));
    }
  }
  state_bare_seconds(reading, table, columns);
  if (!readings.empty()) reading.warn(where, fmt::format("reading the column {}", fmt::join(readings, ", ")));
}

}  // namespace chromasim
