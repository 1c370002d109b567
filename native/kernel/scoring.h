// Scores a whole vector of codes at a time.
//
// A vector holds one byte for each of kWidth guesses. An answer is a sum of one *term* for each peg
// of the secret, and a tile keeps a row of terms for every feature that a peg can have. So `Scorer`
// gets the answers of a whole vector of guesses to one secret with one load and one addition a peg.
#pragma once

#include "kernel/unrolled.h"

namespace keypeg {
namespace {

constexpr int kVectorsInTile = kLanes / kWidth;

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

// Where the answer tells less than the sum of the terms.
Bytes coarsened(const KernelInput& input, Bytes sum) {
  const Bytes most = splat(input.answer_end - 1);
  const Bytes told = sum & input.coarse_mask;
  return sum == input.win ? sum : told < most ? told : most;
}

// Only loops that are not unrolled ask whether answers are coarse.
int unrolled_pegs(const KernelInput& input) { return input.coarse_mask ? 0 : input.pegs; }

// Scores secrets against one vector of guesses. kPegs is 0 where the loop is not unrolled.
template <int kPegs>
struct Scorer {
  const char* terms;
  const uint32_t* offsets;
  int pegs;
  const KernelInput* coarse = nullptr;  // if the answers are

  Bytes operator()(size_t secret) const {
    const int count = kPegs ? kPegs : pegs;
    Bytes sum{};
#pragma GCC unroll 8
    for (int peg = 0; peg < count; ++peg)
      sum += *reinterpret_cast<const Bytes*>(terms + offsets[secret * count + peg]);
    return !kPegs && coarse ? coarsened(*coarse, sum) : sum;
  }
};

template <int kPegs>
Scorer<kPegs> scorer_of(const KernelInput& input, const char* terms, int vector) {
  return {terms + vector * kWidth, input.offsets, input.pegs, input.coarse_mask ? &input : nullptr};
}

const char* terms_of(const KernelInput& input, size_t tile) {
  if (input.terms) return reinterpret_cast<const char*>(input.terms + tile * input.term_rows);
  expand(input, tile, input.term_scratch);
  return reinterpret_cast<const char*>(input.term_scratch);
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
    const Bytes sum = sum_of_terms(tile, vector);
    return !kPegs && input_.coarse_mask ? coarsened(input_, sum) : sum;
  }

 private:
  Bytes sum_of_terms(size_t tile, int vector) const {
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

  static constexpr int kMostPegs = kPegs ? kPegs : 32;
  const KernelInput input_;
  const bool code_is_guess_;
  const Bytes weight_;
  Bytes colors_[kMostPegs];
  uint8_t earlier_[kMostPegs];
};

}  // namespace
}  // namespace keypeg
