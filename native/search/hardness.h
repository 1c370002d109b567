// Learns which answers leave hard parts.
//
// Parts of one size differ greatly by their answer, and differently in each game. So, for each
// number of guesses left and each answer, the search keeps the size at which parts turn from won to
// lost, as a logistic regression on the outcomes that it sees. This only orders guesses and parts,
// like a chess program's history heuristic: no verdict rests on it.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>

#include "game/codes.h"

namespace keypeg {

class Hardness {
 public:
  using Weights = std::array<float, 256>;  // by answer

  // A part's hardness is its size times its answer's weight. Only the ratios mean anything.
  void read(int guesses, const CodeSpace& space, Weights& out) const {
    const Level& all = level(guesses);
    out[0] = 1;  // also in a game that has no such answer
    for (const uint8_t answer : space.answers)
      out[answer] = all.answers[answer].weight.load(kRelaxed);
  }

  void observe(int guesses, Answer answer, uint32_t size, bool won) {
    Level& all = level(guesses);
    Factor& own = all.answers[answer];
    if (!all.shared.surprises.load(kRelaxed)) all.shared.weight.store(1.0f / size, kRelaxed);
    const float ratio = size * all.shared.weight.load(kRelaxed) * own.weight.load(kRelaxed);
    float odds_of_loss = ratio;
    for (int i = 0; i < kSquarings; ++i) odds_of_loss *= odds_of_loss;
    const float surprise = 1 / (1 + odds_of_loss) - won;
    if (std::abs(surprise) < kLeastSurprise) return;  // spares the threads a shared write
    all.shared.adjust(surprise, kFirstSharedRate);
    own.adjust(surprise, kFirstOwnRate);
  }

 private:
  static constexpr auto kRelaxed = std::memory_order_relaxed;
  static constexpr int kLevels = 32;
  static constexpr int kSquarings = 3;  // the odds grow as the eighth power of the size
  static constexpr float kFirstSharedRate = 1;
  static constexpr float kFirstOwnRate = 0.06f;
  static constexpr float kLeastRate = 0.01f;
  static constexpr float kLeastSurprise = 0.05f;

  struct Factor {
    std::atomic<float> weight = 1;
    std::atomic<uint32_t> surprises = 0;

    // The steps shrink with experience, but never vanish: the search moves on to other sets.
    void adjust(float surprise, float first_rate) {
      const uint32_t seen = surprises.load(kRelaxed) + 1;
      const float rate = std::max(first_rate / std::sqrt(float(seen)), kLeastRate);
      const float adjusted = weight.load(kRelaxed) * std::exp(rate * surprise);
      weight.store(std::clamp(adjusted, 1e-8f, 1e2f), kRelaxed);
      surprises.store(std::min(seen, 1u << 30), kRelaxed);
    }
  };
  struct Level {
    Factor shared;
    std::array<Factor, 256> answers;
  };

  Level& level(int guesses) { return levels_[std::min(guesses, kLevels - 1)]; }
  const Level& level(int guesses) const { return levels_[std::min(guesses, kLevels - 1)]; }

  std::array<Level, kLevels> levels_;
};

}  // namespace keypeg
