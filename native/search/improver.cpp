#include "search/improver.h"

#include <cmath>

#include "game/partition.h"
#include "search/average.h"
#include "search/guess_picker.h"
#include "search/quick.h"
#include "search/worst_case.h"

namespace keypeg {
namespace {

// Each of these grows with the round, so that in the end no guess is passed over.
uint32_t most_solved_exactly(const CodeSpace& space, int round) {
  return std::min(space.usual_parts * 1.5 * std::pow(1.4, round - 1), 1e9);
}

size_t field_size(int round, int level) {
  const double size = level ? std::pow(2.5, round - level) : 12 * std::pow(2, round - 1);
  return std::min(std::ceil(size), 1e9);
}

// How far a guess may trail the leader and still go up a level. A total's noise grows as the
// square root of the set's size, and shrinks with each level.
double margin(uint32_t secrets, int round, int level) {
  return 1.5 * std::sqrt(secrets) * std::pow(0.7, level - 1) * (1 + 0.3 * (round - level));
}

// One round's choice of a guess for one set.
class Tournament {
 public:
  struct Contender {
    Id guess;
    uint32_t total;
  };

  Tournament(Context& context, const KeyedSet& keyed, int guesses, int round)
      : context_(context),
        keyed_(keyed),
        secrets_(context.space, keyed.secrets),
        guesses_(guesses),
        round_(round) {}

  Contender run(const Entry& known) {
    const uint64_t since = work::spent_here();
    enter_even_guesses();
    rank(0);
    // The quick strategy keeps to no depth. Without a limit it is a strategy to collect meanwhile.
    if (binding_depth(guesses_, size()) == kAnyDepth)
      keyed_.store({.upper = field_[0].total, .guess = field_[0].guess}, since);
    for (int level = 1; level < round_; ++level) {
      field_.resize(std::min(field_.size(), field_size(round_, level)));
      const double most = field_[0].total + margin(size(), round_, level);
      while (field_.back().total > most) field_.pop_back();
      if (field_.size() > 1) rank(level);
    }
    field_.resize(1);
    if (known.upper <= field_[0].total && known.guess != kNoCode) field_[0].guess = known.guess;
    rank(round_);
    return field_[0];
  }

 private:
  uint32_t size() const { return secrets_.codes.size(); }

  // The guesses whose parts are most even. The sieve first drops those that put far more secrets
  // into large parts than the best guess does.
  void enter_even_guesses() {
    const Symmetry& symmetry = keyed_.symmetry();
    const GuessKinds kinds(context_, secrets_, symmetry);
    const GuessList& guess_list = kinds.list();
    Scan scan(context_, guess_list, secrets_.codes);
    const uint32_t large = size() / context_.space.usual_parts * 1.5 + 1;
    const uint32_t least = scan.least_excess({&large, 1}, 0, size());
    const uint32_t slack = std::min<double>(size() * 0.05 * round_, size());
    std::vector<Candidate> list;
    scan.sift(
        {&large, 1, least + slack + 1}, [&](size_t index, const Survivors& survivors, size_t lane) {
          list.push_back(
              {.bound = 0, .unevenness = survivors.unevenness[lane], .index = uint32_t(index)});
        });
    GuessPicker picker(context_.space, kinds, std::move(list));
    while (field_.size() < field_size(round_, 0)) {
      const auto pick = picker.next();
      if (!pick) break;
      field_.push_back({pick->guess, kUnbounded});
    }
  }

  void rank(int level) {
    std::atomic<size_t> next = 0;
    // Its parts are worth sharing too, but one guess's largest part is most of its work.
    context_.threads.share([&] {
      const size_t i = next++;
      if (i >= field_.size()) return Step::kDone;
      field_[i].total = total_after(field_[i].guess, level);
      return Step::kMore;
    });
    std::ranges::stable_sort(field_, {}, &Contender::total);
  }

  uint32_t total_after(Id guess, int level) {
    Partition partition(context_.space, context_.kernel, secrets_, guess);
    const auto parts = partition.parts();
    if (parts[0].size == size()) return kUnbounded;
    std::atomic<uint64_t> total = size();
    std::atomic<size_t> next = 0;
    const auto add_next_part = [&] {
      const size_t i = next++;
      if (i >= parts.size()) return Step::kDone;
      const Set part = partition.list(parts[i]);
      total += level ? improve(context_, part, guesses_ - 1, level) : quick_total(context_, part);
      return Step::kMore;
    };
    context_.threads.share(add_next_part, /*worthwhile=*/level > 0);
    return std::min<uint64_t>(total, kUnbounded);
  }

  Context& context_;
  const KeyedSet& keyed_;
  const TiledCodes secrets_;
  const int guesses_;
  const int round_;
  std::vector<Contender> field_;  // best first
};

}  // namespace

uint32_t improve(Context& context, Set secrets, int guesses, int round) {
  if (secrets.size() <= 2 || guesses <= 2 ||
      secrets.size() <= most_solved_exactly(context.space, round))
    return least_total(context, secrets, guesses).upper;
  const KeyedSet keyed(context, secrets, total_question(guesses, secrets.size()));
  const auto is_done = [&](const Entry& entry) {
    return entry.lower >= entry.upper || entry.narrow.width >= uint32_t(round);
  };
  while (true) {
    const Entry known = keyed.probe(is_done);
    if (is_done(known)) return known.upper;
    const ThreadPool::Claim claim(context.threads, keyed, /*worthwhile=*/true);
    if (!claim.is_ours()) continue;
    const uint64_t since = work::spent_here();
    work::count_node();
    const auto [guess, total] = Tournament(context, keyed, guesses, round).run(known);
    keyed.store({.upper = total, .guess = guess, .narrow = {.width = uint32_t(round)}}, since);
    return std::min(known.upper, total);
  }
}

Id improved_guess(Context& context, Set secrets, int guesses, Place& place) {
  const bool limited = binding_depth(guesses, secrets.size()) != kAnyDepth;
  if (!limited && !place.searched) return quick_guess(context, secrets);
  // The table does not keep the sets that need no search.
  if (std::ssize(secrets) <= context.space.usual_parts)
    return least_total(context, secrets, guesses).guess;
  const KeyedSet keyed(context, secrets, total_question(guesses, secrets.size()));
  const Id known = keyed.probe([](const Entry& entry) { return entry.lower >= entry.upper; }).guess;
  if (known != kNoCode) return known;
  place.searched = false;
  return limited ? winning_guess(context, secrets, guesses) : quick_guess(context, secrets);
}

}  // namespace keypeg
