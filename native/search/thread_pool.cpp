#include "search/thread_pool.h"

#include <algorithm>
#include <system_error>
#include <utility>

#include "per_thread.h"

namespace keypeg {

struct ThreadPool::SplitPoint {
  const std::function<Step()>& step;
  SplitPoint* const parent;
  const int depth;
  std::atomic<bool> open = true;
  std::atomic<bool> aborted = false;
  int helpers = 0;

  bool is_below(const SplitPoint* ancestor) const {
    const SplitPoint* point = parent;
    while (point && point != ancestor) point = point->parent;
    return point == ancestor;
  }
};

namespace {

constexpr auto kPollInterval = std::chrono::milliseconds(10);
constexpr uint64_t kWorkBetweenCheckIns = 1 << 15;
constexpr size_t kMemoryForWorker = 96 << 20;  // its stack, the allocator's arena, and some over

struct Worker {
  ThreadPool* pool = nullptr;
  ThreadPool::SplitPoint* split_point = nullptr;  // the innermost that it works for
  uint64_t spent = 0;
  uint64_t reported = 0;
  uint64_t nodes = 0;
  uint64_t reported_nodes = 0;
};

thread_local Worker this_worker;

}  // namespace

void work::spend(uint64_t units) {
  Worker& worker = this_worker;
  worker.spent += units;
  if (worker.spent - worker.reported >= kWorkBetweenCheckIns) worker.pool->check_in();
}

void work::count_node() { ++this_worker.nodes; }

uint64_t work::spent_here() { return this_worker.spent; }

uint64_t work::nodes_here() { return this_worker.nodes; }

ThreadPool::~ThreadPool() {
  {
    std::lock_guard lock(mutex_);
    closing_ = true;
  }
  changed_.notify_all();
  for (auto& worker : workers_) worker.join();
}

bool ThreadPool::run(const std::function<void()>& task, uint64_t work_limit,
                     std::function<void()> poll) {
  work_limit_ = work_limit ? work_limit : UINT64_MAX;
  poll_ = std::move(poll);
  caller_ = std::this_thread::get_id();
  stopped_ = false;
  const Worker outer = this_worker;  // another pool's poll may have called us
  this_worker.pool = this;
  this_worker.split_point = nullptr;
  bool finished = false;
  try {
    poll_if_due();  // or a stream of short tasks would never be polled
    throw_if_cancelled();
    task();
    finished = true;
  } catch (Cancelled) {
  } catch (...) {
    fail(std::current_exception());
  }
  report();
  this_worker = outer;
  poll_ = nullptr;
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
  return finished;
}

void ThreadPool::share(const std::function<Step()>& step) {
  SplitPoint* const parent = this_worker.split_point;
  SplitPoint point{.step = step, .parent = parent, .depth = parent ? parent->depth + 1 : 0};
  std::unique_lock lock(mutex_);
  start_workers(lock);
  split_points_.push_back(&point);
  if (waiting_) changed_.notify_all();
  lock.unlock();
  take_part(point);
  lock.lock();
  std::erase(split_points_, &point);
  while (point.helpers) {
    // Only work below this point is taken on: anything else could outlast it.
    if (help_below(&point, lock)) continue;
    ++waiting_;
    changed_.wait_for(lock, kPollInterval);
    --waiting_;
    lock.unlock();
    poll_if_due();
    lock.lock();
  }
  lock.unlock();
  throw_if_cancelled();  // the loop is complete unless the cause of a cancellation lies above it
}

// A thread that finds no memory for its thread-local data aborts the process. So workers start one
// at a time, before any work is shared, and only while there is memory to spare.
void ThreadPool::start_workers(std::unique_lock<std::mutex>& lock) {
  while (std::ssize(workers_) < threads_ - 1) {
    ::operator delete(::operator new(kMemoryForWorker));  // throws std::bad_alloc
    try {
      workers_.emplace_back([this] { serve(); });
    } catch (const std::system_error&) {  // the system has no more threads: go on with fewer
      return;
    }
    started_.wait(lock, [this] { return ready_ == workers_.size(); });
  }
}

void ThreadPool::serve() {
  this_worker.pool = this;
  objects_of_this_thread();
  static_cast<void>(std::current_exception());  // the C++ runtime has thread-local data too
  std::unique_lock lock(mutex_);
  ++ready_;
  started_.notify_all();
  while (!closing_) {
    if (help_below(nullptr, lock)) continue;
    ++waiting_;
    changed_.wait(lock);
    --waiting_;
  }
}

void ThreadPool::take_part(SplitPoint& point) {
  SplitPoint* const outer = this_worker.split_point;
  this_worker.split_point = &point;
  try {
    Step step = Step::kMore;
    while (step == Step::kMore && point.open) step = point.step();
    if (step == Step::kAbort) point.aborted = true;
  } catch (Cancelled) {
  } catch (...) {
    fail(std::current_exception());
  }
  point.open = false;
  this_worker.split_point = outer;
}

bool ThreadPool::help_below(const SplitPoint* ancestor, std::unique_lock<std::mutex>& lock) {
  SplitPoint* highest = nullptr;
  for (SplitPoint* point : split_points_) {
    if (!point->open || !point->is_below(ancestor)) continue;
    if (!highest || point->depth < highest->depth) highest = point;
  }
  if (!highest) return false;
  ++highest->helpers;
  lock.unlock();
  take_part(*highest);
  report();
  lock.lock();
  --highest->helpers;
  if (!highest->helpers && waiting_) changed_.notify_all();
  return true;
}

void ThreadPool::check_in() {
  report();
  if (work_ > work_limit_) stopped_ = true;
  poll_if_due();
  throw_if_cancelled();
}

void ThreadPool::report() {
  Worker& worker = this_worker;
  work_ += worker.spent - worker.reported;
  nodes_ += worker.nodes - worker.reported_nodes;
  worker.reported = worker.spent;
  worker.reported_nodes = worker.nodes;
}

void ThreadPool::poll_if_due() {
  if (std::this_thread::get_id() != caller_ || !poll_ || stopped_) return;
  if (std::chrono::steady_clock::now() < next_poll_) return;
  try {
    poll_();
  } catch (...) {
    fail(std::current_exception());
  }
  // Counted from the poll's end, so that a slow poll cannot starve the search.
  next_poll_ = std::chrono::steady_clock::now() + kPollInterval;
}

void ThreadPool::throw_if_cancelled() const {
  if (stopped_) throw Cancelled{};
  for (const SplitPoint* point = this_worker.split_point; point; point = point->parent)
    if (point->aborted) throw Cancelled{};
}

void ThreadPool::fail(std::exception_ptr error) {
  std::lock_guard lock(mutex_);
  if (!error_) error_ = error;
  stopped_ = true;
}

}  // namespace keypeg
