// Splits a set of secrets by their answers to a guess.
#pragma once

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

  // The parts come largest first, after multiplying by the `weights` of their answers, if given.
  Partition(const CodeSpace& space, const Kernel& kernel, const TiledCodes& secrets, Id guess,
            const float* weights = nullptr);

  std::span<Part> parts() { return {parts_.data(), count_}; }  // none for a win
  bool hit() const { return hit_; }                            // the guess is one of the secrets
  std::span<const uint32_t> bits(const Part& part) const {
    return {bit_rows() + part.row * tiles_, tiles_};
  }
  Set list(const Part& part);  // valid while the partition is

 private:
  const uint32_t* bit_rows() const { return words_.data() + secrets_.size(); }

  const Set secrets_;
  const size_t tiles_;
  SmallArray<uint32_t, 1024> words_;  // room to list the parts, and then their bits
  std::array<Part, 256> parts_;
  size_t count_;
  bool hit_;
};

}  // namespace keypeg
