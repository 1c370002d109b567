// The vector kernels: they score one secret against a whole tile of guesses at a time.
// Only plain data crosses this interface, because each kernel is compiled for its own processor.
#pragma once

#include <cstddef>
#include <cstdint>

namespace keypeg {

constexpr int kLanes = 32;  // guesses in a tile

struct alignas(kLanes) Lanes {  // one byte for each guess of a tile
  uint8_t lane[kLanes];
};

// What one peg of a secret adds to an answer depends on the guess and on these three.
struct Feature {
  uint8_t color;
  uint8_t peg;
  uint8_t earlier;  // how often the colour occurs on earlier pegs
  uint16_t row;     // where its terms stand among a tile's rows
};

struct KernelInput {
  int pegs;
  int black_weight;
  bool whites;
  bool per_peg_whites;

  size_t tiles;
  const Lanes* colors;  // by tile and peg
  const Lanes* terms;   // by tile and feature; null if they are worked out tile by tile
  size_t term_rows;     // per tile

  size_t secrets;
  const uint32_t* offsets;  // by secret and peg: the byte offset of its feature's row
  const Feature* features;  // those to work out, grouped by colour
  size_t feature_count;

  uint8_t* answers;  // all but the winning one; `sieve` moves the commonest to the front
  int answer_count;
  int answer_end;  // one past the largest of them

  Lanes* term_scratch;    // term_rows of them
  Lanes* answer_scratch;  // one a secret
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

// A search for the guess that makes the most parts.
struct PartsSearch {
  int enough;    // stop at the first tile that reaches this
  int most;      // the most so far
  size_t guess;  // the index of the guess that last raised `most`
};

// A sieve for groups of guesses, whose parts are the values of black + white.
struct GroupSieve {
  const uint16_t* thresholds;  // by level and sum
  int levels;
  int sums;
  uint16_t most_excess;
};

struct Kernel {
  const char* name;
  // Works out the terms of `input.features` for one tile.
  void (*expand)(const KernelInput& input, size_t tile, Lanes* out);
  // Goes on with `search` over the listed tiles.
  void (*most_parts)(const KernelInput& input, const uint32_t* tiles, size_t count,
                     PartsSearch* search);
  // The lanes of a tile that pass the sieve. `out` is written only if there are any.
  uint32_t (*sieve)(const KernelInput& input, const Sieve& sieve, size_t tile, Survivors* out);
  // For tiles whose terms add up to black + white: how many secrets give each sum, by tile, sum and
  // lane. Each secret counts as many times as its weight.
  void (*count_common)(const KernelInput& input, const uint8_t* weights, uint16_t* counts);
  // The lanes of each tile whose counts pass the sieve.
  void (*sieve_groups)(const uint16_t* counts, size_t tiles, const GroupSieve& sieve,
                       uint32_t* lanes);
  // Here the tiles hold the `input.secrets` secrets. For each of `input.answers` it gives the lanes
  // that answer the guess so, by answer and tile, and how many they are.
  void (*partition)(const KernelInput& input, const uint8_t* guess, uint32_t* lanes,
                    uint32_t* sizes);
};

extern const Kernel kPortableKernel;
extern const Kernel kAvx2Kernel;

}  // namespace keypeg
