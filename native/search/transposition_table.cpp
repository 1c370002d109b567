#include "search/transposition_table.h"

#include <algorithm>
#include <cstring>
#include <stdexcept>
#include <utility>

namespace keypeg {
namespace {

constexpr size_t kEntryWords = sizeof(Entry) / sizeof(uint32_t);
constexpr size_t kHeadWords = kEntryWords + 1;
constexpr size_t kFactsPerBatch = 32;
constexpr size_t kWordsPerLine = 16;  // of the cache
constexpr size_t kWordsAhead = 48;    // about a fact

size_t words_for(size_t key_bytes) { return kHeadWords + (key_bytes + 3) / 4; }

size_t words_at(const uint32_t* place) { return words_for(place[kEntryWords]); }

std::string_view key_at(const uint32_t* place) {
  return {reinterpret_cast<const char*>(place + kHeadWords), place[kEntryWords]};
}

Entry entry_at(const uint32_t* place) {
  Entry entry;
  std::memcpy(static_cast<void*>(&entry), place, sizeof entry);
  return entry;
}

Entry merged(Entry entry, const Entry& news) {
  entry.lower = std::max(entry.lower, news.lower);
  if (news.upper < entry.upper) {
    entry.upper = news.upper;
    entry.guess = news.guess;
  }
  const bool other_depth = news.narrow.width && news.narrow.guesses != entry.narrow.guesses;
  if (other_depth || news.narrow.width > entry.narrow.width) entry.narrow = news.narrow;
  if (news.branching) {
    entry.branching = news.branching;
    entry.secret_branching = news.secret_branching;
  }
  entry.effort = std::max(entry.effort, news.effort);
  return entry;
}

uint64_t hash_of(std::string_view key) { return std::hash<std::string_view>{}(key); }

struct Unpacked {
  std::string_view key;
  uint64_t hash;
  Entry entry;
};

Unpacked take_fact(std::string_view& facts) {
  uint32_t head[kHeadWords] = {};
  std::memcpy(head, facts.data(), std::min(sizeof head, facts.size()));
  const size_t length = head[kEntryWords];
  if (facts.size() < sizeof head + length || entry_at(head).effort > 64)
    throw std::invalid_argument("the facts are malformed");
  const std::string_view key = facts.substr(sizeof head, length);
  facts.remove_prefix(sizeof head + length);
  return {key, hash_of(key), entry_at(head)};
}

}  // namespace

// Laid out as in a shard's store, but with no padding.
std::string packed(const std::vector<Fact>& facts) {
  std::string bytes;
  for (const auto& [key, entry] : facts) {
    const uint32_t length = key.size();
    bytes.append(reinterpret_cast<const char*>(&entry), sizeof entry);
    bytes.append(reinterpret_cast<const char*>(&length), sizeof length);
    bytes += key;
  }
  return bytes;
}

// A new fact's slot and its room in the store both miss the cache, so a batch fetches them at once.
void TranspositionTable::absorb(std::string_view facts, Journal journal) {
  std::vector<Unpacked> batch;
  while (!facts.empty()) {
    batch.clear();
    while (!facts.empty() && batch.size() < kFactsPerBatch) batch.push_back(take_fact(facts));
    for (const Unpacked& fact : batch) prefetch(fact.hash);
    for (const Unpacked& fact : batch) improve(fact.key, fact.hash, fact.entry, journal);
  }
}

void TranspositionTable::prefetch(uint64_t hash) {
  Shard& shard = shards_[hash % kShards];
  std::lock_guard lock(shard.mutex);
  __builtin_prefetch(&shard.slots[hash / kShards & (shard.slots.size() - 1)]);
  const size_t end = std::min(shard.store.size() + kWordsAhead, shard.store.capacity());
  for (size_t place = shard.store.size(); place < end; place += kWordsPerLine)
    __builtin_prefetch(shard.store.data() + place, /*rw=*/1);
}

std::vector<Fact> TranspositionTable::dearest(size_t most_bytes) {
  const auto for_each_entry = [this](auto visit) {
    for (Shard& shard : shards_) {
      std::lock_guard lock(shard.mutex);
      for (size_t place = 0; place < shard.store.size(); place += words_at(&shard.store[place]))
        visit(&shard.store[place]);
    }
  };
  std::array<size_t, 65> bytes_by_effort{};
  for_each_entry([&](const uint32_t* place) {
    bytes_by_effort[entry_at(place).effort] += words_at(place) * sizeof(uint32_t);
  });
  int least = bytes_by_effort.size();
  for (; least > 0 && bytes_by_effort[least - 1] <= most_bytes; --least)
    most_bytes -= bytes_by_effort[least - 1];
  std::vector<Fact> facts;
  for_each_entry([&](const uint32_t* place) {
    if (entry_at(place).effort >= least)
      facts.push_back({std::string(key_at(place)), entry_at(place)});
  });
  return facts;
}

Entry TranspositionTable::find(std::string_view key) {
  const uint64_t hash = hash_of(key);
  Shard& shard = shards_[hash % kShards];
  std::lock_guard lock(shard.mutex);
  const Slot slot = shard.slot_for(key, hash / kShards);
  return slot.place == kEmpty ? Entry{} : entry_at(&shard.store[slot.place]);
}

void TranspositionTable::improve(std::string_view key, const Entry& news, Journal journal) {
  improve(key, hash_of(key), news, journal);
}

void TranspositionTable::improve(std::string_view key, uint64_t hash, const Entry& news,
                                 Journal journal) {
  Shard& shard = shards_[hash % kShards];
  std::unique_lock lock(shard.mutex);
  uint32_t place = shard.slot_for(key, hash / kShards).place;
  if (place == kEmpty) place = shard.add(key, hash / kShards, shard_bytes_);
  const Entry entry = merged(entry_at(&shard.store[place]), news);
  std::memcpy(&shard.store[place], &entry, sizeof entry);
  lock.unlock();
  if (journal == Journal::kKeepAnyway || (journal == Journal::kKeep && is_worth_journaling(news))) {
    std::lock_guard journal_lock(journal_mutex_);
    journal_.push_back({std::string(key), entry});
  }
}

std::vector<Fact> TranspositionTable::take_journal() {
  std::lock_guard lock(journal_mutex_);
  return std::exchange(journal_, {});
}

TranspositionTable::Slot& TranspositionTable::Shard::slot_for(std::string_view key, uint32_t hash) {
  for (size_t at = hash;; ++at) {
    Slot& slot = slots[at & (slots.size() - 1)];
    if (slot.place == kEmpty) return slot;
    if (slot.hash == hash && key_at(&store[slot.place]) == key) return slot;
  }
}

// Appends an entry that says nothing yet, and returns its place.
uint32_t TranspositionTable::Shard::add(std::string_view key, uint32_t hash, size_t most_bytes) {
  const size_t words = words_for(key.size());
  const size_t bytes = (store.size() + words) * sizeof(uint32_t) + slots.size() * sizeof(Slot);
  if (bytes > most_bytes) forget_cheapest();
  if ((count + 1) * 4 > slots.size() * 3) double_slots();
  const size_t place = store.size();
  if (place + words > store.capacity())
    store.reserve(std::max(place + words, std::min(place * 4, most_bytes / sizeof(uint32_t))));
  store.resize(place + words);
  const Entry blank;
  std::memcpy(&store[place], &blank, sizeof blank);
  store[place + kEntryWords] = key.size();
  std::memcpy(&store[place + kHeadWords], key.data(), key.size());
  put({hash, uint32_t(place)});
  ++count;
  return place;
}

void TranspositionTable::Shard::double_slots() {
  const std::vector<Slot> old = std::exchange(slots, std::vector<Slot>(2 * slots.size()));
  for (const Slot slot : old)
    if (slot.place != kEmpty) put(slot);
}

// For a key that has no slot yet.
void TranspositionTable::Shard::put(Slot slot) {
  const size_t mask = slots.size() - 1;
  size_t at = slot.hash;
  while (slots[at & mask].place != kEmpty) ++at;
  slots[at & mask] = slot;
}

void TranspositionTable::Shard::rebuild_slots() {
  std::ranges::fill(slots, Slot{});
  for (size_t place = 0; place < store.size(); place += words_at(&store[place])) {
    const uint32_t hash = hash_of(key_at(&store[place])) / kShards;
    put({hash, uint32_t(place)});
  }
}

// Frees half of the store: the cheapest entries go, and among equally cheap ones the oldest.
void TranspositionTable::Shard::forget_cheapest() {
  std::array<size_t, 65> words_by_effort{};
  for (size_t place = 0; place < store.size(); place += words_at(&store[place]))
    words_by_effort[entry_at(&store[place]).effort] += words_at(&store[place]);
  size_t to_free = store.size() / 2;
  size_t borderline = 0;
  while (words_by_effort[borderline] < to_free) {
    to_free -= words_by_effort[borderline];
    ++borderline;
  }
  size_t kept = 0;
  size_t freed = 0;
  for (size_t place = 0; place < store.size();) {
    const size_t words = words_at(&store[place]);
    const uint32_t effort = entry_at(&store[place]).effort;
    if (effort < borderline || (effort == borderline && freed < to_free)) {
      if (effort == borderline) freed += words;
      --count;
    } else {
      std::memmove(&store[kept], &store[place], words * sizeof(uint32_t));
      kept += words;
    }
    place += words;
  }
  store.resize(kept);
  rebuild_slots();
}

}  // namespace keypeg
