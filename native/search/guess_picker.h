// The guesses to try in a position, best first, one of each symmetric kind.
#pragma once

#include <algorithm>
#include <mutex>
#include <optional>
#include <vector>

#include "game/guess_list.h"
#include "search/context.h"

namespace keypeg {

struct Candidate {
  uint32_t bound;  // a lower bound on what the guess costs, where the search has one
  float squares;   // the sum of its squared part sizes
  uint32_t index;  // in the menu
  bool operator>(const Candidate& other) const {
    if (bound != other.bound) return bound > other.bound;
    return squares != other.squares ? squares > other.squares : index > other.index;
  }
};

// Most positions are settled by their first few guesses, so the order is found lazily.
class Candidates {
 public:
  struct Next {
    Id guess;
    uint32_t bound;
    float squares;
  };

  Candidates(Context& context, const Position& position, const Menu& menu,
             std::vector<Candidate> list)
      : context_(context), symmetry_(position.symmetry()), menu_(menu), heap_(std::move(list)) {
    std::ranges::make_heap(heap_, std::greater<>{});
  }

  std::optional<Next> next() {
    std::lock_guard lock(mutex_);
    while (!heap_.empty()) {
      std::ranges::pop_heap(heap_, std::greater<>{});
      const Candidate best = heap_.back();
      heap_.pop_back();
      const Id guess = menu_.guess(best.index);
      if (first_ == kNoCode)
        first_ = guess;
      else if (orbits().smallest_if_new(guess) == kNoCode)
        continue;
      return Next{guess, best.bound, best.squares};
    }
    return std::nullopt;
  }

  std::vector<Id> all() {
    std::vector<Id> guesses;
    while (const auto candidate = next()) guesses.push_back(candidate->guess);
    return guesses;
  }

 private:
  Orbits& orbits() {
    if (!orbits_) orbits_.emplace(context_.space, context_.crew, symmetry_).smallest_if_new(first_);
    return *orbits_;
  }

  Context& context_;
  const Symmetry& symmetry_;
  const Menu& menu_;
  std::mutex mutex_;
  std::vector<Candidate> heap_;
  Id first_ = kNoCode;
  std::optional<Orbits> orbits_;
};

}  // namespace keypeg
