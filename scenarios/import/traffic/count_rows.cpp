#include "scenarios/import/traffic/count_rows.hpp"

#include <fmt/format.h>

#include "scenarios/limits.hpp"
#include "scenarios/text/clock_time.hpp"
#include "scenarios/text/csv_reader.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {

namespace {

class CountTable {
 public:
  CountTable(Reading& reading, const SourceFile& file) : reading_(reading), file_(file) {
    std::vector<std::string> names;
    for (const std::string_view movement : counted_movements) names.push_back(lower_case(movement));
    table_ = find_csv_table(reading, file, std::vector<std::string_view>(names.begin(), names.end()));
    if (!table_) file.whole().fail("there is no header row with NBL, NBT, NBR and so on");
    time_ = column({"time", "start_time", "start", "interval", "time_period"});
    if (!time_) table_->rows.where().fail("the counts have no TIME column");
    date_ = column({"date", "day"});
    place_ = column({"intid", "intersection", "int_id", "intersection_id", "site", "location"});
    for (const std::string& name : names) movements_.push_back(column({name}));
    if (column({"nbu", "sbu", "ebu", "wbu"})) reading.warn(file.whole(), "U-turns are dropped");
  }

  std::vector<CountRow> read() {
    std::vector<CountRow> rows;
    while (table_->rows.next()) {
      const std::string first = lower_case(table_->rows.cells()[0]);
      if (contains(first + lower_case(cell(time_)), "total") ||
          lower_case(cell(time_)) == table_->columns[*time_]) {
        reading_.warn(file_.whole(), "rows of totals and repeated headers are skipped");
      } else {
        rows.push_back(read_row());
      }
    }
    if (rows.empty()) file_.whole().fail("there are no counts under the header; is the file cut short?");
    return rows;
  }

 private:
  using Column = std::optional<std::size_t>;

  Column column(std::initializer_list<std::string_view> names) const {
    const auto found = std::ranges::find_first_of(table_->columns, names);
    return found != table_->columns.end() ? Column(found - table_->columns.begin()) : std::nullopt;
  }

  std::string_view cell(Column at) const {
    return at && *at < table_->rows.cells().size() ? table_->rows.cells()[*at] : "";
  }

  Nanoseconds read_time() const {
    std::string text(trimmed(cell(time_).substr(0, cell(time_).find('-'))));
    if (is_digits(text) && text.size() < 4)
      text.insert(0, 4 - text.size(), '0');  // A spreadsheet makes 15 of 0015.
    if (const std::optional<Nanoseconds> time = parse_time_of_day(text)) return *time;
    Field{"TIME", cell(time_), table_->rows.where()}.fail("but must be a time of day, such as 0715 or 07:15");
  }

  /// Whether the file ends inside this row, before its last column.
  bool is_cut_short() const {
    const std::string_view last_line = std::string_view(file_.content).substr(file_.content.rfind('\n') + 1);
    return table_->rows.rest().empty() && !last_line.empty() &&
           std::ranges::count(last_line, table_->rows.separator()) <
               static_cast<std::ptrdiff_t>(std::ranges::max(movements_).value_or(0));
  }

  CountRow read_row() const {
    CountRow row{.where = table_->rows.where(),
                 .intersection = std::string(cell(place_)),
                 .date = std::string(cell(date_))};
    if (is_cut_short()) row.where.fail("the last row has fewer cells than the header; the file is cut short");
    row.time = read_time();
    for (std::size_t movement = 0; movement < movements_.size(); ++movement) {
      const std::string_view text = cell(movements_[movement]);
      if (text.empty() || text == "*" || text == "-" || lower_case(text) == "n/a") {
        row.missing += movements_[movement] ? 1 : 0;
      } else {
        row.cars.at(movement) =
            parse_whole({counted_movements.at(movement), text, row.where, table_->comma}, 0, limits::jobs);
      }
    }
    return row;
  }

  Reading& reading_;
  const SourceFile& file_;
  std::optional<CsvTable> table_;
  Column time_, date_, place_;
  std::vector<Column> movements_;
};

}  // namespace

std::vector<CountRow> read_count_rows(Reading& reading, const SourceFile& file) {
  return CountTable(reading, file).read();
}

}  // namespace chromasim
