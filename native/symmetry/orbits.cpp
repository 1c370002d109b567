#include "symmetry/orbits.h"

#include "work.h"

namespace keypeg {

Orbits::Orbits(const CodeSpace& space, const ColorClasses& classes,
               std::vector<Renaming> generators)
    : space_(space), classes_(classes), generators_(std::move(generators)), seen_(space.size()) {
  std::array<Color, 256> first_of_class{};
  for (int color = space.palette - 1; color >= 0; --color) {
    const Color leader = classes_.leader[color];
    next_twin_[color] = first_of_class[leader];
    first_of_class[leader] = color;
    if (leader != color) has_twins_[leader] = true;
  }
  const bool only_spare_repeats = space.rules.spare && !space.rules.guesses_repeat;
  first_dead_ = only_spare_repeats ? space.rules.colors : first_of_class[ColorClasses::kDead];
}

// Walks the whole orbit, and marks it as seen.
Id Orbits::smallest_if_new(Id guess) {
  Id smallest = space_.symmetric ? smallest_with_twins(space_.code(guess)) : guess;
  if (seen_[smallest]) return kNoCode;
  seen_[smallest] = true;
  pending_.assign(1, smallest);
  while (!pending_.empty()) {
    const Id member = pending_.back();
    pending_.pop_back();
    smallest = std::min(smallest, member);
    work::spend((1 + generators_.size()) * space_.pegs);
    for (const Renaming& generator : generators_) {
      const Id next = smallest_with_twins(renamed(space_, generator, member).data());
      if (seen_[next]) continue;
      seen_[next] = true;
      pending_.push_back(next);
    }
  }
  return smallest;
}

std::vector<Id> Orbits::smallest_of_each(const GuessList& guess_list) {
  std::vector<Id> kinds;
  for (size_t tile = 0; tile < guess_list.tiles().count(); ++tile) {
    work::spend(8 * kLanes);
    for (uint32_t lanes = guess_list.real_lanes(tile); lanes; lanes &= lanes - 1) {
      const Id smallest =
          smallest_if_new(guess_list.guess(tile * kLanes + std::countr_zero(lanes)));
      if (smallest != kNoCode) kinds.push_back(smallest);
    }
  }
  std::ranges::sort(kinds);
  return kinds;
}

// Trades the guess's twin and dead colours for the smallest of their classes.
Id Orbits::smallest_with_twins(const Color* code) const {
  const bool dead_repeats = space_.rules.guesses_repeat || space_.rules.spare;
  const int pegs = space_.pegs;
  Code traded;
  uint32_t value = 0;
  for (int peg = 0; peg < pegs; ++peg) {
    const bool dead = classes_.is_dead(code[peg]);
    Color color = dead ? first_dead_ : classes_.leader[code[peg]];
    const bool alone = !dead && !has_twins_[color];
    if (!alone && (!dead || !dead_repeats)) {
      for (int before = 0; before < peg; ++before) {
        if (code[before] == code[peg]) {
          color = traded[before];
          break;
        }
        if (traded[before] == color) color = next_twin_[color];
      }
    }
    traded[peg] = color;
    value += color * space_.place_value(peg);
  }
  return space_.with_value(value);
}

}  // namespace keypeg
