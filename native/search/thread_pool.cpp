#include "search/thread_pool.h"

#include <algorithm>
#include <system_error>
#include <utility>

#include "buffers.h"

namespace keypeg {

bool SplitPoint::is_below(const SplitPoint* ancestor) const {
  const SplitPoint* point = parent;
  while (point && point != ancestor) point = point->parent;
  return point == ancestor;
}

bool SplitPoint::is_cancelled() const {
  for (const SplitPoint* point = this; point; point = point->parent)
    if (point->aborted) return true;
  return false;
}

namespace {

constexpr auto kPollInterval = std::chrono::milliseconds(10);
constexpr uint64_t kWorkBetweenCheckIns = 1 << 15;
constexpr size_t kMemoryForWorker = 96 << 20;  // its stack, the allocator's arena, and some over

struct Worker {
  ThreadPool* pool = nullptr;
  SplitPoint* split_point = nullptr;  // the innermost that it works for
  uint64_t spent = 0;
  uint64_t reported = 0;
  uint64_t nodes = 0;
  uint64_t reported_nodes = 0;
  int depth = 0;
  int uninterrupted = 0;
};

thread_local Worker this_worker;

}  // namespace

void work::spend(uint64_t units) {
  Worker& worker = this_worker;
  worker.spent += units;
  if (worker.spent - worker.reported >= kWorkBetweenCheckIns && !worker.uninterrupted)
    worker.pool->check_in();
}

void work::count_node() { ++this_worker.nodes; }

work::Uninterrupted::Uninterrupted() { ++this_worker.uninterrupted; }

work::Uninterrupted::~Uninterrupted() { --this_worker.uninterrupted; }

work::Level::Level() : depth_(this_worker.depth) {
  if (depth_ >= kMostDepth) throw TooDeep();
  ++depth_;
}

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

void ThreadPool::share(const std::function<Step()>& step, bool worthwhile) {
  if (!worthwhile || threads_ == 1) {
    while (step() == Step::kMore) continue;
    return;
  }
  SplitPoint* const parent = this_worker.split_point;
  SplitPoint point{.step = &step, .parent = parent, .depth = parent ? parent->depth + 1 : 0};
  std::unique_lock lock(mutex_);
  start_workers(lock);
  split_points_.push_back(&point);
  if (waiting_) changed_.notify_all();
  lock.unlock();
  take_part(point);
  lock.lock();
  std::erase(split_points_, &point);
  // Only work below this point is taken on: anything else could outlast it.
  while (point.helpers) help_or_wait(&point, lock);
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
    while (step == Step::kMore && point.open) {
      // A worker that came from a claim must not keep its own cancelled loop waiting.
      if (outer && !point.is_below(outer) && outer->is_cancelled()) {
        this_worker.split_point = outer;
        return;
      }
      step = (*point.step)();
    }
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

void ThreadPool::help_or_wait(const SplitPoint* ancestor, std::unique_lock<std::mutex>& lock) {
  if (help_below(ancestor, lock)) return;
  ++waiting_;
  changed_.wait_for(lock, kPollInterval);
  --waiting_;
  lock.unlock();
  poll_if_due();
  lock.lock();
}

void ThreadPool::Claim::take(Key key) {
  key_ = key;
  std::unique_lock lock(pool_.mutex_);
  while (const Claim* other = holder()) {
    waited_ = true;
    pool_.throw_if_cancelled();
    pool_.help_or_wait(&other->point_, lock);
  }
  if (waited_) return;
  point_.parent = this_worker.split_point;
  point_.depth = point_.parent ? point_.parent->depth : 0;
  pool_.claims_.push_back(this);
  this_worker.split_point = &point_;
  held_ = true;
}

ThreadPool::Claim* ThreadPool::Claim::holder() const {
  const auto found = std::ranges::find(pool_.claims_, key_, &Claim::key_);
  return found == pool_.claims_.end() ? nullptr : *found;
}

ThreadPool::Claim::~Claim() {
  if (!held_) return;
  this_worker.split_point = point_.parent;
  std::lock_guard lock(pool_.mutex_);
  std::erase(pool_.claims_, this);
  if (pool_.waiting_) pool_.changed_.notify_all();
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
  if (this_worker.split_point && this_worker.split_point->is_cancelled()) throw Cancelled{};
}

void ThreadPool::fail(std::exception_ptr error) {
  std::lock_guard lock(mutex_);
  if (!error_) error_ = error;
  stopped_ = true;
}

}  // namespace keypeg
