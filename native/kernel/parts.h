// Splits a set by one guess, and judges its parts from a table of pairs.
#pragma once

#include "kernel/scoring.h"

namespace keypeg {
namespace {

constexpr Lanes kLaneNumbers{{0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 11, 12, 13, 14, 15,
                              16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31}};

template <int kPegs>
void partition_with(const KernelInput& input, const uint8_t* guess, uint32_t* __restrict lanes,
                    uint32_t* __restrict sizes) {
  constexpr size_t kBatch = 16;  // tiles
  const DirectScorer<kPegs> score(input, guess, /*code_is_guess=*/true);
  const size_t tiles = input.tiles;
  for (int i = 0; i < input.answer_count; ++i) sizes[i] = 0;
  for (size_t first = 0; first < tiles; first += kBatch) {
    const size_t count = smaller(kBatch, tiles - first);
    Bytes got[kBatch * kVectorsInTile];
    for (size_t i = 0; i < count * kVectorsInTile; ++i)
      got[i] = score(first + i / kVectorsInTile, i % kVectorsInTile);
    const size_t left = input.secrets - (first + count - 1) * kLanes;
    if (left < kLanes) {  // the padding gets an answer that no part has
      Bytes* last = got + (count - 1) * kVectorsInTile;
      for (int vector = 0; vector < kVectorsInTile; ++vector)
        last[vector] |= Bytes(load(&kLaneNumbers, vector) >= splat(left));
    }
    for (int i = 0; i < input.answer_count; ++i) {
      const Bytes wanted = splat(input.answers[i]);
      uint32_t size = sizes[i];
      for (size_t tile = 0; tile < count; ++tile) {
        uint32_t found = 0;
        for (int vector = 0; vector < kVectorsInTile; ++vector)
          found |= lanes_set(equal(got[tile * kVectorsInTile + vector], wanted)) << vector * kWidth;
        lanes[i * tiles + first + tile] = found;
        size += __builtin_popcount(found);
      }
      sizes[i] = size;
    }
  }
}

void partition(const KernelInput& input, const uint8_t* guess, uint32_t* lanes, uint32_t* sizes) {
  with_pegs(unrolled_pegs(input),
            [&]<int kPegs>() { partition_with<kPegs>(input, guess, lanes, sizes); });
}

template <int kPegs>
void mark_answers_with(const KernelInput& input, const uint8_t* secret, Lanes* row) {
  const DirectScorer<kPegs> score(input, secret, /*code_is_guess=*/false);
  const int planes = (input.answer_count + 7) / 8;
  for (size_t tile = 0; tile < input.tiles; ++tile) {
    for (int vector = 0; vector < kVectorsInTile; ++vector) {
      const Bytes got = score(tile, vector);
      for (int plane = 0; plane < planes; ++plane) {
        Bytes bits{};
        for (int i = plane * 8; i < smaller(plane * 8 + 8, input.answer_count); ++i)
          bits += bits - equal(got, splat(input.answers[i]));
        store(row + tile * planes + plane, vector, bits);
      }
    }
  }
}

template <int kPlanes>
void most_parts_in_planes(const Lanes* rows, size_t tiles, const uint32_t* part,
                          PartsSearch* search) {
  uint32_t members[kMostPairedSecrets];
  int count = 0;
  for (size_t tile = 0; tile < tiles; tile += 2) {
    uint64_t bits = part[tile];
    if (tile + 1 < tiles) bits |= uint64_t{part[tile + 1]} << kLanes;
    for (; bits; bits &= bits - 1) members[count++] = tile * kLanes + __builtin_ctzll(bits);
  }
  Lanes parts[kMostPairedSecrets / kLanes];
  for (size_t tile = 0; tile < tiles; ++tile) {
    for (int vector = 0; vector < kVectorsInTile; ++vector) {
      Bytes seen[kPlanes] = {};
      for (int i = 0; i < count; ++i) {
        const Lanes* planes = rows + (members[i] * tiles + tile) * kPlanes;
        for (int plane = 0; plane < kPlanes; ++plane) seen[plane] |= load(planes + plane, vector);
      }
      Bytes total{};
      for (int plane = 0; plane < kPlanes; ++plane) total += count_bits(seen[plane]);
      store(parts + tile, vector, total);
    }
  }
  // Among equals the first secret wins.
  const uint8_t* const parts_of = reinterpret_cast<const uint8_t*>(parts);
  uint32_t best = 0;
  for (int i = 0; i < count; ++i) {
    const uint32_t key = parts_of[members[i]] << 8 | (255 - members[i]);
    best = key > best ? key : best;
  }
  search->most = best >> 8;
  search->guess = 255 - (best & 255);
}

void most_parts_within(const Lanes* rows, size_t tiles, int planes, const uint32_t* part,
                       PartsSearch* search) {
  if (planes == 1) return most_parts_in_planes<1>(rows, tiles, part, search);
  if (planes == 2) return most_parts_in_planes<2>(rows, tiles, part, search);
  if (planes == 3) return most_parts_in_planes<3>(rows, tiles, part, search);
  most_parts_in_planes<kMostPlanes>(rows, tiles, part, search);
}

void mark_answers(const KernelInput& input, const uint8_t* secret, Lanes* row) {
  with_pegs(unrolled_pegs(input),
            [&]<int kPegs>() { mark_answers_with<kPegs>(input, secret, row); });
}

}  // namespace
}  // namespace keypeg
