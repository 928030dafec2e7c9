#include "core/bounds/windows/situations.hpp"

#include <algorithm>

namespace chromasim::windows {
namespace {

/// What the hash table spends on each set of jobs.
constexpr std::size_t words_per_key = 14;

/// A view of one record.
class Record {
 public:
  explicit Record(const std::int64_t* words) : words_(words) {}

  Outlook outlook() const { return {words_[0], words_[1] != 0}; }
  std::span<const Ticks> delays() const {
    return {words_ + heading_words, static_cast<std::size_t>(words_[2])};
  }
  std::size_t word_count() const { return heading_words + delays().size(); }

  /// A list of delays ends with the last that is not 0, so the longer list delays some job more.
  bool delays_none_more_than(const Situation& situation) const {
    const std::span<const Ticks> own = delays();
    if (own.size() > situation.jobs.size()) return false;
    for (std::size_t at = 0; at < own.size(); ++at) {
      if (own[at] > situation.jobs[at].delay) return false;
    }
    return true;
  }

  bool delays_none_less_than(const Situation& situation) const {
    const std::span<const Ticks> own = delays();
    if (own.size() < situation.jobs.size()) return false;
    for (std::size_t at = 0; at < situation.jobs.size(); ++at) {
      if (own[at] < situation.jobs[at].delay) return false;
    }
    return true;
  }

 private:
  static constexpr std::size_t heading_words = 3;

  const std::int64_t* words_;
};

}  // namespace

SituationTable::PassedOver SituationTable::passed_over_in(const Situation& situation) {
  PassedOver jobs;
  for (const Unplaced& job : situation.jobs) {
    if (job.place >= situation.next) break;
    jobs[situation.next - 1 - job.place] = true;
  }
  return jobs;
}

Outlook SituationTable::find(const Situation& situation) {
  const Layer& layer = layers_[situation.next];
  const auto found = layer.records.find(passed_over_in(situation));
  Outlook best;
  if (found == layer.records.end()) return best;
  const Records& records = found->second;
  for (std::size_t at = 0; at < records.size();) {
    const Record record(&records[at]);
    at += record.word_count();
    ++comparisons_;
    const Outlook known = record.outlook();
    if (known.least < best.least || !record.delays_none_more_than(situation)) continue;
    best.least = known.least;
    best.is_settled = known.is_settled && record.delays_none_less_than(situation);
    if (best.is_settled) break;
  }
  return best;
}

void SituationTable::store(const Situation& situation, Outlook outlook) {
  Layer& layer = layers_[situation.next];
  const auto [entry, is_new] = layer.records.try_emplace(passed_over_in(situation));
  Records& records = entry->second;
  const std::size_t size_before = records.size();

  std::size_t kept = 0;
  for (std::size_t at = 0; at < size_before;) {
    const Record record(&records[at]);
    const std::size_t words = record.word_count();
    const Outlook known = record.outlook();
    const bool is_outdone =
        !known.is_settled && known.least <= outlook.least && record.delays_none_less_than(situation);
    if (!is_outdone && kept < at) std::copy_n(&records[at], words, &records[kept]);
    if (!is_outdone) kept += words;
    at += words;
    ++comparisons_;
  }
  records.resize(kept);
  records.insert(records.end(), {outlook.least, outlook.is_settled ? 1 : 0, std::ssize(situation.jobs)});
  for (const Unplaced& job : situation.jobs) records.push_back(job.delay);

  const std::size_t growth = records.size() - size_before + (is_new ? words_per_key : 0);
  layer.size += growth;
  size_ += growth;
}

void SituationTable::forget(Place next) {
  size_ -= layers_[next].size;
  layers_[next] = {};
}

}  // namespace chromasim::windows
