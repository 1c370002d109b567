// Rules out whole tiles of guesses where only blacks are told.
//
// A guess's *moment* is its blacks, added up over the secrets. That is the sum over its pegs of how
// many secrets have the same colour there, and so takes no scoring. A secret that gives b blacks
// uses up b of the moment. So a small moment leaves most secrets with the low answers, and what
// those have no room for is excess.
#pragma once

#include "game/guess_list.h"
#include "search/context.h"

namespace keypeg {

struct TileBound {
  uint32_t tile;
  uint32_t excess;  // no guess in it that passes the sieve has less
};

class MomentFilter {
 public:
  static bool pays(const CodeSpace& space, const GuessList& guess_list);

  void prepare(const Context& context, const GuessList& guess_list, Set secrets);
  // Lists the tiles that might have a guess with less excess than `cutoff`, and returns their
  // count.
  size_t survivors(uint32_t threshold, uint32_t cutoff, TileBound* out);

 private:
  void count_placements();
  uint32_t least_excess(uint32_t threshold, uint32_t scaled_moment) const;

  const Context* context_ = nullptr;
  const GuessList* guess_list_ = nullptr;
  Set secrets_;
  bool counted_ = false;
  std::vector<uint32_t> counts_;  // by colour and peg
  // The kernel adds in bytes, so these are scaled down. Rounding up only lets more tiles pass.
  int shift_ = 0;
  int windows_ = 0;
  std::vector<uint8_t> shares_;  // of the moment, by peg and the table's colour
  uint8_t most_ = 0;             // no guess has a larger moment
  bool measured_ = false;
  std::vector<uint8_t> moments_;  // the largest of each tile
};

}  // namespace keypeg
