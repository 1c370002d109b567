// The guesses to score in a position, with as few of each symmetric kind as it pays to sort out.
//
// A guess list knows only of twin and dead colours. The other symmetries are mostly left to the
// picker, which sees only the guesses that pass the sieve. But for many secrets, only one guess
// of each orbit is listed in the first place.
#pragma once

#include <optional>

#include "search/scan.h"
#include "symmetry/orbits.h"

namespace keypeg {

class GuessKinds {
 public:
  GuessKinds(Context& context, const TiledCodes& secrets, const Symmetry& symmetry)
      : symmetry_(&symmetry), legal_(legal_guesses(context, secrets, symmetry.classes())) {
    if (secrets.codes.size() < kLeastForOrbits) return;
    Orbits orbits(context.space, symmetry.classes(), symmetry.generators());
    if (!orbits.has_generators()) return;
    smallest_ = orbits.smallest_of_each(legal_);
    tiled_.emplace(context.space, smallest_);
    one_of_each_.emplace(context.space, *tiled_);
    symmetry_ = nullptr;
  }

  const GuessList& list() const { return one_of_each_ ? *one_of_each_ : legal_; }
  // Null if the list has no two guesses of a kind.
  const Symmetry* symmetry_left() const { return symmetry_; }

 private:
  const Symmetry* symmetry_;
  const GuessList legal_;
  std::vector<Id> smallest_;
  std::optional<TiledCodes> tiled_;
  std::optional<GuessList> one_of_each_;
};

}  // namespace keypeg
