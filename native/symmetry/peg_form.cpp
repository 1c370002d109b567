#include "symmetry/peg_form.h"

#include <algorithm>

#include "symmetry/symmetry.h"

namespace keypeg {

CellForm::CellForm(const Space& space, Crew& crew, Set secrets)
    : space_(space), secrets_(secrets), cells_(space.pegs * space.palette) {
  for (const Id secret : secrets)  // a code's index is its value, since the pool has every code
    for (int peg = 0; const Color color : std::span(space.code(secret), space.pegs)) {
      Cell& own = cell(peg, color);
      if (!own.hash) own.hash = 1, own.peg = peg, live_.push_back(&own);
      own.rest += mix(mix(secret - color * space.place_value(peg++) + 1));
    }
  size_t steps = 0;
  do {
    for (int round = 0; round < 2; ++round) crew.spend(2 * secrets.size() + 50), refine();
  } while (++steps < live_.size() && single_out_one());
  number();
}

void CellForm::refine() {
  const int pegs = space_.pegs;
  for (const Id secret : secrets_) {
    const Color* code = space_.code(secret);
    uint64_t hash = 0;
    for (int peg = 0; peg < pegs; ++peg) hash += cell(peg, code[peg]).hash;
    hash = mix(hash);
    for (int peg = 0; peg < pegs; ++peg) cell(peg, code[peg]).sum += hash;
  }
  peg_hash_.fill(0);
  for (Cell* own : live_)
    peg_hash_[own->peg] += own->hash = mix(own->hash + own->sum), own->sum = 0;
  for (Cell* own : live_) own->hash = mix(own->hash + 3 * peg_hash_[own->peg]) | 1;
}

// Marks one cell, with its twins, among the first that look alike without being twins.
bool CellForm::single_out_one() {
  const auto twins = [](const Cell* a, const Cell* b) {
    return a->peg == b->peg && a->rest == b->rest;
  };
  std::ranges::sort(live_, {}, [](const Cell* own) { return std::pair(own->hash, own); });
  const auto open = std::ranges::adjacent_find(
      live_, [&](const Cell* a, const Cell* b) { return a->hash == b->hash && !twins(a, b); });
  if (open == live_.end()) return false;
  for (Cell* own : live_)
    if (twins(own, *open)) own->hash = mix(own->hash + 1) | 1;
  return true;
}

// Pegs and colours go in the order of their hashes. Dead colours follow, the spare one last.
void CellForm::number() {
  std::array<int, kMaxPegs> next{};
  for (Cell* own : live_) own->renamed = next[own->peg]++;
  for (int peg = 0; peg < space_.pegs; ++peg) {
    for (int color = 0; color < space_.palette; ++color)
      if (!cell(peg, color).hash) cell(peg, color).renamed = next[peg]++;
    for (int other = 0; other < space_.pegs; ++other)
      new_peg_[peg] += std::pair(peg_hash_[other], other) < std::pair(peg_hash_[peg], peg);
  }
}

Id CellForm::to_standard(Id code) const {
  Id value = 0;
  for (int peg = 0; peg < space_.pegs; ++peg)
    value += cells_[peg * space_.palette + space_.code(code)[peg]].renamed *
             space_.place_value(new_peg_[peg]);
  return value;
}

Id CellForm::from_standard(Id code) const {
  Id value = 0;
  for (int peg = 0; peg < space_.pegs; ++peg) {
    const auto own = std::span(cells_).subspan(peg * space_.palette, space_.palette);
    const auto found = std::ranges::find(own, space_.code(code)[new_peg_[peg]], &Cell::renamed);
    value += (found - own.begin()) * space_.place_value(peg);
  }
  return value;
}

std::vector<Id> CellForm::standard_form() const {
  std::vector<Id> form(secrets_.size());
  std::ranges::transform(secrets_, form.begin(), [&](Id secret) { return to_standard(secret); });
  std::ranges::sort(form);
  return form;
}

}  // namespace keypeg
