#include "search/scan.h"

#include <memory>
#include <numeric>
#include <utility>

#include "kernel/unrolled.h"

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
  std::vector<uint32_t> offsets, tiles, lanes, entries;
  std::vector<Feature> features;
  std::vector<uint8_t> used;  // by feature; zero between uses
  std::vector<Row> terms, scores;
  std::vector<uint16_t> entry_of;  // by sorted code, from 1; zero between uses
  std::vector<uint8_t> weights, taken;
  std::vector<uint16_t> counts;
  Survivors survivors;
};

// A poll may start another search on this thread in mid-scan, so scratch space is lent and
// returned.
std::vector<std::unique_ptr<Scan::Scratch>>& Scan::spare_scratch() {
  static thread_local std::vector<std::unique_ptr<Scratch>> spare;
  return spare;
}

Scan::Loan::Loan(const Space& space) : from(spare_scratch()) {
  if (from.empty()) from.push_back(std::make_unique<Scratch>());
  scratch = std::move(from.back());
  from.pop_back();
  if (std::exchange(scratch->space, space.serial) != space.serial)
    std::ranges::copy(space.answers, scratch->answers.begin());
}

Scan::Loan::~Loan() { from.push_back(std::move(scratch)); }

Scan::Scan(Context& context, const Menu& menu, Set secrets)
    : context_(context),
      menu_(menu),
      secrets_(secrets),
      loan_(context.space),
      scratch_(*loan_.scratch),
      survivors_(&scratch_.survivors),
      grouped_(secrets.size() <= kMostGrouped ? menu.grouped() : nullptr),
      data_(describe(context.space, menu.tiles())) {
  data_.answers = scratch_.answers.data();
  data_.secrets = secrets.size();
  if (grouped_) count_groups();
}

uint32_t* Scan::write_offsets(Set secrets) {
  const Space& space = context_.space;
  uint32_t* const offsets = at_least(scratch_.offsets, secrets.size() * space.pegs);
  uint32_t first_row[kMaxColors];
  for (int color = 0; color < space.palette; ++color)
    first_row[color] = menu_.in_block(color) * space.slots.size();
  with_pegs(space.pegs, [&]<int kPegs>() {
    const size_t pegs = kPegs ? kPegs : space.pegs;
    const uint8_t *const colors = space.code(0), *const slots = space.slots_of(0);
    uint32_t* __restrict out = offsets;
    for (const Id secret : secrets)
      for (size_t peg = 0, at = secret * pegs; peg < pegs; ++peg, ++at)
        *out++ = (first_row[colors[at]] + slots[at]) * sizeof(Row);
  });
  return offsets;
}

void Scan::load_secrets() {
  if (data_.offsets) return;
  data_.offsets = write_offsets(secrets_);
  data_.answer_scratch = at_least(scratch_.scores, secrets_.size());
  context_.crew.spend(secrets_.size() + 10);
  if (data_.terms) return;

  uint8_t* const used = at_least(scratch_.used, data_.term_rows);
  for (const uint32_t offset : std::span(data_.offsets, secrets_.size() * data_.pegs))
    used[offset / sizeof(Row)] = 1;
  Feature* feature = at_least(scratch_.features, data_.term_rows + 1);
  data_.features = feature;
  const Feature* const all = context_.space.features.data();
  for (size_t row = 0, rows = data_.term_rows; row < rows; ++row)
    *feature = all[row], feature += std::exchange(used[row], 0);
  data_.feature_count = feature - data_.features;
  data_.term_scratch = at_least(scratch_.terms, data_.term_rows);
}

