// A set of secrets with its keys in the transposition table.
//
// The key is the set's standard form, so that renamed copies of a set share an entry. Most look-ups
// find what they want, and the standard form of a set with symmetries is dear. So such a set also
// has a copy of its entry under its rough form, which is asked first. An entry's guess is in its
// key's names, and is translated on the way in and out. In hard mode, a number past the
// pool's codes ends the key, and says what the rows have shown.
#pragma once

#include <optional>

#include "search/context.h"
#include "symmetry/peg_form.h"
#include "symmetry/symmetry.h"

namespace keypeg {

class KeyedSet {
 public:
  KeyedSet(Context& context, Set secrets, uint32_t question);

  const Set secrets;

  const Symmetry& symmetry() const;

  // All that the table knows, or less if that is `enough`.
  template <class Enough>
  Entry probe(Enough enough) const {
    if (context_.tracer) return probe_proved();
    if (!has_copy()) return probe();
    const Entry copy = probe_copy();
    if (enough(copy)) return copy;
    const Entry entry = probe();
    if (enough(entry)) store_copy(entry);
    return entry;
  }
  Entry probe() const;

  // What a search has found. `since` is what work::spent_here said when it began.
  void store(Entry news, uint64_t since) const;
  // With a tracer: the reasons for a lower bound, and the case that a part is hard by its lemma.
  void trace(uint32_t lower, const Trail& trail, std::vector<Case> cases) const;
  Case cited(Row row, uint32_t lower) const;
  // What another core or a checkpoint has found.
  void learn(const Entry& news) const { store_standard(news, Journal::kSkip); }

  // For a splitter.
  Frame frame(const Trail& trail, int guesses, uint32_t cutoff) const {
    return {.path = rows_of(trail),
            .secrets = {secrets.begin(), secrets.end()},
            .shown = secrets.shown(),
            .key = standard_key(),
            .guesses = guesses,
            .cutoff = cutoff};
  }

  const std::string& standard_key() const;
  // The same for renamed copies of the set. It may only steer a search, never settle it.
  size_t hash() const { return std::hash<std::string>{}(standard_key()); }

 private:
  bool has_copy() const { return rough_form_ && !rough_form_->rigid; }
  Names to_standard() const;
  Entry probe_proved() const;
  Entry probe_copy() const;
  void store_copy(Entry entry) const;
  void store_standard(Entry entry, Journal journal) const;

  Context& context_;
  const uint32_t question_;
  std::optional<PegForm> peg_form_;
  std::optional<RoughForm> rough_form_;
  std::string rough_key_;
  mutable std::optional<Symmetry> symmetry_;
  mutable std::string standard_key_;
};

}  // namespace keypeg
