// The worst-case search's loop over one position's guesses. Several threads may take its steps.
#pragma once

#include "game/partition.h"
#include "search/lost_parts.h"
#include "search/worst_case.h"

namespace keypeg {

class WorstCase::GuessLoop {
 public:
  GuessLoop(WorstCase& search, const Symmetry& symmetry, Set secrets, int guesses,
            const Capacity& capacity);

  Result run(const Trail& trail);
  std::vector<Case> take_cases() { return cases_.take(); }
  std::vector<Id> candidates() { return picker_.all(); }
  std::vector<OpenPart> open_parts();

 private:
  Step try_next_guess(const Trail& trail);
  uint64_t narrow_width() const;
  Outcome try_guess(Id guess, const Trail& trail);
  Partition hardest_first(Id guess) const;
  bool is_refuted_by_colors(Id guess) const;
  bool holds_lost_part(Id guess, Partition& partition);
  void note_refuting(Id guess, Answer answer);
  void note_lost(Id guess, Partition& partition, const Partition::Part& part);

  WorstCase& search_;
  Context& context_;
  const int left_;  // guesses, after the one being tried
  Capacity capacity_;
  const TiledCodes secrets_;
  const GuessList guess_list_;
  GuessPicker picker_;
  LostParts lost_parts_;
  RefutedMultisets refuted_multisets_;
  Cases cases_;
  std::atomic<uint64_t> width_used_ = 0;
  std::atomic<Id> winner_ = kNoCode;
  std::atomic<bool> complete_ = true;
};

}  // namespace keypeg
