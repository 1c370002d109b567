#include "search/worst_case.h"

#include "game/partition.h"
#include "search/scan.h"

namespace keypeg {

// A set seldom has a part too large under every group unless it has this many parts' worth.
constexpr uint32_t kLeastPlainLoss = 5;
// A narrow search tries more guesses where they are cheap: near the end of the game, and where they
// only lead to positions that it has met before.
constexpr uint32_t kWiderNearTheEnd = 4;
constexpr uint32_t kKnownPerNew = 64;

// The trial of one position's guesses. Several threads may take its steps at once.
class WorstCase::GuessLoop {
 public:
  GuessLoop(WorstCase& search, const TiledCodes& secrets, GuessPicker& candidates, int guesses,
            Capacity capacity)
      : search_(search),
        secrets_(secrets),
        candidates_(candidates),
        left_(guesses - 1),
        capacity_(capacity) {}

  Result run() {
    search_.context_.threads.loop(left_ >= 3, [this] { return try_next_guess(); });
    if (winner_ != kNoCode) return {Outcome::kWin, winner_};
    return {complete_ ? Outcome::kLoss : Outcome::kUnknown};
  }

 private:
  Step try_next_guess() {
    const auto next = candidates_.next();
    if (!next) return Step::kDone;
    const uint64_t width = uint64_t{search_.width_} * (left_ <= 3 ? kWiderNearTheEnd : 1);
    if (width != kEveryGuess && tried_ >= width * kKnownPerNew) {
      complete_ = false;
      return Step::kDone;
    }
    const uint64_t nodes = work::nodes_here();
    const Outcome outcome = try_guess(next->guess);
    tried_ += work::nodes_here() > nodes ? kKnownPerNew : 1;
    if (outcome == Outcome::kUnknown) complete_ = false;
    if (outcome != Outcome::kWin) return Step::kMore;
    winner_ = next->guess;
    return Step::kAbort;
  }

  Outcome try_guess(Id guess) {
    Context& context = search_.context_;
    Partition partition(context.space, context.kernel, secrets_, guess);
    auto parts = partition.parts();
    while (!parts.empty() && int(parts.back().size) <= left_) parts = parts.first(parts.size() - 1);
    if (std::ranges::any_of(parts.first(std::min<size_t>(parts.size(), 2)), [&](const auto& part) {
          return holds_lost_part(partition.bits(part));
        }))
      return Outcome::kLoss;
    try_first(parts, killer_);
    try_first(parts, 0);  // no pegs: the answer that leaves the most regular set, and the hardest

    std::atomic<size_t> next = 0;
    std::atomic<Outcome> outcome = Outcome::kWin;
    context.threads.loop(left_ >= 4, [&] {
      const size_t i = next++;
      if (i >= parts.size()) return Step::kDone;
      const Outcome result = search_.search(partition.list(parts[i]), left_, capacity_).outcome;
      if (result == Outcome::kWin) return Step::kMore;
      if (result == Outcome::kLoss) remember_lost(partition.bits(parts[i]));
      outcome = result;
      killer_ = parts[i].answer;
      return Step::kAbort;
    });
    return outcome;
  }

  static void try_first(std::span<Partition::Part> parts, Answer answer) {
    const auto part = std::ranges::find(parts, answer, &Partition::Part::answer);
    if (part != parts.end() && part->size * 2 >= parts[0].size)
      std::rotate(parts.begin(), part, part + 1);
  }

  // A strategy for a set also wins its subsets, unless it may guess only possible secrets. So a
  // part that holds all of a lost part is lost too.
  bool holds_lost_part(std::span<const uint32_t> part) {
    std::lock_guard lock(mutex_);
    for (auto lost = lost_.end(); lost != lost_.begin();) {
      lost -= part.size();
      if (std::equal(part.begin(), part.end(), lost,
                     [](uint32_t all, uint32_t some) { return !(some & ~all); }))
        return true;
    }
    return false;
  }

  void remember_lost(std::span<const uint32_t> part) {
    if (search_.context_.space.rules.consistent) return;
    std::lock_guard lock(mutex_);
    lost_.insert(lost_.end(), part.begin(), part.end());
  }

