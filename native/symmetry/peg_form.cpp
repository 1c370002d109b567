#include "symmetry/peg_form.h"

#include <algorithm>

#include "symmetry/renaming.h"
#include "work.h"

namespace keypeg {

PegForm::PegForm(const CodeSpace& space, Set secrets)
    : space_(space), secrets_(secrets), placements_(space.pegs * space.palette) {
  for (const Id secret : secrets) {
    for (int peg = 0; peg < space.pegs; ++peg) {
      const Color color = space.code(secret)[peg];
      Placement& own = placement(peg, color);
      if (!own.hash) {
        own.hash = 1;
        own.peg = peg;
        live_.push_back(&own);
      }
      // A code's index is its value, since the pool has every code.
      const Id other_pegs = secret - color * space.place_value(peg);
      own.rest += mix(mix(other_pegs + 1));
    }
  }
  for (size_t step = 1;; ++step) {
    refine();
    refine();
    if (step >= live_.size() || !individualise_one()) break;
  }
  number();
}

void PegForm::refine() {
  work::spend(2 * secrets_.size() + 50);
  const int pegs = space_.pegs;
  for (const Id secret : secrets_) {
    const Color* code = space_.code(secret);
    uint64_t hash = 0;
    for (int peg = 0; peg < pegs; ++peg) hash += placement(peg, code[peg]).hash;
    hash = mix(hash);
    for (int peg = 0; peg < pegs; ++peg) placement(peg, code[peg]).secrets_hash += hash;
  }
  peg_hash_.fill(0);
  for (Placement* own : live_) {
    own->hash = mix(own->hash + own->secrets_hash);
    own->secrets_hash = 0;
    peg_hash_[own->peg] += own->hash;
  }
  for (Placement* own : live_) own->hash = mix(own->hash + 3 * peg_hash_[own->peg]) | 1;
}

// Marks one placement, with its twins, among the first that look alike without being twins.
bool PegForm::individualise_one() {
  const auto twins = [](const Placement* a, const Placement* b) {
    return a->peg == b->peg && a->rest == b->rest;
  };
  std::ranges::sort(live_, {}, [](const Placement* own) { return std::pair(own->hash, own); });
  const auto open = std::ranges::adjacent_find(live_, [&](const Placement* a, const Placement* b) {
    return a->hash == b->hash && !twins(a, b);
  });
  if (open == live_.end()) return false;
  for (Placement* own : live_)
    if (twins(own, *open)) own->hash = mix(own->hash + 1) | 1;
  return true;
}

// Pegs and colours go in the order of their hashes. Dead colours follow, the spare one last.
void PegForm::number() {
  std::array<int, kMaxPegs> next{};
  for (Placement* own : live_) own->renamed = next[own->peg]++;
  for (int peg = 0; peg < space_.pegs; ++peg) {
    for (int color = 0; color < space_.palette; ++color)
      if (!placement(peg, color).hash) placement(peg, color).renamed = next[peg]++;
    for (int other = 0; other < space_.pegs; ++other)
      new_peg_[peg] += std::pair(peg_hash_[other], other) < std::pair(peg_hash_[peg], peg);
  }
}

Id PegForm::to_standard(Id code) const {
  Id value = 0;
  for (int peg = 0; peg < space_.pegs; ++peg)
    value += new_color(peg, space_.code(code)[peg]) * space_.place_value(new_peg_[peg]);
  return value;
}

Id PegForm::from_standard(Id code) const {
  Id value = 0;
  for (int peg = 0; peg < space_.pegs; ++peg) {
    const auto own = std::span(placements_).subspan(peg * space_.palette, space_.palette);
    const auto found =
        std::ranges::find(own, space_.code(code)[new_peg_[peg]], &Placement::renamed);
    value += (found - own.begin()) * space_.place_value(peg);
  }
  return value;
}

std::vector<Id> PegForm::standard_form() const {
  std::vector<Id> form(secrets_.size());
  std::ranges::transform(secrets_, form.begin(), [&](Id secret) { return to_standard(secret); });
  std::ranges::sort(form);
  return form;
}

}  // namespace keypeg
