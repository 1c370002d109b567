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

constexpr uint8_t kCommonMask = 15;  // of a sum of terms, where only black + white is told

struct KernelInput {
  int pegs;
  int black_weight;
  bool whites;
  bool per_peg_whites;
  // If this is not 0, a sum of terms other than `win` is masked by it and then cut to `answer_end`.
  uint8_t coarse_mask;
  uint8_t win;

  size_t tiles;
  const Lanes* colors;  // by tile and peg
  const Lanes* terms;   // by tile and feature; null if they are worked out tile by tile
  size_t term_rows;     // per tile

  size_t secrets;
  const uint32_t* offsets;  // by secret and peg: the byte offset of its feature's row
  const Feature* features;  // those to work out, best grouped by colour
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
  // By answer. With them, a survivor's unevenness is that of its weighted sizes.
  const float* weights = nullptr;
  bool sharp = false;       // the unevenness adds up fourth powers, and not squares
  bool with_sizes = false;  // the survivors get their sizes, and no unevenness
};

struct Survivors {
  uint32_t excess[kLanes];
  float unevenness[kLanes];     // the sum of the squared part sizes
  int32_t hardest[kLanes];      // with weights, the answer with the largest weighted size
  uint32_t sizes[256][kLanes];  // of the parts, in no fixed order
};

// A search for the guess that makes the most parts.
struct PartsSearch {
  int most;      // the most so far
  size_t guess;  // the index of the guess that last raised `most`
};

// One colour's share in a guess's moment: see group_filter.cpp.
struct MomentTerm {
  uint32_t offset;  // of its row of terms, in bytes
  uint8_t weight;
};

// A sieve for groups of guesses, whose parts are the values of black + white.
struct GroupSieve {
  size_t groups;
  const uint8_t* weights;      // how many secrets each of the input's stands for
  uint32_t secrets;            // the sum of the weights
  const uint16_t* thresholds;  // by level and sum; at most `secrets`
  int levels;
  uint32_t most_excess;  // at most levels * secrets
  const MomentTerm* moment_terms = nullptr;
  int moment_term_count = 0;
  uint8_t least_moment = 0;  // a tile in which no group reaches it is not counted
};

struct GroupBound {
  uint32_t group;
  uint32_t excess;
};

struct GroupYield {
  size_t survivors;
  size_t tiles_counted;
};

constexpr uint8_t kColorsInWindow = 16;  // that one instruction can look up

// The limits of a table of pairs.
constexpr size_t kMostPairedSecrets = 256;
constexpr int kMostPlanes = 4;

constexpr int kMostMarkedPegs = 10;
constexpr int kPegsInByte = 5;
constexpr uint32_t kMarksInByte = 243;
constexpr size_t kMostRankedByPairs = 252;  // ranks are bytes
constexpr size_t kMarksPadding = 3;

// What the kernels for marks read. The lists by secret go on with copies of the first one.
struct MarksInput {
  int pegs;
  uint32_t win;
  size_t tiles;
  const Lanes* colors;    // by tile and peg
  const uint32_t* legal;  // lanes, by tile; null for all

  size_t secrets;
  const uint8_t* const* codes;  // by secret
  const Lanes* const* rows;     // by secret: its answers by tile and plane; null to work them out

  Lanes* scratch;                  // by secret and plane
  uint32_t* counts;                // by answer; zero between uses
  const uint32_t* excess_of_rank;  // how many of the sieve's thresholds it reaches; for a large set
};

struct Kernel {
  const char* name;
  // Works out the terms of `input.features` for one tile.
  void (*expand)(const KernelInput& input, size_t tile, Lanes* out);
  // Goes on with `search` in one tile.
  void (*most_parts)(const KernelInput& input, size_t tile, PartsSearch* search);
  // The lanes of a tile that pass the sieve. `out` is written only if there are any.
  uint32_t (*sieve)(const KernelInput& input, const Sieve& sieve, size_t tile, Survivors* out);
  // For tiles whose terms add up to black + white: lists the groups that pass, in order.
  GroupYield (*sieve_groups)(const KernelInput& input, const GroupSieve& sieve, GroupBound* out);
  // The largest moment in each tile. The `shares` are by peg and colour, in `windows` for each peg.
  void (*largest_moments)(const KernelInput& input, const uint8_t* shares, int windows,
                          uint8_t* out);
  // Here the tiles hold the `input.secrets` secrets. For each of `input.answers` it gives the lanes
  // that answer the guess so, by answer and tile, and how many they are.
  void (*partition)(const KernelInput& input, const uint8_t* guess, uint32_t* lanes,
                    uint32_t* sizes);
  // A row of a table of pairs: the answer of each guess to the secret as one bit, by tile and
  // plane.
  void (*mark_answers)(const KernelInput& input, const uint8_t* secret, Lanes* row);
  // From such a table, the secret of a part that makes the most parts of it. The part is a bit set.
  void (*most_parts_within)(const Lanes* rows, size_t tiles, int planes, const uint32_t* part,
                            PartsSearch* search);

  // The marks between one code and each of the tiles' codes, by tile and plane.
  void (*mark_tiles)(const MarksInput& input, const uint8_t* code, bool code_is_guess, Lanes* out);
  // Goes on with `search` until it has `enough`. Returns the first tile that it has not seen.
  size_t (*most_marked_parts)(const MarksInput& input, size_t tile, size_t end, int enough,
                              PartsSearch* search);
  // Like `sieve`, with no weights and no sizes.
  uint32_t (*sieve_marked)(const MarksInput& input, const Sieve& sieve, size_t tile,
                           Survivors* out);
};

extern const Kernel kPortableKernel;
extern const Kernel kAvx2Kernel;

}  // namespace keypeg
