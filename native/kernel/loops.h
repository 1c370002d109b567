// The kernels' loops, written once over compiler vectors of kWidth bytes. A source file defines
// kWidth, `lanes_set`, `widen` and `count_parts` for its processor, and then includes this.
#pragma once

#include "kernel/unrolled.h"

namespace keypeg {
namespace {

constexpr int kPieces = kLanes / kWidth;  // vectors in a row
constexpr int kGroup = 5;                 // answers counted in one pass over the secrets

Bytes load(const Row* row, int piece) { return reinterpret_cast<const Bytes*>(row)[piece]; }
void store(Row* row, int piece, Bytes value) { reinterpret_cast<Bytes*>(row)[piece] = value; }

void expand(const ScanData& data, size_t tile, Row* __restrict out) {
  const Row* colors = data.colors + tile * data.pegs;
  const Bytes exact_weight = splat(data.whites ? data.black_weight - 1 : 1);
  const Feature* const end = data.features + data.feature_count;
  for (int piece = 0; piece < kPieces; ++piece)
    for (const Feature* feature = data.features; feature != end;) {
      const uint8_t color = feature->color;
      const Bytes wanted = splat(color);
      Bytes count{};
      if (data.whites)
        for (int peg = 0; peg < data.pegs; ++peg) count -= equal(load(colors + peg, piece), wanted);
      for (; feature != end && feature->color == color; ++feature) {
        Bytes term = equal(load(colors + feature->peg, piece), wanted) & exact_weight;
        if (!data.per_peg_whites)
          term -= Bytes(Signed(count) > Signed(splat(feature->earlier)));
        else if (!feature->earlier)
          term += count;
        store(out + feature->row, piece, term);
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

const char* terms_of(const ScanData& data, size_t tile) {
  if (data.terms) return reinterpret_cast<const char*>(data.terms + tile * data.term_rows);
  expand(data, tile, data.term_scratch);
  return reinterpret_cast<const char*>(data.term_scratch);
}

template <int kPegs>
int most_parts_with(const ScanData& data, const uint32_t* tiles, size_t count, int most, int enough,
                    size_t* guess) {
  for (size_t i = 0; i < count && most < enough; ++i) {
    const size_t tile = tiles[i];
    const char* terms = terms_of(data, tile);
    for (int piece = 0; piece < kPieces; ++piece) {
      const Scorer<kPegs> score{terms + piece * kWidth, data.offsets, data.pegs};
      const Bytes parts = count_parts(data, score);
      while (const uint32_t better = lanes_set(Bytes(parts >= splat(most + 1)))) {
        most = parts[__builtin_ctz(better)];
        *guess = tile * kLanes + piece * kWidth + __builtin_ctz(better);
      }
    }
  }
  return most;
}

// One number for each lane, in as many vectors as that takes.
template <class Count>
struct Tally {
  typedef Count Vector __attribute__((vector_size(kWidth)));
  static constexpr int kVectors = sizeof(Count), kEach = kWidth / kVectors;
  Vector part[kVectors];

  Count operator[](int lane) const { return part[lane / kEach][lane % kEach]; }
  void add(Bytes small) {
    if constexpr (kVectors == 1) {
      part[0] += small;
    } else if constexpr (kVectors == 2) {
      part[0] += widen(small, 0), part[1] += widen(small, 1);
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
    if constexpr (kVectors == 1) return lanes_set(Bytes(part[0] <= most));
    if constexpr (kVectors == 2) return lanes_set(Words(part[0] <= most), Words(part[1] <= most));
    uint32_t lanes = 0;
    for (int lane = 0; lane < kWidth; ++lane) lanes |= uint32_t((*this)[lane] <= most) << lane;
    return lanes;
  }
};

// Counts how many secrets give each of kGroup answers. Byte counters hold 255 at a time.
template <class Count, class Source>
void count_group(size_t secrets, const uint8_t* answers, Source source, Tally<Count>* sizes) {
  Bytes wanted[kGroup];
  for (int i = 0; i < kGroup; ++i) wanted[i] = splat(answers[i]), sizes[i] = {};
  for (size_t secret = 0; secret < secrets;) {
    Bytes counts[kGroup] = {};
    for (const size_t stop = secret + 255 < secrets ? secret + 255 : secrets; secret < stop;) {
      const Bytes got = source(secret++);
      for (int i = 0; i < kGroup; ++i) counts[i] -= equal(got, wanted[i]);
    }
    for (int i = 0; i < kGroup; ++i) sizes[i].add(counts[i]);
  }
}

// Excess only grows as more answers are counted, so a vector is left as soon as all lanes fail.
template <int kPegs, class Count>
uint32_t sieve_piece(const ScanData& data, const Sieve& sieve, const Scorer<kPegs> score,
                     int first_lane, Survivors* out) {
  Tally<Count> sizes[256 + kGroup], excess{};
  Bytes* const kept = reinterpret_cast<Bytes*>(data.answer_scratch);
  const Count most = sieve.cutoff - 1 < Count(-1) ? sieve.cutoff - 1 : Count(-1);
  uint32_t lanes = 0, stubborn = 0;
  int counted = 0;
  do {
    if (counted == 0)
      count_group(data.secrets, data.answers, [=](size_t i) { return kept[i] = score(i); }, sizes);
    else
      count_group(
          data.secrets, data.answers + counted, [=](size_t i) { return kept[i]; }, sizes + counted),
          stubborn = lanes;
    const int stop = counted + kGroup < data.answer_count ? counted + kGroup : data.answer_count;
    for (int t = 0; t < sieve.threshold_count && sieve.thresholds[t] < data.secrets; ++t)
      for (int i = counted; i < stop; ++i) excess.add_excess(sizes[i], sieve.thresholds[t]);
    counted = stop;
    lanes = excess.lanes_up_to(most);
  } while (lanes && counted < data.answer_count);

  if (lanes) {
    float squares[kWidth] = {};
    for (int i = 0; i < counted; ++i) {
      const auto* size = reinterpret_cast<const Count*>(sizes[i].part);
      uint32_t* __restrict to = out->sizes[i] + first_lane;
      for (int lane = 0; lane < kWidth; ++lane) {
        const float real = int32_t(to[lane] = size[lane]);
        squares[lane] += real * real;
      }
    }
    for (int lane = 0; lane < kWidth; ++lane) {
      out->squares[first_lane + lane] = squares[lane];
      out->excess[first_lane + lane] = reinterpret_cast<const Count*>(excess.part)[lane];
    }
  } else if (stubborn) {
    // Neighbouring tiles are alike: what stopped the last guess here is counted first there.
    const int lane = __builtin_ctz(stubborn);
    int largest = 0;
    for (int i = 1; i < counted; ++i)
      if (sizes[i][lane] > sizes[largest][lane]) largest = i;
    const uint8_t answer = data.answers[largest];
    for (int i = largest; i > 0; --i) data.answers[i] = data.answers[i - 1];
    data.answers[0] = answer;
  }
  return lanes << first_lane;
}

template <int kPegs, class Count>
uint32_t sieve_tile(const ScanData& data, const Sieve& sieve, size_t tile, Survivors* out) {
  const char* terms = terms_of(data, tile);
  uint32_t lanes = 0;
  for (int piece = 0; piece < kPieces; ++piece) {
    const Scorer<kPegs> score{terms + piece * kWidth, data.offsets, data.pegs};
    lanes |= sieve_piece<kPegs, Count>(data, sieve, score, piece * kWidth, out);
  }
  return lanes;
}

template <int kPegs>
uint32_t sieve_with(const ScanData& data, const Sieve& sieve, size_t tile, Survivors* out) {
  uint64_t excess = 0;  // the most that there can be, with all secrets in one part
  for (int t = 0; t < sieve.threshold_count && sieve.thresholds[t] < data.secrets; ++t)
    excess += data.secrets - sieve.thresholds[t];
  const uint64_t largest = excess > data.secrets ? excess : data.secrets;
  if (largest <= UINT8_MAX) return sieve_tile<kPegs, uint8_t>(data, sieve, tile, out);
  if (largest <= UINT16_MAX) return sieve_tile<kPegs, uint16_t>(data, sieve, tile, out);
  return sieve_tile<0, uint32_t>(data, sieve, tile, out);
}

template <int kPegs>
void count_common_with(const ScanData& data, const uint8_t* weights, uint16_t* counts) {
  const int sums = (kPegs ? kPegs : data.pegs) + 1;
  constexpr int kMostSums = kPegs ? kPegs + 1 : 33;
  for (size_t tile = 0; tile < data.tiles; ++tile)
    for (int piece = 0; piece < kPieces; ++piece) {
      const Scorer<kPegs> score{terms_of(data, tile) + piece * kWidth, data.offsets, data.pegs};
      Tally<uint16_t> totals[kMostSums] = {};
      for (size_t secret = 0; secret < data.secrets;) {
        Bytes small[kMostSums] = {};
        for (int room = 255; secret < data.secrets && (room -= weights[secret]) >= 0; ++secret) {
          const Bytes got = score(secret), weight = splat(weights[secret]);
          for (int sum = 0; sum < sums; ++sum) small[sum] += equal(got, splat(sum)) & weight;
        }
        for (int sum = 0; sum < sums; ++sum) totals[sum].add(small[sum]);
      }
      for (int sum = 0; sum < sums; ++sum)
        __builtin_memcpy(counts + (tile * sums + sum) * kLanes + piece * kWidth, &totals[sum],
                         sizeof totals[sum]);
    }
}

void count_common(const ScanData& data, const uint8_t* weights, uint16_t* counts) {
  with_pegs(data.pegs, [&]<int kPegs>() { count_common_with<kPegs>(data, weights, counts); });
}

void pass_common(const uint16_t* counts, size_t tiles, int sums, const uint16_t* thresholds,
                 int levels, uint16_t most, uint32_t* lanes) {
  for (size_t tile = 0; tile < tiles; ++tile) {
    lanes[tile] = 0;
    for (int piece = 0; piece < kPieces; ++piece) {
      Tally<uint16_t> excess{}, sizes;
      for (int sum = 0; sum < sums; ++sum) {
        const uint16_t* from = counts + (tile * sums + sum) * kLanes + piece * kWidth;
        for (int i = 0; i < 2; ++i) __builtin_memcpy(&sizes.part[i], from + i * kWidth / 2, kWidth);
        for (int level = 0; level < levels; ++level)
          excess.add_excess(sizes, thresholds[level * sums + sum]);
      }
      lanes[tile] |= excess.lanes_up_to(most) << piece * kWidth;
    }
  }
}

template <int kPegs>
void partition_with(const ScanData& data, const uint8_t* guess, uint32_t* __restrict lanes,
                    uint32_t* __restrict sizes) {
  const int pegs = kPegs ? kPegs : data.pegs;
  uint8_t uses[32] = {};  // of each colour of the guess, at its first peg
  for (int peg = 0, first; peg < pegs; ++peg) {
    for (first = 0; guess[first] != guess[peg];) ++first;
    ++uses[first];
  }
  const Bytes exact_weight = splat(data.whites ? data.black_weight - 1 : 1);
  for (int i = 0; i < data.answer_count; ++i) sizes[i] = 0;
  for (size_t tile = 0; tile < data.tiles; ++tile) {
    const Row* colors = data.colors + tile * pegs;
    Bytes got[kPieces] = {};
    for (int piece = 0; piece < kPieces; ++piece)
      for (int peg = 0; peg < pegs; ++peg) {
        const Bytes color = splat(guess[peg]), asked = splat(uses[peg]);
        got[piece] += equal(load(colors + peg, piece), color) & exact_weight;
        if (!data.whites) continue;
        Bytes count{};
        for (int i = 0; i < pegs; ++i) count -= equal(load(colors + i, piece), color);
        got[piece] += data.per_peg_whites ? asked & ~equal(count, Bytes{})
                      : count < asked     ? count
                                          : asked;
      }
    const size_t left = data.secrets - tile * kLanes;
    const uint32_t real = left < kLanes ? (1u << left) - 1 : ~0u;
    for (int i = 0; i < data.answer_count; ++i) {
      uint32_t found = 0;
      for (int piece = 0; piece < kPieces; ++piece)
        found |= lanes_set(equal(got[piece], splat(data.answers[i]))) << piece * kWidth;
      sizes[i] += __builtin_popcount(lanes[i * data.tiles + tile] = found & real);
    }
  }
}

void partition(const ScanData& data, const uint8_t* guess, uint32_t* lanes, uint32_t* sizes) {
  with_pegs(data.pegs, [&]<int kPegs>() { partition_with<kPegs>(data, guess, lanes, sizes); });
}

int most_parts(const ScanData& data, const uint32_t* tiles, size_t count, int most, int enough,
               size_t* guess) {
  return with_pegs(data.pegs, [&]<int kPegs>() {
    return most_parts_with<kPegs>(data, tiles, count, most, enough, guess);
  });
}

uint32_t sieve(const ScanData& data, const Sieve& sieve, size_t tile, Survivors* out) {
  return with_pegs(data.pegs,
                   [&]<int kPegs>() { return sieve_with<kPegs>(data, sieve, tile, out); });
}

}  // namespace
}  // namespace keypeg
