// The moments of guesses in black-peg games. search/moment_filter.h has the idea.
#pragma once

#include "kernel/scoring.h"

namespace keypeg {
namespace {

template <int kPegs, bool kOneWindow>
void largest_moments_with(const KernelInput& input, const uint8_t* shares, int windows,
                          uint8_t* __restrict out) {
  const int pegs = kPegs ? kPegs : input.pegs;
  for (size_t tile = 0; tile < input.tiles; ++tile) {
    Bytes largest{};
    for (int vector = 0; vector < kVectorsInTile; ++vector) {
      Bytes moment{};
      for (int peg = 0; peg < pegs; ++peg) {
        const Bytes colors = load(input.colors + tile * pegs + peg, vector);
        if constexpr (kOneWindow) {
          moment += look_up(shares + peg * kColorsInWindow, colors);
          continue;
        }
        for (int window = 0; window < windows; ++window) {
          const uint8_t* const table = shares + (peg * windows + window) * kColorsInWindow;
          moment += look_up(table, colors % kColorsInWindow) &
                    equal(colors / kColorsInWindow, splat(window));
        }
      }
      largest = moment > largest ? moment : largest;
    }
    out[tile] = largest_lane(largest);
  }
}

void largest_moments(const KernelInput& input, const uint8_t* shares, int windows, uint8_t* out) {
  if (windows > 1) return largest_moments_with<0, false>(input, shares, windows, out);
  with_pegs(input.pegs,
            [&]<int kPegs>() { largest_moments_with<kPegs, true>(input, shares, 1, out); });
}

}  // namespace
}  // namespace keypeg
