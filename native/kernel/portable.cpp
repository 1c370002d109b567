// The kernels for any processor: the compiler maps 16-byte vectors to what it has.
#include "kernel/kernel.h"

constexpr int kWidth = 16;

#include "kernel_vectors.h"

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
  Bytes mask;
  for (int i = 0; i < kWidth / 2; ++i) mask[i] = low[i], mask[kWidth / 2 + i] = high[i];
  return lanes_set(mask);
}

Words widen(Bytes bytes, int half) {
  Words words;
  for (int i = 0; i < kWidth / 2; ++i) words[i] = bytes[half * kWidth / 2 + i];
  return words;
}

template <class Scorer>
Bytes count_parts(const ScanData& data, Scorer score) {
  Bytes* const kept = reinterpret_cast<Bytes*>(data.answer_scratch);
  for (size_t secret = 0; secret < data.secrets; ++secret) kept[secret] = score(secret);
  Bytes parts{};
  for (int i = 0; i < data.answer_count; ++i) {
    const Bytes wanted = splat(data.answers[i]);
    Bytes seen{};
    for (size_t secret = 0; secret < data.secrets; ++secret) seen |= equal(kept[secret], wanted);
    parts -= seen;
  }
  return parts;
}

}  // namespace
}  // namespace keypeg

#include "kernel_loops.h"

const keypeg::Kernel keypeg::kPortableKernel{"portable",   expand,      most_parts, sieve,
                                             count_common, pass_common, partition};
