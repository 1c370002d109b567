// Turns the search's renamings into those that a proof states.
#pragma once

#include "proof/lemma.h"
#include "symmetry/peg_form.h"
#include "symmetry/symmetry.h"

namespace keypeg {

Names names_of(const CodeSpace& space, const Renaming& renaming);
Names names_of(const CodeSpace& space, const PegForm& form);

// From one set to another with the same standard form, given the renaming of each onto that.
Names between(const CodeSpace& space, const Names& source, const Names& target);

// These generate every symmetry by which the search passes over a guess.
std::vector<Names> stated_symmetries(const CodeSpace& space, const Symmetry& symmetry);

}  // namespace keypeg
