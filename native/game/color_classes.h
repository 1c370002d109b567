// Colours that a guess may trade for one another.
#pragma once

#include <algorithm>
#include <array>

#include "game/codes.h"
#include "kernel/unrolled.h"

namespace keypeg {

struct ColorClasses {
  static constexpr Color kDead = 255;
  // For each colour, the smallest of its *twins*, whose swap maps the set onto itself; or kDead
  // if no secret has it.
  std::array<Color, kMaxColors> leader;

  // Finds only the dead colours, which is cheap. `Symmetry` adds the twins.
  ColorClasses(const CodeSpace& space, Set secrets) {
    std::fill_n(leader.begin(), space.palette, kDead);
    with_pegs(space.pegs, [&]<int kPegs>() {
      const size_t pegs = kPegs ? kPegs : space.pegs;
      const Color* const codes = space.code(0);
      for (const Id secret : secrets) {
        for (size_t peg = 0; peg < pegs; ++peg) {
          const Color color = codes[secret * pegs + peg];
          leader[color] = color;
        }
      }
    });
  }

  bool is_dead(Color color) const { return leader[color] == kDead; }
};

}  // namespace keypeg
