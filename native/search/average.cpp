#include "search/average.h"

#include "search/capacity.h"
#include "search/scan.h"

namespace keypeg {
namespace {

// Up to this many secrets a branch, a set is *small*: a bound from the number of parts alone
// prunes nearly as well as one from their sizes, for far less work.
constexpr int kSmall = 5;

// Only so many secrets are found within d guesses, and each of the others costs
// a further guess. So the total is at least the sum, over d, of the size's excess over these.
std::vector<uint32_t> capacities(int branching, uint32_t size) {
  std::vector<uint32_t> list;
  for (uint64_t found = 0; found < size; found = 1 + std::max(branching, 1) * found)
    list.push_back(found);
  return list;
}

uint32_t least_total(uint32_t size, int branching) {
  uint64_t total = 0;
  for (uint64_t found = 0; found < size; found = 1 + std::max(branching, 1) * found)
    total += size - found;
  return std::min<uint64_t>(total, kUnbounded);
}

}  // namespace

struct Average::Node {
  Set secrets;
  int guesses;
  int branching;  // at least the most parts that any guess makes of the set or of a subset
  uint32_t lower;
  uint32_t upper = kUnbounded;
  Id guess = kNoCode;
  int best_secret_parts = 0;  // the most parts that one of the secrets makes
  Id best_secret = kNoCode;
  uint32_t width = 0;  // of the widest estimate made
  bool bounded_by_guesses = false;
  std::unique_ptr<KeyedSet> keyed = nullptr;

