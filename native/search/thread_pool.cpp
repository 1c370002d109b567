#include "search/thread_pool.h"

#include <algorithm>
#include <system_error>
#include <utility>

namespace keypeg {
namespace {

constexpr auto kPollInterval = std::chrono::milliseconds(10);
constexpr uint64_t kReportEvery = 1 << 15;

}  // namespace

struct Crew::Job {
  const std::function<Step()>& step;
  Job* const parent;
  const int depth;
  std::atomic<bool> open = true, aborted = false;
  int helpers = 0;

  bool is_below(const Job* ancestor) const {
    const Job* job = parent;
    while (job && job != ancestor) job = job->parent;
    return job == ancestor;
  }
};

struct Crew::Worker {
  Job* job = nullptr;
  uint64_t spent = 0, reported = 0, nodes = 0, reported_nodes = 0;
};

thread_local Crew::Worker Crew::self_;

Crew::~Crew() {
  {
    std::lock_guard lock(mutex_);
    closing_ = true;
  }
  changed_.notify_all();
  for (auto& helper : helpers_) helper.join();
}

bool Crew::run(const std::function<void()>& task, uint64_t work_limit, std::function<void()> poll) {
  work_limit_ = work_limit ? work_limit : UINT64_MAX;
  poll_ = std::move(poll);
  caller_ = std::this_thread::get_id();
  stopped_ = false;
  Job* const outer = std::exchange(self_.job, nullptr);  // another crew's poll may have called us
  bool finished = false;
  try {
    poll_if_due();  // or a stream of short tasks would never be polled
    check();
    task();
    finished = true;
  } catch (Cancelled) {
  } catch (...) {
    fail(std::current_exception());
  }
  report();
  self_.job = outer;
  poll_ = nullptr;
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
  return finished;
}

void Crew::share(const std::function<Step()>& step) {
  Job job{step, self_.job, self_.job ? self_.job->depth + 1 : 0};
  std::unique_lock lock(mutex_);
  try {
    while (std::ssize(helpers_) < threads_ - 1) helpers_.emplace_back([this] { serve(); });
  } catch (const std::system_error&) {  // the system has no more threads: go on with fewer
  }
  jobs_.push_back(&job);
  if (waiting_) changed_.notify_all();
  lock.unlock();
  take_part(job);
  lock.lock();
  std::erase(jobs_, &job);
  while (job.helpers) {
    // Only work below this job is taken on: anything else could outlast it.
    if (help_below(&job, lock)) continue;
    ++waiting_;
    changed_.wait_for(lock, kPollInterval);
    --waiting_;
    lock.unlock();
    poll_if_due();
    lock.lock();
  }
  lock.unlock();
  check();  // the loop is complete unless the cause of a cancellation lies above it
}

void Crew::take_part(Job& job) {
  Job* const outer = std::exchange(self_.job, &job);
  try {
    for (Step step = Step::kMore; step == Step::kMore && job.open;)
      if ((step = job.step()) == Step::kAbort) job.aborted = true;
  } catch (Cancelled) {
  } catch (...) {
    fail(std::current_exception());
  }
  job.open = false;
  self_.job = outer;
}

// Joins the open job nearest the root, whose items are the largest.
bool Crew::help_below(const Job* ancestor, std::unique_lock<std::mutex>& lock) {
  Job* best = nullptr;
  for (Job* job : jobs_)
    if (job->open && job->is_below(ancestor) && (!best || job->depth < best->depth)) best = job;
  if (!best) return false;
  ++best->helpers;
  lock.unlock();
  take_part(*best);
  report();
  lock.lock();
  if (--best->helpers == 0 && waiting_) changed_.notify_all();
  return true;
}

void Crew::serve() {
  std::unique_lock lock(mutex_);
  while (!closing_) {
    if (help_below(nullptr, lock)) continue;
    ++waiting_;
    changed_.wait(lock);
    --waiting_;
  }
}

void Crew::spend(uint64_t work) {
  Worker& self = self_;
  self.spent += work;
  if (self.spent - self.reported < kReportEvery) return;
  report();
  if (work_ > work_limit_) stopped_ = true;
  poll_if_due();
  check();
}

void Crew::count_node() { ++self_.nodes; }

uint64_t Crew::spent_here() { return self_.spent; }

uint64_t Crew::nodes_here() { return self_.nodes; }

void Crew::report() {
  work_ += self_.spent - std::exchange(self_.reported, self_.spent);
  nodes_ += self_.nodes - std::exchange(self_.reported_nodes, self_.nodes);
}

void Crew::poll_if_due() {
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

void Crew::check() const {
  if (stopped_) throw Cancelled{};
  for (const Job* job = self_.job; job; job = job->parent)
    if (job->aborted) throw Cancelled{};
}

void Crew::fail(std::exception_ptr error) {
  std::lock_guard lock(mutex_);
  if (!error_) error_ = error;
  stopped_ = true;
}

}  // namespace keypeg
