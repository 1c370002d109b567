#include "game/codes.h"

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstring>
#include <stdexcept>

namespace keypeg {
namespace {

constexpr int kMostValuesPerCode = 8;
constexpr int kUsualMarkedParts = 20;

std::atomic<uint64_t> spaces_made = 0;

bool whites_are_even(const Rules& rules) {
  // With two colours, misplaced pegs come in swapped pairs.
  return rules.kind == Kind::kBlacksAndWhites && rules.colors + rules.spare <= 2;
}

// The least weight found that keeps black * weight + white different for different answers.
int weight_of_black(const Rules& rules) {
  if (rules.scores_places_only() || rules.kind == Kind::kMarks) return 1;
  if (rules.kind == Kind::kInCommon) return kCommonMask + 2;  // the blacks stay clear of the mask
  return whites_are_even(rules) ? (rules.pegs / 2 + 1) | 1 : rules.pegs + 1;
}

int number_of_win(const Rules& rules) {
  if (rules.kind != Kind::kMarks) return rules.pegs * weight_of_black(rules);
  int answers = 1;
  for (int peg = 0; peg < std::min(rules.pegs, kMostMarkedPegs); ++peg) answers *= 3;
  return answers - 1;
}

bool has_groups(const Rules& rules) {
  return !rules.scores_places_only() && rules.kind != Kind::kMarks;
}

}  // namespace

CodeSpace::CodeSpace(const Rules& rules, std::vector<Color> pool)
    : serial(++spaces_made),
      rules(rules),
      pegs(rules.pegs),
      palette(rules.colors + rules.spare),
      symmetric(pool.empty() && !rules.hard),
      black_weight(weight_of_black(rules)),
      win(number_of_win(rules)),
      copies(rules.secrets_repeat && has_groups(rules) ? pegs : 1),
      codes_(std::move(pool)) {
  const bool sizes_fit =
      pegs >= 1 && pegs <= kMaxPegs && rules.colors >= 1 && palette <= kMaxColors;
  const bool pool_fits = sizes_fit && codes_.size() % pegs == 0 &&
                         std::ranges::all_of(codes_, [&](Color color) { return color < palette; });
  const bool answers_fit = has_marks() ? pegs <= kMostMarkedPegs : !rules.hard && win <= UINT8_MAX;
  if (!pool_fits || !answers_fit)
    throw std::invalid_argument("the game does not fit the native core");
  Code code{};
  if (codes_.empty()) list_codes(code, 0);
  size_ = codes_.size() / pegs;
  assign_slots();
  list_answers();
  if (symmetric) index_values();
  if (symmetric && has_groups(rules)) number_multisets();
}

void CodeSpace::list_codes(Code& code, int peg) {
  const auto end = code.begin() + peg;
  if (peg == pegs) {
    codes_.insert(codes_.end(), code.begin(), end);
    return;
  }
  for (int color = 0; color < palette; ++color) {
    const bool may_repeat = rules.guesses_repeat || color == rules.colors;
    if (!may_repeat && std::find(code.begin(), end, color) != end) continue;
    code[peg] = color;
    list_codes(code, peg + 1);
  }
}

void CodeSpace::assign_slots() {
  std::array<int, kMaxPegs> first{};
  for (int earlier = 0; earlier < copies; ++earlier) {
    first[earlier] = slots.size() - earlier;
    for (int peg = earlier; peg < pegs; ++peg) slots.push_back({uint8_t(peg), uint8_t(earlier)});
  }
  for (int color = 0; color <= palette; ++color)
    for (const Slot slot : slots)
      features.push_back({Color(color), slot.peg, slot.earlier, uint16_t(features.size())});
  slots_.resize(codes_.size());
  std::array<uint8_t, kMaxColors> seen{};
  for (size_t at = 0; at < codes_.size(); at += pegs) {
    for (int peg = 0; peg < pegs; ++peg) {
      const Color color = codes_[at + peg];
      slots_[at + peg] = peg + (copies > 1 ? first[seen[color]] : 0);
      ++seen[color];
    }
    for (int peg = 0; peg < pegs; ++peg) seen[codes_[at + peg]] = 0;
  }
}

bool CodeSpace::lists_permutations() const {
  return symmetric && !rules.guesses_repeat && !rules.spare && palette == pegs;
}

void CodeSpace::list_answers() {
  if (has_marks()) {
    branching = win - pegs;  // one yellow among greens has no other place to belong to
    usual_parts = std::min(branching, kUsualMarkedParts);
    return;
  }
  if (rules.kind == Kind::kInCommon)
    for (int common = 0; common <= pegs - (pegs == 1); ++common) add_answer(common, common);
  else if (rules.kind == Kind::kYesOrNo)
    for (int yes = 0; yes < std::min(pegs, 2); ++yes) add_answer(yes, yes);
  else
    list_key_pegs();
  branching = answers.size();
  usual_parts = branching;
}

void CodeSpace::add_answer(int answer, int common) {
  answers.push_back(answer);
  answer_end = std::max(answer_end, answer + 1);
  ++answers_with_common[common];
}

void CodeSpace::list_key_pegs() {
  for (int black = 0; black < pegs; ++black) {
    const int most_white = rules.kind == Kind::kBlacks ? 0 : pegs - black;
    for (int white = 0; white <= most_white; white += whites_are_even(rules) ? 2 : 1) {
      // A single wrong peg has no other place to belong to.
      if (black == pegs - 1 &&
          (lists_permutations() || (white && rules.kind == Kind::kBlacksAndWhites)))
        continue;
      add_answer(black * black_weight + white, black + white);
    }
  }
}

void CodeSpace::index_values() {
  uint64_t range = 1;
  for (int peg = pegs - 1; peg >= 0; --peg) {
    if (peg == pegs - 1 && lists_permutations()) continue;  // the others leave it one colour
    place_values_[peg] = range;
    range *= palette;
  }
  if (range >= kNoCode) throw std::invalid_argument("the game does not fit the native core");
  if (range == size_ && !lists_permutations()) return;
  if (range <= uint64_t{size_} * kMostValuesPerCode) {
    id_of_value_.resize(range);
    for (Id id = 0; id < size_; ++id) id_of_value_[value_of(code(id))] = id;
    return;
  }
  by_value_.resize(std::bit_ceil(size_t{size_} * 2));
  shift_ = 32 - std::countr_zero(by_value_.size());
  for (Id id = 0; id < size_; ++id) {
    const uint32_t value = value_of(code(id));
    size_t at = home(value);
    while (by_value_[at].id != kNoCode) at = (at + 1) & (by_value_.size() - 1);
    by_value_[at] = {value, id};
  }
}

void CodeSpace::number_multisets() {
  multisets_.resize(size_);
  for (Id id = 0; id < size_; ++id) {
    Code swapped;
    Color* const end = std::copy_n(code(id), pegs, swapped.data());
    Color* const out_of_order = std::is_sorted_until(swapped.data(), end);
    if (out_of_order == end) {
      multisets_[id] = multiset_count();
      for (int peg = 0; peg < pegs; ++peg)
        multiset_copies_.push_back(code(id)[peg] * copies + slots[slots_of(id)[peg]].earlier);
      continue;
    }
    // Swapping a pair that is out of order gives a smaller code, which has been done already.
    std::swap(out_of_order[-1], out_of_order[0]);
    multisets_[id] = multisets_[with_value(value_of(swapped.data()))];
  }
}

uint32_t CodeSpace::value_of(const Color* code) const {
  uint32_t value = 0;
  for (int peg = 0; peg < pegs; ++peg) value += code[peg] * place_values_[peg];
  return value;
}

bool CodeSpace::can_be_secret(Id id) const {
  const Color* colors = code(id);
  for (int peg = 0; peg < pegs; ++peg) {
    if (colors[peg] >= rules.colors) return false;
    if (!rules.secrets_repeat && std::count(colors, colors + peg, colors[peg])) return false;
  }
  return true;
}

std::vector<Id> CodeSpace::all_secrets() const {
  std::vector<Id> ids;
  for (Id id = 0; id < size_; ++id)
    if (can_be_secret(id)) ids.push_back(id);
  return ids;
}

bool CodeSpace::is_set_of_secrets(Set ids) const {
  if (std::ranges::adjacent_find(ids, std::greater_equal<>{}) != ids.end()) return false;
  return std::ranges::all_of(ids, [this](Id id) { return id < size_ && can_be_secret(id); });
}

Id CodeSpace::find(const Color* wanted) const {
  Id low = 0;
  for (Id high = size_; low < high;) {
    const Id middle = (low + high) / 2;
    if (std::memcmp(code(middle), wanted, pegs) < 0)
      low = middle + 1;
    else
      high = middle;
  }
  return low < size_ && std::memcmp(code(low), wanted, pegs) == 0 ? low : kNoCode;
}

}  // namespace keypeg
