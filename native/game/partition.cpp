#include "game/partition.h"

#include <bit>

namespace keypeg {

Split::Split(Context& context, const Listing& secrets, Id guess)
    : secrets_(secrets.codes), tiles_(secrets.tiles.count()) {
  const Space& space = context.space;
  context.crew.spend(tiles_ * 4 + 20);
  words_.reset(new uint32_t[secrets_.size() + space.answers.size() * tiles_]);
  ScanData data = describe(space, secrets.tiles);
  data.secrets = secrets_.size();
  data.answers = const_cast<Answer*>(space.answers.data());  // only the sieve reorders them
  uint32_t sizes[256], start = 0;
  context.kernel.partition(data, space.code(guess), &words_[secrets_.size()], sizes);
  for (size_t row = 0; row < space.answers.size(); ++row) {
    if (!sizes[row]) continue;
    size_t at = count_++;
    for (; at && parts_[at - 1].size < sizes[row]; --at) parts_[at] = parts_[at - 1];
    parts_[at] = {sizes[row], start, space.answers[row], uint8_t(row)};
    start += sizes[row];
  }
  hit_ = start < secrets_.size();
}

Set Split::list(const Part& part) {
  Id* out = &words_[part.start];
  const Id* tile = secrets_.data();
  for (size_t i = 0; const uint32_t word : bits(part)) {
    for (uint32_t lanes = word; lanes; lanes &= lanes - 1)
      *out++ = tile[i + std::countr_zero(lanes)];
    i += kLanes;
  }
  return {&words_[part.start], part.size};
}

}  // namespace keypeg
