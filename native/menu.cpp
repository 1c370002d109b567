#include "menu.h"

#include <algorithm>
#include <string>
#include <unordered_map>
#include <utility>

namespace keypeg {
namespace {

constexpr size_t kMostTermBytes = 3 << 19;  // past this, working terms out beats fetching them
constexpr size_t kMostCachedBytes = 24 << 20;

void append(Block& block, int pegs, const Color* code) {
  const size_t lane = block.size++ % kLanes;
  if (lane == 0) block.colors.resize(block.colors.size() + pegs);
  Row* tile = &block.colors[block.colors.size() - pegs];
  for (int peg = 0; peg < pegs; ++peg) tile[peg].lane[lane] = code[peg];
}

void fill_last_tile(Block& block, int pegs) {
  const size_t last = (block.size - 1) % kLanes;
  for (Row& row : std::span(block.colors).last(pegs))
    std::fill(row.lane + last, row.lane + kLanes, row.lane[last]);
}

void store_terms(const Space& space, const Kernel& kernel, Block& block) {
  ScanData data = describe(space, block);
  if (data.tiles * data.term_rows * sizeof(Row) > kMostTermBytes) return;
  std::vector<Feature> features;
  for (int color = 0; color < block.palette; ++color)
    for (const Space::Slot slot : space.slots)
      features.push_back({Color(color), slot.peg, slot.earlier, uint16_t(features.size())});
  data.features = features.data(), data.feature_count = features.size();
  block.terms.resize(data.tiles * data.term_rows);
  for (size_t tile = 0; tile < data.tiles; ++tile)
    kernel.expand(data, tile, &block.terms[tile * data.term_rows]);
}

// A pattern has a character for each colour: the twin that must be used before it (from 1; 0 for
// none). With `last_repeats`, the last colour may repeat even where others may not.
struct Lister {
  const Space& space;
  const std::string& pattern;
  const bool last_repeats;
  Block& block;
  Code code{};
  std::array<uint8_t, 256> uses{1};  // by colour + 1

  void list(int peg) {
    if (peg == space.pegs) return append(block, peg, code.data());
    for (size_t color = 0; color < pattern.size(); ++color) {
      const bool repeats =
          space.rules.guesses_repeat || (last_repeats && color + 1 == pattern.size());
      if (!uses[uint8_t(pattern[color])] || (uses[color + 1] && !repeats)) continue;
      code[peg] = color;
      ++uses[color + 1];
      list(peg + 1);
      --uses[color + 1];
    }
  }
};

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
  const auto block = std::make_shared<Block>();
  if (space.symmetric) {
    block->palette = pattern.size() + 1;  // one more stands for the colours that are never guessed
    Lister{space, pattern, space.rules.spare, *block}.list(0);
  } else {
    block->palette = space.palette;
    for (Id id = 0; id < space.size(); ++id) append(*block, space.pegs, space.code(id));
  }
  fill_last_tile(*block, space.pegs);
  store_terms(space, kernel, *block);
  if (cache.bytes > kMostCachedBytes) cache = {space.serial, 0, {}};
  cache.bytes += (block->colors.capacity() + block->terms.size()) * sizeof(Row);
  return cache.blocks[pattern] = block;
}

}  // namespace

Menu::Menu(const Space& space, Set guesses) : space_(space), listed_(guesses) {
  const auto block = std::make_shared<Block>();
  block->palette = space.palette;
  block->colors.reserve((guesses.size() / kLanes + 1) * space.pegs);
  for (const Id guess : guesses) append(*block, space.pegs, space.code(guess));
  fill_last_tile(*block, space.pegs);
  block_ = block;
}

Menu::Menu(const Space& space, const Kernel& kernel, const ColorClasses& classes, bool in_order)
    : space_(space), renamed_(space.symmetric) {
  std::string pattern;
  if (renamed_) {
    // A guess has room for only `pegs` colours of a class. Dead colours all score alike, so one of
    // them is enough where it may repeat; the spare colour always may.
    const Rules& rules = space.rules;
    const int dead_kept = rules.spare && !in_order ? 0 : rules.guesses_repeat ? 1 : space.pegs;
    std::array<uint8_t, 256> class_size{}, latest{};
    int kept = 0;
    for (int color = 0; color < rules.colors; ++color) {
      const Color leader = classes.leader[color];
      if (class_size[leader] < (leader == ColorClasses::kDead ? dead_kept : space.pegs))
        ++class_size[leader], in_game_[kept++] = color;
    }
    if (!in_order)
      std::sort(in_game_.begin(), in_game_.begin() + kept, [&](Color a, Color b) {
        const Color first = classes.leader[a], second = classes.leader[b];
        return (class_size[first] << 16 | first << 8 | a) <
               (class_size[second] << 16 | second << 8 | b);
      });
    if (rules.spare) in_game_[kept++] = rules.colors;
    std::fill_n(in_block_.begin(), space.palette, kept);
    for (int i = 0; i < kept; ++i) {
      in_block_[in_game_[i]] = i;
      pattern.push_back(std::exchange(latest[classes.leader[in_game_[i]]], i + 1));
    }
  }
  block_ = block_for(space, kernel, pattern);
}

Id Menu::guess(size_t index) const {
  if (!renamed_) return listed_.empty() ? index : listed_[index];
  const Row* tile = &block_->colors[index / kLanes * space_.pegs];
  uint32_t value = 0;
  for (int peg = 0; peg < space_.pegs; ++peg)
    value += in_game_[tile[peg].lane[index % kLanes]] * space_.place_value(peg);
  return space_.with_value(value);
}

ScanData describe(const Space& space, const Block& block) {
  ScanData data{};
  data.pegs = space.pegs;
  data.black_weight = space.black_weight;
  data.whites = space.rules.whites != Whites::kNone;
  data.per_peg_whites = space.rules.whites == Whites::kPerPeg;
  data.tiles = block.tiles();
  data.colors = block.colors.data();
  data.terms = block.terms.empty() ? nullptr : block.terms.data();
  data.term_rows = block.palette * space.slots.size();
  return data;
}

}  // namespace keypeg
