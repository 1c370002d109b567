// Writes the lemmas that some claims need, each after those that it cites.
#pragma once

#include <functional>
#include <string_view>

#include "proof/tracer.h"

namespace keypeg {

// A bound on the set that some rows leave. `reason.row` is not used.
struct ProvedClaim {
  std::vector<Row> after;
  uint32_t question;
  Case reason;
};

// A file's numbers for the core's guesses and answers. Empty where they are the same.
struct Numbering {
  std::vector<uint32_t> guesses;
  std::vector<uint32_t> answers;
};

// Hands `write` the text of the lemmas in pieces: JSON objects, a line each, with commas between.
void write_lemmas(const CodeSpace& space, const Tracer& tracer, std::span<const ProvedClaim> claims,
                  const Numbering& numbering, const std::function<void(std::string_view)>& write);

}  // namespace keypeg
