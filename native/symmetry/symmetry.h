// The symmetries of a set of secrets, and a standard form for it.
//
// Renaming pegs and colours keeps every answer, and it maps a symmetric pool onto itself. So a set
// and its renamed image have the same value, and a renaming that maps the set onto itself maps each
// guess to one that is exactly as good. Hashes only suggest renamings here: a key is always a true
// image of the set, and a symmetry is always tested on every secret.
#pragma once

#include <string>
#include <vector>

#include "game/codes.h"
#include "search/thread_pool.h"

namespace keypeg {

inline uint64_t mix(uint64_t x) {
  x = (x ^ x >> 31) * 0x9E3779B97F4A7C15;
  return x ^ x >> 29;
}

// Pegs and colours are numbered together as *points*: the pegs first, then the colours.
using Renaming = std::vector<uint16_t>;

// Colours that a guess may trade for one another.
struct ColorClasses {
  static constexpr Color kDead = 255;
  // For each colour, the smallest of its *twins*, whose swap maps the set onto itself; or kDead
  // if no secret has it.
  std::array<Color, kMaxColors> leader;

  // Finds only the dead colours, which is cheap.
  ColorClasses(const Space& space, Set secrets);
};

class Symmetry {
 public:
  Symmetry(const Space& space, Crew& crew, Set secrets);

  const ColorClasses& classes() const { return classes_; }
  // The set in standard form. Sets that differ only by a renaming nearly always get the same one.
  std::vector<Id> standard_form() const;
  const Renaming& to_standard() const { return standard_; }  // empty if the pool has no symmetry
  Id to_standard(Id code) const;
  Id from_standard(Id code) const;
  // Renamings that, together with swaps of twin colours, generate the symmetries found.
  std::vector<Renaming> generators() const;

 private:
  using Hashes = std::vector<uint64_t>;  // by point; points that look alike have equal hashes

  void refine(Hashes& hashes) const;
  void find_twins(const Hashes& hashes);
  std::vector<int> first_open_cell(const Hashes& hashes) const;
  void single_out(Hashes& hashes, int point) const;
  Renaming settle(Hashes hashes, std::vector<Hashes>* path) const;
  bool keeps_set(const Renaming& renaming) const;

  const Space& space_;
  Crew& crew_;
  const Set secrets_;
  ColorClasses classes_;
  std::vector<uint16_t> live_;  // the pegs, and the colours that some secret has
  Renaming twin_;               // each point's smallest twin
  std::vector<Hashes> path_;    // the hashes before each choice on the way to the standard form
  Renaming standard_;
};

// Tells which guesses are the first of their kind to be asked about.
class Orbits {
 public:
  Orbits(const Space& space, Crew& crew, const Symmetry& symmetry);

  bool has_generators() const { return !generators_.empty(); }
  // The smallest guess of the same kind, or kNoCode if one of that kind was asked about before.
  Id smallest_if_new(Id guess);

 private:
  Id smallest_with_twins(Id guess, const Renaming* renaming) const;

  const Space& space_;
  Crew& crew_;
  const ColorClasses& classes_;
  const std::vector<Renaming> generators_;
  std::array<Color, kMaxColors> next_twin_;
  Color first_dead_ = 0;
  std::vector<bool> seen_;
  std::vector<Id> pending_;
};

}  // namespace keypeg
