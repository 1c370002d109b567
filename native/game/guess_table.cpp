#include "game/guess_table.h"

#include <algorithm>
#include <unordered_map>

#include "per_thread.h"

namespace keypeg {
namespace {

constexpr size_t kMostTermBytes = 3 << 19;  // past this, working terms out beats fetching them
constexpr size_t kMostCachedBytes = 24 << 20;
constexpr size_t kLeastGroupSize = 4;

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

void store_terms(const CodeSpace& space, const Kernel& kernel, int black_weight,
                 OwnedTiles& tiles) {
  KernelInput input = kernel_input(space, tiles);
  if (input.tiles * input.term_rows * sizeof(Lanes) > kMostTermBytes) return;
  input.black_weight = black_weight;
  input.features = space.features.data();
  input.feature_count = input.term_rows;
  tiles.term_rows.resize(input.tiles * input.term_rows);
  for (size_t tile = 0; tile < input.tiles; ++tile)
    kernel.expand(input, tile, &tiles.term_rows[tile * input.term_rows]);
  tiles.terms = tiles.term_rows.data();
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
    if (space_.rules.whites != Whites::kNone) return list_groups(0, 0);
    for (size_t color = 0; color < pattern.size(); ++color) choose(color, most_uses(color));
    list_orders(0);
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
    if (pegs == space_.pegs) {
      table_.group_starts.push_back(table_.guesses.size);
      list_orders(0);
      append(table_.groups, pegs, code_.data());
      return;
    }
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

  void list_orders(int peg) {
    if (peg == space_.pegs) return add(code_.data());
    for (const Color color : chosen_) {
      if (used_[color + 1] == allowed_[color + 1] || !used_[twin_before_[color]]) continue;
      code_[peg] = color;
      ++used_[color + 1];
      list_orders(peg + 1);
      --used_[color + 1];
    }
  }

  void add(const Color* code) {
    const int pegs = space_.pegs;
    const int lane = table_.guesses.size % kLanes;
    append(table_.guesses, pegs, code);
    if (lane == 0) table_.smallest_lane.push_back(0);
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
  table->guesses.palette = space.symmetric ? pattern.size() + 1 : space.palette;
  table->groups.palette = table->guesses.palette;
  table->group_starts.push_back(table->guesses.size);
  store_terms(space, kernel, space.black_weight, table->guesses);
  if (table->groups.count() * kLeastGroupSize > table->guesses.count()) table->groups = {};
  store_terms(space, kernel, /*black_weight=*/1, table->groups);
  if (!table->groups.terms) table->groups = {};
  return table;
}

struct GuessTableCache {
  uint64_t space = 0;
  size_t bytes = 0;
  std::unordered_map<std::string, std::shared_ptr<const GuessTable>> tables;
};

}  // namespace

std::shared_ptr<const GuessTable> guess_table_for(const CodeSpace& space, const Kernel& kernel,
                                                  const std::string& pattern) {
  GuessTableCache& cache = per_thread<GuessTableCache>();
  if (cache.space != space.serial) cache = {space.serial, 0, {}};
  const auto found = cache.tables.find(pattern);
  if (found != cache.tables.end()) return found->second;
  const auto table = make_table(space, kernel, pattern);
  if (cache.bytes > kMostCachedBytes) cache = {space.serial, 0, {}};
  cache.bytes += table->guesses.bytes() + table->groups.bytes();
  cache.tables[pattern] = table;
  return table;
}

}  // namespace keypeg
