// Scores a set of secrets against a guess list: the searches' one way to the kernels.
//
// Every question here is about the sizes of the parts that guesses make. Where the list has groups,
// they are scored first, and only the tiles with a group that might pass are scored in full.
#pragma once

#include <algorithm>
#include <bit>

#include "game/guess_list.h"
#include "search/context.h"

namespace keypeg {

class Scan {
 public:
  Scan(Context& context, const GuessList& guess_list, Set secrets);

  struct MostParts {
    int parts;  // not counting the winning answer
    Id guess;
  };
  // A guess with the most parts, or with `enough`. If none has `least`, it says least - 1.
  MostParts most_parts(int least, int enough);

  // The least excess of any guess, kept between `floor` and `ceiling`.
  uint32_t least_excess(std::span<const uint32_t> thresholds, uint32_t floor, uint32_t ceiling);

  // False if the groups alone show that no guess passes the sieve.
  bool may_pass(const Sieve& sieve);

  // Calls `visit(index in the guess list, survivors, lane)` for each guess that passes the sieve.
  // `prepare(tile)` says whether to look at a tile. Both may change the sieve, but not so that it
  // passes more than at the start; a cutoff of 0 ends the scan.
  template <class Visit, class Prepare>
  void sift(const Sieve& sieve, Visit visit, Prepare prepare) {
    if (!sieve.cutoff || !may_pass(sieve)) return;
    load_secrets();
    for (const uint32_t tile : chosen_) {
      if (!sieve.cutoff) return;
      if (!prepare(tile)) continue;
      work::spend(input_.secrets + 4);
      uint32_t lanes = context_.kernel.sieve(input_, sieve, tile, survivors_);
      for (; lanes; lanes &= lanes - 1) {
        const size_t lane = std::countr_zero(lanes);
        const size_t index = tile * kLanes + lane;
        if (index < guess_list_.tiles().size) visit(index, *survivors_, lane);
      }
    }
  }
  template <class Visit>
  void sift(const Sieve& sieve, Visit visit) {
    sift(sieve, visit, [](size_t) { return true; });
  }

 private:
  struct Scratch;
  struct BorrowedScratch {
    explicit BorrowedScratch(const CodeSpace& space);
    ~BorrowedScratch();
    std::vector<std::unique_ptr<Scratch>>& spare;
    std::unique_ptr<Scratch> scratch;
  };
  static std::vector<std::unique_ptr<Scratch>>& spare_scratch();

  uint32_t* write_offsets(Set secrets);
  void load_secrets();
  void count_groups();
  void choose_tiles(const Sieve& sieve, bool only_new);

  Context& context_;
  const GuessList& guess_list_;
  const Set secrets_;
  BorrowedScratch borrowed_;
  Scratch& scratch_;
  Survivors* const survivors_;
  const GuessTable* grouped_;
  KernelInput input_;
  std::span<const uint32_t> chosen_;  // tiles
};

// The guesses that the rule allows: the secrets themselves, or the pool.
inline GuessList legal_guesses(Context& context, const TiledCodes& secrets,
                               const ColorClasses& classes) {
  if (context.space.rules.consistent) return GuessList(context.space, secrets);
  return GuessList(context.space, context.kernel, classes);
}

// The secret that makes the most parts of the others.
inline Scan::MostParts secret_with_most_parts(Context& context, const TiledCodes& secrets) {
  return Scan(context, GuessList(context.space, secrets), secrets.codes)
      .most_parts(0, secrets.codes.size() - 1);
}

}  // namespace keypeg
