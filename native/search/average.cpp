#include "search/average.h"

#include "search/guess_picker.h"
#include "search/pair_table.h"
#include "search/recent_sets.h"

namespace keypeg {
namespace {

constexpr uint32_t kLeastSharedSecrets = 48;  // a smaller set is solved before a worker wakes
constexpr uint32_t kSizePerGain = 6;          // see `easy_gain`
constexpr uint32_t kSizePerSlack = 64;        // by which a strategy found early misses the best

void solve(AverageBounds& set, uint32_t cutoff);

// A set's least total lies about a sixth of its size above its bound from one guess, and the first
// half of that is far cheaper to prove than the second. That does not hold for a very large set,
// all of whose guesses need a search of their own.
uint32_t easy_gain(const AverageBounds& set) {
  constexpr uint32_t kMostSecrets = 1000;
  constexpr uint32_t kMostSolvedWhole = 16;
  if (set.exact() || set.size() > kMostSecrets) return 0;
  return std::min(set.upper - set.lower,
                  set.size() <= kMostSolvedWhole ? set.size() : set.size() / 9);
}

// It only steers a cluster. It errs low, or the next part would get too low a cutoff, and would
// have to be searched again.
uint32_t expected_gain(const AverageBounds& set) {
  if (set.upper == kUnbounded) return set.size() / kSizePerGain;
  const uint32_t gap = set.upper - set.lower;
  return gap - std::min(gap, set.size() / kSizePerSlack);
}

std::vector<Candidate> sift(const AverageBounds& set, const GuessList& guess_list,
                            uint32_t cutoff) {
  std::vector<Candidate> list;
  const uint32_t n = set.size();
  if (cutoff <= n) return list;
  const auto thresholds = set.branching.thresholds(n);
  const Sieve sieve{thresholds.data(), int(thresholds.size()), cutoff - n};
  Scan scan(*set.context, guess_list, set.secrets);
  scan.sift(sieve, [&](size_t index, const Survivors& survivors, size_t lane) {
    list.push_back({.bound = n + survivors.excess[lane],
                    .unevenness = survivors.unevenness[lane],
                    .index = uint32_t(index)});
  });
  work::spend(list.size());
  return list;
}

// The loop over one set's guesses. Several threads may take its steps at once.
class AverageLoop {
 public:
  AverageLoop(AverageBounds& set, uint32_t cutoff)
      : set_(set),
        context_(*set.context),
        secrets_(context_.space, set.secrets),
        pairs_(context_, secrets_),
        to_beat_(std::min(cutoff, set.upper)) {}

  // With a tracer, returns the cases that a new lower bound rests on.
  std::vector<Case> run() {
    // These two are often the best, and then the sieve lets far fewer guesses through.
    for (const Id guess : {set_.best_other, set_.best_secret})
      if (guess != kNoCode && !is_settled()) consider(guess);
    if (!is_settled()) try_all_guesses();
    if (is_settled()) return {};
    set_.lower = to_beat_;  // no guess costs less
    return cases_.take();
  }

  bool settles(const Slice& slice) {
    GuessPicker picker(context_.space, slice.guesses);
    try_guesses(picker);
    leave_frame(picker);
    return is_settled();
  }

 private:
  using BestSecrets = SmallArray<Scan::MostParts, 256>;  // by part

  bool is_settled() const { return to_beat_ <= set_.lower; }
  bool is_small(const Partition::Part& part) const {
    return part.size <= kSmallPerBranch * set_.branching.any;
  }

  void try_all_guesses() {
    const GuessKinds kinds(context_, secrets_, set_.keyed->symmetry());
    GuessPicker picker(context_.space, kinds, sift(set_, kinds.list(), to_beat_));
    try_guesses(picker);
  }

  void try_guesses(GuessPicker& picker) {
    try {
      loop_over(picker);
    } catch (Cancelled) {
      if (context_.splitter && (!set_.trail.before || context_.splitter->wants(pool_since_)))
        leave_frame(picker);
      throw;
    }
  }

  // The bounds so far go to the table, where a slice finds them.
  void leave_frame(GuessPicker& picker) {
    const work::Uninterrupted whole;
    set_.store(since_, /*with_branching=*/true);
    Frame frame = set_.keyed->frame(set_.trail, set_.guesses, to_beat_);
    attempts_.describe(picker, frame);
    context_.splitter->add(std::move(frame));
  }

