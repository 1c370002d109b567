// Lower bounds on a set's total from its size and from how many parts a guess can make.
#pragma once

#include <algorithm>
#include <vector>

#include "search/transposition_table.h"

namespace keypeg {

// The most parts that a guess makes of a set, the win aside. It makes no more of a subset, and a
// subset has no further secrets or guesses. So a search hands these down.
struct Branching {
  int any;     // by any legal guess
  int secret;  // by one of the set's own secrets; at most `any`

  // A part of k secrets costs at least 2k - 1. So a guess that makes p parts of n secrets costs at
  // least 3n - p, or 3n - p - 2 if it is one of them, and exactly that if no part is larger than
  // two.
  uint32_t total_by_parts(int n) const {
    return 3 * n - std::max(std::min(n - 1, secret) + 2, std::min(n, any));
  }

  // The total is at least the sum of the size's excess over these, as far as they are below `size`.
  // The first three come to `total_by_parts`. The d-th of the others is the most secrets that d
  // guesses can find: all the rest cost one more.
  std::vector<uint32_t> thresholds(uint32_t size) const {
    std::vector<uint32_t> list;
    for_each_threshold(size, [&](uint32_t threshold) { list.push_back(threshold); });
    return list;
  }

  uint32_t least_total(uint32_t size) const {
    uint64_t total = 0;
    for_each_threshold(size, [&](uint32_t threshold) { total += size - threshold; });
    return std::min<uint64_t>(total, kUnbounded);
  }

 private:
  template <class Visit>
  void for_each_threshold(uint32_t size, Visit visit) const {
    visit(0);
    if (size <= 1) return;
    visit(1);
    const uint32_t second = 1 + std::max({secret, any - 2, 1});
    if (size <= second) return;
    visit(second);
    const uint64_t parts = std::max(any, 1);
    for (uint64_t found = 1 + parts * (1 + parts); found < size; found = 1 + parts * found)
      visit(found);
  }
};

}  // namespace keypeg
