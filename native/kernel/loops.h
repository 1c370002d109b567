// The kernels' loops, written once over compiler vectors of kWidth bytes.
//
// A vector holds one byte for each of kWidth guesses. An answer is a sum of one *term* for each peg
// of the secret, and a tile keeps a row of terms for every feature that a peg can have. So `Scorer`
// gets the answers of a whole vector of guesses to one secret with one load and one addition a peg.
//
// What the searches want are the sizes of the parts. A histogram for each lane would need scattered
// writes, so the loops turn it round: they compare the answers with a few wanted ones, and count
// the matches in registers. A vector is left as soon as the parts counted so far rule out all of
// its guesses, which is the usual case.
//
// A source file defines kWidth, `lanes_set`, `widen` and `count_parts` for its processor, and then
// includes this.
#pragma once

#include "kernel/unrolled.h"

namespace keypeg {
namespace {

constexpr int kVectorsInTile = kLanes / kWidth;
constexpr int kAnswersInPass = 5;  // counted in one pass over the secrets

// std::min and its like are avoided here: see avx2.cpp.
template <class T>
T smaller(T a, T b) {
  return a < b ? a : b;
}

Bytes load(const Lanes* row, int vector) { return reinterpret_cast<const Bytes*>(row)[vector]; }

void store(Lanes* row, int vector, Bytes value) { reinterpret_cast<Bytes*>(row)[vector] = value; }

// How many pegs of each code have the colour.
Bytes count_color(const Lanes* colors, int pegs, int vector, Bytes color) {
  Bytes count{};
  for (int peg = 0; peg < pegs; ++peg) count -= equal(load(colors + peg, vector), color);
  return count;
}

// A black also counts as a colour in common, which supplies the last 1 of its weight.
Bytes exact_weight(const KernelInput& input) {
  return splat(input.whites ? input.black_weight - 1 : 1);
}

void expand(const KernelInput& input, size_t tile, Lanes* __restrict out) {
  const Lanes* colors = input.colors + tile * input.pegs;
  const Bytes weight = exact_weight(input);
  const Feature* const end = input.features + input.feature_count;
  for (int vector = 0; vector < kVectorsInTile; ++vector) {
    for (const Feature* feature = input.features; feature != end;) {
      const uint8_t color = feature->color;
      const Bytes wanted = splat(color);
      const Bytes count = input.whites ? count_color(colors, input.pegs, vector, wanted) : Bytes{};
      for (; feature != end && feature->color == color; ++feature) {
        Bytes term = equal(load(colors + feature->peg, vector), wanted) & weight;
        if (!input.per_peg_whites)
          term -= Bytes(Signed(count) > Signed(splat(feature->earlier)));
        else if (!feature->earlier)
          term += count;
        store(out + feature->row, vector, term);
      }
    }
  }
}

// Scores secrets against one vector of guesses. kPegs is 0 where the loop is not unrolled.
template <int kPegs>
struct Scorer {
  const char* terms;
  const uint32_t* offsets;
  int pegs;

  Bytes operator()(size_t secret) const {
    const int count = kPegs ? kPegs : pegs;
    Bytes sum{};
#pragma GCC unroll 8
    for (int peg = 0; peg < count; ++peg)
      sum += *reinterpret_cast<const Bytes*>(terms + offsets[secret * count + peg]);
    return sum;
  }
};

const char* terms_of(const KernelInput& input, size_t tile) {
  if (input.terms) return reinterpret_cast<const char*>(input.terms + tile * input.term_rows);
  expand(input, tile, input.term_scratch);
  return reinterpret_cast<const char*>(input.term_scratch);
}

template <int kPegs>
void most_parts_with(const KernelInput& input, const uint32_t* tiles, size_t count,
                     PartsSearch* search) {
  for (size_t i = 0; i < count && search->most < search->enough; ++i) {
    const char* terms = terms_of(input, tiles[i]);
    for (int vector = 0; vector < kVectorsInTile; ++vector) {
      const Scorer<kPegs> score{terms + vector * kWidth, input.offsets, input.pegs};
      const Bytes parts = count_parts(input, score);
      while (const uint32_t better = lanes_set(Bytes(parts >= splat(search->most + 1)))) {
        const int lane = __builtin_ctz(better);
        search->most = parts[lane];
        search->guess = size_t{tiles[i]} * kLanes + vector * kWidth + lane;
      }
    }
  }
}

// One number for each lane, in as many vectors as that takes.
template <class Count>
struct Tally {
  typedef Count Vector __attribute__((vector_size(kWidth)));
  static constexpr int kVectors = sizeof(Count);
  static constexpr int kEach = kWidth / kVectors;
  Vector part[kVectors];

