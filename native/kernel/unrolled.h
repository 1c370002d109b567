// Lets loops over the pegs unroll.
#pragma once

namespace keypeg {

// A file that is only a fallback sets this to 0, which halves the time that it takes to compile.
#ifndef KEYPEG_UNROLL
#define KEYPEG_UNROLL 1
#endif

// Calls `work<pegs>()` for the usual numbers of pegs, and `work<0>()` for all others, where the
// count is read at run time.
template <bool kUnroll = true, class Work>
static auto with_pegs(int pegs, Work work) {
  if constexpr (kUnroll && KEYPEG_UNROLL) {
    if (pegs == 4) return work.template operator()<4>();
    if (pegs == 5) return work.template operator()<5>();
    if (pegs == 3) return work.template operator()<3>();
    if (pegs == 6) return work.template operator()<6>();
    if (pegs == 7) return work.template operator()<7>();
  }
  return work.template operator()<0>();
}

}  // namespace keypeg
