// What all the searches on one game share.
#pragma once

#include "game/codes.h"
#include "game/hard_mode.h"
#include "game/mark_table.h"
#include "kernel/kernel.h"
#include "proof/tracer.h"
#include "search/hardness.h"
#include "search/splitter.h"
#include "search/thread_pool.h"
#include "search/transposition_table.h"

namespace keypeg {

struct Context {
  const CodeSpace space;
  const Kernel& kernel;
  TranspositionTable table;
  ThreadPool threads;
  Hardness hardness = {};
  MarkTable marks{space};
  const HardMode hard_mode{space};
  Tracer* tracer = nullptr;      // while a proof is being found
  Splitter* splitter = nullptr;  // while a cluster's task runs
};

}  // namespace keypeg
