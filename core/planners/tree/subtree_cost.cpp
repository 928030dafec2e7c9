#include "core/planners/tree/subtree_cost.hpp"

#include <algorithm>
#include <ranges>

#include "core/model/validation.hpp"

namespace chromasim::tree {
namespace {

/// Changes this dense are put in buckets, not sorted, so that a vertex costs no more than its table would.
constexpr Ticks most_ticks_per_change = 8;
/// Fewer changes than this are sorted faster than buckets are cleared.
constexpr std::size_t fewest_changes_for_buckets = 32;

/// The first tick from the piece's start on at which it is at least `value`, were it to go on for ever.
Ticks first_reaching(const Piece& piece, Cost value) {
  const Cost lacking = value - piece.first_value();
  if (lacking <= 0) return piece.from;
  if (piece.slope == 0) return never;
  const Cost ticks_needed = (lacking + piece.slope - 1) / piece.slope;
  return static_cast<Ticks>(std::min<Cost>(never, piece.from + ticks_needed));
}

Ticks from_of(const Reply& reply) {
  return reply.extra.from;
}

}  // namespace

std::size_t cheapest_piece(std::span<const Piece> cost) {
  return std::ranges::min_element(cost, {}, &Piece::first_value) - cost.begin();
}

std::span<const Piece> SubtreeCosts::in_time_order(std::span<Piece> changes, Ticks origin) {
  const Ticks span = changes.size() < fewest_changes_for_buckets
                         ? never
                         : std::ranges::max(changes, {}, &Piece::from).from - origin;
  if (span > most_ticks_per_change * std::ssize(changes)) {
    std::ranges::sort(changes, {}, &Piece::from);
    return changes;
  }
  buckets_.assign(span + 1, {});
  for (const Piece& change : changes) {
    Piece& bucket = buckets_[change.from - origin];
    bucket.from = change.from;
    bucket.offset += change.offset;
    bucket.slope += change.slope;
  }
  return buckets_;
}

std::span<const Piece> SubtreeCosts::add_up(Piece own, std::span<Piece> changes) {
  const std::span<const Piece> ordered = in_time_order(changes, own.from);
  sum_.assign(1, own);
  for (const Piece& change : ordered) {
    if (change.offset == 0 && change.slope == 0) continue;
    if (change.from > sum_.back().from) sum_.push_back({sum_.back().offset, change.from, sum_.back().slope});
    sum_.back().offset += change.offset;
    sum_.back().slope += change.slope;
  }
  return sum_;
}

/// The suffix minimum of the child's cost: it starts right after the parent, until a later piece is cheaper.
void SubtreeCosts::find_replies_after(std::span<const Piece> child, std::size_t best, Ticks parent_first) {
  const Cost least = child[best].first_value();
  after_.clear();
  const Piece* cheapest_later = nullptr;
  for (std::size_t end = child.size(); end > best; --end) {
    const std::size_t index = end - 1;
    const Piece& piece = child[index];
    const Ticks overtaken =
        cheapest_later != nullptr ? first_reaching(piece, cheapest_later->first_value()) : never;
    if (cheapest_later != nullptr && overtaken < child[index + 1].from) {
      if (after_.back().start == cheapest_later->from) after_.pop_back();
      const Piece flat{.offset = cheapest_later->first_value() - least, .from = overtaken - parent_first};
      after_.push_back({flat, cheapest_later->from});
    }
    if (overtaken == piece.from) continue;
    const Piece pushed{
        .offset = piece.at(parent_first) - least, .from = piece.from - parent_first, .slope = piece.slope};
    after_.push_back({pushed, Reply::right_after_parent});
    cheapest_later = &piece;
  }
  const Piece unhindered{.from = -never};
  after_.push_back({unhindered, child[best].from});
  std::ranges::reverse(after_);
}

/// The prefix minimum: the child takes the cheapest start that leaves it time to end.
void SubtreeCosts::find_replies_before(std::span<const Piece> child, std::size_t best, Ticks child_first) {
  const Cost least = child[best].first_value();
  before_.clear();
  for (const Piece& piece : child.first(best + 1)) {
    const Cost extra = piece.first_value() - least;
    if (before_.empty() || extra < before_.back().extra.offset)
      before_.push_back({{extra, piece.from + child_first, 0}, piece.from});
  }
}

/// One only rises and the other only falls, so they cross once.
Ticks SubtreeCosts::first_start_favouring_before() const {
  Ticks crossing = before_.back().extra.from;
  std::size_t rising = 0;
  for (const auto& falling : std::views::reverse(before_)) {
    Ticks reached = first_reaching(after_[rising].extra, falling.extra.offset);
    while (rising + 1 < after_.size() && reached >= after_[rising + 1].extra.from) {
      ++rising;
      reached = first_reaching(after_[rising].extra, falling.extra.offset);
    }
    crossing = std::min(crossing, std::max(reached, falling.extra.from));
  }
  return crossing;
}

std::span<const Reply> SubtreeCosts::replies(std::span<const Piece> child, Spacing spacing, Ticks earliest) {
  const std::size_t best = cheapest_piece(child);
  find_replies_after(child, best, spacing.parent_first);
  find_replies_before(child, best, spacing.child_first);
  const Ticks crossing = first_start_favouring_before();

  replies_.assign(after_.begin(), std::ranges::lower_bound(after_, crossing, {}, from_of));
  const auto first_before = std::prev(std::ranges::upper_bound(before_, crossing, {}, from_of));
  first_before->extra.from = crossing;
  replies_.insert(replies_.end(), first_before, before_.end());

  const auto first = std::prev(std::ranges::upper_bound(replies_, earliest, {}, from_of));
  first->extra.from = earliest;
  return {first, replies_.end()};
}

}  // namespace chromasim::tree
