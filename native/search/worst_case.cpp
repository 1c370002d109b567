#include "search/worst_case.h"

#include "search/easy_win.h"
#include "search/guess_loop.h"
#include "search/scan.h"

namespace keypeg {

// A set seldom has a part too large under every group unless it has this many parts' worth.
constexpr uint32_t kLeastPlainLoss = 5;
// A narrower search tries too few guesses to repay the scans that measure capacities.
constexpr uint32_t kLeastMeasuringWidth = 4;

WorstCase::Result WorstCase::search(Set secrets, int guesses, const Capacity& capacity,
                                    const Trail& trail, Case* reason) {
  if (std::ssize(secrets) <= guesses) return {Outcome::kWin, secrets[0]};  // ask them one by one
  if (secrets.size() > capacity.within(guesses)) return {Outcome::kLoss};
  if (guesses == 2) {
    const Id guess = win_in_two(context_, secrets);
    return {guess == kNoCode ? Outcome::kLoss : Outcome::kWin, guess};
  }
  if (guesses == 3 && plainly_lost(secrets, capacity)) return {Outcome::kLoss};
  const KeyedSet keyed(context_, secrets, kWorst);
  std::optional<Result> result = recall(keyed, guesses);
  while (!result) {
    const ThreadPool::Claim claim(context_.threads, keyed, /*worthwhile=*/guesses >= 4);
    result = claim.is_ours() ? expand(keyed, guesses, capacity, trail) : recall(keyed, guesses);
  }
  if (reason && result->outcome == Outcome::kLoss) *reason = keyed.cited(trail.row, guesses + 1);
  return *result;
}

std::optional<WorstCase::Result> WorstCase::recall(const KeyedSet& keyed, uint32_t guesses) const {
  const auto settles = [&](const Entry& entry) {
    if (entry.upper <= guesses || entry.lower > guesses) return true;
    return width_ != kEveryGuess && entry.narrow.guesses == guesses && entry.narrow.width >= width_;
  };
  const Entry entry = keyed.probe(settles);
  if (!settles(entry)) return std::nullopt;
  if (entry.upper <= guesses) return Result{Outcome::kWin, entry.guess};
  return Result{entry.lower > guesses ? Outcome::kLoss : Outcome::kUnknown};
}

WorstCase::Result WorstCase::expand(const KeyedSet& keyed, int guesses, const Capacity& capacity,
                                    const Trail& trail) {
  const uint64_t since = work::spent_here();
  work::count_node();
  const uint32_t limit = guesses;
  if (const Id guess = easy_win(context_, keyed.secrets, guesses, capacity); guess != kNoCode) {
    keyed.store({.upper = limit, .guess = guess}, since);
    return {Outcome::kWin, guess};
  }
  GuessLoop loop(*this, keyed.symmetry(), keyed.secrets, guesses, capacity);
  const Result result = run(loop, keyed, guesses, trail);
  if (context_.tracer && result.outcome == Outcome::kLoss)
    keyed.trace(limit + 1, trail, loop.take_cases());
  if (result.outcome == Outcome::kWin)
    keyed.store({.upper = limit, .guess = result.guess}, since);
  else if (result.outcome == Outcome::kLoss)
    keyed.store({.lower = limit + 1}, since);
  else
    keyed.store({.narrow = {.width = width_, .guesses = limit}}, since);
  return result;
}

WorstCase::Result WorstCase::run(GuessLoop& loop, const KeyedSet& keyed, int guesses,
                                 const Trail& trail) {
  if (!context_.splitter) return loop.run(trail);
  try {
    return loop.run(trail);
  } catch (Cancelled) {
    if (!trail.before || context_.splitter->wants(loop.began))
      leave_frame(loop, keyed, guesses, trail);
    throw;
  }
}

void WorstCase::leave_frame(GuessLoop& loop, const KeyedSet& keyed, int guesses,
                            const Trail& trail) {
  const work::Uninterrupted whole;
  Frame frame = keyed.frame(trail, guesses, kUnbounded);
  loop.describe(frame);
  context_.splitter->add(std::move(frame));
}

bool WorstCase::settles(Set secrets, int guesses, const Slice& slice) {
  const KeyedSet keyed(context_, secrets, kWorst);
  if (recall(keyed, guesses)) return true;
  const uint64_t since = work::spent_here();
  GuessLoop loop(*this, keyed.symmetry(), secrets, guesses, slice.capacity, &slice);
  const Trail start;
  const Result result = run(loop, keyed, guesses, start);
  if (result.outcome == Outcome::kWin)
    keyed.store({.upper = uint32_t(guesses), .guess = result.guess}, since);
  else
    leave_frame(loop, keyed, guesses, start);
  return result.outcome == Outcome::kWin;
}

// With three guesses left, most sets that a refutation meets are far too large, and the groups of
// guesses show that for less than it costs to look the position up.
bool WorstCase::plainly_lost(Set secrets, const Capacity& capacity) {
  const CodeSpace& space = context_.space;
  if (space.rules.consistent || !space.multiset_count()) return false;
  const uint32_t most = capacity.within(2);
  if (secrets.size() < kLeastPlainLoss * most) return false;
  return !Scan(context_, secrets).may_pass({&most, 1, 1});
}

// Drops the guesses with a part too large for the guesses left, and those that split nothing off:
// they only waste a turn. Also lowers `capacity` to what this set really allows.
std::vector<Candidate> WorstCase::sift(const GuessList& guess_list, Set secrets, int guesses,
                                       Capacity& capacity) {
  const uint32_t n = secrets.size();
  std::vector<Candidate> list;
  Scan scan(context_, guess_list, secrets);
  capacity.branching = scan.most_parts(0, capacity.branching).parts;
  // With d guesses, each part keeps only what d - 1 guesses can find; the excess is lost.
  const bool thorough = width_ == kEveryGuess || width_ >= kLeastMeasuringWidth;
  const int deepest = thorough ? std::min(guesses, Capacity::kMeasured) : 0;
  for (int d = 3; d < deepest && capacity.within(d - 1) < n; ++d) {
    const uint32_t each = capacity.within(d - 1);
    const uint32_t before = std::min(capacity.within(d), n);
    capacity.measured[d] = n - scan.least_excess({&each, 1}, n - before, n);
  }
  if (n > capacity.within(guesses)) return list;
  const uint32_t most = std::min(capacity.within(guesses - 1), n - 1);
  Hardness::Weights weights;
  context_.hardness.read(guesses - 1, context_.space, weights);
  // With whites, a strategy turns up sooner where the hardest parts count for more.
  const bool sharp = width_ != kEveryGuess && !context_.space.rules.scores_places_only();
  const Sieve sieve{.thresholds = &most,
                    .threshold_count = 1,
                    .cutoff = 1,
                    .weights = weights.data(),
                    .sharp = sharp};
  scan.sift(sieve, [&](size_t index, const Survivors& survivors, size_t lane) {
    list.push_back({.bound = 0,
                    .unevenness = survivors.unevenness[lane],
                    .index = uint32_t(index),
                    .hardest = Answer(survivors.hardest[lane])});
  });
  work::spend(list.size());
  return list;
}

std::vector<Id> WorstCase::candidates(Set secrets, int guesses) {
  const Symmetry symmetry(context_.space, secrets);
  return GuessLoop(*this, symmetry, secrets, guesses, any_capacity()).candidates();
}

std::vector<OpenPart> WorstCase::open_parts(Set secrets, int guesses) {
  if (secrets.size() == 1) return {};
  const Symmetry symmetry(context_.space, secrets);
  return GuessLoop(*this, symmetry, secrets, guesses, any_capacity()).open_parts();
}

Id winning_guess(Context& context, Set secrets, int guesses) {
  const int n = secrets.size();
  if (n <= 2 && n <= guesses) return secrets[0];
  if (n <= guesses) {  // any secret wins, so take one that ends games soon
    const int count = std::min(n, 4 * kLanes);
    const TiledCodes few(context.space, Set(secrets.end() - count, count));
    return Scan(context, GuessList(context.space, few), secrets).most_parts(0, n - 1).guess;
  }
  if (guesses >= 2 && n <= context.space.branching + 1) {
    const auto best = secret_with_most_parts(context, secrets);
    if (best.parts == n - 1) return best.guess;
  }
  // The table may have forgotten the win, and a narrow search finds it again soonest.
  for (const uint32_t width : {1u, 4u, 16u, kEveryGuess}) {
    const auto result = WorstCase(context, width).search(secrets, guesses);
    if (result.outcome != Outcome::kUnknown) return result.guess;
  }
  return kNoCode;
}

}  // namespace keypeg