  Count operator[](int lane) const { return part[lane / kEach][lane % kEach]; }
  const Count* values() const { return reinterpret_cast<const Count*>(part); }

  void add(Bytes small) {
    if constexpr (kVectors == 1) {
      part[0] += small;
    } else if constexpr (kVectors == 2) {
      part[0] += widen(small, 0);
      part[1] += widen(small, 1);
    } else {
      for (int lane = 0; lane < kWidth; ++lane) part[lane / kEach][lane % kEach] += small[lane];
    }
  }

  void add_excess(const Tally& sizes, Count threshold) {
    const Vector floor = Vector{} + threshold;
    for (int i = 0; i < kVectors; ++i)
      part[i] += (sizes.part[i] > floor ? sizes.part[i] : floor) - floor;
  }

  uint32_t lanes_up_to(Count most) const {
    if constexpr (kVectors == 1) {
      return lanes_set(Bytes(part[0] <= most));
    } else if constexpr (kVectors == 2) {
      return lanes_set(Words(part[0] <= most), Words(part[1] <= most));
    } else {
      uint32_t lanes = 0;
      for (int lane = 0; lane < kWidth; ++lane) lanes |= uint32_t((*this)[lane] <= most) << lane;
      return lanes;
    }
  }
};

// Counts how many secrets give each of kAnswersInPass answers. Byte counters hold 255 at a time.
template <class Count, class Source>
void count_answers(size_t secrets, const uint8_t* answers, Source answers_to, Tally<Count>* sizes) {
  Bytes wanted[kAnswersInPass];
  for (int i = 0; i < kAnswersInPass; ++i) {
    wanted[i] = splat(answers[i]);
    sizes[i] = {};
  }
  for (size_t start = 0; start < secrets; start += UINT8_MAX) {
    const size_t stop = smaller<size_t>(start + UINT8_MAX, secrets);
    Bytes counts[kAnswersInPass] = {};
    for (size_t secret = start; secret < stop; ++secret) {
      const Bytes got = answers_to(secret);
      for (int i = 0; i < kAnswersInPass; ++i) counts[i] -= equal(got, wanted[i]);
    }
    for (int i = 0; i < kAnswersInPass; ++i) sizes[i].add(counts[i]);
  }
}

template <class Count>
void write_survivors(const Tally<Count>* sizes, int parts, const Tally<Count>& excess,
                     int first_lane, Survivors* out) {
  float squares[kWidth] = {};
  for (int i = 0; i < parts; ++i) {
    const Count* size = sizes[i].values();
    uint32_t* __restrict to = out->sizes[i] + first_lane;
    for (int lane = 0; lane < kWidth; ++lane) {
      to[lane] = size[lane];
      const float real = int32_t(size[lane]);
      squares[lane] += real * real;
    }
  }
  for (int lane = 0; lane < kWidth; ++lane) {
    out->squares[first_lane + lane] = squares[lane];
    out->excess[first_lane + lane] = excess.values()[lane];
  }
}

// Neighbouring tiles are alike: the answer that stopped the last guess here is counted first there.
template <class Count>
void move_largest_to_front(const Tally<Count>* sizes, int parts, int lane, uint8_t* answers) {
  int largest = 0;
  for (int i = 1; i < parts; ++i)
    if (sizes[i][lane] > sizes[largest][lane]) largest = i;
  const uint8_t answer = answers[largest];
  for (int i = largest; i > 0; --i) answers[i] = answers[i - 1];
  answers[0] = answer;
}

// Excess only grows as more answers are counted, so a vector is left as soon as all lanes fail.
// Only the first pass scores the secrets, and so only it is unrolled.
template <class Count>
uint32_t finish_sieve(const KernelInput& input, const Sieve& sieve, Tally<Count>* sizes,
                      int first_lane, Survivors* out) {
  const Bytes* const kept = reinterpret_cast<const Bytes*>(input.answer_scratch);
  const auto kept_answers = [kept](size_t secret) { return kept[secret]; };
  const Count most = smaller<uint32_t>(sieve.cutoff - 1, Count(-1));
  Tally<Count> excess{};
  uint32_t lanes_before = 0;
  for (int counted = 0;;) {
    const int stop = smaller(counted + kAnswersInPass, input.answer_count);
    for (int t = 0; t < sieve.threshold_count && sieve.thresholds[t] < input.secrets; ++t)
      for (int i = counted; i < stop; ++i) excess.add_excess(sizes[i], sieve.thresholds[t]);
    counted = stop;
    const uint32_t lanes = excess.lanes_up_to(most);
    if (!lanes) {
      if (lanes_before)
        move_largest_to_front(sizes, counted, __builtin_ctz(lanes_before), input.answers);
      return 0;
    }
    if (counted == input.answer_count) {
      write_survivors(sizes, counted, excess, first_lane, out);
      return lanes << first_lane;
    }
    count_answers(input.secrets, input.answers + counted, kept_answers, sizes + counted);
    lanes_before = lanes;
  }
}

template <class Count>
uint32_t sieve_tile(const KernelInput& input, const Sieve& sieve, size_t tile, Survivors* out) {
  const char* terms = terms_of(input, tile);
  Bytes* const kept = reinterpret_cast<Bytes*>(input.answer_scratch);
  Tally<Count> sizes[256 + kAnswersInPass];
  uint32_t lanes = 0;
  for (int vector = 0; vector < kVectorsInTile; ++vector) {
    // Sets that need 32 bits are too rare to be worth the time that unrolling takes to compile.
    with_pegs<sizeof(Count) <= 2>(input.pegs, [&]<int kPegs>() {
      const Scorer<kPegs> score{terms + vector * kWidth, input.offsets, input.pegs};
      const auto score_and_keep = [=](size_t secret) {
        const Bytes got = score(secret);
        kept[secret] = got;
        return got;
      };
      count_answers(input.secrets, input.answers, score_and_keep, sizes);
    });
    lanes |= finish_sieve(input, sieve, sizes, vector * kWidth, out);
  }
  return lanes;
}

// Counts in the narrowest type that holds the largest possible size and excess.
uint32_t sieve(const KernelInput& input, const Sieve& sieve, size_t tile, Survivors* out) {
  uint64_t excess = 0;  // the most that there can be, with all secrets in one part
  for (int t = 0; t < sieve.threshold_count && sieve.thresholds[t] < input.secrets; ++t)
    excess += input.secrets - sieve.thresholds[t];
  const uint64_t largest = excess > input.secrets ? excess : input.secrets;
  if (largest <= UINT8_MAX) return sieve_tile<uint8_t>(input, sieve, tile, out);
  if (largest <= UINT16_MAX) return sieve_tile<uint16_t>(input, sieve, tile, out);
  return sieve_tile<uint32_t>(input, sieve, tile, out);
}

template <int kPegs>
void count_common_with(const KernelInput& input, const uint8_t* weights, uint16_t* counts) {
  const int sums = (kPegs ? kPegs : input.pegs) + 1;
  constexpr int kMostSums = kPegs ? kPegs + 1 : 33;
  for (size_t tile = 0; tile < input.tiles; ++tile) {
    for (int vector = 0; vector < kVectorsInTile; ++vector) {
      const Scorer<kPegs> score{terms_of(input, tile) + vector * kWidth, input.offsets, input.pegs};
      Tally<uint16_t> totals[kMostSums] = {};
      for (size_t secret = 0; secret < input.secrets;) {
        Bytes small[kMostSums] = {};
        int room = UINT8_MAX;
        for (; secret < input.secrets && weights[secret] <= room; ++secret) {
          room -= weights[secret];
          const Bytes got = score(secret);
          const Bytes weight = splat(weights[secret]);
          for (int sum = 0; sum < sums; ++sum) small[sum] += equal(got, splat(sum)) & weight;
        }
        for (int sum = 0; sum < sums; ++sum) totals[sum].add(small[sum]);
      }
      for (int sum = 0; sum < sums; ++sum) {
        uint16_t* to = counts + (tile * sums + sum) * kLanes + vector * kWidth;
        __builtin_memcpy(to, &totals[sum], sizeof totals[sum]);
      }
    }
  }
}

void sieve_groups(const uint16_t* counts, size_t tiles, const GroupSieve& sieve, uint32_t* lanes) {
  for (size_t tile = 0; tile < tiles; ++tile) {
    lanes[tile] = 0;
    for (int vector = 0; vector < kVectorsInTile; ++vector) {
      Tally<uint16_t> excess{};
      for (int sum = 0; sum < sieve.sums; ++sum) {
        const uint16_t* from = counts + (tile * sieve.sums + sum) * kLanes + vector * kWidth;
        Tally<uint16_t> sizes;
        for (int i = 0; i < 2; ++i) __builtin_memcpy(&sizes.part[i], from + i * kWidth / 2, kWidth);
        for (int level = 0; level < sieve.levels; ++level)
          excess.add_excess(sizes, sieve.thresholds[level * sieve.sums + sum]);
      }
      lanes[tile] |= excess.lanes_up_to(sieve.most_excess) << vector * kWidth;
    }
  }
}

template <int kPegs>
void partition_with(const KernelInput& input, const uint8_t* guess, uint32_t* __restrict lanes,
                    uint32_t* __restrict sizes) {
  const int pegs = kPegs ? kPegs : input.pegs;
  uint8_t uses[32] = {};  // of each colour of the guess, at its first peg
  for (int peg = 0; peg < pegs; ++peg) {
    int first = 0;
    while (guess[first] != guess[peg]) ++first;
    ++uses[first];
  }
  const Bytes weight = exact_weight(input);
  for (int i = 0; i < input.answer_count; ++i) sizes[i] = 0;
  for (size_t tile = 0; tile < input.tiles; ++tile) {
    const Lanes* colors = input.colors + tile * pegs;
    Bytes got[kVectorsInTile] = {};
    for (int vector = 0; vector < kVectorsInTile; ++vector) {
      for (int peg = 0; peg < pegs; ++peg) {
        const Bytes color = splat(guess[peg]);
        got[vector] += equal(load(colors + peg, vector), color) & weight;
        if (!input.whites) continue;
        const Bytes asked = splat(uses[peg]);
        const Bytes held = count_color(colors, pegs, vector, color);
        if (input.per_peg_whites)
          got[vector] += asked & ~equal(held, Bytes{});
        else
          got[vector] += held < asked ? held : asked;
      }
    }
    const size_t left = input.secrets - tile * kLanes;
    const uint32_t real = left < kLanes ? (1u << left) - 1 : ~0u;
    for (int i = 0; i < input.answer_count; ++i) {
      uint32_t found = 0;
      for (int vector = 0; vector < kVectorsInTile; ++vector)
        found |= lanes_set(equal(got[vector], splat(input.answers[i]))) << vector * kWidth;
      found &= real;
      lanes[i * input.tiles + tile] = found;
      sizes[i] += __builtin_popcount(found);
    }
  }
}

void most_parts(const KernelInput& input, const uint32_t* tiles, size_t count,
                PartsSearch* search) {
  with_pegs(input.pegs, [&]<int kPegs>() { most_parts_with<kPegs>(input, tiles, count, search); });
}

void count_common(const KernelInput& input, const uint8_t* weights, uint16_t* counts) {
  with_pegs(input.pegs, [&]<int kPegs>() { count_common_with<kPegs>(input, weights, counts); });
}

void partition(const KernelInput& input, const uint8_t* guess, uint32_t* lanes, uint32_t* sizes) {
  with_pegs(input.pegs, [&]<int kPegs>() { partition_with<kPegs>(input, guess, lanes, sizes); });
}

constexpr Kernel kernel_named(const char* name) {
  return {name, expand, most_parts, sieve, count_common, sieve_groups, partition};
}

}  // namespace
}  // namespace keypeg
