// The symmetries of a set of secrets, and a standard form for it.
//
// Renaming pegs and colours keeps every answer, and it maps a symmetric pool onto itself. So a set
// and its renamed image have the same value, and a renaming that maps the set onto itself maps each
// guess to one that is exactly as good. Hashes only suggest renamings here: a key is always a true
// image of the set, and a symmetry is always tested on every secret.
//
// The method is that of graph isomorphism programs. Colour refinement gives each peg and colour a
// hash of how it occurs in the set. Where points still look alike without being twins, one is
// individualised and the hashes are refined again. The final hashes order the points, and that
// order is the renaming onto the standard form.
#pragma once

#include <vector>

#include "game/color_classes.h"
#include "symmetry/rough_form.h"

namespace keypeg {

class Symmetry {
 public:
  Symmetry(const CodeSpace& space, Set secrets, const RoughForm& rough);
  Symmetry(const CodeSpace& space, Set secrets)
      : Symmetry(space, secrets, RoughForm(space, secrets)) {}

  const ColorClasses& classes() const { return classes_; }
  // The set in standard form. Sets that differ only by a renaming nearly always get the same one.
  std::vector<Id> standard_form() const;
  const Renaming& to_standard() const { return standard_; }  // empty if the pool has no symmetry
  Id to_standard(Id code) const;
  Id from_standard(Id code) const;
  // Renamings that, together with swaps of twin colours, generate the symmetries found.
  std::vector<Renaming> generators() const;

 private:
  using Hashes = std::vector<uint64_t>;  // by point; points that look alike have equal hashes

  void refine(Hashes& hashes) const;
  size_t count_kinds(const Hashes& hashes) const;
  void refine_once(Hashes& hashes) const;
  void find_twins(const Hashes& hashes);
  std::vector<int> first_open_cell(const Hashes& hashes) const;
  void individualise(Hashes& hashes, int point) const;
  Renaming number_points(Hashes hashes, std::vector<Hashes>* path) const;
  bool keeps_set(const Renaming& renaming) const;

  const CodeSpace& space_;
  const Set secrets_;
  ColorClasses classes_;
  std::vector<uint16_t> live_;  // the pegs, and the colours that some secret has
  Renaming twin_;               // each point's smallest twin
  std::vector<Hashes> path_;    // the hashes before each choice on the way to the standard form
  Renaming standard_;
};

}  // namespace keypeg
