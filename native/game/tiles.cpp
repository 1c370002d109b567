#include "game/tiles.h"

#include "kernel/unrolled.h"

namespace keypeg {

KernelInput kernel_input(const CodeSpace& space, const Tiles& tiles) {
  KernelInput input{};
  input.pegs = space.pegs;
  input.black_weight = space.black_weight;
  input.whites = !space.rules.scores_places_only();
  input.per_peg_whites = space.rules.kind == Kind::kWhitesPerPeg;
  if (space.rules.kind == Kind::kInCommon) input.coarse_mask = kCommonMask;
  if (space.rules.kind == Kind::kYesOrNo) input.coarse_mask = UINT8_MAX;
  input.win = space.win;
  input.answers = const_cast<uint8_t*>(space.answers.data());  // the sieve is given its own
  input.answer_count = space.answers.size();
  input.answer_end = space.answer_end;
  input.tiles = tiles.count();
  input.colors = tiles.colors;
  input.terms = tiles.terms;
  input.term_rows = tiles.term_rows;
  return input;
}

MarksInput marks_input(const CodeSpace& space, const Tiles& tiles) {
  MarksInput input{};
  input.pegs = space.pegs;
  input.win = space.win;
  input.tiles = tiles.count();
  input.colors = tiles.colors;
  return input;
}

TiledCodes::TiledCodes(const CodeSpace& space, Set codes)
    : codes(codes),
      tiles{.size = codes.size(), .term_rows = space.palette * space.slots.size()},
      rows_(tiles.count() * space.pegs) {
  const int pegs = space.pegs;
  const size_t rows = tiles.count() * pegs;
  Lanes* const colors = rows_.data();
  fill_tile(colors + rows - pegs, pegs, space.code(codes.back()));
  with_pegs(pegs, [&]<int kPegs>() {
    const size_t length = kPegs ? kPegs : pegs;
    const Color* const all = space.code(0);
    for (size_t i = 0; i < codes.size(); ++i) put_code(colors, length, i, all + codes[i] * length);
  });
  tiles.colors = colors;
}

}  // namespace keypeg
