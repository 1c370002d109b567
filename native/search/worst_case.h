// Can a set of secrets always be won within so many guesses?
//
// This is a search of an AND/OR tree. A set is won if some guess is won, and a guess is won if each
// of its parts is won with one guess fewer. Counting settles the small and the large sets, the
// transposition table those met before, and `easy_win` those far from the limit. For the others,
// `Scan` drops the guesses that leave too large a part.
// `GuessLoop` tries the rest, and each guess's hardest part first, since one lost part refutes it.
#pragma once

#include "search/capacity.h"
#include "search/guess_picker.h"
#include "search/keyed_set.h"

namespace keypeg {

enum class Outcome { kLoss, kWin, kUnknown };

constexpr uint32_t kEveryGuess = 0;  // the width of a complete search

// A part that a refutation would have to search, for estimating how long that takes.
struct OpenPart {
  Id guess;
  Answer answer;
  uint32_t weight;  // how many such parts it stands for
};

class WorstCase {
 public:
  struct Result {
    Outcome outcome;
    Id guess = kNoCode;  // wins
  };

  // Tries about the best `width` guesses in each position. A win or a loss is certain at any width;
  // a search that left guesses out says kUnknown.
  WorstCase(Context& context, uint32_t width) : context_(context), width_(width) {}

  // With a tracer, a loss that rests on a lemma puts its case in `reason`.
  Result search(Set secrets, int guesses, const Trail& trail = {}, Case* reason = nullptr) {
    top_guesses_ = guesses;
    return search(secrets, guesses, any_capacity(), trail, reason);
  }
  // Tries some of the guesses of a complete search, and leaves a frame. True if the set is settled.
  bool settles(Set secrets, int guesses, const Slice& slice);
  // One of each kind of guess that no counting argument rules out, best first.
  std::vector<Id> candidates(Set secrets, int guesses);
  // What is left of a refutation, one guess down, if each part that it searches is lost.
  std::vector<OpenPart> open_parts(Set secrets, int guesses);

 private:
  class GuessLoop;

  Capacity any_capacity() const { return {context_.space.branching}; }
  Result search(Set secrets, int guesses, const Capacity& capacity, const Trail& trail,
                Case* reason);
  std::optional<Result> recall(const KeyedSet& keyed, uint32_t guesses) const;
  Result expand(const KeyedSet& keyed, int guesses, const Capacity& capacity, const Trail& trail);
  Result run(GuessLoop& loop, const KeyedSet& keyed, int guesses, const Trail& trail);
  void leave_frame(GuessLoop& loop, const KeyedSet& keyed, int guesses, const Trail& trail);
  bool plainly_lost(Set secrets, const Capacity& capacity);
  std::vector<Candidate> sift(const GuessList& guess_list, Set secrets, int guesses,
                              Capacity& capacity);

  Context& context_;
  const uint32_t width_;
  int top_guesses_ = 0;
};

// A guess that wins within `guesses`, or kNoCode. It is quick where a search has found the win.
Id winning_guess(Context& context, Set secrets, int guesses);

}  // namespace keypeg
