// The kernels' loops, written once over compiler vectors of kWidth bytes. A source file defines
// kWidth, `lanes_set` and `count_parts` for its processor, and then includes this.
#pragma once

#include "unrolled.h"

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
int most_parts_with(const ScanData& data, size_t begin, size_t end, int enough, size_t* guess) {
  int most = -1;
  for (size_t tile = begin; tile < end && most < enough; ++tile) {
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
    const auto* from = reinterpret_cast<const uint8_t*>(&small);
    auto* to = reinterpret_cast<Count*>(part);
    if constexpr (kVectors == 1)
      part[0] += small;
    else
      for (int lane = 0; lane < kWidth; ++lane) to[lane] += from[lane];
  }
  void add_excess(const Tally& sizes, Count threshold) {
    const Vector floor = Vector{} + threshold;
    for (int i = 0; i < kVectors; ++i)
      part[i] += (sizes.part[i] > floor ? sizes.part[i] : floor) - floor;
  }
  uint32_t lanes_up_to(Count most) const {
    if constexpr (kVectors == 1) return lanes_set(Bytes(part[0] <= most));
    Bytes within;
    const auto* from = reinterpret_cast<const Count*>(part);
    auto* to = reinterpret_cast<uint8_t*>(&within);
    for (int lane = 0; lane < kWidth; ++lane) to[lane] = from[lane] <= most ? 255 : 0;
    return lanes_set(within);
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
size_t sieve_tiles(const ScanData& data, const Sieve& sieve, size_t tile, size_t end,
                   Survivors* out) {
  for (; tile < end; ++tile) {
    const char* terms = terms_of(data, tile);
    out->lanes = 0;
    for (int piece = 0; piece < kPieces; ++piece) {
      const Scorer<kPegs> score{terms + piece * kWidth, data.offsets, data.pegs};
      out->lanes |= sieve_piece<kPegs, Count>(data, sieve, score, piece * kWidth, out);
    }
    if (out->lanes) break;
  }
  return tile;
}

template <int kPegs>
size_t sieve_with(const ScanData& data, const Sieve& sieve, size_t begin, size_t end,
                  Survivors* out) {
  uint64_t excess = 0;  // the most that there can be, with all secrets in one part
  for (int t = 0; t < sieve.threshold_count && sieve.thresholds[t] < data.secrets; ++t)
    excess += data.secrets - sieve.thresholds[t];
  const uint64_t largest = excess > data.secrets ? excess : data.secrets;
  if (largest <= UINT8_MAX) return sieve_tiles<kPegs, uint8_t>(data, sieve, begin, end, out);
  if (largest <= UINT16_MAX) return sieve_tiles<kPegs, uint16_t>(data, sieve, begin, end, out);
  return sieve_tiles<0, uint32_t>(data, sieve, begin, end, out);
}

int most_parts(const ScanData& data, size_t begin, size_t end, int enough, size_t* guess) {
  return with_pegs(data.pegs, [&]<int kPegs>() {
    return most_parts_with<kPegs>(data, begin, end, enough, guess);
  });
}

size_t sieve(const ScanData& data, const Sieve& sieve, size_t begin, size_t end, Survivors* out) {
  return with_pegs(data.pegs,
                   [&]<int kPegs>() { return sieve_with<kPegs>(data, sieve, begin, end, out); });
}

}  // namespace
}  // namespace keypeg
