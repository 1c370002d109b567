// Renamings of the pegs and colours.
#pragma once

#include <numeric>
#include <vector>

#include "game/codes.h"
#include "kernel/unrolled.h"
#include "symmetry/code_bits.h"

namespace keypeg {

inline uint64_t mix(uint64_t x) {
  x = (x ^ x >> 31) * 0x9E3779B97F4A7C15;
  return x ^ x >> 29;
}

// Pegs and colours are numbered together as *points*: the pegs first, then the colours. A renaming
// lists where each point goes.
using Renaming = std::vector<uint16_t>;

inline Renaming identity(size_t points) {
  Renaming renaming(points);
  std::iota(renaming.begin(), renaming.end(), 0);
  return renaming;
}

inline Renaming inverse(const Renaming& renaming) {
  Renaming back(renaming.size());
  for (size_t point = 0; point < back.size(); ++point) back[renaming[point]] = point;
  return back;
}

// Calls `visit` with the image of each code, for as long as it returns true.
template <class Visit>
bool all_images(const CodeSpace& space, const Renaming& renaming, Set codes, Visit visit) {
  return with_pegs(space.pegs, [&]<int kPegs>() {
    const int pegs = kPegs ? kPegs : space.pegs;
    uint32_t place[kMaxPegs];
    for (int peg = 0; peg < pegs; ++peg) place[peg] = space.place_value(renaming[peg]);
    const uint16_t* color_point = renaming.data() + pegs;
    for (const Id id : codes) {
      const Color* code = space.code(id);
      uint32_t value = 0;
#pragma GCC unroll 8
      for (int peg = 0; peg < pegs; ++peg) value += place[peg] * (color_point[code[peg]] - pegs);
      if (!visit(space.with_value(value))) return false;
    }
    return true;
  });
}

inline std::vector<Id> sorted_image(const CodeSpace& space, const Renaming& renaming, Set codes) {
  std::vector<Id> images(codes.begin(), codes.end());
  if (!space.symmetric) return images;
  CodeBits& bits = CodeBits::of_this_thread(space);
  all_images(space, renaming, codes, [&](Id id) {
    bits.add(id);
    return true;
  });
  bits.move_to(images.data());
  return images;
}

inline Code renamed(const CodeSpace& space, const Renaming& renaming, Id id) {
  const int pegs = space.pegs;
  const Color* code = space.code(id);
  Code image;
  for (int peg = 0; peg < pegs; ++peg) image[renaming[peg]] = renaming[pegs + code[peg]] - pegs;
  return image;
}

// A listed pool has no symmetry, and there every code is its own image.
inline Id image(const CodeSpace& space, const Renaming& renaming, Id id) {
  if (!space.symmetric) return id;
  return space.with_value(space.value_of(renamed(space, renaming, id).data()));
}

}  // namespace keypeg
