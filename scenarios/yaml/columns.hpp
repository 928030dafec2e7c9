#pragma once

// Which key each column of a CSV list stands for.

#include <optional>
#include <string>
#include <vector>

#include "scenarios/text/csv_reader.hpp"

namespace chromasim {

using Keys = std::vector<std::string_view>;

struct Column {
  std::string header;    ///< As written.
  std::string_view key;  ///< Empty if the column is not read.
  std::string unit;      ///< Of bare numbers, where the header names one.
};

/// The table whose header has most of the keys, under their own names or the other usual ones.
std::optional<CsvTable> find_list(const SourceFile& file, const Keys& keys);

/// Says nothing of the columns that it cannot place.
std::vector<Column> match_columns(const CsvTable& table, const Keys& keys);

/// States each other name that was taken for a key, and names the columns that are left. Fails on one that is
/// repeated or looks misspelt.
void account_for_columns(Reading& reading, const CsvTable& table, std::span<const Column> columns,
                         const Keys& keys);

/// Whether the key's values are times, sizes or bandwidths.
bool has_a_unit(std::string_view key);

}  // namespace chromasim
