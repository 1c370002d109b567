#include "game/hard_mode.h"

#include <algorithm>

namespace keypeg {
namespace {

// How many of the chosen pegs of a code have the colour.
int count_on(const Color* code, uint32_t pegs, Color color) {
  int count = 0;
  for (int peg = 0; pegs >> peg; ++peg) count += (pegs >> peg & 1) && code[peg] == color;
  return count;
}

}  // namespace

Shown shown_after(const CodeSpace& space, Set parent, Id guess, Answer answer, Id first) {
  const Shown before = parent.shown();
  Shown after{.green = before.green};
  uint32_t marked = 0;
  for (int peg = space.pegs - 1; peg >= 0; --peg, answer /= 3) {
    marked |= (answer % 3 > 0) << peg;
    after.green |= (answer % 3 == 2) << peg;
  }
  const Color* const secret = space.code(first);
  for (int peg = 0; peg < space.pegs; ++peg) {
    if (after.green >> peg & 1) continue;
    const Color color = secret[peg];
    const int required =
        std::max(count_on(space.code(parent[0]), before.green | before.yellow, color),
                 count_on(space.code(guess), marked, color));
    if (count_on(secret, after.green | after.yellow, color) < required) after.yellow |= 1 << peg;
  }
  return after;
}

HardMode::HardMode(const CodeSpace& space)
    : space_(space), tiles_((space.size() + kLanes - 1) / kLanes) {
  if (!space.rules.hard) return;
  bits_.resize(with_more_than(space.palette, 0));
  for (Id id = 0; id < space.size(); ++id) {
    const Color* const code = space.code(id);
    const uint32_t bit = 1u << id % kLanes;
    for (int peg = 0; peg < space.pegs; ++peg) {
      const int earlier = std::count(code, code + peg, code[peg]);
      bits_[with_color_at(code[peg], peg) + id / kLanes] |= bit;
      bits_[with_more_than(code[peg], earlier) + id / kLanes] |= bit;
    }
  }
}

std::vector<uint32_t> HardMode::legal_lanes(Set secrets) const {
  std::vector<uint32_t> lanes(tiles_, ~0u);
  lanes.back() >>= tiles_ * kLanes - space_.size();
  const auto keep = [&](size_t start) {
    for (size_t tile = 0; tile < tiles_; ++tile) lanes[tile] &= bits_[start + tile];
  };
  const auto [green, yellow] = secrets.shown();
  const Color* const first = space_.code(secrets[0]);
  for (int peg = 0; peg < space_.pegs; ++peg) {
    const Color color = first[peg];
    if (green >> peg & 1) keep(with_color_at(color, peg));
    if (yellow >> peg & 1) keep(with_more_than(color, count_on(first, green | yellow, color) - 1));
  }
  return lanes;
}

}  // namespace keypeg