  // For the large parts that a guess will need, if those before them turn out as expected.
  void leave_frames(const std::vector<AverageBounds>& parts, uint64_t total) {
    const work::Uninterrupted whole;
    const uint32_t to_beat = to_beat_;
    for (const AverageBounds& part : parts) {
      if (part.exact() || total >= to_beat) continue;
      const uint32_t cutoff = to_beat == kUnbounded ? kUnbounded : to_beat - total + part.lower;
      if (!part.is_small() && part.keyed)
        context_.splitter->add(part.keyed->frame(part.trail, part.guesses, cutoff));
      total += expected_gain(part);
    }
  }

  void loop_over(GuessPicker& picker) {
    context_.threads.loop(set_.size() >= kLeastSharedSecrets, [&] {
      const auto next = picker.next(to_beat_);
      if (!next) return Step::kDone;
      if (context_.splitter) attempts_.begin(next->guess, *context_.splitter);
      consider(next->guess);
      if (context_.splitter) attempts_.finish(next->guess);
      return is_settled() ? Step::kAbort : Step::kMore;
    });
  }

  void consider(Id guess) {
    Partition partition(context_.space, context_.kernel, secrets_, guess);
    if (partition.parts()[0].size == set_.size()) return;  // it only wastes a turn
    BestSecrets best_secrets(partition.parts().size());
    if (falls_by_secrets(partition, best_secrets)) return;
    const uint64_t total = total_of(guess, partition, best_secrets);
    std::lock_guard lock(mutex_);
    if (total >= to_beat_) return;
    to_beat_ = total;
    set_.reach(total, guess);
  }

  // The first two stages of the small parts. Most guesses fall here, before any part is listed.
  bool falls_by_secrets(Partition& partition, BestSecrets& best_secrets) const {
    const auto parts = partition.parts();
    const Branching branching = set_.branching;
    const uint32_t to_beat = to_beat_;
    uint64_t total = set_.size();
    for (const auto& part : parts) total += branching.least_total(part.size);
    const auto falls_by = [&](size_t i) {
      best_secrets.data()[i] = pairs_.best_secret(partition, parts[i]);
      const int most = best_secrets.data()[i].parts;
      const Branching own{.any = context_.space.rules.consistent ? most : branching.any,
                          .secret = most};
      const uint32_t before = branching.least_total(parts[i].size);
      total += std::max(before, own.total_by_parts(parts[i].size)) - before;
      return total >= to_beat;
    };
    // A part gains most for the work where it has about one secret for each answer.
    size_t middle = 0;
    while (middle < parts.size() && 2 * parts[middle].size > 3u * branching.any) ++middle;
    for (size_t i = middle; i < parts.size() && parts[i].size > 2; ++i)
      if (falls_by(i)) return true;
    for (size_t i = middle; i > 0 && is_small(parts[i - 1]); --i)
      if (parts[i - 1].size > 2 && falls_by(i - 1)) return true;
    return false;
  }

  // The guess's total if that is below `to_beat_`, and otherwise something not below it. Each stage
  // is dearer than the one before, so all parts get one before any gets the next.
  uint64_t total_of(Id guess, Partition& partition, const BestSecrets& best_secrets) {
    const auto parts = partition.parts();
    std::vector<AverageBounds> open;
    open.reserve(parts.size());
    uint64_t total = set_.size();
    for (size_t i = 0; i < parts.size(); ++i) {
      AverageBounds part(context_, partition.list(parts[i]), set_.guesses - 1, set_.branching,
                         {&set_.trail, {guess, parts[i].answer}});
      if (!part.exact() && is_small(parts[i])) part.bound_by_secrets(best_secrets.data()[i]);
      if (!part.exact()) RecentSets::recall(part);
      total += part.lower;
      if (!part.exact()) open.push_back(std::move(part));
    }
    const uint64_t since = context_.splitter ? context_.threads.work() : 0;
    try {
      raise_bounds(open, total);
    } catch (Cancelled) {
      if (context_.splitter && context_.splitter->wants(since)) leave_frames(open, total);
      throw;
    }
    for (const AverageBounds& part : open) RecentSets::note(part);
    if (context_.tracer) trace(open, total);
    return total;
  }

