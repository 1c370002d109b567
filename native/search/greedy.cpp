#include "search/greedy.h"

#include <cmath>
#include <optional>
#include <ranges>

#include "search/scan.h"

namespace keypeg {
namespace {

// Below this many secrets, looking for symmetries costs more than it saves.
constexpr size_t kLeastForSymmetry = 24, kLeastForOrbits = 1000;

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

std::vector<Id> smallest_of_each_kind(Orbits& orbits, Crew& crew, size_t count, auto guess_at) {
  std::vector<Id> guesses;
  for (size_t i = 0; i < count; ++i) {
    crew.spend(8);
    if (const Id guess = orbits.smallest_if_new(guess_at(i)); guess != kNoCode)
      guesses.push_back(guess);
  }
  std::ranges::sort(guesses);
  return guesses;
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
  const Space& space = context_.space;
  Crew& crew = context_.crew;
  crew.count_node();
  std::optional<Symmetry> symmetry;
  std::optional<Orbits> orbits;
  if (secrets.size() >= kLeastForSymmetry) symmetry.emplace(space, crew, secrets);
  std::vector<Id> kinds;
  if (secrets.size() >= kLeastForOrbits) {
    orbits.emplace(space, crew, *symmetry);
    kinds =
        smallest_of_each_kind(*orbits, crew, secrets.size(), [&](size_t i) { return secrets[i]; });
  }
  Choice best;
  improve(best, Menu(space, Listing(space, orbits ? kinds : secrets)), secrets, true);
  if (space.rules.consistent || best.cost == 0) return best.guess;

  const Menu pool(space, context_.kernel,
                  symmetry ? symmetry->classes() : ColorClasses(space, secrets), true);
  if (orbits && orbits->has_generators()) {
    kinds = smallest_of_each_kind(*orbits, crew, pool.tiles().size,
                                  [&](size_t i) { return pool.guess(i); });
    if (!kinds.empty()) improve(best, Menu(space, Listing(space, kinds)), secrets, false);
  } else {
    improve(best, pool, secrets, false);
  }
  return best.guess;
}

// Under every rule a guess costs 0 if it gives each secret its own answer, and more otherwise. The
// pool's menu also holds the secrets; they cost what they did before, and so cannot win now.
void Greedy::improve(Choice& best, const Menu& menu, Set secrets, bool members) const {
  const int answers = context_.space.answers.size();
  const uint32_t to_split = secrets.size() - members;
  const Id before = best.guess;
  // Two sieves: for guesses that would win a tie, and for those that would not.
  Limit tying = limit_below(best.cost, to_split), beating = tying, limit = tying;
  Sieve sieve{&limit.largest, 1, limit.cutoff};
  const auto prepare = [&](size_t tile) {
    limit = best.guess != before && menu.smallest_in(tile) < best.guess ? tying : beating;
    if (limit.cutoff) sieve.cutoff = limit.cutoff;
    return limit.cutoff > 0;
  };
  const auto visit = [&](size_t index, const Survivors& survivors, size_t lane) {
    uint64_t cost = 0;
    if (rule_ == GreedyRule::kMostParts)
      cost = survivors.excess[lane];
    else if (rule_ == GreedyRule::kMinimax)
      for (int part = 0; part < answers; ++part)
        cost = std::max<uint64_t>(cost, std::max(survivors.sizes[part][lane], 1u) - 1);
    else
      for (int part = 0; part < answers; ++part) cost += part_cost_[survivors.sizes[part][lane]];
    if (cost < best.cost) {
      best = {cost, menu.guess(index)};
      tying = limit_below(cost + 1, to_split), beating = limit_below(cost, to_split);
    } else if (cost == best.cost && best.guess != before) {
      best.guess = std::min(best.guess, menu.guess(index));
    }
  };
  if (sieve.cutoff) Scan(context_, menu, secrets).sift(sieve, visit, prepare);
}

// A sieve that passes every guess that splits so many secrets at less than `cost`.
Greedy::Limit Greedy::limit_below(uint64_t cost, uint32_t secrets) const {
  const uint32_t answers = context_.space.answers.size();
  if (rule_ == GreedyRule::kMostParts)
    return {1, cost <= secrets - std::min(secrets, answers)
                   ? 0
                   : uint32_t(std::min<uint64_t>(cost, kUnbounded))};
  const uint32_t evenest = (secrets + answers - 1) / answers;
  uint32_t largest = std::min<uint64_t>(cost, secrets);
  if (rule_ != GreedyRule::kMinimax)
    largest = *std::ranges::partition_point(
                  std::views::iota(evenest, secrets + 1),
                  [&](uint32_t size) { return least_cost(size, secrets) < cost; }) -
              1;
  return {largest, largest >= evenest};
}

// The costs are convex, so beside one part of size `largest` the rest cost least when spread
// evenly. From the even size upwards, this grows with `largest`.
uint64_t Greedy::least_cost(uint32_t largest, uint32_t secrets) const {
  const uint32_t parts = std::max<size_t>(context_.space.answers.size() - 1, 1);
  const uint32_t each = (secrets - largest) / parts, larger = (secrets - largest) % parts;
  return part_cost_[largest] + (parts - larger) * part_cost_[each] + larger * part_cost_[each + 1];
}

}  // namespace keypeg
