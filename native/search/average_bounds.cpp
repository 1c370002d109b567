#include "search/average_bounds.h"

#include "search/capacity.h"
#include "search/guess_kinds.h"

namespace keypeg {

AverageBounds::AverageBounds(Context& context, Set secrets, int guesses, Branching branching,
                             Trail trail)
    : context(&context),
      secrets(secrets),
      guesses(binding_depth(guesses, secrets.size())),
      branching(branching),
      trail(trail),
      lower(branching.least_total(secrets.size())) {
  bound_by_depth();
  plain_lower = lower;
  if (size() <= 2) reach(lower, secrets[0]);
}

AverageBounds AverageBounds::surveyed(Context& context, Set secrets, int guesses, Trail trail) {
  const int answers = context.space.branching;
  AverageBounds set(context, secrets, guesses, {.any = answers, .secret = answers}, trail);
  if (set.exact()) return set;
  if (set.size() <= kSmallPerBranch * context.space.usual_parts)
    set.bound_by_secrets(secret_with_most_parts(context, secrets));
  else
    set.look_up();
  set.bound_by_guesses(kUnbounded);
  return set;
}

void AverageBounds::bound_by_depth() {
  if (guesses != kAnyDepth && size() > Capacity{branching.any}.within(guesses)) lower = kUnbounded;
}

void AverageBounds::bound_by_secrets(Scan::MostParts best) {
  const int n = size();
  best_secret = best.guess;
  branching.secret = best.parts;
  if (context->space.rules.consistent) branching.any = best.parts;
  lower = std::max(lower, branching.total_by_parts(n));
  plain_lower = lower;
  // One pair costs 2n, which no guess from outside can beat. It takes a third turn.
  if (best.parts == n - 1 || (best.parts == n - 2 && guesses >= 3)) reach(lower, best.guess);
}

void AverageBounds::look_up() {
  if (!keyed)
    keyed = std::make_unique<KeyedSet>(*context, secrets, total_question(guesses, size()));
  const Entry known = keyed->probe([](const Entry& entry) { return entry.lower >= entry.upper; });
  lower = std::max(lower, known.lower);
  reach(known.upper, known.guess);
  if (!known.branching) return;
  bounded_by_guesses = true;
  branching.any = std::min<int>(branching.any, known.branching);
  branching.secret = std::min<int>(branching.secret, known.secret_branching);
}

void AverageBounds::bound_by_guesses(uint32_t cutoff) {
  if (bounded_by_guesses || exact()) return;
  bounded_by_guesses = true;
  if (is_small())
    bound_by_parts(cutoff);
  else
    bound_by_sizes();
  bound_by_depth();
}

// Only a guess with three parts more than the best secret can cost less than that.
void AverageBounds::bound_by_parts(uint32_t cutoff) {
  const int n = size();
  const int least = std::max(branching.secret + 3, 3 * n - int(cutoff) + 1);
  if (least > std::min(n, branching.any)) return;
  const uint64_t since = work::spent_here();
  const auto best = Scan(*context, secrets).most_parts(least, branching.any);
  best_other = best.guess;
  branching.any = best.parts;
  lower = std::max(lower, branching.total_by_parts(n));
  if (best.parts == n) reach(lower, best.guess);
  // With a higher cutoff, a guess with fewer parts might matter too.
  const bool is_whole = best.guess != kNoCode || least == branching.secret + 3;
  if (keyed) store(since, /*with_branching=*/is_whole);
}

void AverageBounds::bound_by_sizes() {
  const uint64_t since = work::spent_here();
  const TiledCodes tiled(context->space, secrets);
  const GuessList own(context->space, tiled);
  const GuessKinds kinds(*context, tiled, keyed->symmetry());
  Scan scan(*context, kinds.list(), secrets);
  branching.any = scan.most_parts(1, branching.any).parts;
  branching.secret = std::min(branching.secret, branching.any);
  if (size() <= kMostPairedSecrets)  // in a larger set, some secret nearly always does as well
    branching.secret = Scan(*context, own, secrets).most_parts(1, branching.secret).parts;
  lower = std::max(lower, size() + scan.least_excess(branching.thresholds(size()), 0, kUnbounded));
  store(since, /*with_branching=*/true);
}

void AverageBounds::reach(uint32_t total, Id first) {
  if (total >= upper) return;
  upper = total;
  guess = first;
}

void AverageBounds::store(uint64_t since, bool with_branching, std::vector<Case> cases) const {
  if (context->tracer) keyed->trace(lower, trail, std::move(cases));
  Entry news{.lower = lower, .upper = upper, .guess = guess};
  if (with_branching && branching.any <= UINT8_MAX) {
    news.branching = branching.any;
    news.secret_branching = branching.secret;
  }
  keyed->store(news, since);
}

Case AverageBounds::as_case() const {
  Case made = keyed ? keyed->cited(trail.row, lower) : Case{trail.row};
  made.lower = lower;
  made.gain = lower - plain_lower;
  return made;
}

}  // namespace keypeg
