#include "proof/tracer.h"

#include <stdexcept>
#include <utility>

#include "search/keys.h"

namespace keypeg {
namespace {

// A journal's numbers take seven bits a byte, and its strings and lists start with their lengths.
class JournalWriter {
 public:
  explicit JournalWriter(std::string& out) : out_(out) {}

  void number(uint32_t value) {
    for (; value >= 128; value >>= 7) out_.push_back(char(value | 128));
    out_.push_back(char(value));
  }
  void text(const std::string& value) {
    number(value.size());
    out_ += value;
  }
  void length(const auto& list) { number(list.size()); }

 private:
  std::string& out_;
};

class JournalReader {
 public:
  explicit JournalReader(std::string_view in) : in_(in) {}

  static void require(bool condition) {
    if (!condition) throw std::invalid_argument("the lemmas are malformed");
  }

  bool is_done() const { return in_.empty(); }
  void number(auto& value) {
    uint64_t read = 0;
    for (int shift = 0;; shift += 7) {
      require(!in_.empty() && shift < 32);
      const uint8_t byte = in_.front();
      in_.remove_prefix(1);
      read |= uint64_t(byte & 127) << shift;
      if (byte < 128) break;
    }
    value = read;
  }
  void text(std::string& value) {
    length(value);
    value = in_.substr(0, value.size());
    in_.remove_prefix(value.size());
  }
  void length(auto& list) {
    size_t size = 0;
    number(size);
    require(size <= in_.size());
    list.resize(size);
  }

 private:
  std::string_view in_;
};

// The one layout, for both directions.
void transfer(auto& journal, auto& key, Lemma& lemma) {
  const auto transfer_row = [&](Row& row) {
    journal.number(row.guess);
    journal.number(row.answer);
  };
  journal.text(key);
  journal.text(lemma.to_standard);
  for (uint32_t* number : {&lemma.secrets, &lemma.question, &lemma.lower}) journal.number(*number);
  journal.length(lemma.after);
  for (Row& row : lemma.after) transfer_row(row);
  journal.length(lemma.symmetries);
  for (Names& names : lemma.symmetries) journal.text(names);
  journal.length(lemma.cases);
  for (Case& part : lemma.cases) {
    transfer_row(part.row);
    journal.text(part.to_standard);
    for (uint32_t* number : {&part.lemma, &part.lower, &part.gain, &part.guess_total})
      journal.number(*number);
  }
}

}  // namespace

Tracer::Found Tracer::find(const std::string& key) const {
  std::lock_guard lock(mutex_);
  const auto found = numbers_.find(key);
  return found == numbers_.end() ? Found{} : Found{found->second, lemmas_[found->second].lower};
}

void Tracer::add(const std::string& key, Lemma lemma) {
  std::lock_guard lock(mutex_);
  const auto [found, is_new] = numbers_.try_emplace(key, lemmas_.size());
  if (is_new) lemmas_.emplace_back();
  Lemma& held = lemmas_[found->second];
  if (!is_new && held.lower >= lemma.lower) return;
  held = std::move(lemma);
  if (!journal_is_kept_) return;
  JournalWriter writer(journal_);
  const std::string plain = plain_key(key);
  transfer(writer, plain, held);
}

size_t Tracer::size() const {
  std::lock_guard lock(mutex_);
  return lemmas_.size();
}

std::string Tracer::take_journal() {
  std::lock_guard lock(mutex_);
  return std::exchange(journal_, {});
}

// Only what the writer relies on is checked here. Whether the lemmas hold is for the checker to
// say.
void Tracer::replay(const CodeSpace& space, std::string_view journal) {
  const auto fits = [&](Row row) { return row.guess < space.size() && row.answer < space.win; };
  for (JournalReader reader(journal); !reader.is_done();) {
    std::string key;
    Lemma lemma;
    transfer(reader, key, lemma);
    reader.require(is_plain_key(key));
    key = short_key(std::move(key));
    const auto known = numbers_.find(key);
    reader.require(known == numbers_.end() || lemmas_[known->second].secrets == lemma.secrets);
    for (const Row row : lemma.after) reader.require(fits(row));
    for (const Case& part : lemma.cases) {
      reader.require(fits(part.row));
      if (part.lemma == kByCounting) continue;
      reader.require(part.lemma < lemmas_.size() && lemmas_[part.lemma].secrets < lemma.secrets);
    }
    add(key, std::move(lemma));
  }
}

}  // namespace keypeg
