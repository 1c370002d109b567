// The guesses worth scoring in a position.
#pragma once

#include "game/guess_table.h"
#include "symmetry/symmetry.h"

namespace keypeg {

class Menu {
 public:
  // Exactly these guesses.
  Menu(const Space& space, const Listing& guesses)
      : space_(space), tiles_(guesses.tiles), listed_(guesses.codes) {}
  // The pool, less the guesses that differ from a smaller one only in twin or dead colours. Unless
  // `in_order`, the block's colours are sorted by class, so that more positions share one block.
  Menu(const Space& space, const Kernel& kernel, const ColorClasses& classes, bool in_order);

  const Tiles& tiles() const { return tiles_; }
  const Block* grouped() const { return block_ && block_->groups.size ? block_.get() : nullptr; }
  Id guess(size_t index) const;
  // For an ascending list, or with `in_order`.
  Id smallest_in(size_t tile) const {
    return guess(tile * kLanes + (block_ ? block_->smallest_lane[tile] : 0));
  }
  // The block's name for a colour.
  Color in_block(Color color) const { return renamed_ ? in_block_[color] : color; }

 private:
  const Space& space_;
  std::shared_ptr<const Block> block_;
  Tiles tiles_;
  Set listed_;
  bool renamed_ = false;
  std::array<Color, kMaxColors> in_block_, in_game_;
};

}  // namespace keypeg
