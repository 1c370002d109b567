// Scores a set of secrets against a menu of guesses.
#pragma once

#include <algorithm>
#include <bit>
#include <memory>
#include <utility>

#include "context.h"
#include "menu.h"

namespace keypeg {

// A scan borrows its thread's scratch space: finish with one before starting another.
class Scan {
 public:
  Scan(Context& context, const Menu& menu, Set secrets);

  struct Widest {
    int parts;  // not counting the winning answer
    Id guess;
  };
  // The first guess with the most parts. It stops early at one that has `enough`.
  Widest widest(int enough);

  // Calls `visit(index in the menu, survivors, lane)` for each guess that passes the sieve, in
  // order. `visit` may tighten the sieve; a cutoff of 0 ends the scan.
  template <class Visit>
  void sift(const Sieve& sieve, Visit visit) {
    for (size_t tile = 0; tile < data_.tiles && sieve.cutoff;) {
      const size_t begin = tile, end = batch_end(tile);
      tile = context_.kernel.sieve(data_, sieve, begin, end, survivors_);
      if (tile < end) {
        for (uint32_t lanes = survivors_->lanes; lanes; lanes &= lanes - 1)
          if (const size_t lane = std::countr_zero(lanes), index = tile * kLanes + lane;
              index < menu_.block().size)
            visit(index, *survivors_, lane);
        ++tile;
      }
      context_.crew.spend((tile - begin) * (data_.secrets + 4));
    }
  }

 private:
  // Batches are short enough that an interruption is noticed at once.
  size_t batch_end(size_t tile) const {
    return std::min(data_.tiles, tile + 1 + (1 << 16) / data_.secrets);
  }

  Context& context_;
  const Menu& menu_;
  ScanData data_;
  Survivors* survivors_;
};

// The guesses that the rule allows: the secrets themselves, or the pool.
inline Menu legal_menu(Context& context, Set secrets, const ColorClasses& classes) {
  if (context.space.rules.consistent) return Menu(context.space, secrets);
  return Menu(context.space, context.kernel, classes, false);
}

}  // namespace keypeg
