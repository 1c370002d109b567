#include "game/guess_table.h"

#include <algorithm>
#include <unordered_map>

#include "kernel/unrolled.h"

namespace keypeg {
namespace {

constexpr size_t kMostTermBytes = 3 << 19;  // past this, working terms out beats fetching them
constexpr size_t kMostCachedBytes = 24 << 20;
constexpr size_t kLeastGroupSize = 4;

void put(Row* __restrict colors, int pegs, size_t index, const Color* code) {
  Row* tile = colors + index / kLanes * pegs;
  for (int peg = 0; peg < pegs; ++peg) tile[peg].lane[index % kLanes] = code[peg];
}

void start_tile(Row* tile, int pegs, const Color* filler) {
  for (int peg = 0; peg < pegs; ++peg) std::fill_n(tile[peg].lane, kLanes, filler[peg]);
}

void append(Tiles& tiles, std::vector<Row>& colors, int pegs, const Color* code) {
  if (tiles.size % kLanes == 0) {
    colors.resize(colors.size() + pegs);
    start_tile(&colors[colors.size() - pegs], pegs, code);
  }
  tiles.colors = colors.data();
  put(colors.data(), pegs, tiles.size++, code);
}

void store_terms(const Space& space, const Kernel& kernel, int black_weight, Tiles& tiles,
                 std::vector<Row>& terms) {
  ScanData data = describe(space, tiles);
  if (data.tiles * data.term_rows * sizeof(Row) > kMostTermBytes) return;
  data.black_weight = black_weight;
  data.features = space.features.data(), data.feature_count = data.term_rows;
  terms.resize(data.tiles * data.term_rows);
  for (size_t tile = 0; tile < data.tiles; ++tile)
    kernel.expand(data, tile, &terms[tile * data.term_rows]);
  tiles.terms = terms.data();
}

class Lister {
 public:
  Lister(const Space& space, Block& block) : space_(space), block_(block) {}

  void list_pool() {
    for (Id id = 0; id < space_.size(); ++id) add(space_.code(id));
  }

  void list_pattern(const std::string& pattern) {
    twin_before_.assign(pattern.begin(), pattern.end());
    if (space_.rules.whites != Whites::kNone) return list_groups(0, 0);
    for (size_t color = 0; color < pattern.size(); ++color) stock(color, most_uses(color));
    list_orders(0);
  }

 private:
  int most_uses(size_t color) const {
    const bool spare = space_.rules.spare && color + 1 == twin_before_.size();
    return space_.rules.guesses_repeat || spare ? space_.pegs : 1;
  }
  void stock(Color color, int count) { stocked_.push_back(color), stock_[color + 1] = count; }

  // Chooses how often each colour from `first` on occurs.
  void list_groups(size_t first, int pegs) {
    if (pegs == space_.pegs) {
      block_.group_starts.push_back(block_.guesses.size);
      list_orders(0);
      return append(block_.groups, block_.rows[2], pegs, code_.data());
    }
    for (size_t color = first; color < twin_before_.size(); ++color) {
      if (!stock_[twin_before_[color]]) continue;
      for (int count = std::min(most_uses(color), space_.pegs - pegs); count > 0; --count) {
        stock(color, count);
        list_groups(color + 1, pegs + count);
        stocked_.pop_back(), stock_[color + 1] = 0;
      }
    }
  }

  void list_orders(int peg) {
    if (peg == space_.pegs) return add(code_.data());
    for (const Color color : stocked_) {
      if (used_[color + 1] == stock_[color + 1] || !used_[twin_before_[color]]) continue;
      code_[peg] = color;
      ++used_[color + 1];
      list_orders(peg + 1);
      --used_[color + 1];
    }
  }

  void add(const Color* code) {
    const int pegs = space_.pegs, lane = block_.guesses.size % kLanes;
    append(block_.guesses, block_.rows[0], pegs, code);
    if (lane == 0) block_.smallest_lane.push_back(0);
    if (lane == 0 ||
        std::lexicographical_compare(code, code + pegs, &smallest_[0], &smallest_[pegs]))
      block_.smallest_lane.back() = lane, std::copy_n(code, pegs, smallest_.begin());
  }

  const Space& space_;
  Block& block_;
  std::vector<uint8_t> twin_before_;
  std::vector<Color> stocked_;
  std::array<uint8_t, 256> stock_{1}, used_{1};  // by colour + 1; the first stands for "no twin"
  Code code_{};
  std::array<Color, kMaxPegs + 1> smallest_{};
};

std::shared_ptr<Block> make_block(const Space& space, const Kernel& kernel,
                                  const std::string& pattern) {
  const auto block = std::make_shared<Block>();
  Lister lister(space, *block);
  space.symmetric ? lister.list_pattern(pattern) : lister.list_pool();
  // One more colour stands for those that are never guessed.
  block->groups.palette = block->guesses.palette =
      space.symmetric ? pattern.size() + 1 : space.palette;
  block->group_starts.push_back(block->guesses.size);
  store_terms(space, kernel, space.black_weight, block->guesses, block->rows[1]);
  if (block->groups.count() * kLeastGroupSize > block->guesses.count()) block->groups = {};
  store_terms(space, kernel, 1, block->groups, block->rows[3]);
  if (!block->groups.terms) block->groups = {};
  return block;
}

}  // namespace

ScanData describe(const Space& space, const Tiles& tiles) {
  ScanData data{};
  data.pegs = space.pegs;
  data.black_weight = space.black_weight;
  data.whites = space.rules.whites != Whites::kNone;
  data.per_peg_whites = space.rules.whites == Whites::kPerPeg;
  data.answer_count = space.answers.size();
  data.answer_end = space.answer_end;
  data.tiles = tiles.count();
  data.colors = tiles.colors;
  data.terms = tiles.terms;
  data.term_rows = tiles.palette * space.slots.size();
  return data;
}

Listing::Listing(const Space& space, Set codes) : codes(codes), tiles{codes.size(), space.palette} {
  const int pegs = space.pegs;
  const size_t rows = tiles.count() * pegs;
  if (rows > few_.size()) many_.resize(rows);
  Row* const colors = many_.empty() ? few_.data() : many_.data();
  start_tile(colors + rows - pegs, pegs, space.code(codes.back()));
  with_pegs(pegs, [&]<int kPegs>() {
    const size_t length = kPegs ? kPegs : pegs;
    const Color* const all = space.code(0);
    for (size_t i = 0; i < codes.size(); ++i) put(colors, length, i, all + codes[i] * length);
  });
  tiles.colors = colors;
}

std::shared_ptr<const Block> block_for(const Space& space, const Kernel& kernel,
                                       const std::string& pattern) {
  static thread_local struct {
    uint64_t space = 0;
    size_t bytes = 0;
    std::unordered_map<std::string, std::shared_ptr<const Block>> blocks;
  } cache;
  if (cache.space != space.serial) cache = {space.serial, 0, {}};
  if (const auto found = cache.blocks.find(pattern); found != cache.blocks.end())
    return found->second;
  const auto block = make_block(space, kernel, pattern);
  if (cache.bytes > kMostCachedBytes) cache = {space.serial, 0, {}};
  for (const auto& rows : block->rows) cache.bytes += rows.capacity() * sizeof(Row);
  return cache.blocks[pattern] = block;
}

}  // namespace keypeg
