#include "proof/writer.h"

#include <algorithm>
#include <charconv>
#include <numeric>

#include "proof/names.h"
#include "search/transposition_table.h"

namespace keypeg {
namespace {

constexpr size_t kPieceBytes = 1 << 18;
constexpr uint32_t kUnwritten = UINT32_MAX;

// The cases that a lemma needs in order to show `needed`. A guess whose total is higher than that
// has slack, which spares first its dearest cases, and then lowers what the dearest one left
// claims.
std::vector<Case> needed_cases(const std::deque<Lemma>& lemmas, const Lemma& lemma,
                               uint32_t needed) {
  if (lemma.question == kWorst) return lemma.cases;
  const auto cost = [&](const Case& part) {
    return part.lemma == kByCounting ? 0 : 1 + lemmas[part.lemma].cases.size();
  };
  std::vector<Case> kept;
  for (auto first = lemma.cases.begin(); first != lemma.cases.end();) {
    const auto is_another = [&](const Case& part) { return part.row.guess != first->row.guess; };
    const auto end = std::find_if(first, lemma.cases.end(), is_another);
    std::vector<Case> parts(first, end);
    std::ranges::stable_sort(parts, std::greater{}, cost);
    uint32_t slack = first->guess_total - needed;
    const size_t start = kept.size();
    for (Case& part : parts) {
      if (part.gain <= slack)
        slack -= part.gain;
      else
        kept.push_back(std::move(part));
    }
    if (kept.size() > start) kept[start].lower -= slack;
    first = end;
  }
  return kept;
}

class LemmaWriter {
 public:
  LemmaWriter(const CodeSpace& space, const Tracer& tracer, const Numbering& numbering,
              const std::function<void(std::string_view)>& write)
      : space_(space),
        lemmas_(tracer.lemmas()),
        numbering_(numbering),
        write_(write),
        needed_(lemmas_.size()),
        numbers_(lemmas_.size(), kUnwritten) {}

  void write_all(std::span<const ProvedClaim> claims) {
    for (const ProvedClaim& claim : claims) note_need(claim.reason);
    pass_needs_down();
    for (const ProvedClaim& claim : claims) write_claim(claim);
    write_(text_);
  }

 private:
  void note_need(const Case& part) {
    if (part.lemma == kByCounting) return;
    const Lemma& cited = lemmas_[part.lemma];
    const uint32_t need = cited.question == kWorst ? cited.lower : part.lower;
    needed_[part.lemma] = std::max(needed_[part.lemma], need);
  }

  // A lemma cites only smaller sets, so all who need it have had their turn before it.
  void pass_needs_down() {
    std::vector<uint32_t> order(lemmas_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, std::greater{}, [&](uint32_t i) { return lemmas_[i].secrets; });
    for (const uint32_t i : order)
      if (needed_[i])
        for (const Case& part : needed_cases(lemmas_, lemmas_[i], needed_[i])) note_need(part);
  }

  void write_claim(const ProvedClaim& claim) {
    const Case& reason = claim.reason;
    if (reason.lemma != kByCounting) {
      write_lemma(reason.lemma);
      const bool says_it =
          lemmas_[reason.lemma].after == claim.after && needed_[reason.lemma] == reason.lower;
      if (says_it) return;
    }
    open_lemma(claim.after, claim.question, reason.lower);
    if (reason.lemma != kByCounting) {
      text_ += ",\"like\":[";
      put_citation(reason);
      close_list();
    }
    text_ += '}';
  }

  void write_lemma(uint32_t index) {
    if (numbers_[index] != kUnwritten) return;
    const Lemma& lemma = lemmas_[index];
    const std::vector<Case> cases = needed_cases(lemmas_, lemma, needed_[index]);
    for (const Case& part : cases)
      if (part.lemma != kByCounting) write_lemma(part.lemma);
    numbers_[index] = written_;
    open_lemma(lemma.after, lemma.question, needed_[index]);
    if (!lemma.symmetries.empty()) {
      text_ += ",\"symmetries\":[";
      for (const Names& names : lemma.symmetries) put_names(names);
      close_list();
    }
    if (!cases.empty()) {
      text_ += ",\"cases\":[";
      for (const Case& part : cases) put_case(part, /*with_total=*/lemma.question != kWorst);
      close_list();
    }
    text_ += '}';
  }

  void open_lemma(const std::vector<Row>& after, uint32_t question, uint32_t lower) {
    if (text_.size() >= kPieceBytes) {
      write_(text_);
      text_.clear();
    }
    text_ += written_ ? ",\n{\"after\":[" : "\n{\"after\":[";
    ++written_;
    for (const Row row : after) {
      open_row(row);
      close_item();
    }
    close_list();
    text_ += ",\"needs\":" + std::to_string(lower);
    if (question > kTotal) text_ += ",\"within\":" + std::to_string(question - kTotal);
  }

  // Every item ends in a comma, and the last one of a list is taken back.
  void put(uint32_t number) {
    char digits[10];
    text_.append(digits, std::to_chars(digits, digits + sizeof digits, number).ptr);
    text_ += ',';
  }
  void close_list() {
    if (text_.back() == ',') text_.pop_back();
    text_ += ']';
  }
  void close_item() {
    close_list();
    text_ += ',';
  }

  void open_row(Row row) {
    text_ += '[';
    put(numbering_.guesses.empty() ? row.guess : numbering_.guesses.at(row.guess));
    put(numbering_.answers.empty() ? row.answer : numbering_.answers.at(row.answer));
  }

  void put_names(const Names& names) {
    text_ += '[';
    for (const char name : names) put(uint8_t(name));
    close_item();
  }

  void put_citation(const Case& part) {
    put(numbers_[part.lemma]);
    const Names renaming = between(space_, lemmas_[part.lemma].to_standard, part.to_standard);
    if (!renaming.empty()) put_names(renaming);
  }

  void put_case(const Case& part, bool with_total) {
    open_row(part.row);
    if (with_total) put(part.lower);
    if (part.lemma != kByCounting) put_citation(part);
    close_item();
  }

  const CodeSpace& space_;
  const std::deque<Lemma>& lemmas_;
  const Numbering& numbering_;
  const std::function<void(std::string_view)>& write_;
  std::vector<uint32_t> needed_;   // by lemma: the bound that it is to show; 0 if it is not needed
  std::vector<uint32_t> numbers_;  // by lemma: its number in the file
  uint32_t written_ = 0;
  std::string text_;
};

}  // namespace

void write_lemmas(const CodeSpace& space, const Tracer& tracer, std::span<const ProvedClaim> claims,
                  const Numbering& numbering, const std::function<void(std::string_view)>& write) {
  LemmaWriter(space, tracer, numbering, write).write_all(claims);
}

}  // namespace keypeg
