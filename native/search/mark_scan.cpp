#include "search/mark_scan.h"

namespace keypeg {

constexpr uint64_t kWorkBetweenPolls = 1 << 16;

void MarkScan::prepare(Context& context, const GuessList& guess_list, Set secrets) {
  const CodeSpace& space = context.space;
  const size_t padded = secrets.size() + kMarksPadding;
  kernel_ = &context.kernel;
  input_ = marks_input(space, guess_list.tiles());
  input_.secrets = secrets.size();
  input_.legal = guess_list.legal_lanes();
  input_.scratch = at_least(scratch_, padded * space.planes());
  input_.counts = at_least(counts_, std::max<size_t>(space.win + 1, kMarksInByte));
  thresholds_.clear();

  // A renamed list has its own names for the colours.
  const Color** const codes = at_least(codes_, padded);
  Color* const renamed = at_least(renamed_, secrets.size() * space.pegs);
  for (size_t i = 0; i < secrets.size(); ++i)
    codes[i] = guess_list.in_table(secrets[i], renamed + i * space.pegs);
  std::fill(codes + secrets.size(), codes + padded, codes[0]);
  input_.codes = codes;

  if (!guess_list.is_listed_pool()) return;
  const Lanes** const rows = at_least(rows_, padded);
  for (size_t i = 0; i < secrets.size(); ++i) {
    rows[i] = context.marks.row(context.kernel, guess_list.tiles(), secrets[i]);
    if (!rows[i]) return;
  }
  std::fill(rows + secrets.size(), rows + padded, rows[0]);
  input_.rows = rows;
}

uint64_t MarkScan::work_per_tile() const {
  const uint64_t n = input_.secrets;
  const uint64_t scoring = input_.rows ? n / 4 : 4 * n;
  return 1 + scoring + (n <= kMostRankedByPairs ? n * n / 24 : 10 * n);
}

void MarkScan::most_parts(int enough, PartsSearch& search) {
  const uint64_t work = work_per_tile();
  const size_t step = 1 + kWorkBetweenPolls / work;
  for (size_t tile = 0; tile < input_.tiles && search.most < enough; tile += step) {
    const size_t end = std::min(tile + step, input_.tiles);
    const size_t stop = kernel_->most_marked_parts(input_, tile, end, enough, &search);
    work::spend((stop - tile) * work + 10);
  }
}

uint32_t MarkScan::sieve_tile(const Sieve& sieve, size_t tile, Survivors& out) {
  if (input_.legal && !input_.legal[tile]) return 0;
  work::spend(work_per_tile() + 4);
  if (input_.secrets > kMostRankedByPairs) list_excess(sieve);
  return kernel_->sieve_marked(input_, sieve, tile, &out);
}

void MarkScan::list_excess(const Sieve& sieve) {
  const std::span thresholds(sieve.thresholds, sieve.threshold_count);
  if (std::ranges::equal(thresholds, thresholds_)) return;
  thresholds_.assign(thresholds.begin(), thresholds.end());
  uint32_t* const excess = at_least(excess_of_rank_, input_.secrets);
  for (uint32_t rank = 0; rank < input_.secrets; ++rank)
    excess[rank] = std::ranges::upper_bound(thresholds, rank) - thresholds.begin();
  input_.excess_of_rank = excess;
}

}  // namespace keypeg
