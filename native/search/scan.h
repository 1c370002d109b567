// Scores a set of secrets against a guess list: the searches' one way to the kernels.
//
// Every question here is about the sizes of the parts that guesses make. Where the list has groups,
// they are scored first, and only the tiles with a group that might pass are scored in full.
#pragma once

#include <algorithm>
#include <bit>
#include <optional>

#include "buffers.h"
#include "game/guess_list.h"
#include "search/context.h"
#include "search/group_filter.h"
#include "search/mark_scan.h"
#include "search/moment_filter.h"

namespace keypeg {

class Scan {
 public:
  Scan(Context& context, const GuessList& guess_list, Set secrets);
  // Against the pool, with no more symmetry than that of the dead colours, which is cheap to find.
  Scan(Context& context, Set secrets);

  struct MostParts {
    int parts;  // not counting the winning answer
    Id guess;
  };
  // A guess with the most parts, or with `enough`. If none has `least`, it says least - 1.
  MostParts most_parts(int least, int enough);

  // The least excess of any guess, kept between `floor` and `ceiling`.
  uint32_t least_excess(std::span<const uint32_t> thresholds, uint32_t floor, uint32_t ceiling);

  // A guess that gives each secret its own answer, or kNoCode.
  Id separating_guess();

  // False if the groups alone show that no guess passes the sieve.
  bool may_pass(const Sieve& sieve);

  // Calls `visit(index in the guess list, survivors, lane)` for each guess that passes the sieve.
  // `prepare(tile)` says whether to look at a tile. Both may change the sieve, but not so that it
  // passes more than at the start; a cutoff of 0 ends the scan.
  template <class Visit, class Prepare>
  void sift(const Sieve& sieve, Visit visit, Prepare prepare) {
    if (!sieve.cutoff) return;
    for (const TileBound& chosen : choose_tiles(sieve)) {
      if (!sieve.cutoff) return;
      if (!prepare(chosen.tile)) continue;
      for (uint32_t lanes = sieve_tile(sieve, chosen.tile); lanes; lanes &= lanes - 1) {
        const size_t lane = std::countr_zero(lanes);
        visit(size_t{chosen.tile} * kLanes + lane, scratch_->survivors, lane);
      }
    }
  }
  template <class Visit>
  void sift(const Sieve& sieve, Visit visit) {
    sift(sieve, visit, [](size_t) { return true; });
  }

 private:
  struct Scratch {
    uint64_t space = 0;
    std::array<uint8_t, 288> answers{};  // with room to read a whole pass beyond the last
    std::vector<uint32_t> offsets;
    std::vector<Feature> features;
    std::vector<uint8_t> used;  // by feature; zero between uses
    std::vector<Lanes> terms;
    std::vector<Lanes> scores;
    std::vector<TileBound> tiles;
    GroupFilter groups;
    MomentFilter moments;
    MarkScan marks;
    Survivors survivors;
  };

  void start(const GuessList& guess_list);
  void load_secrets();
  void list_features();
  void most_parts_by_terms(int enough, PartsSearch& search);
  std::span<const TileBound> choose_tiles(const Sieve& sieve);
  uint32_t sieve_tile(const Sieve& sieve, uint32_t tile);

  Context& context_;
  const Set secrets_;
  Borrowed<Scratch> scratch_;
  std::optional<GuessList> own_list_;
  const GuessList* guess_list_ = nullptr;
  bool grouped_ = false;
  bool by_moments_ = false;
  bool loaded_ = false;
  KernelInput input_;
};

// The pool, less what hard mode forbids.
inline GuessList legal_pool(Context& context, Set secrets, const ColorClasses& classes,
                            ColorOrder order = ColorOrder::kByClass) {
  GuessList pool(context.space, context.kernel, classes, order);
  if (secrets.shown().number()) pool.keep_only(context.hard_mode.legal_lanes(secrets));
  return pool;
}

// The guesses that the rule allows: the secrets themselves, or the pool.
inline GuessList legal_guesses(Context& context, const TiledCodes& secrets,
                               const ColorClasses& classes) {
  if (context.space.rules.consistent) return GuessList(context.space, secrets);
  return legal_pool(context, secrets.codes, classes);
}

// The secret that makes the most parts of the others.
inline Scan::MostParts secret_with_most_parts(Context& context, Set secrets) {
  const TiledCodes tiled(context.space, secrets);
  return Scan(context, GuessList(context.space, tiled), secrets).most_parts(0, secrets.size() - 1);
}

}  // namespace keypeg
