// The parts that have refuted a position's guesses so far.
//
// A strategy for a set also wins its subsets, unless they have fewer legal guesses. So a part
// that holds all of a lost part is lost too, and its guess falls without a search.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <mutex>
#include <span>
#include <vector>

#include "game/codes.h"

namespace keypeg {

class LostParts {
 public:
  using Bits = std::span<const uint32_t>;  // a part, over the position's secrets

  bool has_subset_of(Bits part) const {
    const uint64_t outside = ~signature(part);
    std::lock_guard lock(mutex_);
    for (size_t i = signatures_.size(); i-- > 0;) {
      if (signatures_[i] & outside) continue;
      const uint32_t* lost = &bits_[i * part.size()];
      const auto holds = [](uint32_t all, uint32_t some) { return !(some & ~all); };
      if (std::equal(part.begin(), part.end(), lost, holds)) return true;
    }
    return false;
  }

  // Every guess is held against the whole list, so only parts that many guesses `share` are kept
  // beyond the first few, which are the smallest.
  void add(Bits part, bool shared) {
    std::lock_guard lock(mutex_);
    if (!shared && signatures_.size() >= kMostUnshared) return;
    signatures_.push_back(signature(part));
    bits_.insert(bits_.end(), part.begin(), part.end());
  }

 private:
  static constexpr size_t kMostUnshared = 256;

  // The bits of 64 secrets from all over the position. A subset's signature is a subset.
  static uint64_t signature(Bits part) {
    const size_t words = std::min<size_t>(part.size(), 16);
    const size_t stride = part.size() / words;
    uint64_t signature = 0;
    for (size_t i = 0; i < 16; ++i) {
      const uint32_t word = part[i * words / 16 * stride];
      signature |= uint64_t(word >> i % 8 & 0x01010101) << (i % 8 + i / 8 * 32);
    }
    return signature;
  }

  mutable std::mutex mutex_;
  std::vector<uint64_t> signatures_;
  std::vector<uint32_t> bits_;
};

// Guesses with the same colours get no pegs from the same secrets. So if that part refutes one of
// them, it refutes all. This remembers as many of their multisets as fit.
class RefutedMultisets {
 public:
  bool has(Id multiset) const {
    return slots_[multiset % kSlots].load(std::memory_order_relaxed) == multiset + 1;
  }
  void add(Id multiset) {
    slots_[multiset % kSlots].store(multiset + 1, std::memory_order_relaxed);
  }

 private:
  static constexpr size_t kSlots = 1024;
  std::array<std::atomic<Id>, kSlots> slots_{};
};

}  // namespace keypeg
