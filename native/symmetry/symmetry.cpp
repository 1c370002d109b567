#include "symmetry/symmetry.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "kernel/unrolled.h"

namespace keypeg {
namespace {

Renaming identity(size_t points) {
  Renaming renaming(points);
  std::iota(renaming.begin(), renaming.end(), 0);
  return renaming;
}

Renaming inverse(const Renaming& renaming) {
  Renaming back(renaming.size());
  for (size_t point = 0; point < back.size(); ++point) back[renaming[point]] = point;
  return back;
}

// Calls `visit` with the image of each code, for as long as it returns true.
template <class Visit>
bool all_images(const Space& space, const Renaming& renaming, Set codes, Visit visit) {
  return with_pegs(space.pegs, [&]<int kPegs>() {
    const int pegs = kPegs ? kPegs : space.pegs;
    uint32_t place[kMaxPegs];
    for (int peg = 0; peg < pegs; ++peg) place[peg] = space.place_value(renaming[peg]);
    const uint16_t* color_point = renaming.data() + pegs;
    for (const Id id : codes) {
      const Color* code = space.code(id);
      uint32_t value = 0;
      for (int peg = 0; peg < pegs; ++peg) value += place[peg] * (color_point[code[peg]] - pegs);
      if (!visit(space.with_value(value))) return false;
    }
    return true;
  });
}

Id image(const Space& space, const Renaming& renaming, Id code) {
  if (space.symmetric)
    all_images(space, renaming, {&code, 1}, [&](Id id) { return code = id, true; });
  return code;
}

// This thread's set of codes as bits, with a summary bit for each word. It is empty between uses.
struct Marks {
  std::vector<uint64_t> words, summary;

