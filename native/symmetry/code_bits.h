// A scratch set of codes, for testing membership and for sorting in linear time.
#pragma once

#include <bit>
#include <vector>

#include "buffers.h"
#include "game/codes.h"

namespace keypeg {

// One bit for each code, and a summary bit for each word of them. It is empty between uses.
class CodeBits {
 public:
  static CodeBits& of_this_thread(const CodeSpace& space) {
    CodeBits& bits = per_thread<CodeBits>();
    if (bits.words_.size() <= space.size() / 64) {
      bits.words_.resize(space.size() / 64 + 1);
      bits.summary_.resize(space.size() / 4096 + 1);
    }
    bits.summary_words_ = space.size() / 4096 + 1;
    return bits;
  }

  void add(Id id) {
    words_[id / 64] |= 1ull << id % 64;
    summary_[id / 4096] |= 1ull << id / 64 % 64;
  }

  bool has(Id id) const { return words_[id / 64] >> id % 64 & 1; }

  // `ids` are all that were added.
  void clear(Set ids) {
    for (const Id id : ids) {
      words_[id / 64] = 0;
      summary_[id / 4096] = 0;
    }
  }

  // Writes the codes in ascending order, and leaves the set empty.
  void move_to(Id* out) {
    for (Id top = 0; top < summary_words_; ++top) {
      for (uint64_t used = summary_[top]; used; used &= used - 1) {
        const Id word = top * 64 + std::countr_zero(used);
        for (uint64_t bits = words_[word]; bits; bits &= bits - 1)
          *out++ = word * 64 + std::countr_zero(bits);
        words_[word] = 0;
      }
      summary_[top] = 0;
    }
  }

 private:
  std::vector<uint64_t> words_;
  std::vector<uint64_t> summary_;
  Id summary_words_ = 0;
};

}  // namespace keypeg
