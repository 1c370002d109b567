#include "symmetry/symmetry.h"

#include <algorithm>

#include "symmetry/code_bits.h"
#include "work.h"

namespace keypeg {

Symmetry::Symmetry(const CodeSpace& space, Set secrets, const RoughForm& rough)
    : space_(space), secrets_(secrets), classes_(space, secrets) {
  if (rough.rigid) {
    standard_ = rough.renaming;
    return;
  }
  const int points = space.pegs + space.palette;
  Hashes hashes(points);
  live_.reserve(points);
  for (int point = 0; point < points; ++point) {
    hashes[point] = mix(point < space.pegs ? 1 : 2);
    if (point < space.pegs || !classes_.is_dead(point - space.pegs)) live_.push_back(point);
  }
  twin_ = identity(points);
  refine(hashes);
  find_twins(hashes);
  standard_ = number_points(std::move(hashes), &path_);
}

// Rehashes each point by the secrets that it occurs in, until that tells no more points apart.
void Symmetry::refine(Hashes& hashes) const {
  size_t most_kinds = 0;
  for (const int point : live_) most_kinds += twin_[point] == point;
  size_t kinds = count_kinds(hashes);
  while (kinds < most_kinds) {
    refine_once(hashes);
    const size_t before = kinds;
    kinds = count_kinds(hashes);
    if (kinds <= before) return;
  }
}

size_t Symmetry::count_kinds(const Hashes& hashes) const {
  size_t kinds = 0;
  for (size_t i = 0; i < live_.size(); ++i) {
    bool fresh = true;
    for (size_t j = 0; j < i; ++j) fresh &= hashes[live_[i]] != hashes[live_[j]];
    kinds += fresh;
  }
  return kinds;
}

// A secret's hash is that of its placements, each a colour on a peg. A point gets the hashes of
// the secrets that have one of its placements.
void Symmetry::refine_once(Hashes& hashes) const {
  struct Placement {
    uint64_t hash;
    uint64_t secrets_hash;
  };
  work::spend(2 * secrets_.size() + 100);  // first, since a poll may search and use the scratch
  const int pegs = space_.pegs;
  auto& scratch = per_thread<std::vector<Placement>>();
  scratch.resize(pegs * space_.palette);
  Placement* const placements = scratch.data();  // by colour and peg
  const auto colors = std::span(live_).subspan(pegs);
  for (const int color : colors)
    for (int peg = 0; peg < pegs; ++peg)
      placements[(color - pegs) * pegs + peg] = {mix(hashes[peg] + 3 * hashes[color]), 0};
  with_pegs(pegs, [&]<int kPegs>() {
    const int count = kPegs ? kPegs : pegs;
    for (const Id secret : secrets_) {
      const Color* code = space_.code(secret);
      uint64_t hash = 0;
      for (int peg = 0; peg < count; ++peg) hash += placements[code[peg] * count + peg].hash;
      hash = mix(hash);
      for (int peg = 0; peg < count; ++peg)
        placements[code[peg] * count + peg].secrets_hash += hash;
    }
  });
  for (const int color : colors) {
    for (int peg = 0; peg < pegs; ++peg) {
      const Placement placement = placements[(color - pegs) * pegs + peg];
      const uint64_t hash = mix(placement.hash + placement.secrets_hash);
      hashes[peg] += hash;
      hashes[color] += hash * 5;
    }
  }
}

void Symmetry::find_twins(const Hashes& hashes) {
  const int pegs = space_.pegs;
  Renaming swap = twin_;
  size_t tests = 0;
  CodeBits& bits = CodeBits::of_this_thread(space_);
  for (const Id secret : secrets_) bits.add(secret);
  for (const int point : live_) {
    for (const int other : live_) {
      if (other == point) break;
      const bool same_sort = (other < pegs) == (point < pegs);
      if (hashes[other] != hashes[point] || twin_[other] != other || !same_sort) continue;
      ++tests;
      std::swap(swap[point], swap[other]);
      const bool twins = all_images(space_, swap, secrets_, [&](Id id) { return bits.has(id); });
      std::swap(swap[point], swap[other]);
      if (!twins) continue;
      twin_[point] = other;
      if (point >= pegs) classes_.leader[point - pegs] = other - pegs;
      break;
    }
  }
  bits.clear(secrets_);
  work::spend((1 + tests) * secrets_.size());  // only now, since a poll may use the bits
}

// Of the groups of points that look alike without all being twins, the one with the least hash.
std::vector<int> Symmetry::first_open_cell(const Hashes& hashes) const {
  int first = -1;
  for (const int point : live_)
    for (const int other : live_) {
      if (other == point) break;
      if (hashes[other] == hashes[point] && twin_[other] != twin_[point] &&
          (first < 0 || hashes[point] < hashes[first]))
        first = point;
    }
  std::vector<int> cell;
  if (first >= 0)
    for (const int point : live_)
      if (hashes[point] == hashes[first] && twin_[point] == point) cell.push_back(point);
  return cell;
}

void Symmetry::individualise(Hashes& hashes, int point) const {
  for (const int other : live_)
    if (twin_[other] == point) hashes[other] = mix(hashes[other] + 1);
  refine(hashes);
}

// Individualises points until only twins look alike, and then numbers the points by their hashes.
Renaming Symmetry::number_points(Hashes hashes, std::vector<Hashes>* path) const {
  for (size_t step = 0; step < live_.size(); ++step) {
    const std::vector<int> cell = first_open_cell(hashes);
    if (cell.empty()) break;
    if (path) path->push_back(hashes);
    individualise(hashes, cell[0]);
  }
  const int pegs = space_.pegs;
  Renaming renaming(hashes.size());
  for (const auto kind : {std::span(live_).first(pegs), std::span(live_).subspan(pegs)})
    for (const int point : kind) {
      int rank = point < pegs ? 0 : pegs;
      for (const int other : kind)
        rank +=
            (hashes[other] < hashes[point]) | ((hashes[other] == hashes[point]) & (other < point));
      renaming[point] = rank;
    }
  // Dead colours follow in order, which leaves the spare colour last.
  int next = live_.size();
  for (int color = 0; color < space_.palette; ++color)
    if (classes_.is_dead(color)) renaming[pegs + color] = next++;
  return renaming;
}

bool Symmetry::keeps_set(const Renaming& renaming) const {
  work::spend(2 * secrets_.size());
  CodeBits& bits = CodeBits::of_this_thread(space_);
  for (const Id secret : secrets_) bits.add(secret);
  const bool kept = all_images(space_, renaming, secrets_, [&](Id id) { return bits.has(id); });
  bits.clear(secrets_);
  return kept;
}

std::vector<Id> Symmetry::standard_form() const {
  return sorted_image(space_, standard_, secrets_);
}

Id Symmetry::to_standard(Id code) const { return image(space_, standard_, code); }

Id Symmetry::from_standard(Id code) const { return image(space_, inverse(standard_), code); }

// Choosing another point on the way to the standard form gives another numbering. Where both give
// the same set, one numbering followed by the inverse of the other is a symmetry.
std::vector<Renaming> Symmetry::generators() const {
  std::vector<Renaming> found;
  if (twin_.empty()) return found;  // the set is rigid
  for (int peg = 0; peg < space_.pegs; ++peg)
    if (twin_[peg] != peg) {
      found.push_back(identity(twin_.size()));
      std::swap(found.back()[peg], found.back()[twin_[peg]]);
    }
  Renaming orbit = twin_;
  for (auto level = path_.rbegin(); level != path_.rend(); ++level) {
    const std::vector<int> cell = first_open_cell(*level);
    for (const int point : cell) {
      if (orbit[point] == orbit[cell[0]]) continue;
      Hashes hashes = *level;
      individualise(hashes, point);
      const Renaming back = inverse(number_points(std::move(hashes), nullptr));
      Renaming renaming = standard_;
      for (auto& target : renaming) target = back[target];
      if (!keeps_set(renaming)) continue;
      for (const int moved : live_)
        std::ranges::replace(orbit, uint16_t(orbit[moved]), uint16_t(orbit[renaming[moved]]));
      found.push_back(std::move(renaming));
    }
  }
  return found;
}

}  // namespace keypeg
