// How many secrets so many guesses can find.
#pragma once

#include <algorithm>
#include <array>

#include "search/transposition_table.h"

namespace keypeg {

// Bounds that hold for a set and for all its subsets: a guess makes no more parts of a subset, nor
// larger ones, and a subset has no guess that the set lacks. So a search hands them down.
struct Capacity {
  static constexpr int kMeasured = 8;

  int branching;                               // no guess makes more parts, the win aside
  std::array<uint32_t, kMeasured> measured{};  // by guesses; 0 where nothing is known

  // The first guess finds one secret, and each part holds what one guess fewer can find.
  uint32_t within(int guesses) const {
    uint64_t secrets = 0;
    for (int used = 1; used <= guesses && secrets < kUnbounded; ++used) {
      secrets = 1 + branching * secrets;
      if (used < kMeasured && measured[used]) secrets = std::min<uint64_t>(secrets, measured[used]);
    }
    return std::min<uint64_t>(secrets, kUnbounded);
  }
};

}  // namespace keypeg
