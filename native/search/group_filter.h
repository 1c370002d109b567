// Rules out whole groups of guesses by black + white alone.
//
// The secrets with one sum are shared among the k answers with that sum, and the win if the sum is
// full. However they are shared, what passes k times a threshold is excess. So the sums give a
// lower bound on the excess of every guess in a group.
#pragma once

#include "game/guess_list.h"
#include "game/multisets.h"
#include "search/context.h"

namespace keypeg {

class GroupFilter {
 public:
  static constexpr int kMostLevels = 6;  // of thresholds that groups are judged by
  static constexpr size_t kMostSecrets = UINT16_MAX / kMostLevels;  // so that excess fits 16 bits

  Multisets multisets;

  // After `multisets` has counted the secrets. The list must have groups.
  void prepare(const Context& context, const GuessList& guess_list, size_t secrets);
  // The groups that might have a guess that passes the sieve. Valid until the next call.
  std::span<const GroupBound> survivors(const Sieve& sieve);

 private:
  void load_secrets();
  uint32_t least_moment(const Sieve& sieve) const;
  bool set_moment_test(const Sieve& sieve, GroupSieve& out);

  const Context* context_ = nullptr;
  const GuessList* guess_list_ = nullptr;
  uint32_t secrets_ = 0;
  KernelInput input_;
  std::vector<uint32_t> row_offsets_;  // by colour and copy
  std::vector<uint32_t> offsets_;
  std::vector<MomentTerm> moment_terms_;
  std::vector<GroupBound> survivors_;
};

}  // namespace keypeg
