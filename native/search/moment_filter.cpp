#include "search/moment_filter.h"

#include <bit>
#include <numeric>

#include "buffers.h"
#include "kernel/unrolled.h"

namespace keypeg {

constexpr size_t kLeastFilteredTiles = 8;

bool MomentFilter::pays(const CodeSpace& space, const GuessList& guess_list) {
  return space.symmetric && space.rules.kind == Kind::kBlacks &&
         guess_list.tiles().count() >= kLeastFilteredTiles;
}

void MomentFilter::prepare(const Context& context, const GuessList& guess_list, Set secrets) {
  context_ = &context;
  guess_list_ = &guess_list;
  secrets_ = secrets;
  counted_ = false;
  measured_ = false;
}

void MomentFilter::count_placements() {
  counted_ = true;
  work::spend(secrets_.size() + 20);
  const CodeSpace& space = context_->space;
  const int pegs = space.pegs;
  counts_.assign(space.palette * pegs, 0);
  with_pegs(pegs, [&]<int kPegs>() {
    const size_t length = kPegs ? kPegs : pegs;
    const Color* const codes = space.code(0);
    uint32_t* __restrict const counts = counts_.data();
    for (const Id secret : secrets_)
#pragma GCC unroll 8
      for (size_t peg = 0; peg < length; ++peg)
        ++counts[codes[secret * length + peg] * length + peg];
  });

  uint32_t commonest[kMaxPegs] = {};
  for (int color = 0; color < space.palette; ++color)
    for (int peg = 0; peg < pegs; ++peg)
      commonest[peg] = std::max(commonest[peg], counts_[color * pegs + peg]);
  const uint32_t most = std::accumulate(commonest, commonest + pegs, 0u);
  shift_ = std::bit_width(most / (UINT8_MAX - pegs));
  const auto scaled = [this](uint32_t count) { return (count + (1 << shift_) - 1) >> shift_; };
  most_ = 0;
  for (int peg = 0; peg < pegs; ++peg) most_ += scaled(commonest[peg]);

  // A colour that the table lacks gets a name that no guess has, which may be one past the palette.
  windows_ = (space.palette + kColorsInWindow - 1) / kColorsInWindow;
  const int row = windows_ * kColorsInWindow;
  shares_.assign(pegs * row, 0);
  for (int color = 0; color < space.palette; ++color) {
    const int name = guess_list_->in_table(color);
    for (int peg = 0; peg < pegs && name < row; ++peg)
      shares_[peg * row + name] = scaled(counts_[color * pegs + peg]);
  }
}

// The moment buys places in the cheapest answers first. The win has one place.
uint32_t MomentFilter::least_excess(uint32_t threshold, uint32_t scaled_moment) const {
  const CodeSpace& space = context_->space;
  uint32_t moment = scaled_moment << shift_;
  uint32_t left = secrets_.size();
  left -= std::min(left, threshold * space.answers_with_common[0]);
  for (uint32_t blacks = 1; int(blacks) <= space.pegs && left && moment >= blacks; ++blacks) {
    const uint32_t room =
        int(blacks) == space.pegs ? 1 : threshold * space.answers_with_common[blacks];
    const uint32_t placed = std::min({room, left, moment / blacks});
    left -= placed;
    moment -= placed * blacks;
  }
  return left;
}

size_t MomentFilter::survivors(uint32_t threshold, uint32_t cutoff, TileBound* out) {
  if (!counted_) count_placements();
  constexpr uint32_t kNotYet = UINT32_MAX;
  uint32_t excess[UINT8_MAX + 1];  // by moment
  std::fill_n(excess, most_ + 1, kNotYet);
  const auto excess_at = [&](int moment) {
    if (excess[moment] == kNotYet) excess[moment] = least_excess(threshold, moment);
    return excess[moment];
  };
  if (excess_at(most_) >= cutoff) return 0;
  int needed = most_;
  for (int step = std::bit_floor(most_); step; step /= 2)
    if (needed >= step && excess_at(needed - step) < cutoff) needed -= step;

  const uint32_t tiles = guess_list_->tiles().count();
  uint8_t* const moments = at_least(moments_, tiles);
  if (!measured_) {
    work::spend(tiles / 2 * windows_);
    context_->kernel.largest_moments(kernel_input(context_->space, guess_list_->tiles()),
                                     shares_.data(), windows_, moments);
    measured_ = true;
  }
  size_t count = 0;
  for (uint32_t tile = 0; tile < tiles; ++tile) {
    out[count].tile = tile;
    count += moments[tile] >= needed;
  }
  for (TileBound& bound : std::span(out, count)) bound.excess = excess_at(moments[bound.tile]);
  return count;
}

}  // namespace keypeg