  static Marks& for_codes(Id count) {
    static thread_local Marks marks;
    if (marks.words.size() <= count / 64)
      marks.words.resize(count / 64 + 1), marks.summary.resize(count / 4096 + 1);
    return marks;
  }
  void add(Id id) {
    words[id / 64] |= 1ull << id % 64;
    summary[id / 4096] |= 1ull << id / 64 % 64;
  }
  bool has(Id id) const { return words[id / 64] >> id % 64 & 1; }
  void clear(Set ids) {
    for (const Id id : ids) words[id / 64] = summary[id / 4096] = 0;
  }
  void move_in_order(Id count, Id* out) {
    for (Id top = 0; top <= count / 4096; ++top)
      for (uint64_t used = std::exchange(summary[top], 0); used; used &= used - 1) {
        const Id word = top * 64 + std::countr_zero(used);
        for (uint64_t bits = std::exchange(words[word], 0); bits; bits &= bits - 1)
          *out++ = word * 64 + std::countr_zero(bits);
      }
  }
};

}  // namespace

ColorClasses::ColorClasses(const Space& space, Set secrets) {
  std::fill_n(leader.begin(), space.palette, kDead);
  with_pegs(space.pegs, [&]<int kPegs>() {
    const size_t pegs = kPegs ? kPegs : space.pegs;
    const Color* const codes = space.code(0);
    for (const Id secret : secrets)
      for (size_t peg = 0; peg < pegs; ++peg) {
        const Color color = codes[secret * pegs + peg];
        leader[color] = color;
      }
  });
}

Symmetry::Symmetry(const Space& space, Crew& crew, Set secrets)
    : space_(space), crew_(crew), secrets_(secrets), classes_(space, secrets) {
  if (!space.symmetric) return;
  const int points = space.pegs + space.palette;
  Hashes hashes(points);
  live_.reserve(points);
  for (int point = 0; point < points; ++point) {
    hashes[point] = mix(point < space.pegs ? 1 : 2);
    if (point < space.pegs || classes_.leader[point - space.pegs] != ColorClasses::kDead)
      live_.push_back(point);
  }
  twin_ = identity(points);
  refine(hashes);
  find_twins(hashes);
  standard_ = settle(std::move(hashes), &path_);
}

// Rehashes each point by the secrets that it occurs in, until that tells no more points apart.
void Symmetry::refine(Hashes& hashes) const {
  const int pegs = space_.pegs;
  const auto colors = std::span(live_).subspan(pegs);
  const auto count_kinds = [&] {
    size_t kinds = 0;
    for (size_t i = 0; i < live_.size(); ++i) {
      bool fresh = true;
      for (size_t j = 0; j < i; ++j) fresh &= hashes[live_[i]] != hashes[live_[j]];
      kinds += fresh;
    }
    return kinds;
  };
  size_t most_kinds = 0;
  for (const int point : live_) most_kinds += twin_[point] == point;
  struct Cell {
    uint64_t hash, sum;
  };
  static thread_local std::vector<Cell> scratch;
  for (size_t before = 0, kinds = count_kinds(); kinds > before && kinds < most_kinds;
       before = std::exchange(kinds, count_kinds())) {
    crew_.spend(2 * secrets_.size() + 100);  // first, since a poll may search and use the scratch
    scratch.resize(pegs * space_.palette);
    Cell* const cells = scratch.data();  // by colour and peg
    for (const int color : colors)
      for (int peg = 0; peg < pegs; ++peg)
        cells[(color - pegs) * pegs + peg] = {mix(hashes[peg] + 3 * hashes[color]), 0};
    with_pegs(pegs, [&]<int kPegs>() {
      const int count = kPegs ? kPegs : pegs;
      for (const Id secret : secrets_) {
        const Color* code = space_.code(secret);
        uint64_t hash = 0;
        for (int peg = 0; peg < count; ++peg) hash += cells[code[peg] * count + peg].hash;
        hash = mix(hash);
        for (int peg = 0; peg < count; ++peg) cells[code[peg] * count + peg].sum += hash;
      }
    });
    for (const int color : colors)
      for (int peg = 0; peg < pegs; ++peg) {
        const Cell cell = cells[(color - pegs) * pegs + peg];
        const uint64_t hash = mix(cell.hash + cell.sum);
        hashes[peg] += hash, hashes[color] += hash * 5;
      }
  }
}

void Symmetry::find_twins(const Hashes& hashes) {
  const int pegs = space_.pegs;
  Renaming swap = twin_;
  for (const int point : live_)
    for (const int other : live_) {
      if (other == point) break;
      if (hashes[other] != hashes[point] || twin_[other] != other ||
          (other < pegs) != (point < pegs))
        continue;
      std::swap(swap[point], swap[other]);
      const bool twins = keeps_set(swap);
      std::swap(swap[point], swap[other]);
      if (!twins) continue;
      twin_[point] = other;
      if (point >= pegs) classes_.leader[point - pegs] = other - pegs;
      break;
    }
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

void Symmetry::single_out(Hashes& hashes, int point) const {
  for (const int other : live_)
    if (twin_[other] == point) hashes[other] = mix(hashes[other] + 1);
  refine(hashes);
}

// Singles out points until only twins look alike, and then numbers the points by their hashes.
Renaming Symmetry::settle(Hashes hashes, std::vector<Hashes>* path) const {
  for (size_t step = 0; step < live_.size(); ++step) {
    const std::vector<int> cell = first_open_cell(hashes);
    if (cell.empty()) break;
    if (path) path->push_back(hashes);
    single_out(hashes, cell[0]);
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
  for (int color = 0, next = live_.size(); color < space_.palette; ++color)
    if (classes_.leader[color] == ColorClasses::kDead) renaming[pegs + color] = next++;
  return renaming;
}

bool Symmetry::keeps_set(const Renaming& renaming) const {
  crew_.spend(2 * secrets_.size());
  Marks& marks = Marks::for_codes(space_.size());
  for (const Id secret : secrets_) marks.add(secret);
  const bool kept = all_images(space_, renaming, secrets_, [&](Id id) { return marks.has(id); });
  marks.clear(secrets_);
  return kept;
}

std::vector<Id> Symmetry::standard_form() const {
  std::vector<Id> form(secrets_.begin(), secrets_.end());
  if (!space_.symmetric) return form;
  Marks& marks = Marks::for_codes(space_.size());
  all_images(space_, standard_, secrets_, [&](Id id) { return marks.add(id), true; });
  marks.move_in_order(space_.size(), form.data());
  return form;
}

Id Symmetry::to_standard(Id code) const { return image(space_, standard_, code); }

Id Symmetry::from_standard(Id code) const { return image(space_, inverse(standard_), code); }

// Choosing another point on the way to the standard form gives another numbering. Where both give
// the same set, one numbering followed by the inverse of the other is a symmetry.
std::vector<Renaming> Symmetry::generators() const {
  std::vector<Renaming> found;
  if (!space_.symmetric) return found;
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
      single_out(hashes, point);
      const Renaming back = inverse(settle(std::move(hashes), nullptr));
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

Orbits::Orbits(const Space& space, Crew& crew, const Symmetry& symmetry)
    : space_(space),
      crew_(crew),
      classes_(symmetry.classes()),
      generators_(symmetry.generators()),
      seen_(space.size()) {
  std::array<Color, 256> latest{};
  for (int color = space.palette - 1; color >= 0; --color)
    next_twin_[color] = std::exchange(latest[classes_.leader[color]], color);
  first_dead_ = space.rules.spare && !space.rules.guesses_repeat ? space.rules.colors
                                                                 : latest[ColorClasses::kDead];
}

Id Orbits::smallest_if_new(Id guess) {
  if (space_.symmetric) guess = smallest_with_twins(guess, nullptr);
  if (seen_[guess]) return kNoCode;
  seen_[guess] = true;
  for (Id smallest = guess;; pending_.pop_back()) {
    crew_.spend((1 + generators_.size()) * space_.pegs);
    for (const Renaming& generator : generators_)
      if (const Id next = smallest_with_twins(guess, &generator); !seen_[next])
        seen_[next] = true, pending_.push_back(next);
    if (pending_.empty()) return smallest;
    smallest = std::min(smallest, guess = pending_.back());
  }
}

// Renames the guess, and then trades its twin and dead colours for the smallest of their kinds.
Id Orbits::smallest_with_twins(Id guess, const Renaming* renaming) const {
  const int pegs = space_.pegs;
  const Color* original = space_.code(guess);
  Code code, traded;
  for (int peg = 0; peg < pegs; ++peg)
    if (renaming)
      code[(*renaming)[peg]] = (*renaming)[pegs + original[peg]] - pegs;
    else
      code[peg] = original[peg];
  const bool dead_repeats = space_.rules.guesses_repeat || space_.rules.spare;
  uint32_t value = 0;
  for (int peg = 0; peg < pegs; ++peg) {
    const Color leader = classes_.leader[code[peg]];
    const bool dead = leader == ColorClasses::kDead;
    Color color = dead ? first_dead_ : leader;
    if (!dead || !dead_repeats)
      for (int before = 0; before < peg; ++before) {
        if (code[before] == code[peg]) {
          color = traded[before];
          break;
        }
        if (traded[before] == color) color = next_twin_[color];
      }
    value += (traded[peg] = color) * space_.place_value(peg);
  }
  return space_.with_value(value);
}

}  // namespace keypeg
