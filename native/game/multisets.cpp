#include "game/multisets.h"

#include "buffers.h"
#include "kernel/unrolled.h"
#include "work.h"

namespace keypeg {

void Multisets::count(const CodeSpace& space, Set secrets) {
  work::spend(secrets.size() / 2 + 10);
  uint32_t* __restrict const place_of = at_least(place_of_, space.multiset_count());
  uint8_t* __restrict const weights = at_least(weights_, secrets.size() + 1);
  Id* __restrict const ids = at_least(ids_, secrets.size() + 1);
  const Id* const multiset_of = space.multisets();
  size_t size = 0;
  weights[0] = UINT8_MAX;  // so that no place and a full place are one case, and need no branch
  for (const Id secret : secrets) {
    const Id multiset = multiset_of[secret];
    const uint32_t known = place_of[multiset];
    const uint8_t weight = weights[known];
    const bool fresh = weight == UINT8_MAX;
    ids[size] = multiset;
    size += fresh;
    const uint32_t place = fresh ? size : known;
    place_of[multiset] = place;
    weights[place] = uint8_t(weight + 1) + fresh;
  }
  size_ = size;

  frequencies_.assign(space.palette * space.copies, 0);
  uint32_t* __restrict const frequencies = frequencies_.data();
  with_pegs(space.pegs, [&]<int kPegs>() {
    const int pegs = kPegs ? kPegs : space.pegs;
    for (size_t i = 0; i < size; ++i) {
      place_of[ids[i]] = 0;
      const uint16_t* copies = space.copies_in(ids[i]);
      for (int peg = 0; peg < pegs; ++peg) frequencies[copies[peg]] += weights[i + 1];
    }
  });
}

}  // namespace keypeg
