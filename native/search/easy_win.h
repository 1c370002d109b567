// Wins a set with its own secrets, if that is easy.
//
// Most sets in a strategy are far from the limit, and almost any guess wins them. In a large game,
// a look at every guess would cost many times more than a whole strategy from their own secrets.
#pragma once

#include "search/capacity.h"
#include "search/context.h"

namespace keypeg {

// A guess that wins within `guesses`, or kNoCode, which proves nothing.
Id easy_win(Context& context, Set secrets, int guesses, const Capacity& capacity);

// A guess that gives every secret its own answer, or kNoCode if there is none.
Id win_in_two(Context& context, Set secrets);

}  // namespace keypeg
