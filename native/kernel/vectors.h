// Vectors of kWidth bytes, which the including source file defines.
#pragma once

namespace keypeg {
namespace {

typedef uint8_t Bytes __attribute__((vector_size(kWidth), may_alias));
typedef int8_t Signed __attribute__((vector_size(kWidth)));
typedef uint16_t Words __attribute__((vector_size(kWidth)));

Bytes splat(uint8_t value) { return Bytes{} + value; }
Bytes equal(Bytes a, Bytes b) { return Bytes(a == b); }  // 255 where equal, so subtract to count

}  // namespace
}  // namespace keypeg
