// What is known of one set's least total, and the ways to raise its lower bound short of a search.
#pragma once

#include <memory>

#include "search/branching.h"
#include "search/keyed_set.h"
#include "search/scan.h"

namespace keypeg {

constexpr int kAnyDepth = 1 << 20;  // as the number of guesses allowed: no limit

// A guess that splits nothing off is never needed, so no game outlasts the number of secrets.
inline int binding_depth(int guesses, size_t secrets) {
  return guesses >= int64_t(secrets) || guesses > kAnyDepth / 2 ? kAnyDepth : guesses;
}

inline uint32_t total_question(int guesses, size_t secrets) {
  return kTotal + (binding_depth(guesses, secrets) == kAnyDepth ? 0 : guesses);
}

// Up to this many secrets a branch, a set is *small*: a bound from the number of parts alone
// prunes nearly as well as one from their sizes, for far less work.
constexpr uint32_t kSmallPerBranch = 4;

struct AverageBounds {
  // The first stage: from the size alone.
  AverageBounds(Context& context, Set secrets, int guesses, Branching branching, Trail trail);
  // All stages but the search.
  static AverageBounds surveyed(Context& context, Set secrets, int guesses, Trail trail = {});

  // The second stage: for a small set, from the best of its own secrets. A large one is looked up.
  void bound_by_secrets(Scan::MostParts best);
  void look_up();
  // The third stage: to the least that any guess's parts allow, or to the cutoff.
  void bound_by_guesses(uint32_t cutoff);

  uint32_t size() const { return secrets.size(); }
  bool exact() const { return lower >= upper; }
  bool is_small() const { return best_secret != kNoCode; }  // after the second stage
  // A small set seldom recurs. But a listed pool has no groups to make a look at its guesses quick,
  // and no symmetry to make a look-up slow.
  bool is_worth_keeping() const {
    return !bounded_by_guesses && (!is_small() || !context->space.symmetric);
  }
  void reach(uint32_t total, Id first);
  // A later search takes the branching as a sign that the third stage is done.
  void store(uint64_t since, bool with_branching, std::vector<Case> cases = {}) const;
  Case as_case() const;  // for a tracer

  Context* context;
  Set secrets;
  int guesses;
  Branching branching;
  Trail trail;
  uint32_t lower;
  uint32_t plain_lower;         // from the first two stages, which a checker takes unasked
  uint32_t upper = kUnbounded;  // which also stands for "no strategy"
  Id guess = kNoCode;           // reaches `upper`
  Id best_secret = kNoCode;     // makes the most parts
  Id best_other = kNoCode;      // a guess from outside that looks better still
  bool bounded_by_guesses = false;
  std::unique_ptr<KeyedSet> keyed;

 private:
  void bound_by_parts(uint32_t cutoff);
  void bound_by_sizes();
  void bound_by_depth();
};

}  // namespace keypeg
