#include "game/guess_list.h"

#include <algorithm>
#include <string>
#include <tuple>

#include "kernel/ranks.h"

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

GuessList::GuessList(const CodeSpace& space, const Kernel& kernel, const Multisets& secrets)
    : space_(space), renamed_(true) {
  const int colors = space.rules.colors;
  int32_t keys[256];
  int live = 0;
  for (int color = 0; color < colors; ++color) {
    const uint32_t frequency = secrets.frequencies()[color * space.copies];
    keys[color] = frequency << 8 | (255 - color);
    live += frequency > 0;
  }
  const int kept = std::min(live + dead_colors_needed(space), colors);
  const int unused = kept + space.rules.spare;
  int32_t ranks[256];
  rank_descending(keys, colors, ranks);
  for (int color = 0; color < colors; ++color) {
    const int rank = ranks[color];
    in_game_[rank] = color;
    in_table_[color] = rank < kept ? rank : unused;
  }
  if (space.rules.spare) {
    in_game_[kept] = colors;
    in_table_[colors] = kept;
  }
  table_ = guess_table_for(space, kernel, live);
  tiles_ = table_->guesses;
}

// Fills `in_game_`, and returns how many colours it has. A guess has room for only `pegs` colours
// of a class.
int GuessList::keep_colors(const ColorClasses& classes, ColorOrder order) {
  const Rules& rules = space_.rules;
  int most_dead = dead_colors_needed(space_);
  // The spare colour is the largest, so it cannot stand in for a smallest guess's dead colours.
  if (order == ColorOrder::kAscending) most_dead = rules.guesses_repeat ? 1 : space_.pegs;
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
  const int pegs = space_.pegs;
  const Lanes* tile = &tiles_.colors[index / kLanes * pegs];
  uint32_t value = 0;
  for (int peg = 0; peg < pegs; ++peg)
    value += space_.place_value(peg) * in_game_[tile[peg].lane[index % kLanes]];
  return space_.with_value(value);
}

}  // namespace keypeg
