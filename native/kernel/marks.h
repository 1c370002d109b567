// The kernels for a mark on each peg, as in Wordle.
//
// There are hundreds of answers, so counting them one by one would be slow. Instead each secret
// gets a *rank*: how many secrets before it gave the same answer. A part of k secrets has the ranks
// 0 to k - 1, so the ranks tell every sum over part sizes. For a small set they come from comparing
// all pairs, a vector of guesses at a time. They only grow, so a vector is left once all guesses
// fail.
#pragma once

#include "kernel/scoring.h"
#include "kernel/tally.h"

namespace keypeg {
namespace {

constexpr int kBlock = 4;  // secrets that stay in registers while the earlier ones pass by

// An answer in base 3, with the last five pegs in its first byte and any others in a second.
template <int kPlanes>
struct Marks {
  Bytes plane[kPlanes];

  Bytes same(const Marks& other) const {
    Bytes all = equal(plane[0], other.plane[0]);
    if constexpr (kPlanes == 2) all &= equal(plane[1], other.plane[1]);
    return all;
  }
  uint32_t number(int lane) const {
    return plane[0][lane] + (kPlanes == 2 ? kMarksInByte * plane[kPlanes - 1][lane] : 0);
  }
  static Marks of_number(uint32_t number) {
    Marks marks;
    marks.plane[kPlanes - 1] = splat(number / kMarksInByte);
    marks.plane[0] = splat(number % kMarksInByte);
    return marks;
  }
};

// A peg that is not green is yellow while the secret has more unmatched copies of its colour than
// the guess has had before it. A green peg's colour is set to 255, which is no colour.
template <int kPlanes, int kPegs>
Marks<kPlanes> mark_pegs(int any_pegs, const Lanes* tile, int vector, const uint8_t* code,
                         bool code_is_guess) {
  const int pegs = kPegs ? kPegs : any_pegs;
  Bytes green[kMostMarkedPegs];
  Bytes asked[kMostMarkedPegs];
  Bytes held[kMostMarkedPegs];
  for (int peg = 0; peg < pegs; ++peg) {
    const Bytes many = load(tile + peg, vector);
    const Bytes one = splat(code[peg]);
    green[peg] = equal(many, one);
    asked[peg] = (code_is_guess ? one : many) | green[peg];
    held[peg] = (code_is_guess ? many : one) | green[peg];
  }
  Marks<kPlanes> marks{};
  for (int peg = 0; peg < pegs; ++peg) {
    Bytes left{};
    for (int other = 0; other < pegs; ++other) left -= equal(held[other], asked[peg]);
    for (int other = 0; other < peg; ++other) left += equal(asked[other], asked[peg]);
    const Bytes marked = Bytes(Signed(left) > Signed{}) | green[peg];
    Bytes& digits = marks.plane[kPlanes == 2 && peg < pegs - kPegsInByte];
    digits += digits + digits - marked - green[peg];
  }
  return marks;
}

template <int kPlanes>
[[gnu::noinline]] Marks<kPlanes> mark(const MarksInput& input, size_t tile, int vector,
                                      const uint8_t* code, bool code_is_guess) {
  const Lanes* const colors = input.colors + tile * input.pegs;
  if (kPlanes == 1 && input.pegs == kPegsInByte)
    return mark_pegs<kPlanes, kPegsInByte>(0, colors, vector, code, code_is_guess);
  return mark_pegs<kPlanes, 0>(input.pegs, colors, vector, code, code_is_guess);
}

// One vector of guesses against the input's secrets.
template <int kPlanes>
struct MarkedVector {
  using Answers = Marks<kPlanes>;

  const MarksInput& input;
  const size_t tile;
  const int vector;

  Answers* kept() const { return reinterpret_cast<Answers*>(input.scratch); }
  uint32_t legal() const {
    const uint32_t all = uint32_t(-1) >> (32 - kWidth);
    return input.legal ? input.legal[tile] >> vector * kWidth & all : all;
  }

  Answers answers_to(size_t secret) const {
    if (!input.rows) return mark<kPlanes>(input, tile, vector, input.codes[secret], false);
    Answers answers;
    for (int plane = 0; plane < kPlanes; ++plane)
      answers.plane[plane] = load(input.rows[secret] + tile * kPlanes + plane, vector);
    return answers;
  }

