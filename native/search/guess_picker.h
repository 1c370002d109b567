// The guesses to try in a position, best first, one of each orbit.
#pragma once

#include <algorithm>
#include <mutex>
#include <optional>
#include <vector>

#include "game/guess_list.h"
#include "symmetry/orbits.h"

namespace keypeg {

struct Candidate {
  uint32_t bound;  // a lower bound on what the guess costs, where the search has one
  float squares;   // the sum of its squared part sizes
  uint32_t index;  // in the guess list

  bool operator>(const Candidate& other) const {
    if (bound != other.bound) return bound > other.bound;
    return squares != other.squares ? squares > other.squares : index > other.index;
  }
};

// Most positions are settled by their first few guesses, so the order is found lazily.
class GuessPicker {
 public:
  struct Pick {
    Id guess;
    uint32_t bound;
  };

  GuessPicker(const CodeSpace& space, const Symmetry& symmetry, const GuessList& guess_list,
              std::vector<Candidate> candidates)
      : space_(space), symmetry_(symmetry), guess_list_(guess_list), heap_(std::move(candidates)) {
    std::ranges::make_heap(heap_, std::greater<>{});
  }

  std::optional<Pick> next() {
    std::lock_guard lock(mutex_);
    while (!heap_.empty()) {
      std::ranges::pop_heap(heap_, std::greater<>{});
      const Candidate best = heap_.back();
      heap_.pop_back();
      const Id guess = guess_list_.guess(best.index);
      if (is_new_orbit(guess)) return Pick{guess, best.bound};
    }
    return std::nullopt;
  }

  std::vector<Id> all() {
    std::vector<Id> guesses;
    while (const auto pick = next()) guesses.push_back(pick->guess);
    return guesses;
  }

 private:
  // The orbits are worked out only when a second guess is wanted.
  bool is_new_orbit(Id guess) {
    if (first_ == kNoCode) {
      first_ = guess;
      return true;
    }
    if (!orbits_) {
      orbits_.emplace(space_, symmetry_);
      orbits_->smallest_if_new(first_);
    }
    return orbits_->smallest_if_new(guess) != kNoCode;
  }

  const CodeSpace& space_;
  const Symmetry& symmetry_;
  const GuessList& guess_list_;
  std::mutex mutex_;
  std::vector<Candidate> heap_;
  Id first_ = kNoCode;
  std::optional<Orbits> orbits_;
};

}  // namespace keypeg
