// Records why the lower bounds that a search finds are true.
//
// While a context has a tracer, the searches believe a lower bound in the table only if the tracer
// has a lemma for it. Whenever they store a new one, they hand over the cases that closed its
// guesses. So a search for a bound that is already known runs through its refutation once more,
// with all the wins and totals in hand, and leaves a lemma for each set on the way.
#pragma once

#include <deque>
#include <mutex>
#include <string_view>
#include <unordered_map>

#include "proof/lemma.h"

namespace keypeg {

class Tracer {
 public:
  struct Found {
    uint32_t lemma = kByCounting;
    uint32_t lower = 0;
  };

  Found find(const std::string& key) const;
  // A set has one lemma, and a stronger one takes over its number.
  void add(const std::string& key, Lemma lemma);
  size_t size() const;
  // Only while no search runs.
  const std::deque<Lemma>& lemmas() const { return lemmas_; }

  // For checkpoints: the lemmas added since the last call, and the way to put them back in order.
  void keep_journal() { journal_is_kept_ = true; }
  std::string take_journal();
  void replay(const CodeSpace& space, std::string_view journal);

 private:
  mutable std::mutex mutex_;
  std::deque<Lemma> lemmas_;
  std::unordered_map<std::string, uint32_t> numbers_;  // by key in the transposition table
  bool journal_is_kept_ = false;
  std::string journal_;
};

// Gathers the cases of one set's guesses, from any thread.
class Cases {
 public:
  void add(std::vector<Case> of_one_guess) {
    std::lock_guard lock(mutex_);
    for (Case& added : of_one_guess) cases_.push_back(std::move(added));
  }
  std::vector<Case> take() { return std::move(cases_); }

 private:
  std::mutex mutex_;
  std::vector<Case> cases_;
};

}  // namespace keypeg
