#pragma once

namespace keypeg {

// Calls `work<pegs>()` for the usual numbers of pegs, so that loops over the pegs unroll, and
// `work<0>()` for all others, where the count is read at run time.
template <class Work>
static auto with_pegs(int pegs, Work work) {
  switch (pegs) {
    case 3:
      return work.template operator()<3>();
    case 4:
      return work.template operator()<4>();
    case 5:
      return work.template operator()<5>();
    case 6:
      return work.template operator()<6>();
    case 7:
      return work.template operator()<7>();
    default:
      return work.template operator()<0>();
  }
}

}  // namespace keypeg
