#include "game/guess_list.h"

#include <algorithm>
#include <string>
#include <tuple>

namespace keypeg {

GuessList::GuessList(const CodeSpace& space, const Kernel& kernel, const ColorClasses& classes,
                     ColorOrder order)
    : space_(space), renamed_(space.symmetric) {
  std::string pattern;
  if (renamed_) {
    const int kept = keep_colors(classes, order);
    std::fill_n(in_table_.begin(), space.palette, kept);
    std::array<uint8_t, 256> latest_of_class{};
    for (int i = 0; i < kept; ++i) {
      const Color leader = classes.leader[in_game_[i]];
      in_table_[in_game_[i]] = i;
      pattern.push_back(latest_of_class[leader]);
      latest_of_class[leader] = i + 1;
    }
  }
  table_ = guess_table_for(space, kernel, pattern);
  tiles_ = table_->guesses;
}

// Fills `in_game_`, and returns how many colours it has. A guess has room for only `pegs` colours
// of a class. Dead colours all score alike, so one of them is enough where it may repeat; the spare
// colour always may.
int GuessList::keep_colors(const ColorClasses& classes, ColorOrder order) {
  const Rules& rules = space_.rules;
  int most_dead = rules.guesses_repeat ? 1 : space_.pegs;
  if (rules.spare && order == ColorOrder::kByClass) most_dead = 0;
  std::array<uint8_t, 256> class_size{};
  int kept = 0;
  for (int color = 0; color < rules.colors; ++color) {
    uint8_t& size = class_size[classes.leader[color]];
    if (size == (classes.is_dead(color) ? most_dead : space_.pegs)) continue;
    ++size;
    in_game_[kept++] = color;
  }
  if (order == ColorOrder::kByClass) {
    const auto rank = [&](Color color) {
      const Color leader = classes.leader[color];
      return std::tuple(class_size[leader], leader, color);
    };
    std::ranges::sort(in_game_.begin(), in_game_.begin() + kept, {}, rank);
  }
  if (rules.spare) in_game_[kept++] = rules.colors;
  return kept;
}

Id GuessList::guess(size_t index) const {
  if (!renamed_) return listed_.empty() ? index : listed_[index];
  const Lanes* tile = &tiles_.colors[index / kLanes * space_.pegs];
  uint32_t value = 0;
  for (int peg = 0; peg < space_.pegs; ++peg)
    value += in_game_[tile[peg].lane[index % kLanes]] * space_.place_value(peg);
  return space_.with_value(value);
}

}  // namespace keypeg
