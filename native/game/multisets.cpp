#include "game/multisets.h"

#include <utility>

#include "buffers.h"
#include "kernel/unrolled.h"
#include "work.h"

namespace keypeg {

void Multisets::count(const CodeSpace& space, Set secrets) {
  work::spend(secrets.size() / 2 + 10);
  uint32_t* __restrict const counts = at_least(counts_, space.multiset_count());
  uint8_t* __restrict const weights = at_least(weights_, secrets.size());
  Id* __restrict const ids = at_least(ids_, secrets.size() + 1);
  const Id* const multiset_of = space.multisets();
  size_t kinds = 0;
  for (const Id secret : secrets) {  // with no branch, which would be hard to predict
    const Id multiset = multiset_of[secret];
    ids[kinds] = multiset;
    kinds += counts[multiset] == 0;
    ++counts[multiset];
  }

  frequencies_.assign(space.palette * space.copies, 0);
  uint32_t* __restrict const frequencies = frequencies_.data();
  size_t size = kinds;
  with_pegs(space.pegs, [&]<int kPegs>() {
    const int pegs = kPegs ? kPegs : space.pegs;
    for (size_t i = 0; i < kinds; ++i) {
      uint32_t count = std::exchange(counts[ids[i]], 0);
      const uint16_t* copies = space.copies_in(ids[i]);
#pragma GCC unroll 8
      for (int peg = 0; peg < pegs; ++peg) frequencies[copies[peg]] += count;
      for (; count > UINT8_MAX; count -= UINT8_MAX) {
        ids[size] = ids[i];
        weights[size] = UINT8_MAX;
        ++size;
      }
      weights[i] = count;
    }
  });
  size_ = size;
}

}  // namespace keypeg
