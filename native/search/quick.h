// A strategy for any set, in time nearly linear in its size.
//
// It guesses only possible secrets, so it is legal under every rule. In a large set a few of them
// are scored against a sample of the others.
#pragma once

#include "search/context.h"

namespace keypeg {

Id quick_guess(Context& context, Set secrets);

// The total of the quick strategy.
uint32_t quick_total(Context& context, Set secrets);

}  // namespace keypeg
