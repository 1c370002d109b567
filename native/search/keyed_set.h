// A set of secrets with its key in the transposition table.
//
// The key is the set's standard form, so that renamed copies of a set share an entry. The entry's
// guess is in the standard form's names, and is translated on the way in and out.
#pragma once

#include <bit>
#include <optional>

#include "search/context.h"
#include "symmetry/peg_form.h"
#include "symmetry/symmetry.h"

namespace keypeg {

class KeyedSet {
 public:
  KeyedSet(Context& context, Set secrets, uint32_t question) : secrets(secrets), context_(context) {
    if (PegForm::applies(context.space)) peg_form_.emplace(context.space, secrets);
    key_ = make_key(question, peg_form_ ? peg_form_->standard_form() : symmetry().standard_form());
  }

  const Set secrets;

  const Symmetry& symmetry() const {
    if (!symmetry_) symmetry_.emplace(context_.space, secrets);
    return *symmetry_;
  }

  Entry probe() const { return context_.table.find(key_); }

  Id guess_of(const Entry& entry) const {
    if (entry.guess == kNoCode) return kNoCode;
    if (peg_form_) return peg_form_->from_standard(entry.guess);
    return symmetry().from_standard(entry.guess);
  }

  // What a search has found. `since` is what work::spent_here said when it began.
  void store(Entry news, uint64_t since) const {
    news.effort = std::bit_width(work::spent_here() - since);
    context_.table.improve(key_, in_standard_names(news), Journal::kKeep);
  }

  // What another core or a checkpoint has found.
  void learn(const Entry& news) const {
    context_.table.improve(key_, in_standard_names(news), Journal::kSkip);
  }

 private:
  Entry in_standard_names(Entry entry) const {
    if (entry.guess == kNoCode) return entry;
    entry.guess =
        peg_form_ ? peg_form_->to_standard(entry.guess) : symmetry().to_standard(entry.guess);
    return entry;
  }

  Context& context_;
  std::optional<PegForm> peg_form_;
  mutable std::optional<Symmetry> symmetry_;
  std::string key_;
};

}  // namespace keypeg
