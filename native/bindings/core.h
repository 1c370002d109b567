// The Python class Core: one game's context, and the checks that stand between it and Python.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>

#include <optional>
#include <stdexcept>

#include "bindings/secrets.h"
#include "search/average_bounds.h"
#include "search/context.h"
#include "search/tree.h"

namespace nb = nanobind;
using namespace nb::literals;

namespace keypeg {

using Ids = std::vector<Id>;

struct OverBudget : std::exception {};

inline void require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

inline int depth(std::optional<int> guesses) {
  require(guesses.value_or(0) >= 0, "the number of guesses is negative");
  return std::min(guesses.value_or(kAnyDepth), kAnyDepth);
}

inline std::vector<Color> colors_of(const nb::bytes& bytes) {
  const auto* data = static_cast<const Color*>(bytes.data());
  return {data, data + bytes.size()};
}

inline const Kernel& best_kernel() {
#ifdef KEYPEG_AVX2
  if (__builtin_cpu_supports("avx2")) return kAvx2Kernel;
#endif
  return kPortableKernel;
}

class Core {
 public:
  Core(const Rules& rules, const nb::bytes& pool, int threads, size_t table_bytes, bool portable)
      : context{CodeSpace(rules, colors_of(pool)), portable ? kPortableKernel : best_kernel(),
                TranspositionTable(table_bytes), ThreadPool(threads)} {}

  Context context;
  const CodeSpace& space = context.space;
  uint64_t work_limit = 0;

  // Runs a search on `secrets` without the GIL, taking it back now and then for signals and `poll`.
  template <class Task>
  auto run(Set secrets, nb::handle poll, Task task) {
    std::optional<decltype(task())> result;
    require_secrets(secrets);
    run_without_gil(poll, [&] { result.emplace(task()); });
    return std::move(*result);
  }

  // The same for several sets, side by side.
  void run_each(const std::vector<Secrets>& sets, nb::handle poll,
                const std::function<void(size_t)>& task) {
    for (const Set secrets : sets) require_secrets(secrets);
    std::atomic<size_t> next = 0;
    const auto take_next = [&] {
      const size_t i = next++;
      if (i >= sets.size()) return Step::kDone;
      task(i);
      return Step::kMore;
    };
    run_without_gil(poll, [&] { context.threads.share(take_next); });
  }

  // The packed nodes, and how many secrets are found at each depth.
  std::pair<nb::bytes, Ids> tree(Set secrets, nb::handle poll, const ChooseGuess& choose) {
    const auto nodes = run(secrets, poll, [&] { return build_tree(context, secrets, choose); });
    return {nb::bytes(nodes.data(), nodes.size() * sizeof(TreeNode)), found_by_depth(nodes)};
  }

 private:
  void require_secrets(Set secrets) const {
    require(!secrets.empty(), "there are no secrets");
    require(space.is_set_of_secrets(secrets), "secrets must be possible ones, in ascending order");
    const auto [green, yellow] = secrets.shown();
    require(!((green | yellow) >> (space.rules.hard ? space.pegs : 0)), "no rows can show that");
  }

  void run_without_gil(nb::handle poll, const std::function<void()>& task) {
    if (busy_) throw std::runtime_error("the core is already searching");
    busy_ = true;
    const std::unique_ptr<bool, void (*)(bool*)> done(&busy_, [](bool* flag) { *flag = false; });
    const auto between = [&] {
      nb::gil_scoped_acquire gil;
      if (PyErr_CheckSignals()) throw nb::python_error();
      if (!poll.is_none()) poll();
    };
    nb::gil_scoped_release no_gil;
    if (!context.threads.run(task, work_limit, between)) throw OverBudget();
  }

  bool busy_ = false;  // read and written only with the GIL
};

}  // namespace keypeg
