// The worst-case search's loop over one position's guesses. Several threads may take its steps.
#pragma once

#include "game/partition.h"
#include "search/lost_parts.h"
#include "search/worst_case.h"

namespace keypeg {

class WorstCase::GuessLoop {
 public:
  GuessLoop(WorstCase& search, const Symmetry& symmetry, Set secrets, int guesses,
            const Capacity& capacity, const Slice* slice = nullptr);

  const uint64_t began;  // the pool's work, for a splitter

  Result run(const Trail& trail);
  std::vector<Case> take_cases() { return cases_.take(); }
  void describe(Frame& frame);  // for a splitter, once the loop has ended
  std::vector<Id> candidates() { return picker_.all(); }
  std::vector<OpenPart> open_parts();

 private:
  GuessPicker sifted(const Symmetry& symmetry);
  Step try_next_guess(const Trail& trail);
  uint64_t narrow_width() const;
  Outcome try_guess(GuessPicker::Pick pick, const Trail& trail);
  bool falls_by_hardest(GuessPicker::Pick pick, const Trail& trail);
  Outcome try_parts(Id guess, Partition& partition, const Trail& trail, std::atomic<size_t>& next);
  void leave_frames(Id guess, Partition& partition, size_t first, const Trail& trail);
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
  std::optional<GuessKinds> kinds_;  // a slice has its own guesses
  GuessPicker picker_;
  LostParts lost_parts_;
  RefutedMultisets refuted_multisets_;
  Cases cases_;
  Attempts attempts_;
  std::mutex mutex_;
  std::vector<Row> newly_lost_;
  std::atomic<uint64_t> width_used_ = 0;
  std::atomic<Id> winner_ = kNoCode;
  std::atomic<bool> complete_ = true;
};

}  // namespace keypeg