  void raise_bounds(std::vector<AverageBounds>& open, uint64_t& total) {
    // A stage is told from what total on the part would rule the guess out.
    const auto for_open_parts = [&](auto stage) {
      for (AverageBounds& part : open) {
        const uint32_t to_beat = to_beat_;
        if (total >= to_beat) return;
        if (part.exact()) continue;
        const uint64_t others = total - part.lower;
        stage(part, to_beat == kUnbounded ? kUnbounded : to_beat - others);
        total = others + part.lower;
      }
    };
    for_open_parts([](AverageBounds& part, uint32_t) {
      if (part.is_worth_keeping()) part.look_up();
    });
    for_open_parts([](AverageBounds& part, uint32_t cutoff) { part.bound_by_guesses(cutoff); });
    std::ranges::reverse(open);  // a small part raises the total for less work than a large one
    if (easy_gains_may_refute(open, total))
      for_open_parts([](AverageBounds& part, uint32_t cutoff) {
        solve(part, std::min(cutoff, part.lower + easy_gain(part)));
      });
    for_open_parts(solve);
  }

  void trace(const std::vector<AverageBounds>& parts, uint64_t total) {
    std::vector<Case> cases;
    for (const AverageBounds& part : parts) {
      if (part.lower == part.plain_lower) continue;
      cases.push_back(part.as_case());
      cases.back().guess_total = std::min<uint64_t>(total, UINT32_MAX);
    }
    cases_.add(std::move(cases));
  }

  bool easy_gains_may_refute(const std::vector<AverageBounds>& parts, uint64_t total) const {
    uint64_t gain = 0;
    for (const AverageBounds& part : parts) gain += std::min(easy_gain(part), part.size() / 9 + 1);
    return total + gain * 4 / 3 >= to_beat_;
  }

  AverageBounds& set_;
  Context& context_;
  const TiledCodes secrets_;
  const PairTable pairs_;
  std::atomic<uint32_t> to_beat_;
  std::mutex mutex_;
  Cases cases_;
  Attempts attempts_;
  const uint64_t since_ = work::spent_here();
  const uint64_t pool_since_ = context_.splitter ? context_.threads.work() : 0;
};

void solve(AverageBounds& set, uint32_t cutoff) {
  const auto is_settled = [&] { return set.exact() || set.lower >= cutoff; };
  if (!is_settled() && !set.keyed) set.look_up();
  while (!is_settled()) {
    const ThreadPool::Claim claim(set.context->threads, *set.keyed,
                                  set.size() >= kLeastSharedSecrets);
    // A large part was looked up long ago, and its siblings' searches may have met it since.
    if (!claim.is_ours() || !set.is_small()) set.look_up();
    if (!claim.is_ours() || is_settled()) continue;
    const uint64_t since = work::spent_here();
    work::count_node();
    std::vector<Case> cases = AverageLoop(set, cutoff).run();
    set.store(since, /*with_branching=*/true, std::move(cases));
  }
}

}  // namespace

AverageBounds least_total(Context& context, Set secrets, int guesses, uint32_t cutoff,
                          Trail trail) {
  AverageBounds set = AverageBounds::surveyed(context, secrets, guesses, trail);
  solve(set, cutoff);
  return set;
}

bool settles_total(Context& context, Set secrets, int guesses, uint32_t cutoff,
                   const Slice& slice) {
  AverageBounds set = AverageBounds::surveyed(context, secrets, guesses);
  set.look_up();
  return set.exact() || set.lower >= cutoff || AverageLoop(set, cutoff).settles(slice);
}

std::vector<Id> average_candidates(Context& context, Set secrets, int guesses, uint32_t cutoff) {
  const AverageBounds set = AverageBounds::surveyed(context, secrets, guesses);
  const Symmetry symmetry(context.space, secrets);
  const TiledCodes tiled(context.space, secrets);
  const GuessKinds kinds(context, tiled, symmetry);
  return GuessPicker(context.space, kinds, sift(set, kinds.list(), cutoff)).all();
}

}  // namespace keypeg
