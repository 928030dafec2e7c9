#include "scenarios/draft/job_rows.hpp"

#include "scenarios/limits.hpp"
#include "scenarios/random/arrivals.hpp"

namespace chromasim {
namespace {

constexpr Weight heaviest = whole_weight * 1'000'000'000'000;

}  // namespace

Weight parse_weight(const Field& field) {
  const auto [number, unit] = split_number(field);
  const Int128 weight = number.times_rounded_up(whole_weight);
  if (!unit.empty()) field.fail("which is not a number");
  if (number.digits < 0) field.fail("but must not be negative");
  if (weight > heaviest) field.fail("which passes the limit of 10^12");
  return static_cast<Weight>(weight);
}

Keys with_job_keys(Keys own) {
  own.insert(own.begin(), "id");
  own.insert(own.end(), {"arrival", "arrivals", "weight", "after", "machine", "bundle"});
  return own;
}

Nanoseconds written_time(Draft& draft, const Record& row, std::string_view key, Nanoseconds otherwise) {
  const std::optional<Field> field = row.find(key);
  return draft.ticks().hold(field ? parse_time(*field) : otherwise);
}

DrawSize length_of_row(Draft& draft, const Record& row) {
  const auto parse_seconds = [](const Field& field) { return to_seconds(parse_length(field)); };
  if (const std::optional<Distribution> lengths = Distribution::under(row, "length", parse_seconds)) {
    return [&draft, lengths](Random& random) {
      return JobSize{
          draft.ticks().approximate(std::max<Nanoseconds>(1, from_seconds(lengths->draw(random))))};
    };
  }
  return
      [length = draft.ticks().hold(parse_length(row.require("length")))](Random&) { return JobSize{length}; };
}

JobRange add_job_row(Draft& draft, const Record& row, const DrawSize& draw_size, std::string_view id_prefix) {
  const JobIndex first = draft.job_count();
  const std::string id = row.has("id") || id_prefix.empty()
                             ? std::string(row.require("id").text)
                             : std::string(id_prefix) + std::to_string(first + 1);
  DraftJob job{.arrival = written_time(draft, row, "arrival", 0), .where = row.where()};
  const std::optional<Field> weight = row.find("weight");
  if (weight) job.weight = parse_weight(*weight);
  if (const std::optional<Field> machine = row.find("machine")) job.pin = draft.pin(*machine);
  if (const std::optional<Field> bundle = row.find("bundle")) job.bundle = draft.bundle(bundle->text);

  const std::vector<Field> after =
      row.is_csv_row() && row.has("after") ? std::vector{row.require("after")} : row.list("after");

  // Streams are named after the row, so that editing one row leaves the draws of the others alone.
  const Random draws = Random(draft.settings().seed).stream(id);
  Random sizes = draws.stream(1);
  const auto add = [&](std::string_view job_id) {
    const JobSize size = draw_size(sizes);
    job.length = size.length;
    if (!weight) job.weight = size.weight;
    const JobIndex index = draft.add_job(job_id, job);
    for (const Field& predecessors : after) draft.add_after(predecessors, row.is_csv_row(), index);
  };
  if (!row.has("arrivals")) {
    job.arrival = draft.ticks().hold(under_load(job.arrival, draft.settings().load));
    add(id);
    return JobRange(first, first + 1);
  }
  if (row.node("arrivals") == nullptr)
    row.fail("has 'arrivals', which can be written only in YAML; for one time, use 'arrival'");
  ArrivalProcess process = read_arrival_process(*row.node("arrivals"), draft.duration_of_arrivals());
  process.start = job.arrival;
  for (const Nanoseconds arrival : draw_arrivals(under_load(process, draft.settings().load), draws.stream(2),
                                                 draft.ticks(), limits::jobs - first)) {
    job.arrival = arrival;
    add(id + "-" + std::to_string(draft.job_count() - first + 1));
  }
  draft.name_stream(id, JobRange(first, draft.job_count()), row.where());
  return JobRange(first, draft.job_count());
}

}  // namespace chromasim
