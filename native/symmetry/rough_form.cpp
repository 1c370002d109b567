#include "symmetry/rough_form.h"

#include "buffers.h"
#include "kernel/ranks.h"
#include "work.h"

namespace keypeg {
namespace {

struct PlacementHashes {
  std::vector<uint32_t> first;   // by colour and peg
  std::vector<uint32_t> second;  // the same
};

uint32_t scramble(uint32_t x) {
  x *= 0x9E3779B1;
  return (x ^ x >> 15) * 0x85EBCA6B;
}

// Numbers the points from `first`, largest key first. Keys of 0 go last, in their own order.
// Returns whether the other keys all differ.
bool number_by_keys(const uint32_t* keys, int count, int first, uint16_t* numbers) {
  int32_t unique_keys[256];
  for (int i = 0; i < count; ++i) unique_keys[i] = keys[i] << 8 | (255 - i);
  int32_t ranks[256];
  rank_descending(unique_keys, count, ranks);
  uint32_t sorted[256];
  for (int i = 0; i < count; ++i) {
    numbers[i] = first + ranks[i];
    sorted[ranks[i]] = keys[i];
  }
  bool distinct = true;
  for (int i = 1; i < count; ++i) distinct &= sorted[i] != sorted[i - 1] || !sorted[i];
  return distinct;
}

// A key for `number_by_keys` that is not 0.
uint32_t live_key(uint32_t hash) { return hash >> 9 | 1; }

template <int kPegs>
void find_rough_form(const CodeSpace& space, Set secrets, RoughForm& form) {
  const size_t pegs = kPegs ? kPegs : space.pegs;
  const int palette = space.palette;
  const Color* const codes = space.code(0);
  PlacementHashes& scratch = per_thread<PlacementHashes>();
  scratch.first.assign(palette * pegs, 0);
  scratch.second.assign(palette * pegs, 0);
  uint32_t* __restrict const first = scratch.first.data();
  uint32_t* __restrict const second = scratch.second.data();

  // First round: how often a colour stands on a peg, and what else its colour and its peg have.
  for (const Id secret : secrets)
#pragma GCC unroll 8
    for (size_t peg = 0; peg < pegs; ++peg) ++first[codes[secret * pegs + peg] * pegs + peg];
  uint32_t peg_keys[kMaxPegs] = {};
  uint32_t color_keys[kMaxColors];
  bool live[kMaxColors];
  for (int color = 0; color < palette; ++color) {
    uint32_t key = 0;
    uint32_t uses = 0;
    for (size_t peg = 0; peg < pegs; ++peg) {
      const uint32_t hash = scramble(first[color * pegs + peg]);
      uses |= first[color * pegs + peg];
      peg_keys[peg] += hash;
      key += hash;
    }
    color_keys[color] = key;
    live[color] = uses;
  }
  for (int color = 0; color < palette; ++color)
    for (size_t peg = 0; peg < pegs; ++peg)
      first[color * pegs + peg] =
          scramble(first[color * pegs + peg] + 3 * color_keys[color] + 5 * peg_keys[peg]);

  // Second round: the secrets that each placement occurs in.
  for (const Id secret : secrets) {
    const Color* code = codes + secret * pegs;
    uint32_t hash = 0;
#pragma GCC unroll 8
    for (size_t peg = 0; peg < pegs; ++peg) hash += first[code[peg] * pegs + peg];
    hash = scramble(hash);
#pragma GCC unroll 8
    for (size_t peg = 0; peg < pegs; ++peg) second[code[peg] * pegs + peg] += hash;
  }
  for (int color = 0; color < palette; ++color)
    for (size_t peg = 0; peg < pegs; ++peg) peg_keys[peg] += scramble(second[color * pegs + peg]);
  for (size_t peg = 0; peg < pegs; ++peg) peg_keys[peg] = live_key(peg_keys[peg]);
  uint16_t* const ranks = form.renaming.data();
  form.rigid = number_by_keys(peg_keys, pegs, 0, ranks);

  // The colours are told apart by the pegs' new order, which settles most ties between both.
  for (int color = 0; color < palette; ++color) {
    uint32_t key = 0;
    for (size_t peg = 0; peg < pegs; ++peg)
      key += scramble(second[color * pegs + peg] + ranks[peg]);
    color_keys[color] =
        live[color] ? live_key(key) : 0;  // which leaves the spare colour last of all
  }
  form.rigid &= number_by_keys(color_keys, palette, pegs, ranks + pegs);
}

}  // namespace

RoughForm::RoughForm(const CodeSpace& space, Set secrets) {
  if (!space.symmetric) return;
  work::spend(2 * secrets.size() + 60);
  renaming.resize(space.pegs + space.palette);
  with_pegs(space.pegs, [&]<int kPegs>() { find_rough_form<kPegs>(space, secrets, *this); });
}

}  // namespace keypeg
