// A quick stand-in for the standard form.
//
// Pegs and colours are put in order by two rounds of hashing, and ties stay as they are. Like the
// standard form it is a true image of the set, so it is a sound key. Renamed copies of a set with
// symmetries may get a few different rough forms, and each is then tied to the standard form once.
#pragma once

#include "symmetry/renaming.h"

namespace keypeg {

struct RoughForm {
  RoughForm(const CodeSpace& space, Set secrets);

  Renaming renaming;  // empty if the pool has no symmetry
  // The hashes tell all pegs and live colours apart. Then the set has no symmetry, and this is its
  // standard form.
  bool rigid = true;
};

}  // namespace keypeg
