// Lowers a strategy's total where the least one is out of reach.
//
// This is successive halving over rollouts, in *rounds*. In round r, a position ranks many guesses
// by the quick strategy's totals for their parts, the better ones by round 1's totals, and so on
// up, until only the best is left to have its parts improved in round r itself. Small sets are
// solved exactly, and larger ones with each round. Every gain goes straight into the transposition
// table, so the strategy improves from its small subtrees up, and may be collected at any time.
#pragma once

#include "search/context.h"
#include "search/tree.h"

namespace keypeg {

// The total of the best strategy known after this round, which counts from 1. kUnbounded if none
// has been found that keeps within `guesses`.
uint32_t improve(Context& context, Set secrets, int guesses, int round);

// The best guess known, for a tree. It is kNoCode only if no strategy keeps within `guesses`.
Id improved_guess(Context& context, Set secrets, int guesses, Place& place);

}  // namespace keypeg
