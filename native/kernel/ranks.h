// Puts a dozen or so keys in order by counting, since a sort's branches would cost more.
#pragma once

#include <cstdint>
#include <cstring>

namespace keypeg {

// Keys are worked on in blocks, so both arrays need room for a whole number of them.
constexpr int kRankBlock = 16;

// ranks[i] is the number of keys larger than keys[i].
inline void rank_descending(int32_t* keys, int count, int32_t* ranks) {
  typedef int32_t Four __attribute__((vector_size(16)));
  for (int i = count; i % kRankBlock; ++i) keys[i] = 0;
  for (int first = 0; first < count; first += kRankBlock) {
    Four own[kRankBlock / 4];
    Four larger[kRankBlock / 4] = {};
    std::memcpy(own, keys + first, sizeof own);
    for (int other = 0; other < count; ++other) {
#pragma GCC unroll 4
      for (int i = 0; i < kRankBlock / 4; ++i) larger[i] -= own[i] < keys[other];
    }
    std::memcpy(ranks + first, larger, sizeof larger);
  }
}

}  // namespace keypeg
