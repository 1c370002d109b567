// A thread pool for recursive searches, and the means to stop them.
//
// A loop over guesses or parts becomes a *split point* once its first step has been taken alone
// ("young brothers wait"). Idle workers join the open split point nearest the root, whose steps are
// the largest. A worker that waits for others to leave its split point helps only below it.
//
// Nothing checks a flag on the way back up. `work::spend` throws Cancelled when the search is
// stopped or a split point above is aborted, so no half-searched result reaches the table.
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

#include "work.h"

namespace keypeg {

// Unwinds work that is no longer wanted.
struct Cancelled {};

enum class Step {
  kMore,   // there may be further items
  kDone,   // none are left; those under way should finish
  kAbort,  // the answer is known; those under way are pointless
};

struct SplitPoint {
  const std::function<Step()>* step = nullptr;  // null in a claim, which only marks a place
  SplitPoint* parent = nullptr;
  int depth = 0;
  std::atomic<bool> open = true;
  std::atomic<bool> aborted = false;
  int helpers = 0;

  bool is_below(const SplitPoint* ancestor) const;
  bool is_cancelled() const;
};

class ThreadPool {
 public:
  // Marks a set as being searched, for as long as the claim lives. If another worker has marked it,
  // this one helps that worker until it is done, and the caller should look the set up again. A
  // worker only ever waits for a set smaller than all that it has claimed, so none waits for ever.
  class Claim {
   public:
    template <class Keyed>
    Claim(ThreadPool& pool, const Keyed& keyed, bool worthwhile) : pool_(pool) {
      if (worthwhile && pool.threads_ > 1) take({keyed.hash(), keyed.secrets.size()});
    }
    Claim(const Claim&) = delete;
    ~Claim();

    bool is_ours() const { return !waited_; }

   private:
    using Key = std::pair<size_t, size_t>;  // the set's hash and size

    void take(Key key);
    Claim* holder() const;

    ThreadPool& pool_;
    Key key_;
    SplitPoint point_;
    bool held_ = false;
    bool waited_ = false;
  };

  explicit ThreadPool(int threads) : threads_(threads) {}
  ~ThreadPool();

  // Runs `task` on this thread, with the others helping. Returns false if `work` passed
  // `work_limit`, unless that is 0. `poll` is called on this thread every few milliseconds and may
  // throw.
  bool run(const std::function<void()>& task, uint64_t work_limit, std::function<void()> poll);

  // Calls `step` until it says to stop, on every thread that is idle.
  void share(const std::function<Step()>& step, bool worthwhile = true);

  // Takes the first step alone: it often settles the matter, or sharpens the bounds for the rest.
  template <class Body>
  void loop(bool worth_sharing, Body step) {
    while (step() == Step::kMore)
      if (worth_sharing && threads_ > 1) return share(step);
  }

  uint64_t work() const { return work_; }
  void stop() { stopped_ = true; }  // as the work limit does
  bool is_stopped() const { return stopped_; }
  uint64_t nodes() const { return nodes_; }

  // For `work::spend`: adds up this thread's work, polls, and throws Cancelled if it is time to.
  void check_in();

 private:
  void start_workers(std::unique_lock<std::mutex>& lock);
  void serve();
  void take_part(SplitPoint& point);
  bool help_below(const SplitPoint* ancestor, std::unique_lock<std::mutex>& lock);
  void help_or_wait(const SplitPoint* ancestor, std::unique_lock<std::mutex>& lock);
  void report();
  void poll_if_due();
  void throw_if_cancelled() const;
  void fail(std::exception_ptr error);

  const int threads_;
  std::vector<std::thread> workers_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::condition_variable started_;
  size_t ready_ = 0;  // workers that have started
  std::vector<SplitPoint*> split_points_;
  std::vector<Claim*> claims_;
  int waiting_ = 0;
  bool closing_ = false;
  std::exception_ptr error_;

  std::function<void()> poll_;
  std::thread::id caller_;
  std::chrono::steady_clock::time_point next_poll_;
  uint64_t work_limit_ = 0;
  alignas(64) std::atomic<bool> stopped_ = false;
  alignas(64) std::atomic<uint64_t> work_ = 0;
  std::atomic<uint64_t> nodes_ = 0;
};

}  // namespace keypeg
