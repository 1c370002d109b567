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

constexpr Lanes kLaneNumbers{{0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 11, 12, 13, 14, 15,
                              16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31}};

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
void most_parts_with(const KernelInput& input, size_t tile, PartsSearch* search) {
  const char* terms = terms_of(input, tile);
  for (int vector = 0; vector < kVectorsInTile; ++vector) {
    const Scorer<kPegs> score{terms + vector * kWidth, input.offsets, input.pegs};
    const Bytes parts = count_parts(input, score);
    while (const uint32_t better = lanes_set(Bytes(parts >= splat(search->most + 1)))) {
      const int lane = __builtin_ctz(better);
      search->most = parts[lane];
      search->guess = tile * kLanes + vector * kWidth + lane;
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

  void add(const Tally& other) {
    for (int i = 0; i < kVectors; ++i) part[i] += other.part[i];
  }

  // What is left of `whole`, or 0 where these are more.
  Tally rest_of(Count whole) const {
    const Vector all = Vector{} + whole;
    Tally rest;
    for (int i = 0; i < kVectors; ++i) rest.part[i] = all - (part[i] < all ? part[i] : all);
    return rest;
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
void write_survivors(const KernelInput& input, const Sieve& sieve, const Tally<Count>* sizes,
                     const Tally<Count>& excess, int first_lane, Survivors* out) {
  float unevenness[kWidth] = {};
  for (int i = 0; i < input.answer_count; ++i) {
    const Count* size = sizes[i].values();
    if (sieve.with_sizes) {
      uint32_t* __restrict to = out->sizes[i] + first_lane;
      for (int lane = 0; lane < kWidth; ++lane) to[lane] = size[lane];
      continue;
    }
    const float weight = sieve.weights ? sieve.weights[input.answers[i]] : 1;
    for (int lane = 0; lane < kWidth; ++lane) {
      const float real = int32_t(size[lane]) * weight;
      unevenness[lane] += real * real;
    }
  }
  for (int lane = 0; lane < kWidth; ++lane) {
    out->unevenness[first_lane + lane] = unevenness[lane];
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
  Tally<Count> placed{};
  uint32_t lanes_before = 0;
  for (int counted = 0;;) {
    const int stop = smaller(counted + kAnswersInPass, input.answer_count);
    for (int t = 0; t < sieve.threshold_count && sieve.thresholds[t] < input.secrets; ++t)
      for (int i = counted; i < stop; ++i) excess.add_excess(sizes[i], sieve.thresholds[t]);
    for (; counted < stop; ++counted) placed.add(sizes[counted]);
    // The other secrets, but for one that may be the guess, share the answers not yet counted.
    const Tally<Count> rest = placed.rest_of(input.secrets - 1);
    Tally<Count> least_excess = excess;
    for (int t = 0; t < sieve.threshold_count; ++t) {
      const uint64_t room = uint64_t{sieve.thresholds[t]} * (input.answer_count - counted);
      if (room >= input.secrets) break;
      least_excess.add_excess(rest, room);
    }
    const uint32_t lanes = least_excess.lanes_up_to(most);
    if (!lanes) {
      if (lanes_before)
        move_largest_to_front(sizes, counted, __builtin_ctz(lanes_before), input.answers);
      return 0;
    }
    if (counted == input.answer_count) {
      write_survivors(input, sieve, sizes, excess, first_lane, out);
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

// Scores one code against a vector of others, without terms. Where whites are given peg by peg it
// matters which side is the guess.
template <int kPegs>
class DirectScorer {
 public:
  DirectScorer(const KernelInput& input, const uint8_t* code, bool code_is_guess)
      : input_(input), code_is_guess_(code_is_guess), weight_(exact_weight(input)) {
    const int pegs = kPegs ? kPegs : input.pegs;
    for (int peg = 0; peg < pegs; ++peg) {
      int earlier = 0;
      for (int other = 0; other < peg; ++other) earlier += code[other] == code[peg];
      colors_[peg] = splat(code[peg]);
      earlier_[peg] = earlier;
    }
  }

  Bytes operator()(size_t tile, int vector) const {
    const int pegs = kPegs ? kPegs : input_.pegs;
    const Lanes* others = input_.colors + tile * pegs;
    Bytes black{};
    for (int peg = 0; peg < pegs; ++peg)
      black += equal(load(others + peg, vector), colors_[peg]) & weight_;
    if (!input_.whites) return black;
    Bytes common{};
    for (int peg = 0; peg < pegs; ++peg) {
      const Bytes held = count_color(others, pegs, vector, colors_[peg]);
      if (!input_.per_peg_whites)
        common -= Bytes(Signed(held) > Signed(splat(earlier_[peg])));
      else if (code_is_guess_)
        common -= Bytes(Signed(held) > Signed{});
      else if (!earlier_[peg])
        common += held;
    }
    return black + common;
  }

 private:
  static constexpr int kMostPegs = kPegs ? kPegs : 32;
  const KernelInput input_;
  const bool code_is_guess_;
  const Bytes weight_;
  Bytes colors_[kMostPegs];
  uint8_t earlier_[kMostPegs];
};

template <int kPegs>
void partition_with(const KernelInput& input, const uint8_t* guess, uint32_t* __restrict lanes,
                    uint32_t* __restrict sizes) {
  constexpr size_t kBatch = 16;  // tiles
  const DirectScorer<kPegs> score(input, guess, /*code_is_guess=*/true);
  const size_t tiles = input.tiles;
  for (int i = 0; i < input.answer_count; ++i) sizes[i] = 0;
  for (size_t first = 0; first < tiles; first += kBatch) {
    const size_t count = smaller(kBatch, tiles - first);
    Bytes got[kBatch * kVectorsInTile];
    for (size_t i = 0; i < count * kVectorsInTile; ++i)
      got[i] = score(first + i / kVectorsInTile, i % kVectorsInTile);
    const size_t left = input.secrets - (first + count - 1) * kLanes;
    if (left < kLanes) {  // the padding gets an answer that no part has
      Bytes* last = got + (count - 1) * kVectorsInTile;
      for (int vector = 0; vector < kVectorsInTile; ++vector)
        last[vector] |= Bytes(load(&kLaneNumbers, vector) >= splat(left));
    }
    for (int i = 0; i < input.answer_count; ++i) {
      const Bytes wanted = splat(input.answers[i]);
      uint32_t size = sizes[i];
      for (size_t tile = 0; tile < count; ++tile) {
        uint32_t found = 0;
        for (int vector = 0; vector < kVectorsInTile; ++vector)
          found |= lanes_set(equal(got[tile * kVectorsInTile + vector], wanted)) << vector * kWidth;
        lanes[i * tiles + first + tile] = found;
        size += __builtin_popcount(found);
      }
      sizes[i] = size;
    }
  }
}

template <int kPegs>
void mark_answers_with(const KernelInput& input, const uint8_t* secret, Lanes* row) {
  const DirectScorer<kPegs> score(input, secret, /*code_is_guess=*/false);
  const int planes = (input.answer_count + 7) / 8;
  for (size_t tile = 0; tile < input.tiles; ++tile) {
    for (int vector = 0; vector < kVectorsInTile; ++vector) {
      const Bytes got = score(tile, vector);
      for (int plane = 0; plane < planes; ++plane) {
        Bytes bits{};
        for (int i = plane * 8; i < smaller(plane * 8 + 8, input.answer_count); ++i)
          bits += bits - equal(got, splat(input.answers[i]));
        store(row + tile * planes + plane, vector, bits);
      }
    }
  }
}

template <int kPlanes>
void most_parts_in_planes(const Lanes* rows, size_t tiles, const uint32_t* part,
                          PartsSearch* search) {
  uint32_t members[kMostPairedSecrets];
  int count = 0;
  for (size_t tile = 0; tile < tiles; tile += 2) {
    uint64_t bits = part[tile];
    if (tile + 1 < tiles) bits |= uint64_t{part[tile + 1]} << kLanes;
    for (; bits; bits &= bits - 1) members[count++] = tile * kLanes + __builtin_ctzll(bits);
  }
  Lanes parts[kMostPairedSecrets / kLanes];
  for (size_t tile = 0; tile < tiles; ++tile) {
    for (int vector = 0; vector < kVectorsInTile; ++vector) {
      Bytes seen[kPlanes] = {};
      for (int i = 0; i < count; ++i) {
        const Lanes* planes = rows + (members[i] * tiles + tile) * kPlanes;
        for (int plane = 0; plane < kPlanes; ++plane) seen[plane] |= load(planes + plane, vector);
      }
      Bytes total{};
      for (int plane = 0; plane < kPlanes; ++plane) total += count_bits(seen[plane]);
      store(parts + tile, vector, total);
    }
  }
  // Among equals the first secret wins.
  const uint8_t* const parts_of = reinterpret_cast<const uint8_t*>(parts);
  uint32_t best = 0;
  for (int i = 0; i < count; ++i) {
    const uint32_t key = parts_of[members[i]] << 8 | (255 - members[i]);
    best = key > best ? key : best;
  }
  search->most = best >> 8;
  search->guess = 255 - (best & 255);
}

void most_parts_within(const Lanes* rows, size_t tiles, int planes, const uint32_t* part,
                       PartsSearch* search) {
  if (planes == 1) return most_parts_in_planes<1>(rows, tiles, part, search);
  if (planes == 2) return most_parts_in_planes<2>(rows, tiles, part, search);
  if (planes == 3) return most_parts_in_planes<3>(rows, tiles, part, search);
  most_parts_in_planes<kMostPlanes>(rows, tiles, part, search);
}

void most_parts(const KernelInput& input, size_t tile, PartsSearch* search) {
  with_pegs(input.pegs, [&]<int kPegs>() { most_parts_with<kPegs>(input, tile, search); });
}

GroupYield sieve_groups(const KernelInput& input, const GroupSieve& sieve, GroupBound* out) {
  return with_pegs(input.pegs, [&]<int kPegs>() {
    if (sieve.levels * sieve.secrets <= UINT8_MAX)
      return sieve_groups_with<kPegs, uint8_t>(input, sieve, out);
    return sieve_groups_with<kPegs, uint16_t>(input, sieve, out);
  });
}

void partition(const KernelInput& input, const uint8_t* guess, uint32_t* lanes, uint32_t* sizes) {
  with_pegs(input.pegs, [&]<int kPegs>() { partition_with<kPegs>(input, guess, lanes, sizes); });
}

void mark_answers(const KernelInput& input, const uint8_t* secret, Lanes* row) {
  with_pegs(input.pegs, [&]<int kPegs>() { mark_answers_with<kPegs>(input, secret, row); });
}

constexpr Kernel kernel_named(const char* name) {
  return {name,         expand,    most_parts,   sieve,
          sieve_groups, partition, mark_answers, most_parts_within};
}

}  // namespace
}  // namespace keypeg
