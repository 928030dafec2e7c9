#include "scenarios/draft/job_rows.hpp"

namespace chromasim {
namespace {

constexpr Weight heaviest = whole_weight * 1'000'000'000'000;

Weight parse_weight(const Field& field) {
  const auto [number, unit] = split_number(field);
  const Int128 weight = number.times_rounded_up(whole_weight);
  if (!unit.empty()) field.fail("which is not a number");
  if (number.digits <= 0) field.fail("but must be positive");
  if (weight > heaviest) field.fail("which passes the limit of 10^12");
  return static_cast<Weight>(weight);
}

}  // namespace

Keys with_job_keys(Keys own) {
  own.insert(own.begin(), "id");
  own.insert(own.end(), {"arrival", "weight", "after", "machine"});
  return own;
}

Nanoseconds written_time(Draft& draft, const Record& row, std::string_view key, Nanoseconds otherwise) {
  const std::optional<Field> field = row.find(key);
  return draft.ticks().hold(field ? parse_time(*field) : otherwise);
}

JobIndex add_job_row(Draft& draft, const Record& row, Nanoseconds length, Weight default_weight,
                     std::string_view id_prefix) {
  DraftJob job{.length = length,
               .arrival = written_time(draft, row, "arrival", 0),
               .where = row.where(),
               .weight = default_weight};
  if (const std::optional<Field> weight = row.find("weight")) job.weight = parse_weight(*weight);
  if (const std::optional<Field> machine = row.find("machine")) job.pin = draft.pin(*machine);
  const JobIndex index =
      row.has("id") || id_prefix.empty()
          ? draft.add_job(row.require("id").text, job)
          : draft.add_job(std::string(id_prefix) + std::to_string(draft.job_count() + 1), job);
  for (const Field& first : row.list("after")) draft.add_after(first, index);
  return index;
}

}  // namespace chromasim
