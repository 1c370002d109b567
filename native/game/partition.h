// Splits a set of secrets by their answers to a guess.
#pragma once

#include "game/guess_table.h"
#include "search/context.h"

namespace keypeg {

// Parts are bit sets over the secrets, and are listed only on demand: a search mostly needs one.
class Split {
 public:
  struct Part {
    uint32_t size, start;
    Answer answer;
    uint8_t row;
  };

  Split(Context& context, const Listing& secrets, Id guess);

  std::span<Part> parts() { return {parts_.data(), count_}; }  // largest first; none for a win
  bool hit() const { return hit_; }                            // the guess is one of the secrets
  std::span<const uint32_t> bits(const Part& part) const {
    return {&words_[secrets_.size() + part.row * tiles_], tiles_};
  }
  Set list(const Part& part);  // valid while the split is

 private:
  const Set secrets_;
  const size_t tiles_;
  std::unique_ptr<uint32_t[]> words_;  // room to list the parts, and then their bits
  std::array<Part, 256> parts_;
  size_t count_ = 0;
  bool hit_;
};

}  // namespace keypeg
