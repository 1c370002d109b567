// What all the searches on one game share.
#pragma once

#include "game/codes.h"
#include "kernel/kernel.h"
#include "search/hardness.h"
#include "search/thread_pool.h"
#include "search/transposition_table.h"

namespace keypeg {

struct Context {
  const CodeSpace space;
  const Kernel& kernel;
  TranspositionTable table;
  ThreadPool threads;
  Hardness hardness = {};
};

}  // namespace keypeg
