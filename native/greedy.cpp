#include "greedy.h"

#include <cmath>
#include <optional>

#include "scan.h"

namespace keypeg {
namespace {

// Below this many secrets, looking for symmetries costs more than it saves.
constexpr size_t kLeastForSymmetry = 24, kLeastForOrbits = 200;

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

std::vector<Id> first_of_each_kind(Orbits& orbits, Crew& crew, size_t count, auto guess_at) {
  std::vector<Id> guesses;
  for (size_t i = 0; i < count; ++i) {
    crew.spend(8);
    if (const Id guess = guess_at(i); orbits.is_new(guess)) guesses.push_back(guess);
  }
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

// The secrets go first and each menu is ascending, so a later guess must be strictly better.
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
    orbits.emplace(space, *symmetry);
    kinds = first_of_each_kind(*orbits, crew, secrets.size(), [&](size_t i) { return secrets[i]; });
  }
  Choice best;
  improve(best, Menu(space, orbits ? kinds : secrets), secrets, true);
  if (space.rules.consistent || best.cost == 0) return best.guess;

  const Menu pool(space, context_.kernel,
                  symmetry ? symmetry->classes() : ColorClasses(space, secrets), true);
  if (orbits && orbits->has_generators()) {
    kinds = first_of_each_kind(*orbits, crew, pool.block().size,
                               [&](size_t i) { return pool.guess(i); });
    if (!kinds.empty()) improve(best, Menu(space, kinds), secrets, false);
  } else {
    improve(best, pool, secrets, false);
  }
  return best.guess;
}

// Under every rule a guess costs 0 if it gives each secret its own answer, and more otherwise. The
// pool's menu also holds the secrets; they are then costed no lower than before, and cannot win.
void Greedy::improve(Choice& best, const Menu& menu, Set secrets, bool members) const {
  const int n = secrets.size(), answers = context_.space.answers.size(), to_split = n - members;
  Scan scan(context_, menu, secrets);
  if (rule_ == GreedyRule::kMostParts || to_split <= answers) {
    const auto widest = scan.widest(std::min(to_split, answers));
    const uint64_t merged = to_split - widest.parts;
    if (merged == 0 || rule_ == GreedyRule::kMostParts) {
      if (merged < best.cost) best = {merged, widest.guess};
      return;
    }
  }
  // The sieve passes the guesses whose largest part leaves them a chance.
  const uint32_t evenest = std::max(2, (to_split + answers - 1) / answers);
  uint32_t largest = n;
  Sieve sieve{&largest, 1, 1};
  const auto tighten = [&] {
    if (rule_ == GreedyRule::kMinimax)
      largest = std::min<uint64_t>(largest, best.cost);
    else
      while (largest >= evenest && least_cost(largest, to_split) >= best.cost) --largest;
    if (largest < evenest) sieve.cutoff = 0;
  };
  tighten();
  scan.sift(sieve, [&](size_t index, const Survivors& survivors, size_t lane) {
    uint64_t cost = 0;
    for (int part = 0; part < answers; ++part) {
      const uint32_t size = survivors.sizes[part][lane];
      cost = rule_ == GreedyRule::kMinimax ? std::max<uint64_t>(cost, size - (size > 0))
                                           : cost + part_cost_[size];
    }
    if (cost < best.cost) best = {cost, menu.guess(index)}, tighten();
  });
}

// The costs are convex, so beside one part of size `largest` the rest cost least when spread
// evenly. From the even size upwards, this grows with `largest`.
uint64_t Greedy::least_cost(uint32_t largest, uint32_t secrets) const {
  if (largest > secrets) return UINT64_MAX;
  const uint32_t parts = std::max<size_t>(context_.space.answers.size() - 1, 1);
  const uint32_t each = (secrets - largest) / parts, larger = (secrets - largest) % parts;
  return part_cost_[largest] + (parts - larger) * part_cost_[each] + larger * part_cost_[each + 1];
}

}  // namespace keypeg
