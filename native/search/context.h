// What all the searches on one game share.
#pragma once

#include <bit>
#include <optional>

#include "game/codes.h"
#include "kernel/kernel.h"
#include "search/thread_pool.h"
#include "search/transposition_table.h"
#include "symmetry/peg_form.h"
#include "symmetry/symmetry.h"

namespace keypeg {

struct Context {
  const Space space;
  const Kernel& kernel;
  Table table;
  Crew crew;
};

// A set of secrets with its entry in the table.
class Position {
 public:
  Position(Context& context, Set secrets, uint32_t question) : secrets(secrets), context_(context) {
    if (CellForm::applies(context.space)) cells_.emplace(context.space, context.crew, secrets);
    key_ = make_key(question, cells_ ? cells_->standard_form() : symmetry().standard_form());
  }

  const Set secrets;

  const Symmetry& symmetry() const {
    if (!symmetry_) symmetry_.emplace(context_.space, context_.crew, secrets);
    return *symmetry_;
  }
  Bounds known() const { return context_.table.find(key_); }
  Id guess_of(const Bounds& known) const {
    return cells_ ? cells_->from_standard(known.guess) : symmetry().from_standard(known.guess);
  }
  // `since` is what Crew::spent_here said when the work began.
  void record(Bounds news, uint64_t since) const {
    news.effort = std::bit_width(Crew::spent_here() - since);
    learn(news, true);
  }
  void learn(Bounds news, bool journal = false) const {
    if (news.guess != kNoCode)
      news.guess = cells_ ? cells_->to_standard(news.guess) : symmetry().to_standard(news.guess);
    context_.table.improve(key_, news, journal);
  }

 private:
  Context& context_;
  std::optional<CellForm> cells_;
  mutable std::optional<Symmetry> symmetry_;
  std::string key_;
};

}  // namespace keypeg
