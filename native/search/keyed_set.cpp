#include "search/keyed_set.h"

#include <bit>

#include "proof/names.h"

namespace keypeg {

// In a smaller set, the checker gains less from symmetry than it takes to apply it.
constexpr size_t kLeastForSymmetryAlone = 1000;

KeyedSet::KeyedSet(Context& context, Set secrets, uint32_t question)
    : secrets(secrets), context_(context), question_(question) {
  const CodeSpace& space = context.space;
  if (PegForm::applies(space)) {
    peg_form_.emplace(space, secrets);
    standard_key_ = make_key(question, peg_form_->standard_form());
    return;
  }
  rough_form_.emplace(space, secrets);
  std::vector<Id> form = sorted_image(space, rough_form_->renaming, secrets);
  if (secrets.shown().number()) form.push_back(space.size() + secrets.shown().number());
  rough_key_ = make_key(question, form);
}

const Symmetry& KeyedSet::symmetry() const {
  const CodeSpace& space = context_.space;
  if (!symmetry_)
    symmetry_.emplace(space, secrets, rough_form_ ? *rough_form_ : RoughForm(space, secrets));
  return *symmetry_;
}

const std::string& KeyedSet::standard_key() const {
  if (rough_form_ && rough_form_->rigid) return rough_key_;
  if (standard_key_.empty()) standard_key_ = make_key(question_, symmetry().standard_form());
  return standard_key_;
}

Entry KeyedSet::probe() const {
  if (rough_form_ && rough_form_->rigid) return probe_copy();
  Entry entry = context_.table.find(standard_key());
  if (entry.guess != kNoCode)
    entry.guess =
        peg_form_ ? peg_form_->from_standard(entry.guess) : symmetry().from_standard(entry.guess);
  return entry;
}

// The branching stands for a look at every guess, whose bound needs a lemma too.
Entry KeyedSet::probe_proved() const {
  Entry entry = probe();
  const Tracer::Found found = context_.tracer->find(standard_key());
  entry.lower = found.lower;
  if (found.lemma == kByCounting) entry.branching = 0;
  return entry;
}

Names KeyedSet::to_standard() const {
  const CodeSpace& space = context_.space;
  if (peg_form_) return names_of(space, *peg_form_);
  return names_of(space, rough_form_->rigid ? rough_form_->renaming : symmetry().to_standard());
}

void KeyedSet::trace(uint32_t lower, const Trail& trail, std::vector<Case> cases) const {
  Lemma lemma{.after = rows_of(trail),
              .secrets = uint32_t(secrets.size()),
              .to_standard = to_standard(),
              .question = question_,
              .lower = lower};
  if (!cases.empty() || secrets.size() >= kLeastForSymmetryAlone)
    lemma.symmetries = stated_symmetries(context_.space, symmetry());
  lemma.cases = std::move(cases);
  context_.tracer->add(standard_key(), std::move(lemma));
}

// A bound that no lemma reaches has come from counting.
Case KeyedSet::cited(Row row, uint32_t lower) const {
  const Tracer::Found found = context_.tracer->find(standard_key());
  if (found.lower < lower) return {row};
  return {.row = row, .lemma = found.lemma, .to_standard = to_standard()};
}

Entry KeyedSet::probe_copy() const {
  Entry entry = context_.table.find(rough_key_);
  if (entry.guess != kNoCode)
    entry.guess = image(context_.space, inverse(rough_form_->renaming), entry.guess);
  return entry;
}

void KeyedSet::store(Entry news, uint64_t since) const {
  news.effort = std::bit_width(work::spent_here() - since);
  store_standard(news, Journal::kKeep);
  if (has_copy()) store_copy(news);
}

void KeyedSet::store_standard(Entry entry, Journal journal) const {
  if (entry.guess != kNoCode)
    entry.guess =
        peg_form_ ? peg_form_->to_standard(entry.guess) : symmetry().to_standard(entry.guess);
  context_.table.improve(standard_key(), entry, journal);
}

// On a cluster the copy goes wherever its entry does, or each worker would find the standard form.
void KeyedSet::store_copy(Entry entry) const {
  const bool shared = context_.splitter && context_.table.is_worth_journaling(entry);
  if (entry.guess != kNoCode)
    entry.guess = image(context_.space, rough_form_->renaming, entry.guess);
  entry.effort = std::bit_width(secrets.size()) + 3;  // all that it saves is the standard form
  context_.table.improve(rough_key_, entry, shared ? Journal::kKeepAnyway : Journal::kSkip);
}

}  // namespace keypeg
