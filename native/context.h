// What all the searches on one game share.
#pragma once

#include <bit>

#include "crew.h"
#include "kernel.h"
#include "space.h"
#include "symmetry.h"
#include "table.h"

namespace keypeg {

struct Context {
  const Space space;
  const Kernel& kernel;
  Table table;
  Crew crew;
};

// A set of secrets with its symmetries and its entry in the table.
class Position {
 public:
  Position(Context& context, Set secrets, uint32_t question)
      : secrets(secrets),
        symmetry(context.space, context.crew, secrets),
        table_(context.table),
        key_(make_key(question, symmetry.standard_form())) {}

  const Set secrets;
  const Symmetry symmetry;

  Bounds known() const { return table_.find(key_); }
  Id guess_of(const Bounds& known) const { return symmetry.from_standard(known.guess); }
  // `since` is what Crew::spent_here said when the work began.
  void record(Bounds news, uint64_t since) const {
    news.effort = std::bit_width(Crew::spent_here() - since);
    learn(news, true);
  }
  void learn(Bounds news, bool journal = false) const {
    if (news.guess != kNoCode) news.guess = symmetry.to_standard(news.guess);
    table_.improve(key_, news, journal);
  }

 private:
  Table& table_;
  const std::string key_;
};

}  // namespace keypeg
