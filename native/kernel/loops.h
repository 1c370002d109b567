// The kernels' loops, written once over compiler vectors of kWidth bytes. A source file defines
// kWidth, `lanes_set`, `widen`, `look_up`, `largest_lane`, `count_bits` and `count_parts` for its
// processor, and then includes this.
#pragma once

#include "kernel/groups.h"
#include "kernel/marks.h"
#include "kernel/moments.h"
#include "kernel/parts.h"
#include "kernel/sieve.h"

namespace keypeg {
namespace {

constexpr Kernel kernel_named(const char* name) {
  return {
      name,      expand,       most_parts,        sieve,      sieve_groups,      largest_moments,
      partition, mark_answers, most_parts_within, mark_tiles, most_marked_parts, sieve_marked};
}

}  // namespace
}  // namespace keypeg
