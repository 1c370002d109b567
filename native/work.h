// Counts the work that each thread does. Budgets, progress and interruptions all hang on this
// count, which unlike a clock repeats exactly on one thread. search/thread_pool.cpp implements it.
#pragma once

#include <cstdint>
#include <stdexcept>

namespace keypeg::work {

// One unit is about one secret scored against one tile of guesses. Every long loop calls this. It
// may run the caller's poll, and it throws Cancelled if the work is no longer wanted.
void spend(uint64_t units);
void count_node();

// By this thread, ever.
uint64_t spent_here();
uint64_t nodes_here();

// While one lives, this thread's work goes on although it is no longer wanted.
class Uninterrupted {
 public:
  Uninterrupted();
  Uninterrupted(const Uninterrupted&) = delete;
  ~Uninterrupted();
};

constexpr int kMostDepth = 400;  // guesses; a thread's stack has room for these

struct TooDeep : std::runtime_error {
  TooDeep() : runtime_error("the position is past the search's limit of 400 guesses in one game") {}
};

// One level of a recursion on this thread. Throws TooDeep.
class Level {
 public:
  Level();
  Level(const Level&) = delete;
  ~Level() { --depth_; }

 private:
  int& depth_;
};

}  // namespace keypeg::work
