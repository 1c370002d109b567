// The kernels for any processor: the compiler maps 16-byte vectors to what it has.
#include "kernel/kernel.h"

#ifdef KEYPEG_AVX2
#define KEYPEG_UNROLL 0
#endif

constexpr int kWidth = 16;

#include "kernel/vectors.h"

namespace keypeg {
namespace {

uint32_t lanes_set(Bytes mask) {
  uint64_t halves[2];
  __builtin_memcpy(halves, &mask, sizeof mask);
  uint32_t lanes = 0;
  if (halves[0] | halves[1])
    for (int lane = 0; lane < kWidth; ++lane) lanes |= (mask[lane] & 1u) << lane;
  return lanes;
}

uint32_t lanes_set(Words low, Words high) {
  Bytes mask{};
  for (int i = 0; i < kWidth / 2; ++i) {
    mask[i] = low[i];
    mask[kWidth / 2 + i] = high[i];
  }
  return lanes_set(mask);
}

Words widen(Bytes bytes, int half) {
  Words words{};
  for (int i = 0; i < kWidth / 2; ++i) words[i] = bytes[half * kWidth / 2 + i];
  return words;
}

Bytes look_up(const uint8_t* table, Bytes index) {
  Bytes found{};
  for (int lane = 0; lane < kWidth; ++lane) found[lane] = table[index[lane]];
  return found;
}

uint8_t largest_lane(Bytes bytes) {
  uint8_t largest = 0;
  for (int lane = 0; lane < kWidth; ++lane) largest = bytes[lane] > largest ? bytes[lane] : largest;
  return largest;
}

Bytes count_bits(Bytes bits) {
  bits -= bits >> 1 & 0x55;
  bits = (bits & 0x33) + (bits >> 2 & 0x33);
  return (bits + (bits >> 4)) & 15;
}

template <class Scorer>
Bytes count_parts(const KernelInput& input, Scorer score) {
  Bytes* const kept = reinterpret_cast<Bytes*>(input.answer_scratch);
  for (size_t secret = 0; secret < input.secrets; ++secret) kept[secret] = score(secret);
  Bytes parts{};
  for (int i = 0; i < input.answer_count; ++i) {
    const Bytes wanted = splat(input.answers[i]);
    Bytes seen{};
    for (size_t secret = 0; secret < input.secrets; ++secret) seen |= equal(kept[secret], wanted);
    parts -= seen;
  }
  return parts;
}

}  // namespace
}  // namespace keypeg

#include "kernel/loops.h"

const keypeg::Kernel keypeg::kPortableKernel = kernel_named("portable");
