#include "scan.h"

namespace keypeg {
namespace {

struct Scratch {
  uint64_t space = 0;
  std::array<uint8_t, 288> answers{};  // with room to read a whole group past the last
  std::vector<uint32_t> offsets;
  std::vector<Feature> features;
  std::vector<uint8_t> used;
  std::vector<Row> terms, scores;
  Survivors survivors;
};

template <class T>
T* at_least(std::vector<T>& buffer, size_t size) {
  if (buffer.size() < size) buffer.resize(size);
  return buffer.data();
}

}  // namespace

Scan::Scan(Context& context, const Menu& menu, Set secrets)
    : context_(context), menu_(menu), data_(describe(context.space, menu.block())) {
  static thread_local const auto own = std::make_unique<Scratch>();
  Scratch& scratch = *own;
  const Space& space = context.space;
  if (std::exchange(scratch.space, space.serial) != space.serial)
    std::ranges::copy(space.answers, scratch.answers.begin());
  survivors_ = &scratch.survivors;
  data_.answers = scratch.answers.data();
  data_.answer_count = space.answers.size();
  data_.answer_end = space.answers.empty() ? 0 : std::ranges::max(space.answers) + 1;
  data_.secrets = secrets.size();
  data_.answer_scratch = at_least(scratch.scores, secrets.size());

  const int pegs = space.pegs, slots = space.slots.size();
  uint32_t* const offsets = at_least(scratch.offsets, secrets.size() * pegs);
  uint32_t* end = offsets;
  for (const Id secret : secrets) {
    const Color* code = space.code(secret);
    const uint8_t* places = space.slots_of(secret);
    for (int peg = 0; peg < pegs; ++peg)
      *end++ = (menu.in_block(code[peg]) * slots + places[peg]) * sizeof(Row);
  }
  data_.offsets = offsets;
  if (data_.terms) return;

  scratch.used.assign(data_.term_rows, 0);
  uint8_t* const used = scratch.used.data();
  for (const uint32_t offset : std::span(offsets, end)) used[offset / sizeof(Row)] = 1;
  Feature* const features = at_least(scratch.features, data_.term_rows + 1);
  size_t count = 0, row = 0;
  for (int color = 0; color < menu.block().palette; ++color)
    for (const Space::Slot slot : space.slots) {
      features[count] = {Color(color), slot.peg, slot.earlier, uint16_t(row)};
      count += used[row++];
    }
  data_.features = features, data_.feature_count = count;
  data_.term_scratch = at_least(scratch.terms, data_.term_rows);
}

Scan::Widest Scan::widest(int enough) {
  int most = -1;
  size_t best = 0;
  for (size_t tile = 0; tile < data_.tiles && most < enough; tile = batch_end(tile)) {
    size_t index = 0;
    const int parts = context_.kernel.most_parts(data_, tile, batch_end(tile), enough, &index);
    if (parts > most) most = parts, best = index;
    const size_t stop = parts < enough ? batch_end(tile) : index / kLanes + 1;
    context_.crew.spend((stop - tile) * (data_.secrets + 2) / 2 + 50);
  }
  return {most, menu_.guess(best)};
}

}  // namespace keypeg