  // Adds up, for each secret of a block, the matches among all secrets before it.
  void rank_block(size_t first, Bytes* ranks) const {
    Answers* const earlier = kept();
    Answers block[kBlock];
    for (int i = 0; i < kBlock; ++i) {
      block[i] = answers_to(first + i);
      ranks[i] = Bytes{};
      for (int j = 0; j < i; ++j) ranks[i] -= block[i].same(block[j]);
    }
    for (size_t other = 0; other < first; other += 2) {
      for (int i = 0; i < kBlock; ++i) ranks[i] -= block[i].same(earlier[other]);
      for (int i = 0; i < kBlock; ++i) ranks[i] -= block[i].same(earlier[other + 1]);
    }
    for (int i = 0; i < kBlock; ++i) earlier[first + i] = block[i];
  }

  // 255 for the guesses that are one of the secrets, once all are kept.
  Bytes hits() const {
    const Answers win = Answers::of_number(input.win);
    Bytes hit{};
    for (size_t secret = 0; secret < input.secrets; ++secret) hit |= kept()[secret].same(win);
    return hit;
  }

  // For a large set, one guess at a time. Calls `visit(rank)` for each secret but a winning one,
  // while it returns true. `keep_all` comes first.
  template <class Visit>
  bool count_lane(int lane, Visit visit) const {
    uint32_t* const counts = input.counts;
    const Answers* const answers = kept();
    const uint32_t win = input.win;
    const size_t n = input.secrets;
    size_t seen = 0;
    for (; seen < n; ++seen) {
      const uint32_t answer = answers[seen].number(lane);
      if (answer == win) continue;
      if (!visit(counts[answer])) break;
      ++counts[answer];
    }
    if (kPlanes == 1) __builtin_memset(counts, 0, kMarksInByte * sizeof *counts);
    for (size_t i = 0; kPlanes == 2 && i < seen; ++i) counts[answers[i].number(lane)] = 0;
    return seen == n;
  }
  void keep_all() const {
    for (size_t secret = 0; secret < input.secrets; ++secret) kept()[secret] = answers_to(secret);
  }

  // The padding repeats a secret, so it makes no part.
  void most_parts_by_pairs(PartsSearch* search) const {
    const int n = input.secrets;
    uint32_t lanes = legal();
    Bytes fresh{};
    for (int first = 0; first < n && lanes; first += kBlock) {
      Bytes ranks[kBlock];
      rank_block(first, ranks);
      for (int i = 0; i < kBlock; ++i) fresh -= equal(ranks[i], Bytes{});
      const int needed = search->most + 1 - (n - smaller(first + kBlock, n));
      if (needed > 1) lanes &= lanes_set(Bytes(fresh >= splat(needed)));
    }
    if (!lanes) return;
    const Bytes parts = fresh + hits();
    for (; lanes; lanes &= lanes - 1)
      raise(search, __builtin_ctz(lanes), parts[__builtin_ctz(lanes)]);
  }

  void most_parts_by_counts(PartsSearch* search) const {
    keep_all();
    for (uint32_t lanes = legal(); lanes; lanes &= lanes - 1) {
      int parts = 0;
      count_lane(__builtin_ctz(lanes), [&](uint32_t rank) {
        parts += rank == 0;
        return true;
      });
      raise(search, __builtin_ctz(lanes), parts);
    }
  }

  void raise(PartsSearch* search, int lane, int parts) const {
    if (parts <= search->most) return;
    search->most = parts;
    search->guess = tile * kLanes + vector * kWidth + lane;
  }

