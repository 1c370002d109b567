// Threads that share the loops of a recursive search, and the means to stop them.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace keypeg {

// Unwinds work that is no longer wanted, so that nothing half-searched reaches the table.
struct Cancelled {};

enum class Step {
  kMore,   // there may be further items
  kDone,   // none are left; those under way should finish
  kAbort,  // the answer is known; those under way are pointless
};

class Crew {
 public:
  explicit Crew(int threads) : threads_(threads) {}
  ~Crew();

  // Runs `task` on this thread, with the others helping. Returns false if `work` passed
  // `work_limit`, unless that is 0. `poll` is called on this thread every few milliseconds and may
  // throw.
  bool run(const std::function<void()>& task, uint64_t work_limit, std::function<void()> poll);

  // Calls `step` until it says to stop, on every thread that is idle.
  void share(const std::function<Step()>& step);

  // Takes the first step alone: it often settles the matter, or sharpens the bounds for the rest.
  template <class Body>
  void loop(bool worth_sharing, Body step) {
    while (step() == Step::kMore)
      if (worth_sharing && threads_ > 1) return share(step);
  }

  // Accounts for work done, in tiles scored, and throws Cancelled if it is time to stop.
  void spend(uint64_t work);
  void count_node();
  static uint64_t spent_here();  // by this thread, ever
  static uint64_t nodes_here();
  uint64_t work() const { return work_; }
  uint64_t nodes() const { return nodes_; }

 private:
  struct Job;
  struct Worker;
  static thread_local Worker self_;

  void take_part(Job& job);
  bool help_below(const Job* ancestor, std::unique_lock<std::mutex>& lock);
  void serve();
  void report();
  void poll_if_due();
  void check() const;
  void fail(std::exception_ptr error);

  const int threads_;
  std::vector<std::thread> helpers_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Job*> jobs_;
  int waiting_ = 0;
  bool closing_ = false;
  std::exception_ptr error_;

  std::function<void()> poll_;
  std::thread::id caller_;
  std::chrono::steady_clock::time_point next_poll_;
  uint64_t work_limit_ = 0;
  alignas(64) std::atomic<bool> stopped_ = false;
  alignas(64) std::atomic<uint64_t> work_ = 0, nodes_ = 0;
};

}  // namespace keypeg
