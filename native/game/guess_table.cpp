#include "game/guess_table.h"

#include <algorithm>
#include <unordered_map>

#include "buffers.h"

namespace keypeg {
namespace {

constexpr size_t kMostTermBytes = 3 << 19;  // past this, working terms out beats fetching them
constexpr size_t kMostCachedBytes = 24 << 20;
constexpr size_t kLeastGroupSize = 4;
constexpr size_t kLeastPadded = 8;

void append(OwnedTiles& tiles, int pegs, const Color* code) {
  std::vector<Lanes>& rows = tiles.color_rows;
  if (tiles.size % kLanes == 0) {
    rows.resize(rows.size() + pegs);
    fill_tile(&rows[rows.size() - pegs], pegs, code);
  }
  put_code(rows.data(), pegs, tiles.size, code);
  tiles.colors = rows.data();
  ++tiles.size;
}

void store_terms(const Kernel& kernel, KernelInput input, const Feature* features,
                 OwnedTiles& tiles) {
  if (input.tiles * input.term_rows * sizeof(Lanes) > kMostTermBytes) return;
  input.features = features;
  input.feature_count = input.term_rows;
  tiles.stored_terms.resize(input.tiles * input.term_rows);
  for (size_t tile = 0; tile < input.tiles; ++tile)
    kernel.expand(input, tile, &tiles.stored_terms[tile * input.term_rows]);
  tiles.terms = tiles.stored_terms.data();
}

// A group's terms add up to black + white, in which a peg's place plays no part.
void store_group_terms(const CodeSpace& space, const Kernel& kernel, int palette,
                       OwnedTiles& groups) {
  std::vector<Feature> features;
  for (int color = 0; color < palette; ++color)
    for (int copy = 0; copy < space.copies; ++copy)
      features.push_back({.color = Color(color),
                          .peg = 0,
                          .earlier = uint8_t(copy),
                          .row = uint16_t(features.size())});
  groups.term_rows = features.size();
  KernelInput input = kernel_input(space, groups);
  input.black_weight = 1;
  store_terms(kernel, input, features.data(), groups);
}

size_t tiles_spanned(size_t first, size_t count) {
  return (first % kLanes + count + kLanes - 1) / kLanes;
}

// Lists a table's guesses: first a choice of colours, and then each order of them.
class GuessGenerator {
 public:
  GuessGenerator(const CodeSpace& space, GuessTable& table) : space_(space), table_(table) {}

  void list_pool() {
    for (Id id = 0; id < space_.size(); ++id) add(space_.code(id));
  }

  void list_pattern(const std::string& pattern) {
    twin_before_.assign(pattern.begin(), pattern.end());
    if (space_.multiset_count()) return list_groups(0, 0);
    for (size_t color = 0; color < pattern.size(); ++color) choose(color, most_uses(color));
    list_orders(0, [this] { add(code_.data()); });
  }

 private:
  int most_uses(size_t color) const {
    const bool spare = space_.rules.spare && color + 1 == twin_before_.size();
    return space_.rules.guesses_repeat || spare ? space_.pegs : 1;
  }

  void choose(Color color, int count) {
    chosen_.push_back(color);
    allowed_[color + 1] = count;
  }

  // Chooses how often each colour from `first` on occurs.
  void list_groups(size_t first, int pegs) {
    if (pegs == space_.pegs) return add_group();
    for (size_t color = first; color < twin_before_.size(); ++color) {
      if (!allowed_[twin_before_[color]]) continue;
      for (int count = std::min(most_uses(color), space_.pegs - pegs); count > 0; --count) {
        choose(color, count);
        list_groups(color + 1, pegs + count);
        chosen_.pop_back();
        allowed_[color + 1] = 0;
      }
    }
  }

  // Most scans score only a few groups, so a group starts a new tile if that saves it one.
  void add_group() {
    const int pegs = space_.pegs;
    group_.clear();
    list_orders(0, [&] { group_.insert(group_.end(), code_.begin(), code_.begin() + pegs); });
    const size_t count = group_.size() / pegs;
    size_t& size = table_.guesses.size;
    if (count >= kLeastPadded && tiles_spanned(size, count) > tiles_spanned(0, count))
      size = table_.guesses.count() * kLanes;
    const uint32_t first = size / kLanes;
    for (size_t i = 0; i < count; ++i) add(&group_[i * pegs]);
    table_.group_tiles.push_back({.first = first, .end = uint32_t(table_.guesses.count())});
    append(table_.groups, pegs, code_.data());
  }

