// The marks that each code of a listed pool gets from a secret. Reading them is ten times as fast
// as working them out, so a secret's row is kept from its first use, as far as memory allows.
#pragma once

#include <atomic>
#include <memory>

#include "game/tiles.h"

namespace keypeg {

class MarkTable {
 public:
  explicit MarkTable(const CodeSpace& space)
      : space_(space), rows_(space.has_marks() && !space.symmetric ? space.size() : 0) {}
  ~MarkTable() {
    for (const auto& row : rows_) delete[] row.load();
  }

  // By tile and plane; null if there is no room for it. Any thread may ask.
  const Lanes* row(const Kernel& kernel, const Tiles& pool, Id secret) {
    Lanes* stored = rows_[secret].load(std::memory_order_acquire);
    if (stored || bytes_ > kMostBytes) return stored;
    const size_t length = pool.count() * space_.planes();
    std::unique_ptr<Lanes[]> made(new Lanes[length]);
    kernel.mark_tiles(marks_input(space_, pool), space_.code(secret), false, made.get());
    if (!rows_[secret].compare_exchange_strong(stored, made.get())) return stored;
    bytes_ += length * sizeof(Lanes);
    return made.release();
  }

 private:
  static constexpr size_t kMostBytes = 512 << 20;

  const CodeSpace& space_;
  std::vector<std::atomic<Lanes*>> rows_;  // by code
  std::atomic<size_t> bytes_ = 0;
};

}  // namespace keypeg
