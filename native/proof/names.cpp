#include "proof/names.h"

#include <algorithm>
#include <stdexcept>

namespace keypeg {

Names names_of(const CodeSpace& space, const Renaming& renaming) {
  if (renaming.empty()) return {};
  Names names(space.pegs + space.rules.colors, 0);
  for (int point = 0; point < std::ssize(names); ++point)
    names[point] = renaming[point] - (point < space.pegs ? 0 : space.pegs);
  return names;
}

Names names_of(const CodeSpace& space, const PegForm& form) {
  Names names;
  for (int peg = 0; peg < space.pegs; ++peg) names.push_back(form.new_peg(peg));
  for (int peg = 0; peg < space.pegs; ++peg)
    for (int color = 0; color < space.rules.colors; ++color)
      names.push_back(form.new_color(peg, color));
  return names;
}

Names between(const CodeSpace& space, const Names& source, const Names& target) {
  if (source == target) return {};
  if (source.size() != target.size() || !std::ranges::is_permutation(source, target))
    throw std::invalid_argument("the lemmas are malformed");
  const int pegs = space.pegs;
  const int colors = space.rules.colors;
  const int tables = (source.size() - pegs) / colors;
  Names names(source.size(), 0);
  for (int peg = 0; peg < pegs; ++peg) names[peg] = target.find(source[peg]);
  for (int table = 0; table < tables; ++table) {
    const size_t from = pegs + table * colors;
    const size_t to = pegs + (tables > 1 ? names[table] : 0) * colors;
    for (int color = 0; color < colors; ++color)
      names[from + color] = target.find(source[from + color], to) - to;
  }
  return names;
}

// Dead colours are left out: the checker takes them as alike by itself.
std::vector<Names> stated_symmetries(const CodeSpace& space, const Symmetry& symmetry) {
  std::vector<Names> stated;
  for (const Renaming& generator : symmetry.generators())
    stated.push_back(names_of(space, generator));
  const ColorClasses& classes = symmetry.classes();
  std::array<Color, 256> latest_twin{};  // by leader
  for (int color = 0; color < space.rules.colors; ++color) {
    if (classes.is_dead(color)) continue;
    const Color leader = classes.leader[color];
    if (leader != color) {
      Renaming swap = identity(space.pegs + space.palette);
      std::swap(swap[space.pegs + color], swap[space.pegs + latest_twin[leader]]);
      stated.push_back(names_of(space, swap));
    }
    latest_twin[leader] = color;
  }
  return stated;
}

}  // namespace keypeg
