// The guesses worth scoring in a position, laid out for the kernels.
#pragma once

#include <memory>
#include <vector>

#include "kernel.h"
#include "space.h"
#include "symmetry.h"

namespace keypeg {

// Codes in tiles. The last tile is filled up with copies of the last code.
struct Block {
  size_t size = 0;
  int palette = 0;          // rows of terms exist for this many colours
  std::vector<Row> colors;  // by tile and peg
  std::vector<Row> terms;   // by tile and feature; empty where that would not stay in the cache

  size_t tiles() const { return (size + kLanes - 1) / kLanes; }
};

class Menu {
 public:
  // Exactly these guesses.
  Menu(const Space& space, Set guesses);
  // The pool, less the guesses that differ from a smaller one only in twin or dead colours. Such
  // menus are cached by the pattern of their classes. Unless `in_order`, the colours are sorted by
  // class so that more positions share a pattern, and the guesses are then not ascending.
  Menu(const Space& space, const Kernel& kernel, const ColorClasses& classes, bool in_order);

  const Block& block() const { return *block_; }
  Id guess(size_t index) const;
  // The block's name for a colour.
  Color in_block(Color color) const { return renamed_ ? in_block_[color] : color; }

 private:
  const Space& space_;
  std::shared_ptr<const Block> block_;
  Set listed_;
  bool renamed_ = false;
  std::array<Color, kMaxColors> in_block_, in_game_;
};

// What the kernels need to know of the rules and of a block.
ScanData describe(const Space& space, const Block& block);

}  // namespace keypeg
