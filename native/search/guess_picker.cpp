#include "search/guess_picker.h"

#include <algorithm>
#include <bit>

namespace keypeg {
namespace {

constexpr int kKeyBits = 24;
constexpr size_t kLeastForRadixSort = 48;

// Floats that are not negative are in the order of their bits.
uint32_t unevenness_bits(const Candidate& candidate) {
  return std::bit_cast<uint32_t>(candidate.unevenness);
}

// Squeezes bound and unevenness into one key, and sorts by it a byte at a time.
void sort_candidates(std::vector<Candidate>& candidates) {
  if (candidates.size() < 2) return;
  uint32_t least_bound = UINT32_MAX;
  uint32_t most_bound = 0;
  uint32_t evenest = UINT32_MAX;
  uint32_t unevenest = 0;
  for (const Candidate& candidate : candidates) {
    least_bound = std::min(least_bound, candidate.bound);
    most_bound = std::max(most_bound, candidate.bound);
    evenest = std::min(evenest, unevenness_bits(candidate));
    unevenest = std::max(unevenest, unevenness_bits(candidate));
  }
  const int bound_bits = std::bit_width(most_bound - least_bound);
  const int bound_shift = std::max(bound_bits - 16, 0);
  const int bits_left = kKeyBits - (bound_bits - bound_shift);
  const int unevenness_shift = std::max(int(std::bit_width(unevenest - evenest)) - bits_left, 0);
  std::vector<uint64_t> keys(candidates.size());  // each with the candidate's place below it
  for (size_t i = 0; i < keys.size(); ++i) {
    const uint64_t bound = (candidates[i].bound - least_bound) >> bound_shift;
    const uint32_t unevenness = (unevenness_bits(candidates[i]) - evenest) >> unevenness_shift;
    keys[i] = (bound << bits_left | unevenness) << 32 | i;
  }
  if (keys.size() < kLeastForRadixSort) {
    std::ranges::sort(keys);
  } else {
    std::vector<uint64_t> spare(keys.size());
    for (int shift = 32; shift < 32 + kKeyBits; shift += 8) {
      uint32_t starts[257] = {};
      for (const uint64_t key : keys) ++starts[(key >> shift & 255) + 1];
      for (int digit = 1; digit < 256; ++digit) starts[digit] += starts[digit - 1];
      for (const uint64_t key : keys) spare[starts[key >> shift & 255]++] = key;
      keys.swap(spare);
    }
  }
  std::vector<Candidate> sorted(candidates.size());
  for (size_t i = 0; i < keys.size(); ++i) sorted[i] = candidates[uint32_t(keys[i])];
  candidates.swap(sorted);
}

}  // namespace

GuessPicker::GuessPicker(const CodeSpace& space, const GuessKinds& kinds,
                         std::vector<Candidate> candidates)
    : space_(space),
      symmetry_(kinds.symmetry_left()),
      guess_list_(&kinds.list()),
      candidates_(std::move(candidates)) {}

GuessPicker::GuessPicker(const CodeSpace& space, const std::vector<Id>& guesses)
    : space_(space), symmetry_(nullptr), guess_list_(nullptr), sorted_(true) {
  for (const Id guess : guesses)
    candidates_.push_back({.bound = 0, .unevenness = 0, .index = guess});
}

std::optional<GuessPicker::Pick> GuessPicker::next(uint32_t cutoff) {
  std::lock_guard lock(mutex_);
  // The first guess often settles the position, or lowers the cutoff. So the others wait for it.
  if (!sorted_ && next_ == 0 && !candidates_.empty()) {
    const auto key = [](const Candidate& c) {
      return uint64_t{c.bound} << 32 | unevenness_bits(c);
    };
    std::swap(candidates_[0], *std::ranges::min_element(candidates_, {}, key));
  } else if (!sorted_) {
    size_t kept = 0;
    for (; next_ < candidates_.size(); ++next_) {
      candidates_[kept] = candidates_[next_];
      kept += candidates_[kept].bound < cutoff;
    }
    candidates_.resize(kept);
    sort_candidates(candidates_);
    next_ = 0;
    sorted_ = true;
  }
  while (next_ < candidates_.size()) {
    const Candidate& candidate = candidates_[next_++];
    if (candidate.bound >= cutoff) continue;
    const Id guess = guess_list_ ? guess_list_->guess(candidate.index) : candidate.index;
    try {
      if (is_new_orbit(guess)) return Pick{guess, candidate.hardest};
    } catch (Cancelled) {  // part of its orbit may now count as seen, so a splitter must list it
      half_picked_.push_back(guess);
      throw;
    }
  }
  return std::nullopt;
}

std::vector<Id> GuessPicker::all(uint32_t cutoff) {
  std::vector<Id> guesses = half_picked_;
  while (const auto pick = next(cutoff)) guesses.push_back(pick->guess);
  return guesses;
}

// The orbits are worked out only when a second guess is wanted.
bool GuessPicker::is_new_orbit(Id guess) {
  if (!symmetry_) return true;
  if (first_ == kNoCode) {
    first_ = guess;
    return true;
  }
  if (!orbits_) {
    std::vector<Renaming> generators = symmetry_->generators();
    // A list from the pool has dealt with twin colours already.
    if (generators.empty() && !space_.rules.consistent) {
      symmetry_ = nullptr;
      return true;
    }
    orbits_.emplace(space_, symmetry_->classes(), std::move(generators));
    orbits_->smallest_if_new(first_);
  }
  return orbits_->smallest_if_new(guess) != kNoCode;
}

}  // namespace keypeg
