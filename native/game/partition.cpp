#include "game/partition.h"

#include <bit>

#include "work.h"

namespace keypeg {

Partition::Partition(const CodeSpace& space, const Kernel& kernel, const TiledCodes& secrets,
                     Id guess)
    : secrets_(secrets.codes), tiles_(secrets.tiles.count()) {
  work::spend(tiles_ * 4 + 20);
  words_.reset(new uint32_t[secrets_.size() + space.answers.size() * tiles_]);
  KernelInput input = kernel_input(space, secrets.tiles);
  input.secrets = secrets_.size();
  input.answers = const_cast<Answer*>(space.answers.data());  // only the sieve reorders them
  uint32_t sizes[256];
  kernel.partition(input, space.code(guess), bit_rows(), sizes);
  uint32_t start = 0;
  for (size_t row = 0; row < space.answers.size(); ++row) {
    if (!sizes[row]) continue;
    size_t at = count_;
    for (; at && parts_[at - 1].size < sizes[row]; --at) parts_[at] = parts_[at - 1];
    parts_[at] = {
        .size = sizes[row], .start = start, .answer = space.answers[row], .row = uint8_t(row)};
    ++count_;
    start += sizes[row];
  }
  hit_ = start < secrets_.size();
}

Set Partition::list(const Part& part) {
  Id* out = &words_[part.start];
  const Id* tile = secrets_.data();
  for (const uint32_t word : bits(part)) {
    for (uint32_t lanes = word; lanes; lanes &= lanes - 1) *out++ = tile[std::countr_zero(lanes)];
    tile += kLanes;
  }
  return {&words_[part.start], part.size};
}

}  // namespace keypeg
