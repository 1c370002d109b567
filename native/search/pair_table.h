// The answers between a position's own secrets, for judging its parts without listing them.
//
// The commonest question about a small part is how many parts the best of its own secrets makes of
// it. A position asks that of thousands of parts, all of them subsets of its secrets. So each
// pair's answer is kept as one bit, and the answers that a secret gets from a part are an OR of
// rows.
#pragma once

#include "game/partition.h"
#include "search/scan.h"

namespace keypeg {

class PairTable {
 public:
  PairTable(Context& context, const TiledCodes& secrets) : context_(context), secrets_(secrets) {
    const CodeSpace& space = context.space;
    planes_ = (space.branching + 7) / 8;
    if (secrets.codes.size() > kMostPairedSecrets || planes_ > kMostPlanes || space.has_marks())
      return;
    const size_t row_length = secrets.tiles.count() * planes_;
    work::spend(secrets.codes.size() * row_length);
    rows_.reset(new Lanes[secrets.codes.size() * row_length]);
    const KernelInput input = kernel_input(space, secrets.tiles);
    for (size_t i = 0; i < secrets.codes.size(); ++i)
      context.kernel.mark_answers(input, space.code(secrets.codes[i]), &rows_[i * row_length]);
  }

  // The secret of the part that makes the most parts of the others.
  Scan::MostParts best_secret(Partition& partition, const Partition::Part& part) const {
    if (!rows_) return secret_with_most_parts(context_, partition.list(part));
    const size_t tiles = secrets_.tiles.count();
    work::spend(part.size * tiles / 4 + 4);
    PartsSearch search{};
    context_.kernel.most_parts_within(rows_.get(), tiles, planes_, partition.bits(part).data(),
                                      &search);
    return {search.most, secrets_.codes[search.guess]};
  }

 private:
  Context& context_;
  const TiledCodes& secrets_;
  int planes_;                     // bytes that it takes to give each answer a bit
  std::unique_ptr<Lanes[]> rows_;  // by secret, tile of guesses and plane; null if too large
};

}  // namespace keypeg
