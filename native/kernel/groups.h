// The sieve for groups of guesses. search/group_filter.h has the idea.
#pragma once

#include "kernel/scoring.h"
#include "kernel/tally.h"

namespace keypeg {
namespace {

bool reaches_moment(const char* terms, const GroupSieve& sieve) {
  Bytes moment{};
  for (int i = 0; i < sieve.moment_term_count; ++i) {
    const MomentTerm term = sieve.moment_terms[i];
    moment += -*reinterpret_cast<const Bytes*>(terms + term.offset) & splat(term.weight);
  }
  return lanes_set(Bytes(moment >= splat(sieve.least_moment)));
}

// The excess of a vector of groups. The secrets with a sum of 0 are those left over.
template <int kPegs, class Count>
Tally<Count> group_excess(const KernelInput& input, const GroupSieve& sieve, const char* terms) {
  constexpr int kMostPegs = kPegs ? kPegs : 32;
  const int pegs = kPegs ? kPegs : input.pegs;
  const Scorer<kPegs> score{terms, input.offsets, pegs};
  Tally<Count> sizes[kMostPegs] = {};  // by sum - 1
  for (size_t secret = 0; secret < input.secrets;) {
    Bytes small[kMostPegs] = {};
    for (int room = UINT8_MAX; secret < input.secrets; ++secret) {
      room -= sieve.weights[secret];
      if (sizeof(Count) > 1 && room < 0) break;
      const Bytes got = score(secret);
      const Bytes weight = splat(sieve.weights[secret]);
      for (int i = 0; i < pegs; ++i) small[i] += equal(got, splat(i + 1)) & weight;
    }
    for (int i = 0; i < pegs; ++i) sizes[i].add(small[i]);
  }
  Tally<Count> placed{};
  for (int i = 0; i < pegs; ++i) placed.add(sizes[i]);
  const Tally<Count> rest = placed.rest_of(sieve.secrets);
  Tally<Count> excess{};
  for (int level = 0; level < sieve.levels; ++level) {
    const uint16_t* thresholds = sieve.thresholds + level * (pegs + 1);
    excess.add_excess(rest, thresholds[0]);
    for (int i = 0; i < pegs; ++i) excess.add_excess(sizes[i], thresholds[i + 1]);
  }
  return excess;
}

template <int kPegs, class Count>
GroupYield sieve_groups_with(const KernelInput& input, const GroupSieve& sieve, GroupBound* out) {
  GroupYield yield{};
  for (size_t first = 0; first < sieve.groups; first += kWidth) {
    const char* terms = terms_of(input, first / kLanes) + first % kLanes;
    if (!reaches_moment(terms, sieve)) continue;
    ++yield.tiles_counted;
    const Tally<Count> excess = group_excess<kPegs, Count>(input, sieve, terms);
    for (uint32_t lanes = excess.lanes_up_to(sieve.most_excess); lanes; lanes &= lanes - 1) {
      const int lane = __builtin_ctz(lanes);
      if (first + lane >= sieve.groups) break;
      out[yield.survivors++] = {.group = uint32_t(first + lane), .excess = excess.values()[lane]};
    }
  }
  return yield;
}

GroupYield sieve_groups(const KernelInput& input, const GroupSieve& sieve, GroupBound* out) {
  return with_pegs(input.pegs, [&]<int kPegs>() {
    if (sieve.levels * sieve.secrets <= UINT8_MAX)
      return sieve_groups_with<kPegs, uint8_t>(input, sieve, out);
    return sieve_groups_with<kPegs, uint16_t>(input, sieve, out);
  });
}

}  // namespace
}  // namespace keypeg
