// The kernels for AVX2. Only this file is compiled for it, and it uses no library templates, whose
// copies the linker could hand to code that must run without AVX2.
#include <immintrin.h>

#include "kernel/kernel.h"

constexpr int kWidth = 32;

#include "kernel/vectors.h"

namespace keypeg {
namespace {

uint32_t lanes_set(Bytes mask) { return _mm256_movemask_epi8(__m256i(mask)); }

uint32_t lanes_set(Words low, Words high) {
  const __m256i packed = _mm256_packs_epi16(__m256i(low), __m256i(high));
  return _mm256_movemask_epi8(_mm256_permute4x64_epi64(packed, 0b11011000));
}

Words widen(Bytes bytes, int half) {
  const __m256i all = __m256i(bytes);
  return Words(
      _mm256_cvtepu8_epi16(half ? _mm256_extracti128_si256(all, 1) : _mm256_castsi256_si128(all)));
}

// table[index % 16] in each lane, or 0 where the index has its top bit set.
Bytes look_up(__m128i table, Bytes index) {
  return Bytes(_mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table), __m256i(index)));
}

Bytes look_up(const uint8_t* table, Bytes index) {
  return look_up(_mm_loadu_si128(reinterpret_cast<const __m128i*>(table)), index);
}

// The processor can only find the least of eight words.
uint8_t largest_lane(Bytes bytes) {
  const __m256i flipped = __m256i(~bytes);
  const __m128i half =
      _mm_min_epu8(_mm256_castsi256_si128(flipped), _mm256_extracti128_si256(flipped, 1));
  return ~_mm_cvtsi128_si32(_mm_minpos_epu16(_mm_min_epu8(half, _mm_srli_epi16(half, 8))));
}

Bytes count_bits(Bytes bits) {
  const __m128i table = _mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4);
  return look_up(table, bits & 15) + look_up(table, bits >> 4);
}

// Marks the answers seen as bits, in windows of 16 answers, and counts the bits.
template <int kWindows, class Scorer>
Bytes count_windows(const KernelInput& input, Scorer score, int first) {
  constexpr long long kBits = 0x8040201008040201;
  Bytes low[kWindows] = {};
  Bytes high[kWindows] = {};
  for (size_t secret = 0; secret < input.secrets; ++secret) {
    const Bytes got = score(secret);
    for (int w = 0; w < kWindows; ++w) {
      // Adding 112 with saturation sets the top bit of all that lie outside the window.
      const Bytes inside = got - uint8_t(first + 16 * w);
      const Bytes index = Bytes(_mm256_adds_epu8(__m256i(inside), __m256i(splat(112))));
      low[w] |= look_up(_mm_set_epi64x(0, kBits), index);
      high[w] |= look_up(_mm_set_epi64x(kBits, 0), index);
    }
  }
  Bytes parts{};
  for (int w = 0; w < kWindows; ++w) {
    const int left = input.answer_end - first - 16 * w;  // the winning answer lies past the end
    const unsigned wanted = left >= 16 ? 0xFFFF : (1u << left) - 1;
    parts += count_bits(low[w] & uint8_t(wanted)) + count_bits(high[w] & uint8_t(wanted >> 8));
  }
  return parts;
}

template <class Scorer>
Bytes count_parts(const KernelInput& input, Scorer score) {
  if (input.answer_end <= 16) return count_windows<1>(input, score, 0);
  if (input.answer_end <= 32) return count_windows<2>(input, score, 0);
  Bytes parts = count_windows<3>(input, score, 0);
  for (int first = 48; first < input.answer_end; first += 16)
    parts += count_windows<1>(input, score, first);
  return parts;
}

}  // namespace
}  // namespace keypeg

#include "kernel/loops.h"

const keypeg::Kernel keypeg::kAvx2Kernel = kernel_named("avx2");
