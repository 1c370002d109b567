// Ready-made tiles of guesses, cached so that many positions share them.
//
// Which guesses a position needs depends only on the *pattern* of its colours: how many there are,
// and which are twins. Twin colours are used in order, since any other use gives a guess that is
// just as good. So a table is built once for each pattern, in colours of its own, and `GuessList`
// maps a position's colours onto it.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "game/tiles.h"

namespace keypeg {

// Tiles, with the memory that they point to.
struct OwnedTiles : Tiles {
  std::vector<Lanes> color_rows;
  std::vector<Lanes> stored_terms;

  size_t bytes() const { return (color_rows.capacity() + stored_terms.capacity()) * sizeof(Lanes); }
};

// Where whites count, the guesses come in *groups* with the same colours in different orders. All
// of a group get the same black + white from any secret, so one look at a group can rule out all of
// it.
struct GuessTable {
  struct TileRange {
    uint32_t first;
    uint32_t end;
  };

  OwnedTiles guesses;
  OwnedTiles groups;  // one guess of each; empty where that would not pay
  std::vector<TileRange> group_tiles;
  std::vector<uint32_t> real_lanes;    // of each tile; the others are padding
  std::vector<uint8_t> smallest_lane;  // of each tile
};

// Every guess of a symmetric pool that uses twin colours in order, or all of a listed pool. The
// pattern has a character for each colour: the twin that must come before it (from 1; 0 for none).
// The spare colour, if there is one, is the last.
std::shared_ptr<const GuessTable> guess_table_for(const CodeSpace& space, const Kernel& kernel,
                                                  const std::string& pattern);

// The table for `live` colours with no twins among them, which are followed by the dead ones that
// the pattern needs. It is the one most asked for, and is found without spelling the pattern out.
std::shared_ptr<const GuessTable> guess_table_for(const CodeSpace& space, const Kernel& kernel,
                                                  int live);

// How many dead colours a guess can need. They all score alike, so one is enough where it may
// repeat, and none where the spare colour stands in for them.
inline int dead_colors_needed(const CodeSpace& space) {
  if (space.rules.spare) return 0;
  return space.rules.guesses_repeat ? 1 : space.pegs;
}

}  // namespace keypeg
