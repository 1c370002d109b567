// Counts the work that each thread does. Budgets, progress and interruptions all hang on this
// count, which unlike a clock repeats exactly on one thread. search/thread_pool.cpp implements it.
#pragma once

#include <cstdint>

namespace keypeg::work {

// One unit is about one secret scored against one tile of guesses. Every long loop calls this. It
// may run the caller's poll, and it throws Cancelled if the work is no longer wanted.
void spend(uint64_t units);
void count_node();

// By this thread, ever.
uint64_t spent_here();
uint64_t nodes_here();

}  // namespace keypeg::work
