// Counters, one for each lane.
#pragma once

namespace keypeg {
namespace {

// One number for each lane, in as many vectors as that takes.
template <class Count>
struct Tally {
  typedef Count Vector __attribute__((vector_size(kWidth)));
  static constexpr int kVectors = sizeof(Count);
  static constexpr int kEach = kWidth / kVectors;
  Vector part[kVectors];

  Count operator[](int lane) const { return part[lane / kEach][lane % kEach]; }
  const Count* values() const { return reinterpret_cast<const Count*>(part); }

  void add(Bytes small) {
    if constexpr (kVectors == 1) {
      part[0] += small;
    } else if constexpr (kVectors == 2) {
      part[0] += widen(small, 0);
      part[1] += widen(small, 1);
    } else {
      for (int lane = 0; lane < kWidth; ++lane) part[lane / kEach][lane % kEach] += small[lane];
    }
  }

  void add(const Tally& other) {
    for (int i = 0; i < kVectors; ++i) part[i] += other.part[i];
  }

  // What is left of `whole`, or 0 where these are more.
  Tally rest_of(Count whole) const {
    const Vector all = Vector{} + whole;
    Tally rest;
    for (int i = 0; i < kVectors; ++i) rest.part[i] = all - (part[i] < all ? part[i] : all);
    return rest;
  }

  void add_excess(const Tally& sizes, Count threshold) {
    const Vector floor = Vector{} + threshold;
    for (int i = 0; i < kVectors; ++i)
      part[i] += (sizes.part[i] > floor ? sizes.part[i] : floor) - floor;
  }

  uint32_t lanes_up_to(Count most) const {
    if constexpr (kVectors == 1) {
      return lanes_set(Bytes(part[0] <= most));
    } else if constexpr (kVectors == 2) {
      return lanes_set(Words(part[0] <= most), Words(part[1] <= most));
    } else {
      uint32_t lanes = 0;
      for (int lane = 0; lane < kWidth; ++lane) lanes |= uint32_t((*this)[lane] <= most) << lane;
      return lanes;
    }
  }
};

}  // namespace
}  // namespace keypeg
