#include "search/quick.h"

#include "game/partition.h"
#include "search/scan.h"
#include "symmetry/renaming.h"

namespace keypeg {
namespace {

constexpr size_t kMostSampledGuesses = 4 * kLanes;
constexpr size_t kMostSampledSecrets = 255;  // the kernels count these in bytes

// One from each of `count` equal stretches of the set. The place within a stretch varies, or the
// sample could fall in step with the last peg's colours.
Set sample(Set secrets, size_t count, Id* out) {
  if (secrets.size() <= count) return secrets;
  for (size_t i = 0; i < count; ++i) {
    const size_t first = i * secrets.size() / count;
    const size_t end = (i + 1) * secrets.size() / count;
    out[i] = secrets[first + mix(mix(i + 1)) % (end - first)];
  }
  return {out, count};
}

}  // namespace

Id quick_guess(Context& context, Set secrets) {
  if (secrets.size() <= 2) return secrets[0];
  if (std::ssize(secrets) <= 2 * context.space.usual_parts)
    return secret_with_most_parts(context, secrets).guess;
  Id guess_room[kMostSampledGuesses];
  Id secret_room[kMostSampledSecrets];
  const TiledCodes guesses(context.space, sample(secrets, kMostSampledGuesses, guess_room));
  const GuessList guess_list(context.space, guesses);
  const uint32_t no_limit = kMostSampledSecrets;
  float least = INFINITY;
  Id best = kNoCode;
  Scan(context, guess_list, sample(secrets, kMostSampledSecrets, secret_room))
      .sift({&no_limit, 1, 1}, [&](size_t index, const Survivors& survivors, size_t lane) {
        if (survivors.unevenness[lane] >= least) return;
        least = survivors.unevenness[lane];
        best = guess_list.guess(index);
      });
  return best;
}

uint32_t quick_total(Context& context, Set secrets) {
  const uint32_t n = secrets.size();
  if (n <= 2) return 2 * n - 1;
  const TiledCodes tiled(context.space, secrets);
  Partition partition(context.space, context.kernel, tiled, quick_guess(context, secrets));
  uint32_t total = n;
  for (const auto& part : partition.parts())
    total += part.size <= 2 ? 2 * part.size - 1 : quick_total(context, partition.list(part));
  return total;
}

}  // namespace keypeg
