// A set of secrets with the order of their pegs forgotten.
//
// Black + white depends only on how often each colour occurs in the guess and in the secret. So for
// that sum, all secrets with one *multiset* of colours are scored together.
#pragma once

#include <vector>

#include "game/codes.h"

namespace keypeg {

class Multisets {
 public:
  // The pool must have multisets. The buffers are kept from one set to the next.
  void count(const CodeSpace& space, Set secrets);

  size_t size() const { return size_; }
  const Id* ids() const { return ids_.data(); }
  // How many secrets each stands for. One with more than 255 is listed again.
  const uint8_t* weights() const { return weights_.data(); }
  // By colour and copy: how many secrets have the colour more than `copy` times.
  const std::vector<uint32_t>& frequencies() const { return frequencies_; }

 private:
  size_t size_ = 0;
  std::vector<Id> ids_;
  std::vector<uint8_t> weights_;
  std::vector<uint32_t> counts_;  // by multiset; zero between uses
  std::vector<uint32_t> frequencies_;
};

}  // namespace keypeg
