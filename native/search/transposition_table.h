// The transposition table: what is known of the sets of secrets met so far.
//
// A key spells out the whole set, so two sets can never be taken for each other, and a verdict
// never rests on a hash. Keys differ in length, so each shard keeps its entries end to end in one
// array, with an open-addressed index beside it. A full shard forgets the entries that took the
// least work.
#pragma once

#include <array>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "search/keys.h"

namespace keypeg {

constexpr uint32_t kUnbounded = 1u << 30;

// A key's question: the worst case, the least total, or (kTotal + q) the least total within q.
constexpr uint32_t kWorst = 0;
constexpr uint32_t kTotal = 1;

// The last narrow search that was made of a set.
struct NarrowSearch {
  uint32_t width = 0;    // for the total, the Improver's round; 0 if there was none
  uint32_t guesses = 0;  // that it allowed, in the worst case
};

struct Entry {
  uint32_t lower = 0;
  uint32_t upper = kUnbounded;
  Id guess = kNoCode;  // reaches `upper`
  NarrowSearch narrow = {};
  uint8_t branching = 0;         // no guess makes more parts; 0 if that has not been measured
  uint8_t secret_branching = 0;  // the same for the set's own secrets
  uint8_t effort = 0;            // log2 of the work that it took
};

enum class Journal {
  kKeep,  // if it took enough effort
  kKeepAnyway,
  kSkip,
};

struct Fact {
  std::string key;
  Entry entry;
};

// Facts as bytes, for another core of the same build.
std::string packed(const std::vector<Fact>& facts);

class TranspositionTable {
 public:
  explicit TranspositionTable(size_t max_bytes) : shard_bytes_(max_bytes / kShards) {}

  Entry find(std::string_view key);
  void improve(std::string_view key, const Entry& news, Journal journal);

  void absorb(std::string_view packed_facts, Journal journal);
  std::vector<Fact> dearest(size_t most_bytes);  // the entries that took the most work

  // From now on, also keeps a copy of each improvement that took at least this effort.
  void keep_journal(uint32_t least_effort) { journal_effort_ = least_effort; }
  bool is_worth_journaling(const Entry& entry) const { return entry.effort >= journal_effort_; }
  std::vector<Fact> take_journal();

 private:
  static constexpr size_t kShards = 64;
  static constexpr uint32_t kEmpty = UINT32_MAX;

  // An entry is a run of words in its shard's store: the Entry, its key's length, and the key.
  struct Slot {
    uint32_t hash = 0;
    uint32_t place = kEmpty;  // in the store
  };
  struct alignas(64) Shard {
    std::mutex mutex;
    std::vector<Slot> slots = std::vector<Slot>(16);
    std::vector<uint32_t> store;
    size_t count = 0;

    Slot& slot_for(std::string_view key, uint32_t hash);
    uint32_t add(std::string_view key, uint32_t hash, size_t most_bytes);
    void put(Slot slot);
    void double_slots();
    void rebuild_slots();
    void forget_cheapest();
  };

  void prefetch(uint64_t hash);
  void improve(std::string_view key, uint64_t hash, const Entry& news, Journal journal);

  const size_t shard_bytes_;
  std::array<Shard, kShards> shards_;
  uint32_t journal_effort_ = kUnbounded;
  std::mutex journal_mutex_;
  std::vector<Fact> journal_;
};

}  // namespace keypeg