  uint32_t size() const { return secrets.size(); }
  bool exact() const { return lower >= upper; }
  void reach(uint32_t total, Id first) {
    if (total >= upper) return;
    upper = total;
    guess = first;
  }
  void recall() {
    const Entry known = keyed->probe();
    lower = std::max(lower, known.lower);
    if (known.upper < upper) reach(known.upper, keyed->guess_of(known));
    if (!known.branching) return;
    bounded_by_guesses = true;
    width = known.narrow.width;
    branching = std::min<int>(branching, known.branching);
  }
  void record(uint64_t since) const {
    const Entry news{.lower = lower,
                     .upper = upper,
                     .guess = guess,
                     .narrow = {.width = width},
                     .branching = uint16_t(branching)};
    keyed->store(news, since);
  }
  Result result() const { return {lower, upper, guess}; }
};

Average::Node Average::make_node(Set secrets, int guesses, int branching) const {
  // A guess that splits nothing off is never needed, so no game outlasts the number of secrets.
  if (guesses >= std::ssize(secrets) || guesses > kAnyDepth / 2) guesses = kAnyDepth;
  Node node{secrets, guesses, branching, least_total(secrets.size(), branching)};
  if (guesses != kAnyDepth && node.size() > Capacity{branching}.within(guesses))
    node.lower = kUnbounded;
  else if (node.size() <= 2)
    node.reach(node.lower, secrets[0]);
  return node;
}

// A part of k secrets costs at least 2k - 1. So a guess that makes p parts of n secrets costs at
// least 3n - p, or 3n - p - 2 if it is one of them, and exactly that if no part is larger than two.
void Average::bound_by_secrets(Node& node) {
  const int n = node.size();
  if (n <= kSmall * node.branching) {
    const auto best = secret_with_most_parts(context_, TiledCodes(context_.space, node.secrets));
    // One pair costs 2n, which no guess from outside can beat. It takes a third turn.
    if (best.parts == n - 1 || (best.parts == n - 2 && node.guesses >= 3)) {
      node.lower = 3 * n - best.parts - 2;
      node.reach(node.lower, best.guess);
      return;
    }
    node.lower = std::max<uint32_t>(node.lower, 2 * n);
    node.best_secret_parts = best.parts;
    node.best_secret = best.guess;
  } else {
    look_up(node);  // a small set seldom recurs, and scanning it costs less than its key
  }
}

void Average::look_up(Node& node) {
  if (node.keyed) return;
  const uint32_t question = kTotal + (node.guesses == kAnyDepth ? 0 : node.guesses);
  node.keyed = std::make_unique<KeyedSet>(context_, node.secrets, question);
  node.recall();
}

// Raises the lower bound to the least that any guess's part sizes allow.
void Average::bound_by_guesses(Node& node) {
  const uint64_t since = work::spent_here();
  const int n = node.size();
  const TiledCodes secrets(context_.space, node.secrets);
  const GuessList guess_list = legal_guesses(
      context_, secrets,
      node.keyed ? node.keyed->symmetry().classes() : ColorClasses(context_.space, node.secrets));
  Scan scan(context_, guess_list, node.secrets);
  node.branching = scan.most_parts(node.best_secret_parts + 1, node.branching).parts;
  uint32_t lower = least_total(n, node.branching);
  if (node.guesses != kAnyDepth && node.size() > Capacity{node.branching}.within(node.guesses)) {
    lower = kUnbounded;
  } else if (node.best_secret_parts) {
    lower = std::max<int>(lower, 3 * n - std::max(node.best_secret_parts + 2, node.branching));
  } else {
    lower = n + scan.least_excess(capacities(node.branching, n), 0, kUnbounded);
  }
  node.lower = std::max(node.lower, lower);
  node.bounded_by_guesses = true;
  if (node.keyed) node.record(since);
}

std::vector<Candidate> Average::sift(const Node& node, const GuessList& guess_list,
                                     uint32_t cutoff) {
  std::vector<Candidate> list;
  if (cutoff <= node.size()) return list;
  const auto thresholds = capacities(node.branching, node.size());
  const Sieve sieve{thresholds.data(), int(thresholds.size()), cutoff - node.size()};
  Scan(context_, guess_list, node.secrets)
      .sift(sieve, [&](size_t index, const Survivors& survivors, size_t lane) {
        list.push_back(
            {node.size() + survivors.excess[lane], survivors.squares[lane], uint32_t(index)});
      });
  work::spend(list.size());
  return list;
}

// The guess's total if that is below the cutoff, and otherwise something not below it. Each stage
// is dearer than the one before, so all parts get one before any gets the next. With a `width`,
// the parts are only estimated.
uint32_t Average::try_guess(const Node& node, const TiledCodes& secrets, Id guess,
                            const std::atomic<uint32_t>& cutoff, uint32_t width) {
  Partition partition(context_.space, context_.kernel, secrets, guess);
  if (partition.parts()[0].size == node.size()) return kUnbounded;
  std::vector<Node> open;
  open.reserve(partition.parts().size());
  uint64_t total = node.size();
  for (const auto& part : partition.parts()) {
    Node child = make_node(partition.list(part), node.guesses - 1, node.branching);
    total += child.lower;
    if (!child.exact()) open.push_back(std::move(child));
  }
  const auto for_open_parts = [&](auto stage) {
    for (Node& child : open) {
      if (total >= cutoff) return;
      if (child.exact()) continue;
      total -= child.lower;
      stage(child);
      total += child.lower;
    }
  };
  for_open_parts([&](Node& child) { bound_by_secrets(child); });
  for_open_parts([&](Node& child) {
    if (!child.bounded_by_guesses) bound_by_guesses(child);
  });
  std::ranges::reverse(open);
  for_open_parts([&](Node& child) {
    const uint32_t limit = cutoff;
    if (width) {
      estimate(child, width);
      child.lower = child.upper;
    } else if (limit > total) {
      solve(child, limit == kUnbounded ? limit : limit - total);
    }
  });
  return std::min<uint64_t>(total, kUnbounded);
}

void Average::solve(Node& node, uint32_t cutoff) {
  if (!node.exact() && node.lower < cutoff) look_up(node);
  if (node.exact() || node.lower >= cutoff) return;
  const uint64_t since = work::spent_here();
  work::count_node();
  const TiledCodes secrets(context_.space, node.secrets);
  std::atomic<uint32_t> to_beat = std::min(cutoff, node.upper);
  std::mutex mutex;
  const auto consider = [&](Id guess) {
    const uint32_t total = try_guess(node, secrets, guess, to_beat, 0);
    std::lock_guard lock(mutex);
    if (total >= to_beat) return;
    to_beat = total;
    node.reach(total, guess);
  };
  if (node.best_secret != kNoCode) consider(node.best_secret);
  if (to_beat > node.lower) {
    const GuessList guess_list = legal_guesses(context_, secrets, node.keyed->symmetry().classes());
    GuessPicker candidates(context_.space, node.keyed->symmetry(), guess_list,
                           sift(node, guess_list, to_beat));
    context_.threads.loop(node.size() > 40, [&] {
      const auto next = candidates.next();
      if (!next || next->bound >= to_beat) return Step::kDone;
      consider(next->guess);
      return to_beat > node.lower ? Step::kMore : Step::kAbort;
    });
  }
  node.lower = to_beat;  // no guess costs less
  node.record(since);
}

void Average::estimate(Node& node, uint32_t width) {
  if (node.exact() || node.width >= width) return;
  if (node.best_secret_parts) return solve(node, kUnbounded);
  const uint64_t since = work::spent_here();
  work::count_node();
  const TiledCodes secrets(context_.space, node.secrets);
  const GuessList guess_list = legal_guesses(context_, secrets, node.keyed->symmetry().classes());
  GuessPicker candidates(context_.space, node.keyed->symmetry(), guess_list,
                         sift(node, guess_list, node.upper));
  std::atomic<uint32_t> to_beat = node.upper;
  std::atomic<uint32_t> tried = 0;
  std::mutex mutex;
  context_.threads.loop(node.size() > 100, [&] {
    const auto next = tried++ < width ? candidates.next() : std::nullopt;
    if (!next || next->bound >= to_beat) return Step::kDone;
    const uint32_t total = try_guess(node, secrets, next->guess, to_beat, width);
    std::lock_guard lock(mutex);
    if (total < to_beat) {
      to_beat = total;
      node.reach(total, next->guess);
    }
    return Step::kMore;
  });
  node.width = width;
  node.record(since);
}

Average::Node Average::root(Set secrets, int guesses) {
  Node node = make_node(secrets, guesses, context_.space.answers.size());
  if (!node.exact()) bound_by_secrets(node);
  if (!node.exact() && !node.bounded_by_guesses) bound_by_guesses(node);
  return node;
}

Id Average::best_guess(Set secrets, int guesses, bool optimal) {
  Node node = root(secrets, guesses);
  if (!optimal && node.guess == kNoCode) estimate(node, node.width + 1);
  if (optimal || node.guess == kNoCode) solve(node, kUnbounded);
  return node.guess;
}

Average::Result Average::search(Set secrets, int guesses, uint32_t cutoff) {
  Node node = root(secrets, guesses);
  solve(node, cutoff);
  return node.result();
}

Average::Result Average::estimate(Set secrets, int guesses, uint32_t width) {
  Node node = root(secrets, guesses);
  estimate(node, width);
  return node.result();
}

std::vector<Id> Average::candidates(Set secrets, int guesses, uint32_t cutoff) {
  const Node node = root(secrets, guesses);
  const KeyedSet keyed(context_, secrets, kTotal);
  const TiledCodes listing(context_.space, secrets);
  const GuessList guess_list = legal_guesses(context_, listing, keyed.symmetry().classes());
  return GuessPicker(context_.space, keyed.symmetry(), guess_list, sift(node, guess_list, cutoff))
      .all();
}

}  // namespace keypeg
