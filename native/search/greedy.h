// The guess that looks best one move ahead.
//
// Each rule gives a guess a cost from its part sizes. The best cost so far limits how large a
// better guess's largest part can be, and the sieve drops whole tiles by that limit.
#pragma once

#include "game/guess_list.h"
#include "search/context.h"

namespace keypeg {

enum class GreedyRule { kMinimax, kExpectedSize, kEntropy, kMostParts };

class Greedy {
 public:
  // For sets of at most `size` secrets.
  Greedy(Context& context, GreedyRule rule, size_t size);

  // Ties go to a possible secret, and then to the smallest code.
  Id choose(Set secrets) const;

 private:
  struct Choice;
  struct Limit {
    uint32_t largest;  // a sieve's one threshold
    uint32_t cutoff;   // 0 if no guess can pass
  };

  void improve(Choice& best, const GuessList& guess_list, Set secrets, bool members) const;
  uint64_t with_part(uint64_t cost, uint32_t size) const;
  Limit limit_below(uint64_t cost, uint32_t secrets) const;
  uint64_t least_cost(uint32_t largest, uint32_t secrets) const;

  Context& context_;
  const GreedyRule rule_;
  std::vector<uint64_t> part_cost_;  // by size, where a guess costs the sum over its parts
};

}  // namespace keypeg
