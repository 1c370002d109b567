#include "search/easy_win.h"

#include "game/partition.h"
#include "search/scan.h"

namespace keypeg {
namespace {

// Up to this size one of a set's own secrets often tells them all apart, and those are few to try.
constexpr int kMostOftenSeparated = 6;

constexpr size_t kMostTried = 256;  // of a set's secrets, as its guess

// The one with the most even parts, none of them larger than `most`. kNoCode if there is none.
Id evenest_secret(Context& context, const TiledCodes& secrets, uint32_t most) {
  std::vector<Id> sample;
  std::optional<TiledCodes> sampled;
  if (secrets.codes.size() > kMostTried) {
    for (size_t i = 0; i < kMostTried; ++i)
      sample.push_back(secrets.codes[i * secrets.codes.size() / kMostTried]);
    sampled.emplace(context.space, sample);
  }
  const GuessList own(context.space, sampled ? *sampled : secrets);
  Id best = kNoCode;
  float least = std::numeric_limits<float>::infinity();
  const Sieve sieve{.thresholds = &most, .threshold_count = 1, .cutoff = 1, .sharp = true};
  Scan(context, own, secrets.codes)
      .sift(sieve, [&](size_t index, const Survivors& survivors, size_t lane) {
        if (survivors.unevenness[lane] >= least) return;
        least = survivors.unevenness[lane];
        best = own.guess(index);
      });
  return best;
}

}  // namespace

Id easy_win(Context& context, Set secrets, int guesses, const Capacity& capacity) {
  if (std::ssize(secrets) <= guesses) return secrets[0];
  if (guesses == 2) return win_in_two(context, secrets);
  const TiledCodes tiled(context.space, secrets);
  const Id guess = evenest_secret(context, tiled, capacity.within(guesses - 1));
  if (guess == kNoCode) return kNoCode;
  Partition partition(context.space, context.kernel, tiled, guess);
  for (const auto& part : partition.parts())
    if (easy_win(context, partition.list(part), guesses - 1, capacity) == kNoCode) return kNoCode;
  return guess;
}

Id win_in_two(Context& context, Set secrets) {
  const int n = secrets.size();
  const bool consistent = context.space.rules.consistent;
  if (consistent || n <= kMostOftenSeparated) {
    const auto best = secret_with_most_parts(context, secrets);
    if (best.parts == n - 1) return best.guess;
    if (consistent) return kNoCode;
  }
  return Scan(context, secrets).separating_guess();
}

}  // namespace keypeg
