#include "game/guess_list.h"

#include <algorithm>
#include <string>
#include <utility>

namespace keypeg {

Menu::Menu(const Space& space, const Kernel& kernel, const ColorClasses& classes, bool in_order)
    : space_(space), renamed_(space.symmetric) {
  std::string pattern;
  if (renamed_) {
    // A guess has room for only `pegs` colours of a class. Dead colours all score alike, so one of
    // them is enough where it may repeat; the spare colour always may.
    const Rules& rules = space.rules;
    const int dead_kept = rules.spare && !in_order ? 0 : rules.guesses_repeat ? 1 : space.pegs;
    std::array<uint8_t, 256> class_size{}, latest{};
    int kept = 0;
    for (int color = 0; color < rules.colors; ++color) {
      const Color leader = classes.leader[color];
      if (class_size[leader] < (leader == ColorClasses::kDead ? dead_kept : space.pegs))
        ++class_size[leader], in_game_[kept++] = color;
    }
    if (!in_order)
      std::sort(in_game_.begin(), in_game_.begin() + kept, [&](Color a, Color b) {
        const Color first = classes.leader[a], second = classes.leader[b];
        return (class_size[first] << 16 | first << 8 | a) <
               (class_size[second] << 16 | second << 8 | b);
      });
    if (rules.spare) in_game_[kept++] = rules.colors;
    std::fill_n(in_block_.begin(), space.palette, kept);
    for (int i = 0; i < kept; ++i) {
      in_block_[in_game_[i]] = i;
      pattern.push_back(std::exchange(latest[classes.leader[in_game_[i]]], i + 1));
    }
  }
  block_ = block_for(space, kernel, pattern);
  tiles_ = block_->guesses;
}

Id Menu::guess(size_t index) const {
  if (!renamed_) return listed_.empty() ? index : listed_[index];
  const Row* tile = &tiles_.colors[index / kLanes * space_.pegs];
  uint32_t value = 0;
  for (int peg = 0; peg < space_.pegs; ++peg)
    value += in_game_[tile[peg].lane[index % kLanes]] * space_.place_value(peg);
  return space_.with_value(value);
}

}  // namespace keypeg
