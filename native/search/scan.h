// Scores a set of secrets against a menu of guesses.
#pragma once

#include <algorithm>
#include <bit>

#include "game/guess_list.h"
#include "search/context.h"

namespace keypeg {

class Scan {
 public:
  Scan(Context& context, const Menu& menu, Set secrets);

  struct Widest {
    int parts;  // not counting the winning answer
    Id guess;
  };
  // A guess with the most parts, or with `enough`. If none has `least`, it says least - 1.
  Widest widest(int least, int enough);

  // The least excess of any guess, kept between `floor` and `ceiling`.
  uint32_t least_excess(std::span<const uint32_t> thresholds, uint32_t floor, uint32_t ceiling);

  // False if the groups alone show that no guess passes the sieve.
  bool may_pass(const Sieve& sieve);

  // Calls `visit(index in the menu, survivors, lane)` for each guess that passes the sieve.
  // `prepare(tile)` says whether to look at a tile. Both may change the sieve, but not so that it
  // passes more than at the start; a cutoff of 0 ends the scan.
  template <class Visit, class Prepare>
  void sift(const Sieve& sieve, Visit visit, Prepare prepare) {
    if (!sieve.cutoff || !may_pass(sieve)) return;
    load_secrets();
    for (const uint32_t tile : chosen_) {
      if (!sieve.cutoff) return;
      if (!prepare(tile)) continue;
      context_.crew.spend(data_.secrets + 4);
      for (uint32_t lanes = context_.kernel.sieve(data_, sieve, tile, survivors_); lanes;
           lanes &= lanes - 1)
        if (const size_t lane = std::countr_zero(lanes), index = tile * kLanes + lane;
            index < menu_.tiles().size)
          visit(index, *survivors_, lane);
    }
  }
  template <class Visit>
  void sift(const Sieve& sieve, Visit visit) {
    sift(sieve, visit, [](size_t) { return true; });
  }

 private:
  struct Scratch;
  struct Loan {
    explicit Loan(const Space& space);
    ~Loan();
    std::vector<std::unique_ptr<Scratch>>& from;
    std::unique_ptr<Scratch> scratch;
  };
  static std::vector<std::unique_ptr<Scratch>>& spare_scratch();

  uint32_t* write_offsets(Set secrets);
  void load_secrets();
  void count_groups();
  void choose_tiles(const Sieve& sieve, bool only_new);

  Context& context_;
  const Menu& menu_;
  const Set secrets_;
  Loan loan_;
  Scratch& scratch_;
  Survivors* const survivors_;
  const Block* grouped_;
  ScanData data_;
  std::span<const uint32_t> chosen_;  // tiles
};

// The guesses that the rule allows: the secrets themselves, or the pool.
inline Menu legal_menu(Context& context, const Listing& secrets, const ColorClasses& classes) {
  if (context.space.rules.consistent) return Menu(context.space, secrets);
  return Menu(context.space, context.kernel, classes, false);
}

// The secret that makes the most parts of the others.
inline Scan::Widest widest_secret(Context& context, const Listing& secrets) {
  return Scan(context, Menu(context.space, secrets), secrets.codes)
      .widest(0, secrets.codes.size() - 1);
}

}  // namespace keypeg
