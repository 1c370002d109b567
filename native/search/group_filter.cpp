#include "search/group_filter.h"

#include "buffers.h"
#include "kernel/unrolled.h"

namespace keypeg {

void GroupFilter::prepare(const Context& context, const GuessList& guess_list, size_t secrets) {
  const CodeSpace& space = context.space;
  context_ = &context;
  guess_list_ = &guess_list;
  secrets_ = secrets;
  input_ = kernel_input(space, guess_list.grouped()->groups);
  input_.secrets = multisets.size();
  uint32_t* row_offset = at_least(row_offsets_, space.palette * space.copies);
  for (int color = 0; color < space.palette; ++color)
    for (int copy = 0; copy < space.copies; ++copy)
      *row_offset++ = (guess_list.in_table(color) * space.copies + copy) * sizeof(Lanes);
}

void GroupFilter::load_secrets() {
  if (input_.offsets) return;
  const CodeSpace& space = context_->space;
  uint32_t* __restrict out = at_least(offsets_, multisets.size() * space.pegs);
  input_.offsets = out;
  with_pegs(space.pegs, [&]<int kPegs>() {
    const int pegs = kPegs ? kPegs : space.pegs;
    for (const Id multiset : Set(multisets.ids(), multisets.size())) {
      const uint16_t* copies = space.copies_in(multiset);
      for (int peg = 0; peg < pegs; ++peg) *out++ = row_offsets_[copies[peg]];
    }
  });
}

// A guess's *moment* is its black + white, added up over the secrets. To pass the sieve it must put
// all but cutoff - 1 secrets within the last threshold, and the low sums have room for only so
// many.
uint32_t GroupFilter::least_moment(const Sieve& sieve) const {
  if (sieve.cutoff > secrets_) return 0;
  const CodeSpace& space = context_->space;
  const uint64_t threshold = sieve.thresholds[sieve.threshold_count - 1];
  uint32_t left = secrets_ - (sieve.cutoff - 1);
  uint32_t moment = 0;
  for (int sum = 0; sum < space.pegs; ++sum) {
    left -= std::min<uint64_t>(left, threshold * space.answers_with_common[sum]);
    moment += left;
  }
  return moment;
}

// The moment is the sum of the frequencies of the guess's colours, and so far cheaper to find than
// the counts. Returns false if no guess can reach it.
bool GroupFilter::set_moment_test(const Sieve& sieve, GroupSieve& out) {
  const CodeSpace& space = context_->space;
  if (space.rules.kind == Kind::kWhitesPerPeg) return true;
  const uint32_t needed = least_moment(sieve);
  const std::vector<uint32_t>& frequencies = multisets.frequencies();
  const uint32_t most = std::ranges::max(frequencies) * space.pegs;
  if (needed > most) return false;
  if (needed < most / 2) return true;  // too many would pass for the test to pay

  // The kernel adds in bytes. Rounding up can only let more groups pass.
  const int shift = std::bit_width(most / (UINT8_MAX - space.pegs));
  const auto scaled = [shift](uint32_t value) {
    return uint8_t((value + (1 << shift) - 1) >> shift);
  };
  MomentTerm* const terms = at_least(moment_terms_, frequencies.size() + 1);
  int count = 0;
  for (size_t i = 0; i < frequencies.size(); ++i) {
    terms[count] = {.offset = row_offsets_[i], .weight = scaled(frequencies[i])};
    count += frequencies[i] > 0;
  }
  out.moment_terms = terms;
  out.moment_term_count = count;
  out.least_moment = scaled(needed);
  return true;
}

std::span<const GroupBound> GroupFilter::survivors(const Sieve& sieve) {
  const CodeSpace& space = context_->space;
  const int sums = space.pegs + 1;
  const int levels = std::min(sieve.threshold_count, kMostLevels);
  uint16_t thresholds[kMostLevels * (kMaxPegs + 1)];
  for (int level = 0; level < levels; ++level) {
    for (int sum = 0; sum < sums; ++sum) {
      const uint64_t room = uint64_t{sieve.thresholds[level]} * space.answers_with_common[sum];
      thresholds[level * sums + sum] = std::min<uint64_t>(room + (sum == space.pegs), secrets_);
    }
  }
  GroupSieve group_sieve{.groups = guess_list_->grouped()->groups.size,
                         .weights = multisets.weights(),
                         .secrets = secrets_,
                         .thresholds = thresholds,
                         .levels = levels,
                         .most_excess = std::min(sieve.cutoff - 1, levels * secrets_)};
  if (!set_moment_test(sieve, group_sieve)) return {};
  load_secrets();
  GroupBound* const out = at_least(survivors_, group_sieve.groups);
  const GroupYield yield = context_->kernel.sieve_groups(input_, group_sieve, out);
  work::spend(yield.tiles_counted * (multisets.size() + 4) + input_.tiles + yield.survivors / 4);
  return {out, yield.survivors};
}

}  // namespace keypeg
