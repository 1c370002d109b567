// Finds the sizes of the parts that a tile's guesses make.
//
// A histogram for each lane would need scattered writes, so the loops turn it round: they compare
// the answers with a few wanted ones, and count the matches in registers. A vector is left as soon
// as the parts counted so far rule out all of its guesses, which is the usual case.
#pragma once

#include "kernel/scoring.h"
#include "kernel/tally.h"

namespace keypeg {
namespace {

constexpr int kAnswersInPass = 5;  // counted in one pass over the secrets

// Counts how many secrets give each of kAnswersInPass answers. Byte counters hold 255 at a time.
template <class Count, class Source>
void count_answers(size_t secrets, const uint8_t* answers, Source answers_to, Tally<Count>* sizes) {
  Bytes wanted[kAnswersInPass];
  for (int i = 0; i < kAnswersInPass; ++i) {
    wanted[i] = splat(answers[i]);
    sizes[i] = {};
  }
  for (size_t start = 0; start < secrets; start += UINT8_MAX) {
    const size_t stop = smaller<size_t>(start + UINT8_MAX, secrets);
    Bytes counts[kAnswersInPass] = {};
    for (size_t secret = start; secret < stop; ++secret) {
      const Bytes got = answers_to(secret);
      for (int i = 0; i < kAnswersInPass; ++i) counts[i] -= equal(got, wanted[i]);
    }
    for (int i = 0; i < kAnswersInPass; ++i) sizes[i].add(counts[i]);
  }
}

template <class Count>
void write_survivors(const KernelInput& input, const Sieve& sieve, const Tally<Count>* sizes,
                     const Tally<Count>& excess, int first_lane, Survivors* out) {
  const bool sharp = sieve.sharp;
  float unevenness[kWidth] = {};
  int32_t hardest[kWidth] = {};  // a weighted size, with its answer as the low byte
  for (int i = 0; i < input.answer_count; ++i) {
    const Count* size = sizes[i].values();
    if (sieve.with_sizes) {
      uint32_t* __restrict to = out->sizes[i] + first_lane;
      for (int lane = 0; lane < kWidth; ++lane) to[lane] = size[lane];
      continue;
    }
    const int32_t answer = input.answers[i];
    const float weight = sieve.weights ? sieve.weights[answer] : 1;
    for (int lane = 0; lane < kWidth; ++lane) {
      const float real = int32_t(size[lane]) * weight;
      const float square = real * real;
      unevenness[lane] += square * (sharp ? square : 1);
      const int32_t key = (__builtin_bit_cast(int32_t, real) & ~255) | answer;
      hardest[lane] = key > hardest[lane] ? key : hardest[lane];
    }
  }
  for (int lane = 0; lane < kWidth; ++lane) {
    out->unevenness[first_lane + lane] = unevenness[lane];
    out->hardest[first_lane + lane] = hardest[lane] & 255;
    out->excess[first_lane + lane] = excess.values()[lane];
  }
}

// Neighbouring tiles are alike: the answer that stopped the last guess here is counted first there.
template <class Count>
void move_largest_to_front(const Tally<Count>* sizes, int parts, int lane, uint8_t* answers) {
  int largest = 0;
  for (int i = 1; i < parts; ++i)
    if (sizes[i][lane] > sizes[largest][lane]) largest = i;
  const uint8_t answer = answers[largest];
  for (int i = largest; i > 0; --i) answers[i] = answers[i - 1];
  answers[0] = answer;
}

// Excess only grows as more answers are counted, so a vector is left as soon as all lanes fail.
// Only the first pass scores the secrets, and so only it is unrolled.
template <class Count>
uint32_t finish_sieve(const KernelInput& input, const Sieve& sieve, Tally<Count>* sizes,
                      int first_lane, Survivors* out) {
  const Bytes* const kept = reinterpret_cast<const Bytes*>(input.answer_scratch);
  const auto kept_answers = [kept](size_t secret) { return kept[secret]; };
  const Count most = smaller<uint32_t>(sieve.cutoff - 1, Count(-1));
  Tally<Count> excess{};
  Tally<Count> placed{};
  uint32_t lanes_before = 0;
  for (int counted = 0;;) {
    const int stop = smaller(counted + kAnswersInPass, input.answer_count);
    for (int t = 0; t < sieve.threshold_count && sieve.thresholds[t] < input.secrets; ++t)
      for (int i = counted; i < stop; ++i) excess.add_excess(sizes[i], sieve.thresholds[t]);
    for (; counted < stop; ++counted) placed.add(sizes[counted]);
    // The other secrets, but for one that may be the guess, share the answers not yet counted.
    const Tally<Count> rest = placed.rest_of(input.secrets - 1);
    Tally<Count> least_excess = excess;
    for (int t = 0; t < sieve.threshold_count; ++t) {
      const uint64_t room = uint64_t{sieve.thresholds[t]} * (input.answer_count - counted);
      if (room >= input.secrets) break;
      least_excess.add_excess(rest, room);
    }
    const uint32_t lanes = least_excess.lanes_up_to(most);
    if (!lanes) {
      if (lanes_before)
        move_largest_to_front(sizes, counted, __builtin_ctz(lanes_before), input.answers);
      return 0;
    }
    if (counted == input.answer_count) {
      write_survivors(input, sieve, sizes, excess, first_lane, out);
      return lanes << first_lane;
    }
    count_answers(input.secrets, input.answers + counted, kept_answers, sizes + counted);
    lanes_before = lanes;
  }
}

template <class Count>
uint32_t sieve_tile(const KernelInput& input, const Sieve& sieve, size_t tile, Survivors* out) {
  const char* terms = terms_of(input, tile);
  Bytes* const kept = reinterpret_cast<Bytes*>(input.answer_scratch);
  Tally<Count> sizes[256 + kAnswersInPass];
  uint32_t lanes = 0;
  for (int vector = 0; vector < kVectorsInTile; ++vector) {
    // Sets that need 32 bits are too rare to be worth the time that unrolling takes to compile.
    with_pegs<sizeof(Count) <= 2>(unrolled_pegs(input), [&]<int kPegs>() {
      const auto score = scorer_of<kPegs>(input, terms, vector);
      const auto score_and_keep = [=](size_t secret) {
        const Bytes got = score(secret);
        kept[secret] = got;
        return got;
      };
      count_answers(input.secrets, input.answers, score_and_keep, sizes);
    });
    lanes |= finish_sieve(input, sieve, sizes, vector * kWidth, out);
  }
  return lanes;
}

// Counts in the narrowest type that holds the largest possible size and excess.
uint32_t sieve(const KernelInput& input, const Sieve& sieve, size_t tile, Survivors* out) {
  uint64_t excess = 0;  // the most that there can be, with all secrets in one part
  for (int t = 0; t < sieve.threshold_count && sieve.thresholds[t] < input.secrets; ++t)
    excess += input.secrets - sieve.thresholds[t];
  const uint64_t largest = excess > input.secrets ? excess : input.secrets;
  if (largest <= UINT8_MAX) return sieve_tile<uint8_t>(input, sieve, tile, out);
  if (largest <= UINT16_MAX) return sieve_tile<uint16_t>(input, sieve, tile, out);
  return sieve_tile<uint32_t>(input, sieve, tile, out);
}

template <int kPegs>
void most_parts_with(const KernelInput& input, size_t tile, PartsSearch* search) {
  const char* terms = terms_of(input, tile);
  for (int vector = 0; vector < kVectorsInTile; ++vector) {
    const auto score = scorer_of<kPegs>(input, terms, vector);
    const Bytes parts = count_parts(input, score);
    while (const uint32_t better = lanes_set(Bytes(parts >= splat(search->most + 1)))) {
      const int lane = __builtin_ctz(better);
      search->most = parts[lane];
      search->guess = tile * kLanes + vector * kWidth + lane;
    }
  }
}

void most_parts(const KernelInput& input, size_t tile, PartsSearch* search) {
  with_pegs(unrolled_pegs(input),
            [&]<int kPegs>() { most_parts_with<kPegs>(input, tile, search); });
}

}  // namespace
}  // namespace keypeg