  template <class Emit>
  void list_orders(int peg, const Emit& emit) {
    if (peg == space_.pegs) return emit();
    for (const Color color : chosen_) {
      if (used_[color + 1] == allowed_[color + 1] || !used_[twin_before_[color]]) continue;
      code_[peg] = color;
      ++used_[color + 1];
      list_orders(peg + 1, emit);
      --used_[color + 1];
    }
  }

  void add(const Color* code) {
    const int pegs = space_.pegs;
    const int lane = table_.guesses.size % kLanes;
    append(table_.guesses, pegs, code);
    if (lane == 0) {
      table_.smallest_lane.push_back(0);
      table_.real_lanes.push_back(0);
    }
    table_.real_lanes.back() |= 1u << lane;
    const Color* smallest = smallest_.data();
    if (lane == 0 || std::lexicographical_compare(code, code + pegs, smallest, smallest + pegs)) {
      table_.smallest_lane.back() = lane;
      std::copy_n(code, pegs, smallest_.begin());
    }
  }

  const CodeSpace& space_;
  GuessTable& table_;
  std::vector<uint8_t> twin_before_;
  std::vector<Color> chosen_;
  // By colour + 1. The first entry stands for "no twin", which is always there.
  std::array<uint8_t, 256> allowed_{1};
  std::array<uint8_t, 256> used_{1};
  std::vector<Color> group_;
  Code code_{};
  Code smallest_{};  // in the last tile
};

std::shared_ptr<GuessTable> make_table(const CodeSpace& space, const Kernel& kernel,
                                       const std::string& pattern) {
  const auto table = std::make_shared<GuessTable>();
  GuessGenerator generator(space, *table);
  if (space.symmetric)
    generator.list_pattern(pattern);
  else
    generator.list_pool();
  // One more colour stands for those that are never guessed.
  const int palette = space.symmetric ? pattern.size() + 1 : space.palette;
  OwnedTiles& guesses = table->guesses;
  if (space.has_marks()) return table;
  guesses.term_rows = palette * space.slots.size();
  store_terms(kernel, kernel_input(space, guesses), space.features.data(), guesses);
  if (table->groups.count() * kLeastGroupSize <= guesses.count())
    store_group_terms(space, kernel, palette, table->groups);
  if (!table->groups.terms) table->groups = {};
  return table;
}

struct GuessTableCache {
  uint64_t space = 0;
  size_t bytes = 0;
  std::unordered_map<std::string, std::shared_ptr<const GuessTable>> tables;
  std::vector<std::shared_ptr<const GuessTable>> by_live_colors;

  void reset(const CodeSpace& game) {
    space = game.serial;
    bytes = 0;
    tables.clear();
    by_live_colors.assign(game.palette + 1, nullptr);
  }
};

}  // namespace

std::shared_ptr<const GuessTable> guess_table_for(const CodeSpace& space, const Kernel& kernel,
                                                  const std::string& pattern) {
  GuessTableCache& cache = per_thread<GuessTableCache>();
  if (cache.space != space.serial) cache.reset(space);
  const auto found = cache.tables.find(pattern);
  if (found != cache.tables.end()) return found->second;
  const auto table = make_table(space, kernel, pattern);
  if (cache.bytes > kMostCachedBytes) cache.reset(space);
  cache.bytes += table->guesses.bytes() + table->groups.bytes();
  cache.tables[pattern] = table;
  return table;
}

std::shared_ptr<const GuessTable> guess_table_for(const CodeSpace& space, const Kernel& kernel,
                                                  int live) {
  GuessTableCache& cache = per_thread<GuessTableCache>();
  if (cache.space == space.serial && cache.by_live_colors[live]) return cache.by_live_colors[live];
  std::string pattern(live, 0);
  const int dead = std::min(dead_colors_needed(space), space.rules.colors - live);
  for (int i = 0; i < dead; ++i) pattern.push_back(i ? live + i : 0);
  if (space.rules.spare) pattern.push_back(0);
  const auto table = guess_table_for(space, kernel, pattern);
  cache.by_live_colors[live] = table;
  return table;
}

}  // namespace keypeg
