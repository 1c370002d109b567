#include "search/transposition_table.h"

#include <algorithm>
#include <cstring>
#include <utility>

namespace keypeg {
namespace {

constexpr size_t kBoundsWords = sizeof(Bounds) / sizeof(uint32_t), kHeadWords = kBoundsWords + 1;

size_t words_for(size_t key_bytes) { return kHeadWords + (key_bytes + 3) / 4; }

std::string_view key_of(const uint32_t* entry) {
  return {reinterpret_cast<const char*>(entry + kHeadWords), entry[kBoundsWords]};
}

Bounds bounds_of(const uint32_t* entry) {
  return {entry[0], entry[1], entry[2], entry[3], entry[4]};
}

uint64_t hash_of(std::string_view key) { return std::hash<std::string_view>{}(key); }

char* put_number(char* out, uint32_t number) {
  for (; number >= 128; number >>= 7) *out++ = char(number | 128);
  *out++ = char(number);
  return out;
}

}  // namespace

// The question and then the gaps between the secrets, seven bits to a byte.
std::string make_key(uint32_t question, Set secrets) {
  std::string key(5 + 4 * secrets.size(), 0);
  char* out = put_number(key.data(), question);
  Id last = 0;
  for (const Id secret : secrets) out = put_number(out, secret - std::exchange(last, secret));
  key.resize(out - key.data());
  return key;
}

uint32_t read_key(std::string_view key, std::vector<Id>& secrets) {
  const auto take_number = [&] {
    uint32_t number = 0;
    for (int shift = 0;; shift += 7) {
      const uint8_t byte = key.front();
      key.remove_prefix(1);
      number |= uint32_t(byte & 127) << shift;
      if (byte < 128) return number;
    }
  };
  const uint32_t question = take_number();
  for (Id last = 0; !key.empty();) secrets.push_back(last += take_number());
  return question;
}

Bounds Table::find(std::string_view key) {
  const uint64_t hash = hash_of(key);
  Shard& shard = shards_[hash % kShards];
  std::lock_guard lock(shard.mutex);
  const Slot slot = shard.slot_for(key, hash / kShards);
  return slot.entry ? bounds_of(&shard.store[slot.entry - 1]) : Bounds{};
}

void Table::improve(std::string_view key, const Bounds& news, bool journal) {
  const uint64_t hash = hash_of(key);
  const size_t words = words_for(key.size());
  Shard& shard = shards_[hash % kShards];
  std::unique_lock lock(shard.mutex);
  Slot* slot = &shard.slot_for(key, hash / kShards);
  if (!slot->entry) {
    const size_t used = (shard.store.size() + words) * 4 + shard.slots.size() * sizeof(Slot);
    if (used > shard_bytes_) shard.forget_cheapest();
    if (++shard.count * 4 > shard.slots.size() * 3) shard.rebuild_slots(shard.slots.size() * 2);
    const size_t place = shard.store.size();
    if (place + words > shard.store.capacity())
      shard.store.reserve(std::max(place + words, std::min(place * 4, shard_bytes_ / 4)));
    shard.store.resize(place + words);
    std::memcpy(&shard.store[place], &news, sizeof news);
    shard.store[place + kBoundsWords] = key.size();
    std::memcpy(&shard.store[place + kHeadWords], key.data(), key.size());
    slot = &(shard.slot_for(key, hash / kShards) = {uint32_t(hash / kShards), uint32_t(place + 1)});
  }
  uint32_t* entry = &shard.store[slot->entry - 1];
  Bounds bounds = bounds_of(entry);
  bounds.lower = std::max(bounds.lower, news.lower);
  if (news.upper < bounds.upper) bounds.upper = news.upper, bounds.guess = news.guess;
  if (news.beam) bounds.beam = news.beam;
  bounds.effort = std::max(bounds.effort, news.effort);
  std::memcpy(entry, &bounds, sizeof bounds);
  lock.unlock();
  if (journal && news.effort >= journal_effort_) {
    std::lock_guard journal_lock(journal_mutex_);
    journal_.push_back({std::string(key), bounds});
  }
}

std::vector<Fact> Table::take_journal() {
  std::lock_guard lock(journal_mutex_);
  return std::exchange(journal_, {});
}

Table::Slot& Table::Shard::slot_for(std::string_view key, uint32_t hash) {
  for (size_t at = hash;; ++at) {
    Slot& slot = slots[at & (slots.size() - 1)];
    if (!slot.entry || (slot.hash == hash && key_of(&store[slot.entry - 1]) == key)) return slot;
  }
}

void Table::Shard::rebuild_slots(size_t size) {
  slots.assign(size, {});
  for (size_t place = 0; place < store.size(); place += words_for(store[place + kBoundsWords])) {
    const std::string_view key = key_of(&store[place]);
    const uint32_t hash = hash_of(key) / kShards;
    slot_for(key, hash) = {hash, uint32_t(place + 1)};
  }
}

// Frees half of the store: the cheapest entries go, and among equally cheap ones the oldest.
void Table::Shard::forget_cheapest() {
  std::array<size_t, 65> words_by_effort{};
  for (size_t place = 0, words; place < store.size(); place += words)
    words_by_effort[bounds_of(&store[place]).effort] += words =
        words_for(store[place + kBoundsWords]);
  size_t to_free = store.size() / 2, borderline = 0;
  while (words_by_effort[borderline] < to_free) to_free -= words_by_effort[borderline++];
  size_t kept = 0, freed = 0;
  for (size_t place = 0, words; place < store.size(); place += words) {
    words = words_for(store[place + kBoundsWords]);
    const uint32_t effort = bounds_of(&store[place]).effort;
    if (effort < borderline || (effort == borderline && freed < to_free)) {
      if (effort == borderline) freed += words;
      --count;
    } else {
      std::memmove(&store[kept], &store[place], words * 4);
      kept += words;
    }
  }
  store.resize(kept);
  rebuild_slots(slots.size());
}

}  // namespace keypeg
