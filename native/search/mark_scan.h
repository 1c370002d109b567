// The part of `Scan` that serves games with a mark for each peg.
#pragma once

#include "game/guess_list.h"
#include "search/context.h"

namespace keypeg {

class MarkScan {
 public:
  // The buffers are kept from one set to the next.
  void prepare(Context& context, const GuessList& guess_list, Set secrets);

  void most_parts(int enough, PartsSearch& search);
  uint32_t sieve_tile(const Sieve& sieve, size_t tile, Survivors& out);

 private:
  uint64_t work_per_tile() const;
  void list_excess(const Sieve& sieve);

  const Kernel* kernel_ = nullptr;
  MarksInput input_;
  std::vector<const Color*> codes_;
  std::vector<Color> renamed_;
  std::vector<const Lanes*> rows_;
  std::vector<Lanes> scratch_;
  std::vector<uint32_t> counts_;
  std::vector<uint32_t> thresholds_;  // that `excess_of_rank_` was made for
  std::vector<uint32_t> excess_of_rank_;
};

}  // namespace keypeg
