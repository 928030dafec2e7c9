#pragma once

// The piecewise linear functions of Tree-color. All are defined on whole ticks.
//
// A child runs wholly after its parent or wholly before it. So its best reply to each start of the parent is
// the lesser of a suffix minimum and a prefix minimum of its own cost, which is piecewise linear again. The
// work follows the number of pieces and not of ticks: linear for a reply, and at most a sort for a sum.

#include <span>
#include <vector>

#include "chromasim/problem.hpp"

namespace chromasim::tree {

/// offset + slope x time, from `from` until the next piece. As a change, it adds to what came before.
struct Piece {
  Cost offset = 0;
  Ticks from = 0;
  Weight slope = 0;

  Cost at(Ticks time) const { return offset + Cost{slope} * time; }
  Cost first_value() const { return at(from); }
};

/// Where a child starts while its parent starts in this piece.
struct Reply {
  static constexpr Ticks right_after_parent = -1;

  Piece extra;  ///< Over the child's best.
  Ticks start = 0;
};

/// How far apart a child and its parent must start.
struct Spacing {
  Ticks child_first = 0;
  Ticks parent_first = 0;
};

/// An object only to keep its working memory from vertex to vertex. Each result lasts until the next call.
class SubtreeCosts {
 public:
  /// A subtree's sum by the start of its root, less a constant: `own`, which rises, plus the children's
  /// `changes`, in any order and none before `own.from`.
  std::span<const Piece> add_up(Piece own, std::span<Piece> changes);

  /// The best that a child with the cost `child` can do for each start of its parent from `earliest` on.
  std::span<const Reply> replies(std::span<const Piece> child, Spacing spacing, Ticks earliest);

 private:
  /// It may merge the changes of one tick, and add empty ones.
  std::span<const Piece> in_time_order(std::span<Piece> changes, Ticks origin);
  void find_replies_after(std::span<const Piece> child, std::size_t best, Ticks parent_first);
  void find_replies_before(std::span<const Piece> child, std::size_t best, Ticks child_first);
  Ticks first_start_favouring_before() const;

  std::vector<Piece> sum_;
  std::vector<Piece> buckets_;
  std::vector<Reply> after_;   // Their cost only rises as the parent starts later,
  std::vector<Reply> before_;  // and theirs only falls.
  std::vector<Reply> replies_;
};

/// Every piece rises, so the least value is where one begins.
std::size_t cheapest_piece(std::span<const Piece> cost);

}  // namespace chromasim::tree
