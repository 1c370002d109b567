// A set's key in the transposition table. Two keys are equal only if their sets and questions are.
//
// A *plain* key is the question and then the gaps between the secrets, seven bits to a byte. A
// large set repeats the same gaps for many values of its first pegs. So in a long key, a stretch
// that has come before is a zero, which no gap has, then its length, and then in two bytes how far
// back it is.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "game/codes.h"

namespace keypeg {

std::string make_key(uint32_t question, Set secrets);
uint32_t read_key(std::string_view key, std::vector<Id>& secrets);  // returns the question

// Files hold plain keys, so that the table's may change.
bool is_plain_key(std::string_view text);
std::string plain_key(std::string_view key);
std::string short_key(std::string plain);

}  // namespace keypeg
