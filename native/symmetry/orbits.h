// Sorts guesses into orbits: guesses that a symmetry of the set maps onto one another.
#pragma once

#include "game/guess_list.h"
#include "symmetry/symmetry.h"

namespace keypeg {

// With so many secrets, scoring a guess costs more than finding its orbit.
constexpr size_t kLeastForOrbits = 1000;

class Orbits {
 public:
  Orbits(const CodeSpace& space, const ColorClasses& classes, std::vector<Renaming> generators);

  bool has_generators() const { return !generators_.empty(); }
  // The smallest guess of the same orbit, or kNoCode if that orbit was asked about before.
  Id smallest_if_new(Id guess);
  // The same for a whole list, in ascending order.
  std::vector<Id> smallest_of_each(const GuessList& guess_list);

 private:
  Id smallest_with_twins(const Color* code) const;

  const CodeSpace& space_;
  const ColorClasses& classes_;
  const std::vector<Renaming> generators_;
  std::array<Color, kMaxColors> next_twin_;
  std::array<bool, 256> has_twins_{};  // by a class's leader
  Color first_dead_ = 0;
  std::vector<bool> seen_;
  std::vector<Id> pending_;
};

}  // namespace keypeg
