// Splits a set of secrets by their answers to a guess.
#pragma once

#include <span>

#include "game/tiles.h"
#include "work.h"

namespace keypeg {

// With few answers, parts are bit sets over the secrets, and are listed only on demand: a search
// mostly needs one. With marks there are too many for that, and all are listed at once.
class Partition {
 public:
  struct Part {
    uint32_t size;
    uint32_t start;  // of its list
    Answer answer;
    uint16_t row;  // of its bits
  };

  // The parts come largest first, after multiplying by the `weights` of their answers, if given.
  // Marks have no weights.
  Partition(const CodeSpace& space, const Kernel& kernel, const TiledCodes& secrets, Id guess,
            const float* weights = nullptr);
  // Only the part with this answer, which some secret must give. Not for marks.
  Partition(const CodeSpace& space, const Kernel& kernel, const TiledCodes& secrets, Id guess,
            Answer answer);

  std::span<Part> parts() { return {parts_.data(), count_}; }  // none for a win
  bool hit() const { return hit_; }                            // the guess is one of the secrets
  // With marks, these are valid only until the next call.
  std::span<const uint32_t> bits(const Part& part);
  Set list(const Part& part);  // valid while the partition is

 private:
  void split_into_bits(const Kernel& kernel, const TiledCodes& secrets, const float* weights);
  void split_into_lists(const Kernel& kernel, const TiledCodes& secrets);
  uint32_t* bit_rows() { return words_.data() + secrets_.size(); }

  const work::Level level_;  // every recursion holds one partition for each guess
  const CodeSpace& space_;
  const Set secrets_;
  const Id guess_;
  const size_t tiles_;
  SmallArray<uint32_t, 1024> words_;  // room to list the parts, and then their bits
  SmallArray<Part, 256> parts_;
  size_t count_;
  bool hit_;
};

}  // namespace keypeg