// Secrets with the same colours give the same black + white too, so each such set is scored once.
void Scan::count_groups() {
  const Space& space = context_.space;
  uint16_t* const entry_of = at_least(scratch_.entry_of, space.size());
  uint8_t* const weights = at_least(scratch_.weights, secrets_.size() + 1);
  ScanData data = describe(space, grouped_->groups);
  Id* const entries = at_least(scratch_.entries, secrets_.size() + 1);
  size_t count = 0;
  weights[0] = UINT8_MAX;
  for (const Id secret : secrets_) {
    const Id sorted = space.sorted(secret);
    const uint16_t known = entry_of[sorted];
    const uint8_t weight = weights[known];
    const bool fresh = weight == UINT8_MAX;
    entries[count] = sorted;
    count += fresh;
    weights[entry_of[sorted] = fresh ? count : known] = uint8_t(weight + 1) + fresh;
  }
  for (const Id sorted : Set(entries, count)) entry_of[sorted] = 0;
  data.offsets = write_offsets({entries, data.secrets = count});
  uint16_t* const counts = at_least(scratch_.counts, data.tiles * (data.pegs + 1) * kLanes);
  context_.kernel.count_common(data, weights + 1, counts);
  context_.crew.spend((data.secrets + 4) * data.tiles + secrets_.size());
}

// The secrets with one value of black + white are shared among the k answers with that sum, and
// the win if the sum is full. However they are shared, what passes k times a threshold is excess.
void Scan::choose_tiles(const Sieve& sieve, bool only_new) {
  uint32_t* const tiles = at_least(scratch_.tiles, data_.tiles);
  if (!grouped_) {
    std::iota(tiles, tiles + data_.tiles, 0);
    chosen_ = {tiles, only_new ? 0 : data_.tiles};
    return;
  }
  const int sums = data_.pegs + 1, levels = std::min(sieve.threshold_count, kMostLevels);
  uint16_t thresholds[kMostLevels * (kMaxPegs + 1)];
  for (int level = 0; level < levels; ++level)
    for (int sum = 0; sum < sums; ++sum)
      thresholds[level * sums + sum] = std::min<uint64_t>(
          uint64_t{sieve.thresholds[level]} * context_.space.answers_with_common[sum] +
              (sum == data_.pegs),
          UINT16_MAX);
  const Tiles& groups = grouped_->groups;
  uint32_t* const lanes = at_least(scratch_.lanes, groups.count());
  context_.kernel.pass_common(scratch_.counts.data(), groups.count(), sums, thresholds, levels,
                              std::min<uint32_t>(sieve.cutoff - 1, UINT16_MAX), lanes);
  uint8_t* const taken = at_least(scratch_.taken, data_.tiles);
  if (!only_new) std::fill_n(taken, data_.tiles, 0);
  const uint32_t* const starts = grouped_->group_starts.data();
  size_t count = 0;
  for (size_t word = 0; word < groups.count(); ++word)
    for (uint32_t bits = lanes[word]; bits; bits &= bits - 1) {
      const size_t group = word * kLanes + std::countr_zero(bits);
      if (group >= groups.size) break;
      for (uint32_t tile = starts[group] / kLanes; tile * kLanes < starts[group + 1]; ++tile)
        if (!std::exchange(taken[tile], 1)) tiles[count++] = tile;
    }
  chosen_ = {tiles, count};
  context_.crew.spend(3 * groups.count() + count);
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
Scan::Widest Scan::widest(int least, int enough) {
  const uint32_t n = secrets_.size(), one = 1;
  enough = std::min({enough, int(n), data_.answer_count});
  Widest best{least - 1, kNoCode};
  for (int wanted = enough; wanted > best.parts; --wanted) {
    choose_tiles({&one, 1, n - wanted + 1}, wanted < enough);
    if (!chosen_.empty()) load_secrets();
    // Batches are short enough that an interruption is noticed at once.
    for (auto tiles = chosen_; !tiles.empty() && best.parts < wanted;) {
      const auto batch = tiles.first(std::min(tiles.size(), size_t{1} + 1024 / n));
      size_t index = 0;
      const int parts =
          context_.kernel.most_parts(data_, batch.data(), batch.size(), best.parts, wanted, &index);
      if (parts > best.parts) best = {parts, menu_.guess(index)};
      context_.crew.spend(batch.size() * (n + 2) / 2);
      tiles = tiles.subspan(batch.size());
    }
    if (!grouped_) break;
  }
  return best;
}

}  // namespace keypeg
