#include "search/keys.h"

#include <algorithm>
#include <array>
#include <cstring>

namespace keypeg {
namespace {

constexpr size_t kLeastShortened = 256;  // bytes; a shorter key gains too little for the time
constexpr size_t kHead = 10;             // bytes, in which the first two numbers may have zeros
constexpr size_t kLeastRepeat = sizeof(uint64_t);
constexpr size_t kMostRepeat = UINT8_MAX;
constexpr size_t kMostBack = UINT16_MAX;
constexpr int kHashBits = 9;

char* put_number(char* out, uint32_t number) {
  for (; number >= 128; number >>= 7) *out++ = char(number | 128);
  *out++ = char(number);
  return out;
}

uint64_t word_at(const char* place) {
  uint64_t word;
  std::memcpy(&word, place, sizeof word);
  return word;
}

size_t common_length(const char* one, const char* other, size_t most) {
  size_t length = 0;
  while (length + sizeof(uint64_t) <= most && word_at(one + length) == word_at(other + length))
    length += sizeof(uint64_t);
  while (length < most && one[length] == other[length]) ++length;
  return length;
}

}  // namespace

std::string make_key(uint32_t question, Set secrets) {
  std::string key(5 + 4 * secrets.size(), 0);
  char* out = put_number(key.data(), question);
  Id last = 0;
  for (const Id secret : secrets) {
    out = put_number(out, secret - last);
    last = secret;
  }
  key.resize(out - key.data());
  return short_key(std::move(key));
}

uint32_t read_key(std::string_view key, std::vector<Id>& secrets) {
  const std::string plain = plain_key(key);
  size_t at = 0;
  const auto take_number = [&] {
    uint32_t number = 0;
    for (int shift = 0;; shift += 7) {
      const uint8_t byte = plain[at++];
      number |= uint32_t(byte & 127) << shift;
      if (byte < 128) return number;
    }
  };
  const uint32_t question = take_number();
  Id last = 0;
  while (at < plain.size()) {
    last += take_number();
    secrets.push_back(last);
  }
  return question;
}

std::string short_key(std::string plain) {
  if (plain.size() < kLeastShortened) return plain;
  std::array<uint32_t, 1 << kHashBits> last_seen{};  // the place of a word, by its hash
  std::string key = plain;
  const char* in = plain.data();
  char* out = key.data() + kHead;
  size_t at = kHead;
  while (at + kLeastRepeat <= plain.size()) {
    const uint64_t word = word_at(in + at);
    uint32_t& seen = last_seen[word * 0x9E3779B97F4A7C15 >> (64 - kHashBits)];
    const size_t back = at - seen;
    seen = at;
    if (back > kMostBack || word_at(in + at - back) != word) {
      *out++ = in[at++];
      continue;
    }
    const size_t most = std::min(plain.size() - at, kMostRepeat);
    const size_t length = common_length(in + at, in + at - back, most);
    for (const size_t byte : {size_t{0}, length, back & 255, back >> 8}) *out++ = char(byte);
    at += length;
  }
  key.resize(out - key.data());
  return key.append(plain, at);
}

bool is_plain_key(std::string_view text) { return text.find('\0', kHead) == text.npos; }

std::string plain_key(std::string_view key) {
  std::string plain;
  for (size_t at = 0; at < key.size(); ++at) {
    if (at < kHead || key[at]) {
      plain += key[at];
      continue;
    }
    const size_t length = uint8_t(key[at + 1]);
    const size_t back = uint8_t(key[at + 2]) | uint8_t(key[at + 3]) << 8;
    for (size_t i = 0; i < length; ++i) plain += plain[plain.size() - back];
    at += 3;
  }
  return plain;
}

}  // namespace keypeg