  WorstCase& search_;
  const TiledCodes& secrets_;
  GuessPicker& candidates_;
  const int left_;
  const Capacity capacity_;
  std::mutex mutex_;
  std::vector<uint32_t> lost_;  // the bits of each lost part
  std::atomic<uint64_t> tried_ = 0;
  std::atomic<Id> winner_ = kNoCode;
  std::atomic<bool> complete_ = true;
  std::atomic<Answer> killer_ = 255;  // the answer that refuted the last guess
};

WorstCase::Result WorstCase::search(Set secrets, int guesses, Capacity capacity) {
  if (std::ssize(secrets) <= guesses) return {Outcome::kWin, secrets[0]};  // ask them one by one
  if (secrets.size() > capacity.within(guesses)) return {Outcome::kLoss};
  if (guesses == 2) return win_in_two(secrets);
  if (guesses == 3 && plainly_lost(secrets, guesses, capacity)) return {Outcome::kLoss};
  return search(KeyedSet(context_, secrets, kWorst), guesses, capacity);
}

WorstCase::Result WorstCase::search(const KeyedSet& keyed, int guesses, Capacity capacity) {
  const Entry known = keyed.probe();
  const uint32_t limit = guesses;
  if (known.upper <= limit) return {Outcome::kWin, keyed.guess_of(known)};
  if (known.lower > limit) return {Outcome::kLoss};
  if (width_ != kEveryGuess && known.narrow.guesses == limit && known.narrow.width >= width_)
    return {Outcome::kUnknown};

  const uint64_t since = work::spent_here();
  work::count_node();
  const TiledCodes secrets(context_.space, keyed.secrets);
  const GuessList guess_list = legal_guesses(context_, secrets, keyed.symmetry().classes());
  GuessPicker candidates(context_.space, keyed.symmetry(), guess_list,
                         sift(guess_list, keyed.secrets, guesses, capacity));
  const Result result = GuessLoop(*this, secrets, candidates, guesses, capacity).run();
  if (result.outcome == Outcome::kWin)
    keyed.store({.upper = limit, .guess = result.guess}, since);
  else if (result.outcome == Outcome::kLoss)
    keyed.store({.lower = limit + 1}, since);
  else
    keyed.store({.narrow = {.width = width_, .guesses = limit}}, since);
  return result;
}

// The first guess must give every secret its own answer.
WorstCase::Result WorstCase::win_in_two(Set secrets) {
  const int n = secrets.size();
  if (const auto best = secret_with_most_parts(context_, TiledCodes(context_.space, secrets));
      best.parts == n - 1)
    return {Outcome::kWin, best.guess};
  if (context_.space.rules.consistent) return {Outcome::kLoss};
  const GuessList pool(context_.space, context_.kernel, ColorClasses(context_.space, secrets));
  const auto best = Scan(context_, pool, secrets).most_parts(n, n);
  return best.parts == n ? Result{Outcome::kWin, best.guess} : Result{Outcome::kLoss};
}

// Most positions that a refutation meets are far too large, and the groups of guesses show that
// for less than it costs to look the position up.
bool WorstCase::plainly_lost(Set secrets, int guesses, Capacity capacity) {
  const CodeSpace& space = context_.space;
  if (space.rules.consistent || space.rules.whites == Whites::kNone) return false;
  const uint32_t most = capacity.within(guesses - 1);
  if (secrets.size() < kLeastPlainLoss * most) return false;
  const GuessList pool(space, context_.kernel, ColorClasses(space, secrets));
  return !Scan(context_, pool, secrets).may_pass({&most, 1, 1});
}

// Drops the guesses with a part too large for the guesses left, and those that split nothing off:
// they only waste a turn. Also lowers `capacity` to what this set really allows.
std::vector<Candidate> WorstCase::sift(const GuessList& guess_list, Set secrets, int guesses,
                                       Capacity& capacity) {
  const uint32_t n = secrets.size();
  std::vector<Candidate> list;
  Scan scan(context_, guess_list, secrets);
  capacity.branching = scan.most_parts(0, capacity.branching).parts;
  // With d guesses, each part keeps only what d - 1 guesses can find; the excess is lost.
  if (width_ == kEveryGuess)
    for (int d = 3; d < std::min(guesses, Capacity::kMeasured) && capacity.within(d - 1) < n; ++d) {
      const uint32_t each = capacity.within(d - 1);
      const uint32_t before = std::min(capacity.within(d), n);
      capacity.measured[d] = n - scan.least_excess({&each, 1}, n - before, n);
    }
  if (n > capacity.within(guesses)) return list;
  const uint32_t most = std::min(capacity.within(guesses - 1), n - 1);
  scan.sift({&most, 1, 1}, [&](size_t index, const Survivors& survivors, size_t lane) {
    list.push_back({0, survivors.squares[lane], uint32_t(index)});
  });
  work::spend(list.size());
  return list;
}

std::vector<Id> WorstCase::candidates(Set secrets, int guesses) {
  const KeyedSet keyed(context_, secrets, kWorst);
  const TiledCodes listing(context_.space, secrets);
  const GuessList guess_list = legal_guesses(context_, listing, keyed.symmetry().classes());
  Capacity capacity{int(context_.space.answers.size())};
  return GuessPicker(context_.space, keyed.symmetry(), guess_list,
                     sift(guess_list, secrets, guesses, capacity))
      .all();
}

Id winning_guess(Context& context, Set secrets, int guesses) {
  if (secrets.size() <= 2 && std::ssize(secrets) <= guesses) return secrets[0];
  if (std::ssize(secrets) <= guesses) {  // any secret wins, so take one that ends games soon
    const TiledCodes few(context.space, secrets.last(std::min<size_t>(secrets.size(), 4 * kLanes)));
    return Scan(context, GuessList(context.space, few), secrets)
        .most_parts(0, secrets.size() - 1)
        .guess;
  }
  // The table may have forgotten the win, and a narrow search finds it again soonest.
  for (const uint32_t width : {1u, 4u, 16u, kEveryGuess})
    if (const auto result = WorstCase(context, width).search(secrets, guesses);
        result.outcome != Outcome::kUnknown)
      return result.guess;
  return kNoCode;
}

}  // namespace keypeg
