#include "search/guess_loop.h"

#include <unordered_set>

namespace keypeg {
namespace {

// A narrow search tries more guesses where they are cheap: near the end of the game, and where they
// only lead to positions that it has met before.
constexpr uint32_t kWiderNearTheEnd = 4;
constexpr uint32_t kKnownPerNew = 64;
// Once the narrowest searches have failed, it also tries more at the top. That multiplies the work
// only once, where a greater width everywhere multiplies it at each level.
constexpr uint32_t kWiderAtTheTop = 3;
constexpr uint32_t kLeastWidened = 3;

// The part with no pegs is the most regular. It recurs under many guesses and in many positions,
// so it is worth searching first even where another part is much harder.
constexpr Answer kNoPegs = 0;
constexpr float kNoPegsBonus = 6;

constexpr size_t kPartsHeldAgainstLost = 2;     // the others are seldom large enough to hold one
constexpr size_t kMostPairsSurveyed = 1 << 22;  // of a guess and a secret, by `open_parts`
// Nor does it try to win a part that is larger than this, or any part after so much work.
constexpr uint32_t kMostSecretsProbed = 4096;
constexpr uint64_t kMostWorkProbing = 1 << 24;

}  // namespace

WorstCase::GuessLoop::GuessLoop(WorstCase& search, const Symmetry& symmetry, Set secrets,
                                int guesses, const Capacity& capacity, const Slice* slice)
    : began(search.context_.splitter ? search.context_.threads.work() : 0),
      search_(search),
      context_(search.context_),
      left_(guesses - 1),
      capacity_(capacity),
      secrets_(context_.space, secrets),
      picker_(slice ? GuessPicker(context_.space, slice->guesses) : sifted(symmetry)) {
  if (!slice) return;
  for (const auto [guess, answer] : slice->lost) {
    Partition partition(context_.space, context_.kernel, secrets_, guess);
    for (const auto& part : partition.parts())
      if (part.answer == answer) note_lost(guess, partition, part);
  }
}

GuessPicker WorstCase::GuessLoop::sifted(const Symmetry& symmetry) {
  const GuessKinds& kinds = kinds_.emplace(context_, secrets_, symmetry);
  return {context_.space, kinds, search_.sift(kinds.list(), secrets_.codes, left_ + 1, capacity_)};
}

void WorstCase::GuessLoop::describe(Frame& frame) {
  attempts_.describe(picker_, frame);
  frame.rest.capacity = capacity_;
  frame.rest.lost = newly_lost_;
}

WorstCase::Result WorstCase::GuessLoop::run(const Trail& trail) {
  context_.threads.loop(left_ >= 3, [&] { return try_next_guess(trail); });
  if (winner_ != kNoCode) return {Outcome::kWin, winner_};
  return {complete_ ? Outcome::kLoss : Outcome::kUnknown};
}

Step WorstCase::GuessLoop::try_next_guess(const Trail& trail) {
  const auto next = picker_.next();
  if (!next) return Step::kDone;
  const uint64_t width = narrow_width();
  if (width != kEveryGuess && width_used_ >= width * kKnownPerNew) {
    complete_ = false;
    return Step::kDone;
  }
  const uint64_t nodes = work::nodes_here();
  if (context_.splitter) attempts_.begin(next->guess, *context_.splitter);
  const Outcome outcome = try_guess(*next, trail);
  if (context_.splitter && outcome != Outcome::kWin) attempts_.finish(next->guess);
  if (width != kEveryGuess) width_used_ += work::nodes_here() > nodes ? kKnownPerNew : 1;
  if (outcome == Outcome::kUnknown) complete_ = false;
  if (outcome != Outcome::kWin) return Step::kMore;
  winner_ = next->guess;
  return Step::kAbort;
}

uint64_t WorstCase::GuessLoop::narrow_width() const {
  const uint64_t width = search_.width_;
  if (left_ <= 3) return width * kWiderNearTheEnd;
  const bool at_the_top = left_ + 1 == search_.top_guesses_;
  return at_the_top && width >= kLeastWidened ? width * kWiderAtTheTop : width;
}

Outcome WorstCase::GuessLoop::try_guess(GuessPicker::Pick pick, const Trail& trail) {
  const Id guess = pick.guess;
  if (is_refuted_by_colors(guess) || falls_by_hardest(pick, trail)) return Outcome::kLoss;
  Partition partition = hardest_first(guess);
  if (holds_lost_part(guess, partition)) return Outcome::kLoss;
  const uint64_t since = context_.splitter ? context_.threads.work() : 0;
  std::atomic<size_t> next = 0;
  try {
    return try_parts(guess, partition, trail, next);
  } catch (Cancelled) {
    if (context_.splitter && context_.splitter->wants(since))
      leave_frames(guess, partition, next, trail);
    throw;
  }
}

// With two guesses left, a part is settled in less time than it takes to find and rank the others.
bool WorstCase::GuessLoop::falls_by_hardest(GuessPicker::Pick pick, const Trail& trail) {
  if (left_ != 2 || pick.hardest == kNoAnswer || context_.space.has_marks()) return false;
  Partition hardest(context_.space, context_.kernel, secrets_, pick.guess, pick.hardest);
  if (holds_lost_part(pick.guess, hardest)) return true;
  std::atomic<size_t> next = 0;
  return try_parts(pick.guess, hardest, trail, next) == Outcome::kLoss;
}

// For the parts that a guess has not come to.
void WorstCase::GuessLoop::leave_frames(Id guess, Partition& partition, size_t first,
                                        const Trail& trail) {
  const work::Uninterrupted whole;
  const auto parts = partition.parts();
  for (size_t i = first; i < parts.size() && 4 * parts[i].size >= parts[0].size; ++i) {
    const KeyedSet keyed(context_, partition.list(parts[i]), kWorst);
    context_.splitter->add(keyed.frame({&trail, {guess, parts[i].answer}}, left_, kUnbounded));
  }
}

Outcome WorstCase::GuessLoop::try_parts(Id guess, Partition& partition, const Trail& trail,
                                        std::atomic<size_t>& next) {
  const auto parts = partition.parts();
  std::atomic<Outcome> outcome = Outcome::kWin;
  context_.threads.loop(left_ >= 4, [&] {
    const size_t i = next++;
    if (i >= parts.size()) return Step::kDone;
    const Partition::Part& part = parts[i];
    if (int(part.size) <= left_) return Step::kMore;
    const Trail onward{&trail, {guess, part.answer}};
    Case reason{onward.row};
    const Outcome result = search_
                               .search(partition.list(part), left_, capacity_, onward,
                                       context_.tracer ? &reason : nullptr)
                               .outcome;
    if (!context_.space.has_marks())
      context_.hardness.observe(left_, part.answer, part.size, result == Outcome::kWin);
    if (result == Outcome::kWin) return Step::kMore;
    if (result == Outcome::kLoss) note_lost(guess, partition, part);
    if (result == Outcome::kLoss && context_.tracer) cases_.add({std::move(reason)});
    if (result == Outcome::kLoss && context_.splitter) {
      std::lock_guard lock(mutex_);
      newly_lost_.push_back(onward.row);
    }
    outcome = result;
    return Step::kAbort;
  });
  return outcome;
}

Partition WorstCase::GuessLoop::hardest_first(Id guess) const {
  Hardness::Weights weights;
  context_.hardness.read(left_, context_.space, weights);
  if (left_ >= 3) weights[kNoPegs] *= kNoPegsBonus;
  return Partition(context_.space, context_.kernel, secrets_, guess, weights.data());
}

bool WorstCase::GuessLoop::is_refuted_by_colors(Id guess) const {
  const CodeSpace& space = context_.space;
  return space.multiset_count() && refuted_multisets_.has(space.multisets()[guess]);
}

bool WorstCase::GuessLoop::holds_lost_part(Id guess, Partition& partition) {
  const auto parts = partition.parts();
  for (const auto& part : parts.first(std::min(parts.size(), kPartsHeldAgainstLost))) {
    if (!lost_parts_.has_subset_of(partition.bits(part))) continue;
    note_refuting(guess, part.answer);
    return true;
  }
  return false;
}

void WorstCase::GuessLoop::note_lost(Id guess, Partition& partition, const Partition::Part& part) {
  if (!context_.space.rules.guesses_are_fixed()) return;
  lost_parts_.add(partition.bits(part), part.answer == kNoPegs);
  note_refuting(guess, part.answer);
}

void WorstCase::GuessLoop::note_refuting(Id guess, Answer answer) {
  const CodeSpace& space = context_.space;
  if (answer == kNoPegs && space.multiset_count()) refuted_multisets_.add(space.multisets()[guess]);
}

// A dry run of the loop. It takes a part for lost unless the narrowest search wins it, and counts
// renamed copies of a part once. Of very many guesses it takes evenly spaced ones.
std::vector<OpenPart> WorstCase::GuessLoop::open_parts() {
  const std::vector<Id> guesses = picker_.all();
  const size_t stride = 1 + guesses.size() * secrets_.codes.size() / kMostPairsSurveyed;
  WorstCase narrowest(context_, 1);
  std::unordered_set<size_t> seen;
  std::vector<OpenPart> open;
  const uint64_t last_probe = work::spent_here() + kMostWorkProbing;
  for (size_t i = 0; i < guesses.size(); i += stride) {
    if (is_refuted_by_colors(guesses[i])) continue;
    Partition partition = hardest_first(guesses[i]);
    if (holds_lost_part(guesses[i], partition)) continue;
    const uint32_t largest = std::ranges::max(partition.parts(), {}, &Partition::Part::size).size;
    for (const auto& part : partition.parts()) {
      const Set secrets = partition.list(part);
      const bool is_probed = part.size <= kMostSecretsProbed && work::spent_here() < last_probe;
      if (part.size < largest && !is_probed) continue;
      if (part.size < largest &&
          narrowest.search(secrets, left_, capacity_, {}, nullptr).outcome == Outcome::kWin)
        continue;
      const KeyedSet keyed(context_, secrets, kWorst);
      const auto known = search_.recall(keyed, left_);
      if (known && known->outcome == Outcome::kWin) continue;
      note_lost(guesses[i], partition, part);
      if (!known && seen.insert(keyed.hash()).second)
        open.push_back({.guess = guesses[i], .answer = part.answer, .weight = uint32_t(stride)});
      break;
    }
  }
  return open;
}

}  // namespace keypeg
