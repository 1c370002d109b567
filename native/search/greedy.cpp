#include "search/greedy.h"

#include <cmath>
#include <optional>

#include "game/partition.h"
#include "search/scan.h"
#include "symmetry/orbits.h"

namespace keypeg {
namespace {

// Below this many secrets, looking for symmetries costs more than it saves.
constexpr size_t kLeastForSymmetry = 24;

// k log k in fixed point. The logarithms are sums over prime factors, so partitions whose entropies
// are equal in theory tie here too.
std::vector<uint64_t> entropy_costs(size_t size) {
  std::vector<uint64_t> costs(size + 1);
  for (size_t prime = 2; prime <= size; ++prime) {
    if (costs[prime]) continue;
    const uint64_t log = std::llround(std::ldexp(std::log2(prime), 36));
    for (size_t power = prime; power <= size; power *= prime)
      for (size_t k = power; k <= size; k += power) costs[k] += k * log;
  }
  return costs;
}

}  // namespace

struct Greedy::Choice {
  uint64_t cost = UINT64_MAX;
  Id guess = kNoCode;
};

Greedy::Greedy(Context& context, GreedyRule rule, size_t size) : context_(context), rule_(rule) {
  if (rule == GreedyRule::kEntropy) part_cost_ = entropy_costs(size);
  if (rule == GreedyRule::kExpectedSize)
    for (uint64_t k = 0; k <= size; ++k) part_cost_.push_back(k * (k - 1));
}

// The secrets go first, so any other guess must be strictly better.
// Symmetric guesses tie, so only the smallest of each kind is scored.
Id Greedy::choose(Set secrets) const {
  if (secrets.size() <= 2) return secrets[0];
  const CodeSpace& space = context_.space;
  work::count_node();
  std::optional<Symmetry> symmetry;
  std::optional<Orbits> orbits;
  if (secrets.size() >= kLeastForSymmetry) symmetry.emplace(space, secrets);
  std::vector<Id> kinds;
  if (secrets.size() >= kLeastForOrbits) {
    orbits.emplace(space, symmetry->classes(), symmetry->generators());
    kinds = orbits->smallest_of_each(GuessList(space, TiledCodes(space, secrets)));
  }
  Choice best;
  improve(best, GuessList(space, TiledCodes(space, orbits ? Set(kinds) : secrets)), secrets,
          /*members=*/true);
  if (space.rules.consistent || best.cost == 0) return best.guess;

  const ColorClasses classes = symmetry ? symmetry->classes() : ColorClasses(space, secrets);
  const GuessList pool = legal_pool(context_, secrets, classes, ColorOrder::kAscending);
  if (orbits && orbits->has_generators()) {
    kinds = orbits->smallest_of_each(pool);
    if (!kinds.empty())
      improve(best, GuessList(space, TiledCodes(space, kinds)), secrets, /*members=*/false);
  } else {
    improve(best, pool, secrets, /*members=*/false);
  }
  return best.guess;
}

// Under every rule a guess costs 0 if it gives each secret its own answer, and more otherwise. The
// pool's list also holds the secrets; they cost what they did before, and so cannot win now.
void Greedy::improve(Choice& best, const GuessList& guess_list, Set secrets, bool members) const {
  const CodeSpace& space = context_.space;
  std::optional<TiledCodes> tiled;  // the sieve for marks gives no sizes
  if (space.has_marks()) tiled.emplace(space, secrets);
  const uint32_t to_split = secrets.size() - members;
  const Id before = best.guess;
  // Two sieves: for guesses that would win a tie, and for those that would not.
  Limit tying = limit_below(best.cost, to_split);
  Limit beating = tying;
  Limit limit = tying;
  Sieve sieve{.thresholds = &limit.largest,
              .threshold_count = 1,
              .cutoff = limit.cutoff,
              .with_sizes = true};
  const auto prepare = [&](size_t tile) {
    limit = best.guess != before && guess_list.smallest_in(tile) < best.guess ? tying : beating;
    if (limit.cutoff) sieve.cutoff = limit.cutoff;
    return limit.cutoff > 0;
  };
  const auto visit = [&](size_t index, const Survivors& survivors, size_t lane) {
    uint64_t cost = 0;
    if (rule_ == GreedyRule::kMostParts) {
      cost = survivors.excess[lane];
    } else if (tiled) {
      Partition partition(space, context_.kernel, *tiled, guess_list.guess(index));
      for (const auto& part : partition.parts()) cost = with_part(cost, part.size);
    } else {
      for (int part = 0; part < space.branching; ++part)
        cost = with_part(cost, survivors.sizes[part][lane]);
    }
    if (cost < best.cost) {
      best = {cost, guess_list.guess(index)};
      tying = limit_below(cost + 1, to_split);
      beating = limit_below(cost, to_split);
    } else if (cost == best.cost && best.guess != before) {
      best.guess = std::min(best.guess, guess_list.guess(index));
    }
  };
  if (sieve.cutoff) Scan(context_, guess_list, secrets).sift(sieve, visit, prepare);
}

uint64_t Greedy::with_part(uint64_t cost, uint32_t size) const {
  if (rule_ == GreedyRule::kMinimax) return std::max<uint64_t>(cost, std::max(size, 1u) - 1);
  return cost + part_cost_[size];
}

// A sieve that passes every guess that splits so many secrets at less than `cost`.
Greedy::Limit Greedy::limit_below(uint64_t cost, uint32_t secrets) const {
  const uint32_t answers = context_.space.branching;
  if (rule_ == GreedyRule::kMostParts) {
    const uint32_t least_possible = secrets - std::min(secrets, answers);
    if (cost <= least_possible) return {.largest = 1, .cutoff = 0};
    return {.largest = 1, .cutoff = uint32_t(std::min<uint64_t>(cost, kUnbounded))};
  }
  const uint32_t evenest = (secrets + answers - 1) / answers;
  uint32_t largest = std::min<uint64_t>(cost, secrets);
  if (rule_ != GreedyRule::kMinimax) {
    uint32_t first_too_dear = evenest;
    for (uint32_t end = secrets + 1; first_too_dear < end;) {
      const uint32_t middle = (first_too_dear + end) / 2;
      if (least_cost(middle, secrets) < cost)
        first_too_dear = middle + 1;
      else
        end = middle;
    }
    largest = first_too_dear - 1;
  }
  return {.largest = largest, .cutoff = largest >= evenest};
}

// The costs are convex, so beside one part of size `largest` the rest cost least when spread
// evenly. From the even size upwards, this grows with `largest`.
uint64_t Greedy::least_cost(uint32_t largest, uint32_t secrets) const {
  const uint32_t parts = std::max<size_t>(context_.space.branching - 1, 1);
  const uint32_t each = (secrets - largest) / parts;
  const uint32_t larger = (secrets - largest) % parts;
  return part_cost_[largest] + (parts - larger) * part_cost_[each] + larger * part_cost_[each + 1];
}

}  // namespace keypeg
