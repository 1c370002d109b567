// The parts of a proof. docs/solving/proofs.md says what each means, and why it is sound.
#pragma once

#include <string>
#include <vector>

#include "game/codes.h"

namespace keypeg {

struct Row {
  Id guess;
  Answer answer;

  bool operator==(const Row&) const = default;
};

// The rows that led to a set, last first. The searches keep them on their stacks.
struct Trail {
  const Trail* before = nullptr;
  Row row = {kNoCode, 0};  // none at the start
};

inline std::vector<Row> rows_of(const Trail& trail) {
  std::vector<Row> rows;
  for (const Trail* step = &trail; step->before; step = step->before)
    rows.insert(rows.begin(), step->row);
  return rows;
}

// A renaming as a proof states it, a byte for each number: where each peg goes, and then what each
// colour becomes, either once or for each peg in turn. Empty if nothing moves.
using Names = std::string;

constexpr uint32_t kByCounting = UINT32_MAX;  // in place of a lemma's number

// One part of one guess, and why it is hard.
struct Case {
  Row row;
  uint32_t lemma = kByCounting;
  Names to_standard = {};  // from the part, if it cites a lemma
  // Only for a total:
  uint32_t lower = 0;
  uint32_t gain = 0;         // of `lower` over the bound that the checker finds unasked
  uint32_t guess_total = 0;  // with the bounds of all the guess's parts
};

struct Lemma {
  std::vector<Row> after;
  uint32_t secrets = 0;  // how many fit those rows
  Names to_standard;
  uint32_t question = 0;  // as in the transposition table
  uint32_t lower = 0;     // the guesses or the total that they need
  std::vector<Names> symmetries = {};
  std::vector<Case> cases = {};  // those of one guess stand together
};

}  // namespace keypeg
