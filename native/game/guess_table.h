// Codes laid out for the kernels, and the cached blocks that list a pool.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "game/codes.h"
#include "kernel/kernel.h"

namespace keypeg {

// A view of codes in tiles. The last tile is filled up with copies of one of its codes.
struct Tiles {
  size_t size = 0;
  int palette = 0;              // rows of terms exist for this many colours
  const Row* colors = nullptr;  // by tile and peg
  const Row* terms = nullptr;   // by tile and feature; null where they would not stay in the cache

  size_t count() const { return (size + kLanes - 1) / kLanes; }
};

// What the kernels need to know of the rules and of some tiles.
ScanData describe(const Space& space, const Tiles& tiles);

// The given codes as tiles.
class Listing {
 public:
  Listing(const Space& space, Set codes);
  Listing(const Listing&) = delete;

  const Set codes;
  Tiles tiles;

 private:
  std::array<Row, 8> few_;  // most sets are small, and this saves them an allocation
  std::vector<Row> many_;
};

// Where whites count, the guesses of a block come in *groups* with the same colours in different
// orders. All of a group get the same black + white from any secret, so one look at a group can
// rule out all of it.
struct Block {
  Tiles guesses;
  Tiles groups;                        // one guess of each; empty where that would not pay
  std::vector<uint32_t> group_starts;  // with the end of the last
  std::vector<uint8_t> smallest_lane;  // of each tile
  std::vector<Row> rows[4];            // what the tiles point to
};

// Every guess of a symmetric pool that uses twin colours in order, or all of a listed pool. The
// pattern has a character for each colour: the twin that must come before it (from 1; 0 for none).
// The spare colour, if there is one, is the last.
std::shared_ptr<const Block> block_for(const Space& space, const Kernel& kernel,
                                       const std::string& pattern);

}  // namespace keypeg
