// A set of secrets, as the searches pass it around.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace keypeg {

using Id = uint32_t;  // a code's place in the pool, which is sorted

// What hard mode requires of later guesses. Every possible secret meets that too, so it is written
// as marks on the set's first secret. Sets with the same secrets and rules get the same marks.
struct Shown {
  uint16_t green = 0;   // pegs that must stay
  uint16_t yellow = 0;  // other pegs whose colours must occur; of one colour, the first ones

  uint32_t number() const { return uint32_t{green} << 10 | yellow; }
  static Shown of_number(uint32_t number) {
    return {uint16_t(number >> 10), uint16_t(number % 1024)};
  }
};

// A view of codes in ascending order. It fits two registers.
class Set {
 public:
  Set() = default;
  Set(const Id* ids, size_t size, Shown shown = {}) : ids_(ids), size_(size), shown_(shown) {}
  Set(const std::vector<Id>& ids, Shown shown = {}) : Set(ids.data(), ids.size(), shown) {}

  const Id* begin() const { return ids_; }
  const Id* end() const { return ids_ + size_; }
  size_t size() const { return size_; }
  bool empty() const { return !size_; }
  Id operator[](size_t index) const { return ids_[index]; }
  Id back() const { return ids_[size_ - 1]; }
  Shown shown() const { return shown_; }

 private:
  const Id* ids_ = nullptr;
  uint32_t size_ = 0;
  Shown shown_;
};

}  // namespace keypeg
