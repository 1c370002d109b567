// Takes a search apart when its budget ends, so that a cluster can go on with the pieces.
//
// While a context has a splitter, each loop over guesses that has taken much of the budget leaves a
// *frame* as it is unwound: its set, and the guesses that it has not finished. Any of those can
// later be tried, as a *slice*, by the same loop on another core. A set is settled once a slice
// wins, or all its guesses have been through slices. So the order of guesses and parts is the
// loops' alone.
#pragma once

#include <mutex>

#include "proof/lemma.h"
#include "search/capacity.h"
#include "search/thread_pool.h"

namespace keypeg {

// Some guesses of a set, with what the loop knew that the table does not keep.
struct Slice {
  std::vector<Id> guesses;
  Capacity capacity = {};
  std::vector<Row> lost = {};  // parts that have refuted other guesses
};

struct Frame {
  std::vector<Row> path;  // from the task's own set
  std::vector<Id> secrets;
  Shown shown;
  std::string key;  // in the table
  int guesses;
  uint32_t cutoff;  // the finished guesses cost at least this; only for a total
  // False for a part that its guess has not come to yet, and may never need.
  bool is_started = false;
  uint32_t finished = 0;
  Slice rest = {};
};

class Splitter {
 public:
  Splitter(ThreadPool& threads, uint64_t budget, uint64_t least_work)
      : threads_(threads), end_(threads.work() + budget), least_work_(least_work) {}

  // The loops call this before each guess. A search that stops there throws little work away.
  void stop_if_due() const {
    if (threads_.work() < end_) return;
    threads_.stop();
    throw Cancelled{};
  }

  // Whether a loop that is being unwound, and began at this count of the pool's work, should leave
  // a frame. One that was only made pointless by a sibling should not.
  bool wants(uint64_t since) const {
    return threads_.is_stopped() && threads_.work() - since >= least_work_;
  }

  void add(Frame frame) {
    std::lock_guard lock(mutex_);
    frames_.push_back(std::move(frame));
  }
  std::vector<Frame> take() { return std::move(frames_); }

 private:
  ThreadPool& threads_;
  const uint64_t end_;
  const uint64_t least_work_;
  std::mutex mutex_;
  std::vector<Frame> frames_;
};

}  // namespace keypeg