  // A secret is in excess of a threshold if its rank reaches it. Until the end, a secret that wins
  // may be counted as in excess of 0.
  uint32_t sieve_by_pairs(const Sieve& sieve, Survivors* out) const {
    const size_t n = input.secrets;
    const int counts_all = sieve.thresholds[0] == 0;
    const uint32_t cutoff = smaller<uint32_t>(sieve.cutoff, UINT16_MAX);
    if (counts_all && cutoff < n) return 0;
    const uint16_t most = cutoff - 1 - (counts_all ? n - 1 : 0);
    uint32_t lanes = legal();
    Tally<uint16_t> excess{};
    Tally<uint16_t> pairs{};
    for (size_t first = 0; first < n && lanes; first += kBlock) {
      Bytes ranks[kBlock];
      rank_block(first, ranks);
      for (size_t i = n - first; i < kBlock; ++i) ranks[i] = Bytes{};
      for (int t = counts_all; t < sieve.threshold_count && sieve.thresholds[t] < n; ++t) {
        Bytes over{};
        for (int i = 0; i < kBlock; ++i) over -= Bytes(ranks[i] >= splat(sieve.thresholds[t]));
        excess.add(over);
      }
      for (int i = 0; i < kBlock; ++i) pairs.add(ranks[i]);
      lanes &= excess.lanes_up_to(most);
    }
    if (!lanes) return 0;
    const Bytes hit = hits();
    for (uint32_t rest = lanes; rest; rest &= rest - 1) {
      const int lane = __builtin_ctz(rest);
      const uint32_t losing = n - (hit[lane] & 1);
      const uint32_t total = excess[lane] + (counts_all ? losing : 0);
      out->excess[vector * kWidth + lane] = total;
      out->unevenness[vector * kWidth + lane] = 2 * pairs[lane] + losing;
      if (total >= sieve.cutoff) lanes &= ~(1u << lane);
    }
    return lanes;
  }

  uint32_t sieve_by_counts(const Sieve& sieve, Survivors* out) const {
    keep_all();
    const uint32_t* const excess_of_rank = input.excess_of_rank;
    const uint32_t cutoff = sieve.cutoff;
    uint32_t passed = 0;
    for (uint32_t lanes = legal(); lanes; lanes &= lanes - 1) {
      const int lane = __builtin_ctz(lanes);
      uint32_t excess = 0;
      uint64_t squares = 0;
      const auto add = [&](uint32_t rank) {
        excess += excess_of_rank[rank];
        squares += 2 * rank + 1;
        return excess < cutoff;
      };
      passed |= uint32_t{count_lane(lane, add)} << lane;
      out->excess[vector * kWidth + lane] = excess;
      out->unevenness[vector * kWidth + lane] = squares;
    }
    return passed;
  }
};

template <class Work>
auto with_planes(const MarksInput& input, Work work) {
  if (input.pegs <= kPegsInByte) return work.template operator()<1>();
  return work.template operator()<2>();
}

void mark_tiles(const MarksInput& input, const uint8_t* code, bool code_is_guess, Lanes* out) {
  with_planes(input, [&]<int kPlanes>() {
    for (size_t tile = 0; tile < input.tiles; ++tile) {
      for (int vector = 0; vector < kVectorsInTile; ++vector) {
        const auto marks = mark<kPlanes>(input, tile, vector, code, code_is_guess);
        for (int plane = 0; plane < kPlanes; ++plane)
          store(out + tile * kPlanes + plane, vector, marks.plane[plane]);
      }
    }
  });
}

size_t most_marked_parts(const MarksInput& shared, size_t tile, size_t end, int enough,
                         PartsSearch* search) {
  const MarksInput input = shared;  // which no store can then be taken to change
  with_planes(input, [&]<int kPlanes>() {
    for (; tile < end && search->most < enough; ++tile) {
      for (int vector = 0; vector < kVectorsInTile; ++vector) {
        const MarkedVector<kPlanes> guesses{input, tile, vector};
        if (input.secrets <= kMostRankedByPairs)
          guesses.most_parts_by_pairs(search);
        else
          guesses.most_parts_by_counts(search);
      }
    }
  });
  return tile;
}

uint32_t sieve_marked(const MarksInput& shared, const Sieve& sieve, size_t tile, Survivors* out) {
  const MarksInput input = shared;
  return with_planes(input, [&]<int kPlanes>() {
    uint32_t lanes = 0;
    for (int vector = 0; vector < kVectorsInTile; ++vector) {
      const MarkedVector<kPlanes> guesses{input, tile, vector};
      const uint32_t passed = input.secrets <= kMostRankedByPairs
                                  ? guesses.sieve_by_pairs(sieve, out)
                                  : guesses.sieve_by_counts(sieve, out);
      lanes |= passed << vector * kWidth;
    }
    return lanes;
  });
}

}  // namespace
}  // namespace keypeg
