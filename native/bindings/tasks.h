// What a cluster needs of a core: to work on a task within a budget, and to pass facts on as bytes.
#pragma once

#include <nanobind/stl/array.h>

#include "bindings/core.h"
#include "search/average.h"
#include "search/improver.h"
#include "search/worst_case.h"

namespace keypeg {

constexpr uint64_t kMostBudgets = 3;  // that a task may take before it comes to its next guess

enum class Goal { kWorst, kTotal, kImprove };

struct Task {
  Goal goal;
  Set secrets;
  int guesses;
  uint32_t width;  // for kImprove, the round
  uint32_t cutoff;
  const Slice* slice;  // null for the whole set
};

inline nb::bytes as_bytes(std::string_view text) { return nb::bytes(text.data(), text.size()); }
inline std::string_view as_view(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

// Whether the set is settled, and not just the slice.
inline bool settles(Context& context, const Task& task) {
  if (task.goal == Goal::kImprove) {
    improve(context, task.secrets, task.guesses, task.width);
    return true;
  }
  if (task.goal == Goal::kWorst) {
    WorstCase search(context, task.width);
    if (task.slice) return search.settles(task.secrets, task.guesses, *task.slice);
    search.search(task.secrets, task.guesses);
    return true;
  }
  if (task.slice)
    return settles_total(context, task.secrets, task.guesses, task.cutoff, *task.slice);
  least_total(context, task.secrets, task.guesses, task.cutoff);
  return true;
}

inline nb::tuple as_tuple(const Frame& frame) {
  const auto pairs = [](const std::vector<Row>& rows) {
    nb::list list;
    for (const Row row : rows) list.append(nb::make_tuple(row.guess, row.answer));
    return nb::tuple(list);
  };
  const Capacity& capacity = frame.rest.capacity;
  return nb::make_tuple(
      pairs(frame.path), Secrets(Set(frame.secrets, frame.shown)), as_bytes(frame.key),
      frame.guesses, frame.cutoff, frame.is_started, frame.finished, frame.rest.guesses,
      nb::make_tuple(capacity.branching, capacity.measured), pairs(frame.rest.lost));
}

// Whether the set is settled, its key, and the frames.
inline nb::tuple work_on(Core& core, const Task& task, uint64_t budget, uint64_t least_split,
                         nb::handle poll) {
  Context& context = core.context;
  const uint32_t question =
      task.goal == Goal::kWorst ? kWorst : total_question(task.guesses, task.secrets.size());
  const std::string key = core.run(task.secrets, nb::none(), [&] {
    return KeyedSet(context, task.secrets, question).standard_key();
  });
  Splitter splitter(context.threads, budget, least_split);
  const auto detach = [](Core* attached) {
    attached->context.splitter = nullptr;
    attached->work_limit = 0;
  };
  const std::unique_ptr<Core, decltype(detach)> attached(&core);
  if (task.goal != Goal::kImprove) context.splitter = &splitter;
  core.work_limit = context.threads.work() + (context.splitter ? kMostBudgets : 1) * budget;
  bool settled = false;
  try {
    settled = core.run(task.secrets, poll, [&] { return settles(context, task); });
  } catch (const OverBudget&) {
  }
  nb::list frames;
  for (const Frame& frame : splitter.take()) frames.append(as_tuple(frame));
  return nb::make_tuple(settled, as_bytes(key), frames);
}

inline void bind_tasks(nb::module_& module, nb::class_<Core>& core) {
  nb::enum_<Goal>(module, "Goal")
      .value("WORST", Goal::kWorst)
      .value("TOTAL", Goal::kTotal)
      .value("IMPROVE", Goal::kImprove);
  using Measures = std::pair<int, std::array<uint32_t, Capacity::kMeasured>>;
  nb::class_<Slice>(module, "Slice")
      .def("__init__", [](Slice* self, const Ids& guesses, const Measures& capacity,
                          const std::vector<std::pair<Id, Answer>>& lost) {
        new (self) Slice{.guesses = guesses, .capacity = {capacity.first, capacity.second}};
        for (const auto& [guess, answer] : lost) self->lost.push_back({guess, answer});
      });
  core.def(
      "work_on",
      [](Core& self, Goal goal, const Secrets& secrets, std::optional<int> within, uint32_t width,
         uint32_t cutoff, const Slice* slice, uint64_t budget, uint64_t least_split,
         nb::handle poll) {
        if (slice) {
          const auto is_code = [&](Id id) { return id < self.space.size(); };
          require(std::ranges::all_of(slice->guesses, is_code) &&
                      std::ranges::all_of(slice->lost, is_code, &Row::guess),
                  "the guess is not in the pool");
        }
        const Task task{.goal = goal,
                        .secrets = secrets,
                        .guesses = depth(within),
                        .width = width,
                        .cutoff = std::min(cutoff, kUnbounded),
                        .slice = slice};
        return work_on(self, task, budget, least_split, poll);
      },
      "goal"_a, "secrets"_a, "within"_a.none(), "width"_a, "cutoff"_a, nb::kw_only(),
      "slice"_a.none(), "budget"_a, "least_split"_a, "poll"_a.none());

  // Those of less than this effort, and the others.
  core.def("take_packed_journal", [](Core& self, uint32_t effort) {
    std::vector<Fact> cheap, dear;
    for (Fact& fact : self.context.table.take_journal())
      (fact.entry.effort < effort ? cheap : dear).push_back(std::move(fact));
    return nb::make_tuple(as_bytes(packed(cheap)), as_bytes(packed(dear)));
  });
  core.def("dearest_facts", [](Core& self, size_t most_bytes) {
    return as_bytes(packed(self.context.table.dearest(most_bytes)));
  });
  core.def("fact_on", [](Core& self, const nb::bytes& key) {
    return as_bytes(packed({{std::string(as_view(key)), self.context.table.find(as_view(key))}}));
  });
  core.def(
      "absorb",
      [](Core& self, const nb::bytes& facts, bool journaled) {
        self.context.table.absorb(as_view(facts), journaled ? Journal::kKeep : Journal::kSkip);
      },
      nb::arg(), nb::kw_only(), "journaled"_a);
  core.def("conclude", [](Core& self, const nb::bytes& key, uint32_t lower, uint64_t work) {
    const Entry news{.lower = lower, .effort = uint8_t(std::bit_width(work))};
    self.context.table.improve(as_view(key), news, Journal::kKeep);
  });
}

}  // namespace keypeg
