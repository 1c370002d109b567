// Prints what the portable kernel makes of some sets, for test_builds.py to compare with the
// installed core. A line of input is: pegs, colours, kind, repeats, a count, and the secrets.
#include <iostream>

#include "game/partition.h"
#include "search/average.h"
#include "search/greedy.h"
#include "search/worst_case.h"

using namespace keypeg;

constexpr size_t kMostSearched = 40;

void describe(Context& context, Set secrets) {
  for (const int rule : {0, 1, 2, 3})
    std::cout << Greedy(context, GreedyRule(rule), secrets.size()).choose(secrets) << ' ';
  Partition partition(context.space, context.kernel, TiledCodes(context.space, secrets),
                      secrets[0]);
  for (const auto& part : partition.parts()) std::cout << part.size << ' ';
  const bool searched = secrets.size() <= kMostSearched;
  std::cout << least_total(context, secrets, kAnyDepth, searched ? kUnbounded : 0).lower << ' ';
  std::cout << (WorstCase(context, kEveryGuess).search(secrets, 3).outcome == Outcome::kWin)
            << '\n';
}

int main() {
  Rules rules{};
  int kind = 0;
  size_t count = 0;
  while (std::cin >> rules.pegs >> rules.colors >> kind >> rules.secrets_repeat >> count) {
    rules.kind = Kind(kind);
    rules.guesses_repeat = rules.secrets_repeat;
    std::vector<Id> secrets(count);
    for (Id& secret : secrets) std::cin >> secret;
    Context context{CodeSpace(rules, {}), kPortableKernel, TranspositionTable(1 << 24),
                    ThreadPool(2)};
    context.threads.run([&] { describe(context, secrets); }, 0, nullptr);
  }
}
