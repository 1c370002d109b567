// Hard mode: a guess keeps each green in its place, and has each colour as often as it was shown.
//
// So the legal guesses depend on the rows, and a set of secrets carries what they have `Shown`.
// Further rows only narrow them, and a possible secret is always legal.
#pragma once

#include <vector>

#include "game/codes.h"

namespace keypeg {

// What is shown to a part of `parent`, whose first secret is `first`, after one more row.
Shown shown_after(const CodeSpace& space, Set parent, Id guess, Answer answer, Id first);

// Finds the legal guesses as an intersection of bit sets over the pool.
class HardMode {
 public:
  explicit HardMode(const CodeSpace& space);

  std::vector<uint32_t> legal_lanes(Set secrets) const;  // of each tile of the pool

 private:
  size_t with_color_at(Color color, int peg) const { return (color * space_.pegs + peg) * tiles_; }
  size_t with_more_than(Color color, int copies) const {
    return with_color_at(color, copies) + with_color_at(space_.palette, 0);
  }

  const CodeSpace& space_;
  const size_t tiles_;
  std::vector<uint32_t> bits_;  // the two functions above say where each bit set starts
};

}  // namespace keypeg
