// The guesses worth scoring in a position.
#pragma once

#include "game/color_classes.h"
#include "game/guess_table.h"
#include "game/multisets.h"

namespace keypeg {

// How a guess list numbers its colours.
enum class ColorOrder {
  kByClass,    // so that more positions share one guess table
  kAscending,  // so that the smallest guess of each kind is the one listed
};

class GuessList {
 public:
  // Exactly these guesses.
  GuessList(const CodeSpace& space, const TiledCodes& guesses)
      : space_(space), tiles_(guesses.tiles), listed_(guesses.codes) {}
  // The pool, less the guesses that differ from a listed one only in twin or dead colours.
  GuessList(const CodeSpace& space, const Kernel& kernel, const ColorClasses& classes,
            ColorOrder order = ColorOrder::kByClass);
  // The same with no regard to twins. The commonest colours come first, so that the guesses that
  // split these secrets best lie in few tiles.
  GuessList(const CodeSpace& space, const Kernel& kernel, const Multisets& secrets);

  // For a listed pool: drops all but these lanes of each tile.
  void keep_only(std::vector<uint32_t> lanes) { legal_lanes_ = std::move(lanes); }
  const uint32_t* legal_lanes() const {
    return legal_lanes_.empty() ? nullptr : legal_lanes_.data();
  }

  bool is_listed_pool() const { return table_ && !renamed_; }
  const Tiles& tiles() const { return tiles_; }
  // The table, if it has groups.
  const GuessTable* grouped() const {
    return table_ && table_->groups.size ? table_.get() : nullptr;
  }
  Id guess(size_t index) const;
  // The lanes of a tile that are neither padding nor dropped.
  uint32_t real_lanes(size_t tile) const {
    if (!legal_lanes_.empty()) return legal_lanes_[tile];
    if (table_) return table_->real_lanes[tile];
    const size_t left = tiles_.size - tile * kLanes;
    return left < kLanes ? (1u << left) - 1 : ~0u;
  }
  // For an ascending list, or with kAscending.
  Id smallest_in(size_t tile) const {
    return guess(tile * kLanes + (table_ ? table_->smallest_lane[tile] : 0));
  }
  // The table's name for a colour.
  Color in_table(Color color) const { return renamed_ ? in_table_[color] : color; }
  // A code in the table's names. It may be written to `room`.
  const Color* in_table(Id id, Color* room) const {
    const Color* const code = space_.code(id);
    if (!renamed_) return code;
    for (int peg = 0; peg < space_.pegs; ++peg) room[peg] = in_table_[code[peg]];
    return room;
  }

 private:
  int keep_colors(const ColorClasses& classes, ColorOrder order);

  const CodeSpace& space_;
  std::shared_ptr<const GuessTable> table_;
  Tiles tiles_;
  Set listed_;
  std::vector<uint32_t> legal_lanes_;
  bool renamed_ = false;
  std::array<Color, kMaxColors> in_table_;  // by the game's colour
  std::array<Color, kMaxColors> in_game_;   // by the table's colour
};

}  // namespace keypeg
