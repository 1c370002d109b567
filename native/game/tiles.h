// Codes laid out for the kernels: in tiles of kLanes codes, with one row of bytes for each peg.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "buffers.h"
#include "game/codes.h"
#include "kernel/kernel.h"

namespace keypeg {

// A view of codes in tiles. The last tile is filled up with copies of one of its codes.
struct Tiles {
  size_t size = 0;
  size_t term_rows = 0;           // of each tile
  const Lanes* colors = nullptr;  // by tile and peg
  const Lanes* terms = nullptr;  // by tile and feature; null where they would not stay in the cache

  size_t count() const { return (size + kLanes - 1) / kLanes; }
};

inline void put_code(Lanes* __restrict colors, int pegs, size_t index, const Color* code) {
  Lanes* tile = colors + index / kLanes * pegs;
#pragma GCC unroll 8
  for (int peg = 0; peg < pegs; ++peg) tile[peg].lane[index % kLanes] = code[peg];
}

inline void fill_tile(Lanes* tile, int pegs, const Color* code) {
  for (int peg = 0; peg < pegs; ++peg) std::fill_n(tile[peg].lane, kLanes, code[peg]);
}

// What the kernels need to know of the rules and of some tiles.
KernelInput kernel_input(const CodeSpace& space, const Tiles& tiles);
MarksInput marks_input(const CodeSpace& space, const Tiles& tiles);

// The given codes as tiles.
class TiledCodes {
 public:
  TiledCodes(const CodeSpace& space, Set codes);
  TiledCodes(const TiledCodes&) = delete;

  const Set codes;
  Tiles tiles;

 private:
  SmallArray<Lanes, 24> rows_;
};

}  // namespace keypeg
