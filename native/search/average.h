// The least total number of guesses over a set of secrets.
//
// This is a branch and bound. A guess costs one for each secret, plus the least totals of its
// parts. Each part starts with a lower bound from its size, and the bounds are raised in stages of
// growing cost until their sum reaches the best total so far. Most guesses fall before any part is
// searched.
#pragma once

#include <optional>

#include "game/partition.h"
#include "search/guess_picker.h"
#include "search/keyed_set.h"

namespace keypeg {

constexpr int kAnyDepth = 1 << 20;  // as the number of guesses allowed: no limit

class Average {
 public:
  // Entry on the least total. `guess` reaches `upper`. kUnbounded stands for "no strategy".
  struct Result {
    uint32_t lower;
    uint32_t upper;
    Id guess;
  };

  explicit Average(Context& context) : context_(context) {}

  // Goes on until the bounds meet or the lower one reaches `cutoff`.
  Result search(Set secrets, int guesses, uint32_t cutoff);
  // Tries only the best `width` guesses in large positions, for a good upper bound.
  Result estimate(Set secrets, int guesses, uint32_t width);
  // The first guess of an optimal strategy, or else of the best one known; kNoCode if none exists.
  Id best_guess(Set secrets, int guesses, bool optimal);
  // One of each kind of guess whose first bound is below `cutoff`, best first.
  std::vector<Id> candidates(Set secrets, int guesses, uint32_t cutoff);

 private:
  struct Node;

  Node make_node(Set secrets, int guesses, int branching) const;
  Node root(Set secrets, int guesses);
  void bound_by_secrets(Node& node);
  void look_up(Node& node);
  void bound_by_guesses(Node& node);
  void solve(Node& node, uint32_t cutoff);
  void estimate(Node& node, uint32_t width);
  uint32_t try_guess(const Node& node, const TiledCodes& secrets, Id guess,
                     const std::atomic<uint32_t>& cutoff, uint32_t width);
  std::vector<Candidate> sift(const Node& node, const GuessList& guess_list, uint32_t cutoff);

  Context& context_;
};

}  // namespace keypeg
