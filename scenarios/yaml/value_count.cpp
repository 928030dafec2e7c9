#include "scenarios/yaml/value_count.hpp"

#include <fmt/format.h>

#include "scenarios/limits.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

/// Counts from punctuation alone: a key and its value for each colon, and one for each item of a list.
class ValueCounter {
 public:
  std::size_t count() const { return count_; }

  void scan(std::string_view line) {
    line = trimmed(line);
    while (brackets_.empty() && (line.starts_with("- ") || line == "-")) {
      ++count_;
      line = trimmed(line.substr(1));
    }
    for (std::size_t at = 0; at < line.size(); ++at) {
      const char letter = line[at];
      const char before = at > 0 ? line[at - 1] : ' ';
      const bool starts_a_value =
          before == ' ' || before == '[' || before == '{' || before == ',' || before == ':';
      if (letter == '#' && before == ' ') return;
      if (starts_a_value && (letter == '"' || letter == '\'')) {
        note_content();
        at = std::min(line.find(letter, at + 1), line.size());
      } else if (letter == ':' && (before == '"' || at + 1 == line.size() || line[at + 1] == ' ')) {
        count_ += 2;
      } else if (letter != ' ') {
        scan_letter(letter, starts_a_value);
      }
    }
  }

 private:
  void scan_letter(char letter, bool starts_a_value) {
    if (letter == ']' || letter == '}') {
      if (!brackets_.empty()) brackets_.pop_back();
      awaits_item_ = false;
      return;
    }
    note_content();
    const bool opens = starts_a_value && (letter == '[' || letter == '{');
    if (opens) brackets_ += letter;
    if (opens || letter == ',') awaits_item_ = brackets_.ends_with('[');
  }

  void note_content() {
    if (awaits_item_) ++count_;
    awaits_item_ = false;
  }

  std::string brackets_;  // Those that are open.
  bool awaits_item_ = false;
  std::size_t count_ = 0;
};

}  // namespace

void refuse_oversized_yaml(const SourceFile& file) {
  if (file.content.size() <= limits::yaml_values) return;
  ValueCounter counter;
  for (Lines lines(file.content); lines.next();) {
    counter.scan(lines.text());
    if (counter.count() > limits::yaml_values) refuse_too_many_values(file.at(lines.number()), false);
  }
}

void refuse_too_many_values(Location where, bool through_aliases) {
  const std::string limit = grouped(limits::yaml_values);
  if (through_aliases)
    where.fail(fmt::format("with its aliases expanded, the file passes the limit of {} values", limit));
  where.fail(
      fmt::format("the list is too long for YAML: here the file passes the limit of {} values, counting "
                  "each key as one. Put the list in a CSV file, as in 'jobs: jobs.csv'",
                  limit));
}

}  // namespace chromasim
