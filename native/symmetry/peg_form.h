// A standard form for black-peg games with repeats.
//
// There a colour on one peg has nothing to do with the same colour on another. So the colours of
// each peg can be renamed on their own, which keeps every answer and maps the pool onto itself. As
// in symmetry.h, hashes only choose the renaming, and the form is a true image of the set.
#pragma once

#include <vector>

#include "game/codes.h"

namespace keypeg {

class PegForm {
 public:
  static bool applies(const CodeSpace& space) {
    return space.symmetric && space.rules.secrets_repeat && space.rules.scores_places_only();
  }

  PegForm(const CodeSpace& space, Set secrets);

  std::vector<Id> standard_form() const;
  Id to_standard(Id code) const;
  Id from_standard(Id code) const;
  int new_peg(int peg) const { return new_peg_[peg]; }
  Color new_color(int peg, Color color) const {
    return placements_[peg * space_.palette + color].renamed;
  }

 private:
  struct Placement {    // one colour on one peg
    uint64_t hash = 0;  // 0 if no secret has it
    uint64_t rest = 0;  // hashes the other pegs of its secrets: twins on a peg have the same
    uint64_t secrets_hash = 0;
    int peg = 0;
    Color renamed = 0;
  };

  Placement& placement(int peg, Color color) { return placements_[peg * space_.palette + color]; }
  void refine();
  bool individualise_one();
  void number();

  const CodeSpace& space_;
  const Set secrets_;
  std::vector<Placement> placements_;
  std::vector<Placement*> live_;
  std::array<uint64_t, kMaxPegs> peg_hash_{};
  std::array<uint8_t, kMaxPegs> new_peg_{};
};

}  // namespace keypeg
