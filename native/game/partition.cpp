#include "game/partition.h"

#include <bit>

#include "kernel/ranks.h"
#include "work.h"

namespace keypeg {

Partition::Partition(const CodeSpace& space, const Kernel& kernel, const TiledCodes& secrets,
                     Id guess, const float* weights)
    : secrets_(secrets.codes),
      tiles_(secrets.tiles.count()),
      words_(secrets_.size() + space.answers.size() * tiles_) {
  work::spend(tiles_ * 4 + 20);
  KernelInput input = kernel_input(space, secrets.tiles);
  input.secrets = secrets_.size();
  uint32_t sizes[256];
  kernel.partition(input, space.code(guess), words_.data() + secrets_.size(), sizes);

  // A key's low byte breaks ties. Positive floats are in the order of their bits.
  const int answers = space.answers.size();
  const Answer* const answer_of = space.answers.data();
  int32_t keys[256];
  for (int row = 0; row < answers; ++row) {
    const int32_t size = sizes[row];
    const int32_t key =
        weights ? std::bit_cast<int32_t>(size * weights[answer_of[row]]) & ~255 : size << 8;
    keys[row] = key | (255 - row);
  }
  int32_t places[256];
  rank_descending(keys, answers, places);
  uint32_t start = 0;
  size_t count = 0;
  for (int row = 0; row < answers; ++row) {
    parts_[places[row]] = {
        .size = sizes[row], .start = start, .answer = answer_of[row], .row = uint8_t(row)};
    count += sizes[row] > 0;
    start += sizes[row];
  }
  count_ = count;
  hit_ = start < secrets_.size();
}

Set Partition::list(const Part& part) {
  Id* const first = words_.data() + part.start;
  Id* __restrict out = first;
  const uint32_t* const words = bits(part).data();
  const size_t tiles = tiles_;
  for (size_t tile = 0; tile < tiles; tile += 2) {
    const Id* const secrets = secrets_.data() + tile * kLanes;
    uint64_t lanes = words[tile];
    if (tile + 1 < tiles) lanes |= uint64_t{words[tile + 1]} << kLanes;
    for (; lanes; lanes &= lanes - 1) *out++ = secrets[std::countr_zero(lanes)];
  }
  return {first, part.size};
}

}  // namespace keypeg
