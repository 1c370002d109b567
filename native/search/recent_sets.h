// What one thread has lately found of the totals of small sets.
//
// With few pegs or few answers, most guesses of a position leave parts that others have left
// before. Here such a part is found as it stands, for a small share of what a renamed key in the
// transposition table costs. As there, the whole set is compared.
#pragma once

#include <algorithm>
#include <vector>

#include "search/average_bounds.h"

namespace keypeg {

class RecentSets {
 public:
  // Adds what is known to the set's bounds.
  static void recall(AverageBounds& set) {
    if (!is_kept(set)) return;
    const RecentSets& recent = per_thread<RecentSets>();
    const uint64_t hash = hash_of(set.secrets);
    const Slot& slot = recent.slots_[hash % kSlots];
    if (slot.hash != hash || !recent.holds(slot, set)) return;
    set.lower = std::max(set.lower, slot.lower);
    set.reach(slot.upper, slot.guess);
    set.branching.any = std::min(set.branching.any, slot.branching.any);
    set.branching.secret = std::min(set.branching.secret, slot.branching.secret);
    set.best_other = slot.best_other;
    set.bounded_by_guesses = slot.bounded_by_sizes;
  }

  static void note(const AverageBounds& set) {
    if (!is_kept(set)) return;
    RecentSets& recent = per_thread<RecentSets>();
    const uint64_t hash = hash_of(set.secrets);
    Slot& slot = recent.slots_[hash % kSlots];
    const bool is_there = slot.hash == hash && recent.holds(slot, set);
    slot = {.hash = hash,
            .space = set.context->space.serial,
            .start = is_there ? slot.start : recent.append(set.secrets),
            .size = set.size(),
            .guesses = set.guesses,
            .lower = set.lower,
            .upper = set.upper,
            .guess = set.guess,
            .best_other = set.best_other,
            .branching = set.branching,
            .bounded_by_sizes = set.bounded_by_guesses && !set.is_small()};
  }

 private:
  static constexpr size_t kSlots = 1 << 12;
  static constexpr size_t kRing = 1 << 16;
  static constexpr size_t kMostSecrets = 256;

  struct Slot {
    uint64_t hash;
    uint64_t space;
    uint64_t start;  // of its secrets, in all that the ring has ever taken
    uint32_t size;
    int guesses;
    uint32_t lower;
    uint32_t upper;
    Id guess;
    Id best_other;
    Branching branching;
    bool bounded_by_sizes;
  };

  // A tracer needs each part's key. In hard mode the secrets alone do not make the state.
  static bool is_kept(const AverageBounds& set) {
    return set.size() <= kMostSecrets && !set.context->tracer && !set.context->space.rules.hard;
  }

  static uint64_t hash_of(Set secrets) {
    uint64_t hash = 0;
    for (const Id secret : secrets) hash += mix(secret + 1);
    return hash;
  }

  bool holds(const Slot& slot, const AverageBounds& set) const {
    return slot.space == set.context->space.serial && slot.guesses == set.guesses &&
           slot.size == set.size() && taken_ <= slot.start + kRing &&
           std::equal(set.secrets.begin(), set.secrets.end(), &ring_[slot.start % kRing]);
  }

  uint64_t append(Set secrets) {
    std::ranges::copy(secrets, &ring_[taken_ % kRing]);
    taken_ += secrets.size();
    return taken_ - secrets.size();
  }

  std::vector<Slot> slots_ = std::vector<Slot>(kSlots);
  std::vector<Id> ring_ = std::vector<Id>(kRing + kMostSecrets);  // the last set may overhang
  uint64_t taken_ = 0;
};

}  // namespace keypeg
