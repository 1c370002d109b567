// What is known of the positions met so far. A key spells out the whole set of secrets, so two
// positions can never be taken for each other.
#pragma once

#include <array>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "game/codes.h"

namespace keypeg {

constexpr uint32_t kUnbounded = 1u << 30;

// A key's question: the worst case, the least total, or (kTotal + q) the least total within q.
constexpr uint32_t kWorst = 0, kTotal = 1;

std::string make_key(uint32_t question, Set secrets);
uint32_t read_key(std::string_view key, std::vector<Id>& secrets);  // returns the question

struct Bounds {
  uint32_t lower = 0, upper = kUnbounded;
  Id guess = kNoCode;   // reaches `upper`
  uint32_t beam = 0;    // which narrow search has been tried here
  uint32_t effort = 0;  // log2 of the work that it took; the cheapest entries are forgotten first
};

struct Fact {
  std::string key;
  Bounds bounds;
};

class Table {
 public:
  explicit Table(size_t max_bytes) : shard_bytes_(max_bytes / kShards) {}

  Bounds find(std::string_view key);
  void improve(std::string_view key, const Bounds& news, bool journal);

  // From now on, also keeps a copy of each improvement that took at least this effort.
  void keep_journal(uint32_t least_effort) { journal_effort_ = least_effort; }
  std::vector<Fact> take_journal();

 private:
  static constexpr size_t kShards = 64;

  // An entry is a run of words in its shard's store: its bounds, its key's length, and the key.
  struct Slot {
    uint32_t hash = 0, entry = 0;  // 0 where empty, otherwise the entry's place + 1
  };
  struct alignas(64) Shard {
    std::mutex mutex;
    std::vector<Slot> slots = std::vector<Slot>(16);
    std::vector<uint32_t> store;
    size_t count = 0;

    Slot& slot_for(std::string_view key, uint32_t hash);
    void rebuild_slots(size_t size);
    void forget_cheapest();
  };

  const size_t shard_bytes_;
  std::array<Shard, kShards> shards_;
  uint32_t journal_effort_ = kUnbounded;
  std::mutex journal_mutex_;
  std::vector<Fact> journal_;
};

}  // namespace keypeg
