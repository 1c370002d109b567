// The least total number of guesses over a set of secrets.
//
// This is a branch and bound. A guess costs one for each secret, plus the least totals of its
// parts. Each part starts with a lower bound from its size, and the bounds are raised in stages of
// growing cost until their sum reaches the best total so far. Most guesses fall before any part is
// searched. `AverageBounds` has the stages.
#pragma once

#include "search/average_bounds.h"

namespace keypeg {

// Goes on until the bounds meet or the lower one reaches `cutoff`.
AverageBounds least_total(Context& context, Set secrets, int guesses, uint32_t cutoff = kUnbounded,
                          Trail trail = {});

// Tries some of the guesses, and leaves a frame. True if the set is settled as `least_total` would.
bool settles_total(Context& context, Set secrets, int guesses, uint32_t cutoff, const Slice& slice);

// One of each kind of guess whose first bound is below `cutoff`, best first.
std::vector<Id> average_candidates(Context& context, Set secrets, int guesses, uint32_t cutoff);

}  // namespace keypeg
