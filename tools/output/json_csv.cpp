#include "tools/output/json_csv.hpp"

#include "scenarios/text/csv_writer.hpp"

namespace chromasim {

std::string json_as_csv(const Json& rows, const JsonColumns& columns) {
  CsvWriter csv;
  std::vector<Json::json_pointer> places;
  for (const auto& [name, place] : columns) {
    csv.text(name);
    places.emplace_back(place);
  }
  csv.end_row();
  for (const Json& row : rows) {
    for (const Json::json_pointer& place : places) {
      const Json value = row.contains(place) ? row[place] : Json();
      if (value.is_number() && !value.is_number_unsigned()) {
        csv.number(value);
      } else {
        csv.text(value.is_null() ? "" : value.is_string() ? value.get<std::string>() : value.dump());
      }
    }
    csv.end_row();
  }
  return csv.take();
}

}  // namespace chromasim
