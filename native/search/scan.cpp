#include "search/scan.h"

#include <memory>
#include <numeric>
#include <utility>

#include "kernel/unrolled.h"
#include "per_thread.h"

namespace keypeg {
namespace {

constexpr int kMostLevels = 6;  // of thresholds that groups are judged by
constexpr size_t kMostGrouped = UINT16_MAX / kMostLevels;  // secrets, so that excess fits 16 bits

template <class T>
T* at_least(std::vector<T>& buffer, size_t size) {
  if (buffer.size() < size) buffer.resize(size);
  return buffer.data();
}

}  // namespace

struct Scan::Scratch {
  uint64_t space = 0;
  std::array<uint8_t, 288> answers{};  // with room to read a whole group past the last
  std::vector<uint32_t> offsets;
  std::vector<Feature> features;
  std::vector<uint8_t> used;  // by feature; zero between uses
  std::vector<Lanes> terms;
  std::vector<Lanes> scores;
  std::vector<uint16_t> entry_of;  // by sorted code, from 1; zero between uses
  std::vector<Id> entries;         // the secrets' sorted codes
  std::vector<uint8_t> weights;    // how many secrets each entry stands for
  std::vector<uint16_t> counts;    // by tile of groups, black + white, and lane
  std::vector<uint32_t> lanes;     // the groups that passed
  std::vector<uint32_t> tiles;     // that hold those groups
  std::vector<uint8_t> taken;      // by tile
  Survivors survivors;
};

// A poll may start another search on this thread in mid-scan, so scratch space is lent and
// returned.
std::vector<std::unique_ptr<Scan::Scratch>>& Scan::spare_scratch() {
  return per_thread<std::vector<std::unique_ptr<Scratch>>>();
}

Scan::BorrowedScratch::BorrowedScratch(const CodeSpace& space) : spare(spare_scratch()) {
  if (spare.empty()) spare.push_back(std::make_unique<Scratch>());
  scratch = std::move(spare.back());
  spare.pop_back();
  if (scratch->space == space.serial) return;
  scratch->space = space.serial;
  std::ranges::copy(space.answers, scratch->answers.begin());
}

Scan::BorrowedScratch::~BorrowedScratch() { spare.push_back(std::move(scratch)); }

Scan::Scan(Context& context, const GuessList& guess_list, Set secrets)
    : context_(context),
      guess_list_(guess_list),
      secrets_(secrets),
      borrowed_(context.space),
      scratch_(*borrowed_.scratch),
      survivors_(&scratch_.survivors),
      grouped_(secrets.size() <= kMostGrouped ? guess_list.grouped() : nullptr),
      input_(kernel_input(context.space, guess_list.tiles())) {
  input_.answers = scratch_.answers.data();
  input_.secrets = secrets.size();
  if (grouped_) count_groups();
}

uint32_t* Scan::write_offsets(Set secrets) {
  const CodeSpace& space = context_.space;
  uint32_t* const offsets = at_least(scratch_.offsets, secrets.size() * space.pegs);
  uint32_t first_row[kMaxColors];
  for (int color = 0; color < space.palette; ++color)
    first_row[color] = guess_list_.in_table(color) * space.slots.size();
  with_pegs(space.pegs, [&]<int kPegs>() {
    const size_t pegs = kPegs ? kPegs : space.pegs;
    const uint8_t* const colors = space.code(0);
    const uint8_t* const slots = space.slots_of(0);
    uint32_t* __restrict out = offsets;
    for (const Id secret : secrets)
      for (size_t peg = 0; peg < pegs; ++peg)
        *out++ =
            (first_row[colors[secret * pegs + peg]] + slots[secret * pegs + peg]) * sizeof(Lanes);
  });
  return offsets;
}

void Scan::load_secrets() {
  if (input_.offsets) return;
  input_.offsets = write_offsets(secrets_);
  input_.answer_scratch = at_least(scratch_.scores, secrets_.size());
  work::spend(secrets_.size() + 10);
  if (input_.terms) return;

  uint8_t* const used = at_least(scratch_.used, input_.term_rows);
  for (const uint32_t offset : std::span(input_.offsets, secrets_.size() * input_.pegs))
    used[offset / sizeof(Lanes)] = 1;
  Feature* feature = at_least(scratch_.features, input_.term_rows + 1);
  input_.features = feature;
  const Feature* const all = context_.space.features.data();
  const size_t rows = input_.term_rows;
  for (size_t row = 0; row < rows; ++row) {  // without a branch, which would be hard to predict
    *feature = all[row];
    feature += used[row];
    used[row] = 0;
  }
  input_.feature_count = feature - input_.features;
  input_.term_scratch = at_least(scratch_.terms, input_.term_rows);
}

// Secrets with the same colours give the same black + white too, so each such set is scored once.
void Scan::count_groups() {
  const CodeSpace& space = context_.space;
  uint16_t* const entry_of = at_least(scratch_.entry_of, space.size());
  uint8_t* const weights = at_least(scratch_.weights, secrets_.size() + 1);
  KernelInput input = kernel_input(space, grouped_->groups);
  Id* const entries = at_least(scratch_.entries, secrets_.size() + 1);
  size_t count = 0;
  weights[0] = UINT8_MAX;  // so that no entry and a full entry are one case, and need no branch
  for (const Id secret : secrets_) {
    const Id sorted = space.sorted(secret);
    const uint16_t known = entry_of[sorted];
    const uint8_t weight = weights[known];
    const bool fresh = weight == UINT8_MAX;
    entries[count] = sorted;
    count += fresh;
    const uint16_t entry = fresh ? count : known;
    entry_of[sorted] = entry;
    weights[entry] = uint8_t(weight + 1) + fresh;
  }
  for (const Id sorted : Set(entries, count)) entry_of[sorted] = 0;
  input.secrets = count;
  input.offsets = write_offsets({entries, count});
  uint16_t* const counts = at_least(scratch_.counts, input.tiles * (input.pegs + 1) * kLanes);
  context_.kernel.count_common(input, weights + 1, counts);
  work::spend((input.secrets + 4) * input.tiles + secrets_.size());
}

// The secrets with one value of black + white are shared among the k answers with that sum, and
// the win if the sum is full. However they are shared, what passes k times a threshold is excess.
void Scan::choose_tiles(const Sieve& sieve, bool only_new) {
  uint32_t* const tiles = at_least(scratch_.tiles, input_.tiles);
  if (!grouped_) {
    std::iota(tiles, tiles + input_.tiles, 0);
    chosen_ = {tiles, only_new ? 0 : input_.tiles};
    return;
  }
  const int sums = input_.pegs + 1;
  const int levels = std::min(sieve.threshold_count, kMostLevels);
  uint16_t thresholds[kMostLevels * (kMaxPegs + 1)];
  for (int level = 0; level < levels; ++level)
    for (int sum = 0; sum < sums; ++sum)
      thresholds[level * sums + sum] = std::min<uint64_t>(
          uint64_t{sieve.thresholds[level]} * context_.space.answers_with_common[sum] +
              (sum == input_.pegs),
          UINT16_MAX);
  const Tiles& groups = grouped_->groups;
  uint32_t* const lanes = at_least(scratch_.lanes, groups.count());
  const GroupSieve group_sieve{
      .thresholds = thresholds,
      .levels = levels,
      .sums = sums,
      .most_excess = uint16_t(std::min<uint32_t>(sieve.cutoff - 1, UINT16_MAX))};
  context_.kernel.sieve_groups(scratch_.counts.data(), groups.count(), group_sieve, lanes);
  uint8_t* const taken = at_least(scratch_.taken, input_.tiles);
  if (!only_new) std::fill_n(taken, input_.tiles, 0);
  const uint32_t* const starts = grouped_->group_starts.data();
  size_t count = 0;
  for (size_t word = 0; word < groups.count(); ++word)
    for (uint32_t bits = lanes[word]; bits; bits &= bits - 1) {
      const size_t group = word * kLanes + std::countr_zero(bits);
      if (group >= groups.size) break;
      for (uint32_t tile = starts[group] / kLanes; tile * kLanes < starts[group + 1]; ++tile) {
        if (!taken[tile]) tiles[count++] = tile;
        taken[tile] = 1;
      }
    }
  chosen_ = {tiles, count};
  work::spend(3 * groups.count() + count);
}

bool Scan::may_pass(const Sieve& sieve) {
  choose_tiles(sieve, false);
  return !chosen_.empty();
}

uint32_t Scan::least_excess(std::span<const uint32_t> thresholds, uint32_t floor,
                            uint32_t ceiling) {
  uint32_t least = ceiling;
  Sieve sieve{thresholds.data(), int(thresholds.size()), ceiling};
  sift(sieve, [&](size_t, const Survivors& survivors, size_t lane) {
    least = std::min(least, survivors.excess[lane]);
    sieve.cutoff = least > floor ? least : 0;
  });
  return std::max(least, floor);
}

// A guess with p parts has an excess over 1 of at most n - p. The groups that might reach the most
// parts are scored first, and the others only while they could still do better.
Scan::MostParts Scan::most_parts(int least, int enough) {
  const uint32_t n = secrets_.size();
  const uint32_t one = 1;
  enough = std::min({enough, int(n), input_.answer_count});
  MostParts best{least - 1, kNoCode};
  for (int wanted = enough; wanted > best.parts; --wanted) {
    choose_tiles({&one, 1, n - wanted + 1}, wanted < enough);
    if (!chosen_.empty()) load_secrets();
    // Batches are short enough that an interruption is noticed at once.
    for (auto tiles = chosen_; !tiles.empty() && best.parts < wanted;) {
      const auto batch = tiles.first(std::min(tiles.size(), size_t{1} + 1024 / n));
      PartsSearch search{.enough = wanted, .most = best.parts, .guess = 0};
      context_.kernel.most_parts(input_, batch.data(), batch.size(), &search);
      if (search.most > best.parts) best = {search.most, guess_list_.guess(search.guess)};
      work::spend(batch.size() * (n + 2) / 2);
      tiles = tiles.subspan(batch.size());
    }
    if (!grouped_) break;
  }
  return best;
}

}  // namespace keypeg
