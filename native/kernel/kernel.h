// The vector kernels: they score one secret against a whole tile of guesses at a time.
// Only plain data crosses this interface, because each kernel is compiled for its own processor.
#pragma once

#include <cstddef>
#include <cstdint>

namespace keypeg {

constexpr int kLanes = 32;  // guesses in a tile

struct alignas(kLanes) Row {  // one byte for each guess of a tile
  uint8_t lane[kLanes];
};

struct Feature {
  uint8_t color, peg, earlier;
  uint16_t row;  // where its terms stand among a tile's rows
};

struct ScanData {
  int pegs, black_weight;
  bool whites, per_peg_whites;

  size_t tiles;
  const Row* colors;  // by tile and peg
  const Row* terms;   // by tile and feature; null if they are worked out tile by tile
  size_t term_rows;   // per tile

  size_t secrets;
  const uint32_t* offsets;  // by secret and peg: the byte offset of its feature's row
  const Feature* features;  // those to work out, grouped by colour
  size_t feature_count;

  uint8_t* answers;  // all but the winning one; `sieve` moves the commonest to the front
  int answer_count;
  int answer_end;  // one past the largest of them

  Row* term_scratch;    // term_rows of them
  Row* answer_scratch;  // one a secret
};

// A guess's *excess* is the sum, over its parts and over the thresholds, of the secrets by which
// the part passes the threshold. Every search bounds something of that form.
struct Sieve {
  const uint32_t* thresholds;  // ascending
  int threshold_count;
  uint32_t cutoff;  // at least 1; guesses with this much excess are dropped
};

struct Survivors {
  uint32_t excess[kLanes];
  float squares[kLanes];        // of the part sizes
  uint32_t sizes[256][kLanes];  // of the parts, in no fixed order
};

struct Kernel {
  const char* name;
  // Works out the terms of `data.features` for one tile.
  void (*expand)(const ScanData& data, size_t tile, Row* out);
  // The most parts that a guess in the listed tiles makes, and that guess, if it is more than
  // `most`. It stops at the first tile that reaches `enough`.
  int (*most_parts)(const ScanData& data, const uint32_t* tiles, size_t count, int most, int enough,
                    size_t* guess);
  // The lanes of a tile that pass the sieve. `out` is written only if there are any.
  uint32_t (*sieve)(const ScanData& data, const Sieve& sieve, size_t tile, Survivors* out);
  // For tiles whose terms add up to black + white: how many secrets give each sum, by tile, sum and
  // lane. Each secret counts as many times as its weight.
  void (*count_common)(const ScanData& data, const uint8_t* weights, uint16_t* counts);
  // The lanes of each tile whose counts have an excess of at most `most`, for thresholds listed by
  // level and sum.
  void (*pass_common)(const uint16_t* counts, size_t tiles, int sums, const uint16_t* thresholds,
                      int levels, uint16_t most, uint32_t* lanes);
  // Here the tiles hold the `data.secrets` secrets. For each of `data.answers` it gives the lanes
  // that answer the guess so, by answer and tile, and how many they are.
  void (*partition)(const ScanData& data, const uint8_t* guess, uint32_t* lanes, uint32_t* sizes);
};

extern const Kernel kPortableKernel;
extern const Kernel kAvx2Kernel;

}  // namespace keypeg
