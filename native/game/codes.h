// The codes of one game, and how a guess scores against them.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "game/set.h"
#include "kernel/kernel.h"

namespace keypeg {

using Color = uint8_t;
using Answer = uint16_t;  // its number: see `Kind`

constexpr int kMaxPegs = 32;
constexpr int kMaxColors = 255;
constexpr Answer kNoAnswer = std::numeric_limits<Answer>::max();
constexpr Id kNoCode = std::numeric_limits<Id>::max();

using Code = std::array<Color, kMaxPegs>;

// The kinds of answer, and how each is numbered.
enum class Kind {
  kBlacks,           // black
  kBlacksAndWhites,  // black * black_weight + white
  kWhitesPerPeg,     // the same
  kInCommon,         // black + white, but for the win
  kYesOrNo,          // 1 if there is a black, but for the win
  kMarks,            // grey, yellow and green as the digits of a number in base 3
};

struct Rules {
  int pegs;
  int colors;  // of the secrets; the spare colour has this number
  Kind kind;
  bool secrets_repeat;
  bool guesses_repeat;
  bool spare;
  bool consistent;  // only possible secrets may be guessed
  bool hard;        // see hard_mode.h

  bool scores_places_only() const { return kind == Kind::kBlacks || kind == Kind::kYesOrNo; }
  // Then a strategy for a set is one for each of its subsets.
  bool guesses_are_fixed() const { return !consistent && !hard; }
};

// An answer is a sum of one term for each peg of the secret. The term depends on the guess and on
// the peg's *feature*: its colour and its *slot*, which is its place and how often its colour
// occurred before it. So scoring takes one look-up and one addition a peg, and no table of pairs.
// Marks have kernels of their own.
class CodeSpace {
 public:
  struct Slot {
    uint8_t peg;
    uint8_t earlier;
  };

  // With no `pool`, every code that the rules allow as a guess.
  CodeSpace(const Rules& rules, std::vector<Color> pool);

  const uint64_t serial;  // tells spaces apart in caches
  const Rules rules;
  const int pegs;
  const int palette;  // colours that a guess may have
  // Whether every renaming of pegs and colours maps the pool onto itself.
  const bool symmetric;
  const int black_weight;
  const Answer win;
  const int copies;  // of one colour in a secret, as far as scoring tells them apart
  std::vector<Slot> slots;
  std::vector<Feature> features;  // by colour and slot, with one colour to spare
  std::vector<uint8_t> answers;   // all that can occur but the winning one; none for marks
  int branching = 0;              // how many can occur
  int usual_parts = 0;  // about how many a good guess makes of a set that is small to search
  int answer_end = 0;   // one past the largest of them
  std::array<int, kMaxPegs + 1> answers_with_common{};  // how many have each black + white

  bool has_marks() const { return rules.kind == Kind::kMarks; }
  int planes() const { return pegs <= kPegsInByte ? 1 : 2; }  // bytes of an answer, for marks
  Id size() const { return size_; }
  const Color* code(Id id) const { return &codes_[size_t{id} * pegs]; }
  const uint8_t* slots_of(Id id) const { return &slots_[size_t{id} * pegs]; }
  // A symmetric pool with whites numbers the codes' multisets of colours; any other has none.
  Id multiset_count() const { return multiset_copies_.size() / pegs; }
  const Id* multisets() const { return multisets_.data(); }  // by code
  // A multiset's pegs, each as colour * copies + how often the colour came before.
  const uint16_t* copies_in(Id multiset) const {
    return &multiset_copies_[size_t{multiset} * pegs];
  }
  std::vector<Id> all_secrets() const;
  bool is_set_of_secrets(Set ids) const;  // possible ones, in ascending order

  Id find(const Color* code) const;  // kNoCode if it is not in the pool
  // For a symmetric pool: the code whose value is the sum of colour * place_value(peg).
  uint32_t place_value(int peg) const { return place_values_[peg]; }
  uint32_t value_of(const Color* code) const;
  Id with_value(uint32_t value) const {
    if (!id_of_value_.empty()) return id_of_value_[value];
    if (by_value_.empty()) return value;
    size_t at = home(value);
    while (by_value_[at].value != value) at = (at + 1) & (by_value_.size() - 1);
    return by_value_[at].id;
  }

 private:
  struct Valued {
    uint32_t value = kNoCode;
    Id id = kNoCode;
  };

  void list_codes(Code& code, int peg);
  void assign_slots();
  bool can_be_secret(Id id) const;
  bool lists_permutations() const;
  void list_answers();
  void list_key_pegs();
  void add_answer(int answer, int common);
  void index_values();
  void number_multisets();
  size_t home(uint32_t value) const { return (value * 0x9E3779B1u) >> shift_; }

  Id size_ = 0;
  std::vector<Color> codes_;
  std::vector<uint8_t> slots_;
  std::vector<Id> multisets_;
  std::vector<uint16_t> multiset_copies_;
  std::array<uint32_t, kMaxPegs> place_values_{};
  std::vector<Id> id_of_value_;   // where the values are few
  std::vector<Valued> by_value_;  // a hash table, where they are many
  int shift_ = 0;
};

}  // namespace keypeg
