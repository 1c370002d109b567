#include "game/partition.h"

#include <bit>
#include <numeric>

#include "game/hard_mode.h"
#include "kernel/ranks.h"
#include "work.h"

namespace keypeg {
namespace {

struct AnswerCounts : std::vector<uint32_t> {};  // zero between uses

}  // namespace

Partition::Partition(const CodeSpace& space, const Kernel& kernel, const TiledCodes& secrets,
                     Id guess, const float* weights)
    : space_(space),
      secrets_(secrets.codes),
      guess_(guess),
      tiles_(secrets.tiles.count()),
      words_(secrets_.size() + (space.has_marks() ? 1 : space.branching) * tiles_),
      parts_(space.has_marks() ? std::min<size_t>(space.branching, secrets_.size()) : 256) {
  if (space.has_marks())
    split_into_lists(kernel, secrets);
  else
    split_into_bits(kernel, secrets, weights);
}

Partition::Partition(const CodeSpace& space, const Kernel& kernel, const TiledCodes& secrets,
                     Id guess, Answer answer)
    : space_(space),
      secrets_(secrets.codes),
      guess_(guess),
      tiles_(secrets.tiles.count()),
      words_(secrets_.size() + tiles_),
      parts_(1),
      count_(1),
      hit_(false) {
  work::spend(tiles_ * 2 + 8);
  uint8_t wanted = answer;
  KernelInput input = kernel_input(space, secrets.tiles);
  input.secrets = secrets_.size();
  input.answers = &wanted;
  input.answer_count = 1;
  Part& part = *parts_.data();
  part = {.size = 0, .start = 0, .answer = answer, .row = 0};
  kernel.partition(input, space.code(guess), bit_rows(), &part.size);
}

void Partition::split_into_bits(const Kernel& kernel, const TiledCodes& secrets,
                                const float* weights) {
  const CodeSpace& space = space_;
  work::spend(tiles_ * 4 + 20);
  KernelInput input = kernel_input(space, secrets.tiles);
  input.secrets = secrets_.size();
  uint32_t sizes[256];
  kernel.partition(input, space.code(guess_), bit_rows(), sizes);

  // A key's low byte breaks ties. Positive floats are in the order of their bits.
  const int answers = space.answers.size();
  const uint8_t* const answer_of = space.answers.data();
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
    parts_.data()[places[row]] = {
        .size = sizes[row], .start = start, .answer = answer_of[row], .row = uint16_t(row)};
    count += sizes[row] > 0;
    start += sizes[row];
  }
  count_ = count;
  hit_ = start < secrets_.size();
}

// Two counting sorts: of the parts by size, and of the secrets by answer.
void Partition::split_into_lists(const Kernel& kernel, const TiledCodes& secrets) {
  const size_t n = secrets_.size();
  work::spend(2 * n + 20);
  const int planes = space_.planes();
  SmallArray<Lanes, 16> marks(tiles_ * planes);
  kernel.mark_tiles(marks_input(space_, secrets.tiles), space_.code(guess_), true, marks.data());
  const auto answer_of = [&](size_t i) -> Answer {
    const Lanes* const tile = marks.data() + i / kLanes * planes;
    return tile[0].lane[i % kLanes] + (planes == 2 ? kMarksInByte * tile[1].lane[i % kLanes] : 0);
  };

  uint32_t* const counts = at_least(per_thread<AnswerCounts>(), space_.win + 1);
  SmallArray<Answer, 256> met(std::min<size_t>(n, space_.win) + 1);
  count_ = 0;
  counts[space_.win] = 1;  // so that it is never met
  for (size_t i = 0; i < n; ++i) {
    const Answer answer = answer_of(i);
    met.data()[count_] = answer;
    count_ += counts[answer] == 0;
    ++counts[answer];
  }
  hit_ = counts[space_.win] > 1;
  const std::span answers(met.data(), count_);

  uint32_t largest = 0;
  for (const Answer answer : answers) largest = std::max(largest, counts[answer]);
  SmallArray<uint32_t, 256> places(largest + 1);  // by how much smaller than the largest a part is
  std::fill_n(places.data(), largest + 1, 0);
  for (const Answer answer : answers) ++places.data()[largest + 1 - counts[answer]];
  std::partial_sum(places.data(), places.data() + largest, places.data());
  uint32_t start = 0;
  for (const Answer answer : answers) {
    const uint32_t size = counts[answer];
    const uint32_t place = places.data()[largest - size]++;
    parts_.data()[place] = {.size = size, .start = start, .answer = answer, .row = 0};
    counts[answer] = start;
    start += size;
  }

  counts[space_.win] = start;
  for (size_t i = 0; i < n; ++i) words_.data()[counts[answer_of(i)]++] = secrets_[i];
  for (const Answer answer : answers) counts[answer] = 0;
  counts[space_.win] = 0;
}

std::span<const uint32_t> Partition::bits(const Part& part) {
  uint32_t* const row = bit_rows() + part.row * tiles_;
  if (!space_.has_marks()) return {row, tiles_};
  std::fill_n(row, tiles_, 0);
  size_t place = 0;
  for (const Id secret : Set(words_.data() + part.start, part.size)) {
    while (secrets_[place] != secret) ++place;
    row[place / kLanes] |= 1u << place % kLanes;
  }
  return {row, tiles_};
}

Set Partition::list(const Part& part) {
  Id* const first = words_.data() + part.start;
  if (space_.rules.hard)
    return {first, part.size, shown_after(space_, secrets_, guess_, part.answer, *first)};
  if (space_.has_marks()) return {first, part.size};
  Id* __restrict out = first;
  const uint32_t* const words = bits(part).data();
  const size_t tiles = tiles_;
  for (size_t tile = 0; tile < tiles; tile += 2) {
    const Id* const secrets = secrets_.begin() + tile * kLanes;
    uint64_t lanes = words[tile];
    if (tile + 1 < tiles) lanes |= uint64_t{words[tile + 1]} << kLanes;
    for (; lanes; lanes &= lanes - 1) *out++ = secrets[std::countr_zero(lanes)];
  }
  return {first, part.size};
}

}  // namespace keypeg
