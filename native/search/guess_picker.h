// The guesses to try in a position, best first, one of each orbit.
#pragma once

#include <mutex>
#include <optional>
#include <vector>

#include "search/guess_kinds.h"
#include "search/splitter.h"

namespace keypeg {

struct Candidate {
  uint32_t bound;              // a lower bound on what the guess costs, where the search has one
  float unevenness;            // of its parts; not negative
  uint32_t index;              // in the guess list
  Answer hardest = kNoAnswer;  // in the worst case, the answer most likely to refute it
};

// The order is by bound and then by unevenness, but only nearly: it is made in linear time.
class GuessPicker {
 public:
  struct Pick {
    Id guess;
    Answer hardest;
  };

  GuessPicker(const CodeSpace& space, const GuessKinds& kinds, std::vector<Candidate> candidates);
  // Just these, in this order.
  GuessPicker(const CodeSpace& space, const std::vector<Id>& guesses);

  // The next guess whose bound is below `cutoff`. Any thread may ask.
  std::optional<Pick> next(uint32_t cutoff = UINT32_MAX);
  std::vector<Id> all(uint32_t cutoff = UINT32_MAX);

 private:
  bool is_new_orbit(Id guess);

  const CodeSpace& space_;
  const Symmetry* symmetry_;     // null once it is known to spare no guess
  const GuessList* guess_list_;  // null if the candidates' indices are the guesses
  std::mutex mutex_;
  std::vector<Candidate> candidates_;
  size_t next_ = 0;
  bool sorted_ = false;
  std::vector<Id> half_picked_;
  Id first_ = kNoCode;
  std::optional<Orbits> orbits_;
};

// The guesses of a loop that are under way, for a splitter. Any thread may use it.
class Attempts {
 public:
  void begin(Id guess, const Splitter& splitter) {
    std::lock_guard lock(mutex_);
    begun_.push_back(guess);
    splitter.stop_if_due();
  }
  void finish(Id guess) {
    std::lock_guard lock(mutex_);
    std::erase(begun_, guess);
    ++finished_;
  }

  // Once the loop has ended.
  void describe(GuessPicker& picker, Frame& frame) {
    frame.is_started = true;
    frame.finished = finished_;
    frame.rest.guesses = begun_;
    for (const Id guess : picker.all(frame.cutoff)) frame.rest.guesses.push_back(guess);
  }

 private:
  std::mutex mutex_;
  std::vector<Id> begun_;
  uint32_t finished_ = 0;
};

}  // namespace keypeg
