// The guesses to try in a position, best first, one of each orbit.
#pragma once

#include <mutex>
#include <optional>
#include <vector>

#include "game/guess_list.h"
#include "symmetry/orbits.h"

namespace keypeg {

struct Candidate {
  uint32_t bound;    // a lower bound on what the guess costs, where the search has one
  float unevenness;  // of its parts; not negative
  uint32_t index;    // in the guess list
};

// The order is by bound and then by unevenness, but only nearly: it is made in linear time.
class GuessPicker {
 public:
  struct Pick {
    Id guess;
    uint32_t bound;
  };

  GuessPicker(const CodeSpace& space, const Symmetry& symmetry, const GuessList& guess_list,
              std::vector<Candidate> candidates);

  // The next guess whose bound is below `cutoff`. Any thread may ask.
  std::optional<Pick> next(uint32_t cutoff = UINT32_MAX);
  std::vector<Id> all();

 private:
  bool is_new_orbit(Id guess);

  const CodeSpace& space_;
  const Symmetry* symmetry_;  // null once it is known to spare no guess
  const GuessList& guess_list_;
  std::mutex mutex_;
  std::vector<Candidate> candidates_;
  size_t next_ = 0;
  bool sorted_ = false;
  Id first_ = kNoCode;
  std::optional<Orbits> orbits_;
};

}  // namespace keypeg
