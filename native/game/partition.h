// Splits a set of secrets by their answers to a guess.
#pragma once

#include <memory>

#include "game/tiles.h"

namespace keypeg {

// Parts are bit sets over the secrets, and are listed only on demand: a search mostly needs one.
class Partition {
 public:
  struct Part {
    uint32_t size;
    uint32_t start;  // of its list
    Answer answer;
    uint8_t row;  // of its bits
  };

  Partition(const CodeSpace& space, const Kernel& kernel, const TiledCodes& secrets, Id guess);

  std::span<Part> parts() { return {parts_.data(), count_}; }  // largest first; none for a win
  bool hit() const { return hit_; }                            // the guess is one of the secrets
  std::span<const uint32_t> bits(const Part& part) const {
    return {bit_rows() + part.row * tiles_, tiles_};
  }
  Set list(const Part& part);  // valid while the partition is

 private:
  uint32_t* bit_rows() const { return &words_[secrets_.size()]; }

  const Set secrets_;
  const size_t tiles_;
  std::unique_ptr<uint32_t[]> words_;  // room to list the parts, and then their bits
  std::array<Part, 256> parts_;
  size_t count_ = 0;
  bool hit_;
};

}  // namespace keypeg
