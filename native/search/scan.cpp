#include "search/scan.h"

#include "kernel/unrolled.h"

namespace keypeg {

// Features are cheaper to work out in the order of their rows, unless they are very few.
constexpr size_t kRowsPerFewFeatures = 4;

Scan::Scan(Context& context, const GuessList& guess_list, Set secrets)
    : context_(context), secrets_(secrets) {
  if (guess_list.grouped() && secrets.size() <= GroupFilter::kMostSecrets)
    scratch_->groups.multisets.count(context.space, secrets);
  start(guess_list);
}

Scan::Scan(Context& context, Set secrets) : context_(context), secrets_(secrets) {
  const CodeSpace& space = context.space;
  if (space.multiset_count()) {
    Multisets& multisets = scratch_->groups.multisets;
    multisets.count(space, secrets);
    own_list_.emplace(space, context.kernel, multisets);
  } else {
    own_list_.emplace(legal_pool(context, secrets, ColorClasses(space, secrets)));
  }
  start(*own_list_);
}

void Scan::start(const GuessList& guess_list) {
  guess_list_ = &guess_list;
  grouped_ = guess_list.grouped() && secrets_.size() <= GroupFilter::kMostSecrets;
  if (grouped_) scratch_->groups.prepare(context_, guess_list, secrets_.size());
  by_moments_ = MomentFilter::pays(context_.space, guess_list);
  if (by_moments_) scratch_->moments.prepare(context_, guess_list, secrets_);
  if (context_.space.has_marks()) scratch_->marks.prepare(context_, guess_list, secrets_);
}

// Many scans end with the groups, so this waits until a tile is scored.
void Scan::load_secrets() {
  loaded_ = true;
  work::spend(secrets_.size() + 10);
  const CodeSpace& space = context_.space;
  if (scratch_->space != space.serial) {
    scratch_->space = space.serial;
    std::ranges::copy(space.answers, scratch_->answers.begin());
  }
  input_ = kernel_input(space, guess_list_->tiles());
  input_.answers = scratch_->answers.data();
  input_.secrets = secrets_.size();
  input_.answer_scratch = at_least(scratch_->scores, secrets_.size());

  uint32_t first_row[kMaxColors];
  for (int color = 0; color < space.palette; ++color)
    first_row[color] = guess_list_->in_table(color) * space.slots.size();
  uint32_t* __restrict out = at_least(scratch_->offsets, secrets_.size() * space.pegs);
  input_.offsets = out;
  with_pegs(space.pegs, [&]<int kPegs>() {
    const size_t pegs = kPegs ? kPegs : space.pegs;
    const uint8_t* const colors = space.code(0);
    const uint8_t* const slots = space.slots_of(0);
    for (const Id secret : secrets_) {
#pragma GCC unroll 8
      for (size_t peg = 0; peg < pegs; ++peg) {
        const size_t at = secret * pegs + peg;
        *out++ = (first_row[colors[at]] + slots[at]) * sizeof(Lanes);
      }
    }
  });
  if (!input_.terms) list_features();
}

// Where terms are worked out tile by tile, only those that the secrets use are.
void Scan::list_features() {
  const size_t rows = input_.term_rows;
  uint8_t* const used = at_least(scratch_->used, rows);
  Feature* feature = at_least(scratch_->features, rows + 1);
  input_.term_scratch = at_least(scratch_->terms, rows);
  input_.features = feature;
  const std::span offsets(input_.offsets, secrets_.size() * input_.pegs);
  const Feature* const all = context_.space.features.data();
  // Neither loop has a branch, which would be hard to predict.
  if (offsets.size() * kRowsPerFewFeatures < rows) {
    for (const uint32_t offset : offsets) {
      const size_t row = offset / sizeof(Lanes);
      *feature = all[row];
      feature += !used[row];
      used[row] = 1;
    }
    for (const uint32_t offset : offsets) used[offset / sizeof(Lanes)] = 0;
  } else {
    for (const uint32_t offset : offsets) used[offset / sizeof(Lanes)] = 1;
    for (size_t row = 0; row < rows; ++row) {
      *feature = all[row];
      feature += used[row];
      used[row] = 0;
    }
  }
  input_.feature_count = feature - input_.features;
}

std::span<const TileBound> Scan::choose_tiles(const Sieve& sieve) {
  const uint32_t tile_count = guess_list_->tiles().count();
  TileBound* const tiles = at_least(scratch_->tiles, tile_count);
  // The sieves for a total have several thresholds, and let too many tiles pass for this to pay.
  if (by_moments_ && sieve.threshold_count == 1)
    return {tiles, scratch_->moments.survivors(sieve.thresholds[0], sieve.cutoff, tiles)};
  if (!grouped_) {
    for (uint32_t tile = 0; tile < tile_count; ++tile) tiles[tile] = {.tile = tile, .excess = 0};
    return {tiles, tile_count};
  }
  const GuessTable::TileRange* const ranges = guess_list_->grouped()->group_tiles.data();
  size_t count = 0;
  for (const GroupBound& group : scratch_->groups.survivors(sieve)) {
    uint32_t tile = ranges[group.group].first;
    if (count && tiles[count - 1].tile == tile) {  // it shares a tile with the group before it
      tiles[count - 1].excess = std::min(tiles[count - 1].excess, group.excess);
      ++tile;
    }
    for (; tile < ranges[group.group].end; ++tile)
      tiles[count++] = {.tile = tile, .excess = group.excess};
  }
  return {tiles, count};
}

uint32_t Scan::sieve_tile(const Sieve& sieve, uint32_t tile) {
  if (context_.space.has_marks())
    return scratch_->marks.sieve_tile(sieve, tile, scratch_->survivors) &
           guess_list_->real_lanes(tile);
  if (!loaded_) load_secrets();
  work::spend(secrets_.size() + 4);
  const uint32_t lanes = context_.kernel.sieve(input_, sieve, tile, &scratch_->survivors);
  return lanes & guess_list_->real_lanes(tile);
}

bool Scan::may_pass(const Sieve& sieve) {
  return !grouped_ || !scratch_->groups.survivors(sieve).empty();
}

Id Scan::separating_guess() {
  if (context_.space.has_marks()) {  // where counting parts is quicker than the sieve
    const int n = secrets_.size();
    const MostParts own = secret_with_most_parts(context_, secrets_);
    return own.parts == n - 1 ? own.guess : most_parts(n, n).guess;
  }
  const uint32_t one = 1;
  const Sieve sieve{&one, 1, 1};
  for (const TileBound& chosen : choose_tiles(sieve)) {
    const uint32_t lanes = sieve_tile(sieve, chosen.tile);
    if (lanes) return guess_list_->guess(size_t{chosen.tile} * kLanes + std::countr_zero(lanes));
  }
  return kNoCode;
}

// The most promising tiles go first, so that their best guess rules out most of the others.
uint32_t Scan::least_excess(std::span<const uint32_t> thresholds, uint32_t floor,
                            uint32_t ceiling) {
  if (ceiling <= floor) return floor;
  Sieve sieve{thresholds.data(), int(thresholds.size()), ceiling};
  const auto tiles = choose_tiles(sieve);
  if (tiles.empty()) return ceiling;
  const uint32_t promising = std::ranges::min(tiles, {}, &TileBound::excess).excess;
  floor = std::max(floor, promising);
  for (const bool first_round : {true, false}) {
    for (const TileBound& chosen : tiles) {
      if ((chosen.excess == promising) != first_round || chosen.excess >= sieve.cutoff) continue;
      for (uint32_t lanes = sieve_tile(sieve, chosen.tile); lanes; lanes &= lanes - 1)
        sieve.cutoff = std::min(sieve.cutoff, scratch_->survivors.excess[std::countr_zero(lanes)]);
      if (sieve.cutoff <= floor) return floor;
    }
  }
  return sieve.cutoff;
}

Scan::MostParts Scan::most_parts(int least, int enough) {
  const int n = secrets_.size();
  enough = std::min({enough, n, context_.space.branching});
  PartsSearch search{.most = least - 1, .guess = 0};
  if (enough < least) return {search.most, kNoCode};
  if (context_.space.has_marks())
    scratch_->marks.most_parts(enough, search);
  else
    most_parts_by_terms(enough, search);
  return {search.most, search.most >= least ? guess_list_->guess(search.guess) : kNoCode};
}

// A guess with p parts has an excess over 1 of at most n - p. The tiles that might reach the most
// parts are scored first, and the others only while they could still do better.
void Scan::most_parts_by_terms(int enough, PartsSearch& search) {
  const int n = secrets_.size();
  const uint32_t one = 1;
  const auto tiles = choose_tiles({&one, 1, uint32_t(n - std::max(search.most + 1, 0) + 1)});
  for (int wanted = enough; wanted > search.most && !tiles.empty(); --wanted) {
    for (const TileBound& chosen : tiles) {
      if (std::min<int>(n - chosen.excess, enough) != wanted) continue;
      if (!loaded_) load_secrets();
      work::spend(n / 2 + 1);
      context_.kernel.most_parts(input_, chosen.tile, &search);
      if (search.most >= wanted) break;
    }
  }
}

}  // namespace keypeg
