// The Python module keypeg._core. src/keypeg/_core.pyi documents it.
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <stdexcept>

#include "game/partition.h"
#include "search/average.h"
#include "search/greedy.h"
#include "search/tree.h"
#include "search/worst_case.h"

namespace nb = nanobind;
using namespace nb::literals;

namespace keypeg {
namespace {

using Ids = std::vector<Id>;
using MaybeId = std::optional<Id>;

struct OverBudget : std::exception {};

const Kernel& best_kernel() {
#ifdef KEYPEG_AVX2
  if (__builtin_cpu_supports("avx2")) return kAvx2Kernel;
#endif
  return kPortableKernel;
}

void require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

std::vector<Color> colors_of(const nb::bytes& bytes) {
  const auto* data = static_cast<const Color*>(bytes.data());
  return {data, data + bytes.size()};
}

MaybeId maybe(Id id) { return id == kNoCode ? MaybeId() : id; }

int depth(std::optional<int> guesses) {
  require(guesses.value_or(0) >= 0, "the number of guesses is negative");
  return std::min(guesses.value_or(kAnyDepth), kAnyDepth);
}

struct Core {
  Core(const Rules& rules, const nb::bytes& pool, int threads, size_t table_bytes, bool portable)
      : context{CodeSpace(rules, colors_of(pool)), portable ? kPortableKernel : best_kernel(),
                TranspositionTable(table_bytes), ThreadPool(threads)} {}

  Context context;
  const CodeSpace& space = context.space;
  uint64_t work_limit = 0;
  bool busy = false;  // read and written only with the GIL

  void check(const Ids& secrets) const {
    require(!secrets.empty(), "there are no secrets");
    for (size_t i = 0; i < secrets.size(); ++i)
      require(secrets[i] < space.size() && (i == 0 || secrets[i - 1] < secrets[i]) &&
                  space.can_be_secret(secrets[i]),
              "secrets must be possible ones, in ascending order");
  }

  // Runs a search on `secrets` without the GIL, taking it back now and then for signals and `poll`.
  template <class Task>
  auto run(const Ids& secrets, nb::handle poll, Task task) {
    check(secrets);
    if (busy) throw std::runtime_error("the core is already searching");
    busy = true;
    const std::unique_ptr<bool, void (*)(bool*)> done(&busy, [](bool* flag) { *flag = false; });
    std::optional<decltype(task())> result;
    const auto between = [&] {
      nb::gil_scoped_acquire gil;
      if (PyErr_CheckSignals()) throw nb::python_error();
      if (!poll.is_none()) poll();
    };
    nb::gil_scoped_release no_gil;
    if (!context.threads.run([&] { result.emplace(task()); }, work_limit, between))
      throw OverBudget();
    return std::move(*result);
  }

  auto tree(const Ids& secrets, nb::handle poll, const std::function<Id(Set, int)>& choose) {
    const auto nodes = run(secrets, poll, [&] { return build_tree(context, secrets, choose); });
    std::vector<uint32_t> lengths;
    for (const TreeNode& node : nodes) {
      if (lengths.size() <= node.depth) lengths.resize(node.depth + 1);
      lengths[node.depth] += node.hit;
    }
    return std::pair(nb::bytes(nodes.data(), nodes.size() * sizeof(TreeNode)), lengths);
  }
};

auto as_tuple(Average::Result result) {
  return std::tuple(result.lower, result.upper, maybe(result.guess));
}

void bind_rules(nb::module_& module) {
  nb::enum_<Whites>(module, "Whites")
      .value("NONE", Whites::kNone)
      .value("MATCHED", Whites::kMatched)
      .value("PER_PEG", Whites::kPerPeg);
  nb::class_<Rules>(module, "Rules")
      .def(nb::init<int, int, Whites, bool, bool, bool, bool>(), nb::kw_only(), "pegs"_a,
           "colors"_a, "whites"_a, "secrets_repeat"_a, "guesses_repeat"_a, "spare"_a,
           "consistent"_a);
}

void bind_codes(nb::class_<Core>& core) {
  core.def_prop_ro("kernel", [](Core& self) { return self.context.kernel.name; });
  core.def_prop_ro("black_weight", [](Core& self) { return self.space.black_weight; });
  core.def_prop_ro("branching", [](Core& self) { return self.space.answers.size(); });
  core.def("codes", [](Core& self) {
    return nb::bytes(self.space.code(0), size_t{self.space.size()} * self.space.pegs);
  });
  core.def("find", [](Core& self, const nb::bytes& codes) {
    const auto colors = colors_of(codes);
    Ids ids;
    for (size_t at = 0; at + self.space.pegs <= colors.size(); at += self.space.pegs) {
      ids.push_back(self.space.find(&colors[at]));
      require(ids.back() != kNoCode, "the code is not in the pool");
    }
    return ids;
  });
  core.def("all_secrets", [](Core& self) {
    Ids ids;
    for (Id id = 0; id < self.space.size(); ++id)
      if (self.space.can_be_secret(id)) ids.push_back(id);
    return ids;
  });
  core.def("split", [](Core& self, Id guess, const Ids& secrets) {
    require(guess < self.space.size(), "the guess is not in the pool");
    return self.run(secrets, nb::none(), [&] {
      Partition partition(self.context.space, self.context.kernel, TiledCodes(self.space, secrets),
                          guess);
      std::vector<std::pair<int, Ids>> parts;
      for (const auto& part : partition.parts()) {
        const Set listed = partition.list(part);
        parts.emplace_back(part.answer, Ids(listed.begin(), listed.end()));
      }
      return parts;
    });
  });
  core.def("symmetry", [](Core& self, const Ids& secrets) {
    return self.run(secrets, nb::none(), [&] {
      const Symmetry symmetry(self.space, secrets);
      const auto& leader = symmetry.classes().leader;
      return std::tuple(symmetry.standard_form(), symmetry.to_standard(), symmetry.generators(),
                        std::vector<int>(leader.begin(), leader.begin() + self.space.palette));
    });
  });
}

void bind_worst_case(nb::class_<Core>& core) {
  const auto poll = nb::arg("poll").none();
  core.def(
      "wins",
      [](Core& self, const Ids& secrets, int guesses, uint32_t width, nb::handle poll) {
        const auto [outcome, guess] = self.run(secrets, poll, [&] {
          return WorstCase(self.context, width).search(secrets, depth(guesses));
        });
        using MaybeBool = std::optional<bool>;
        return std::pair(outcome == Outcome::kUnknown ? MaybeBool() : outcome == Outcome::kWin,
                         maybe(guess));
      },
      nb::arg(), nb::arg(), nb::arg(), poll);
  core.def(
      "worst_candidates",
      [](Core& self, const Ids& secrets, int guesses, nb::handle poll) {
        require(guesses >= 1, "no guesses are left");
        return self.run(secrets, poll, [&] {
          return WorstCase(self.context, kEveryGuess).candidates(secrets, depth(guesses));
        });
      },
      nb::arg(), nb::arg(), poll);
  core.def(
      "worst_tree",
      [](Core& self, const Ids& secrets, int guesses, nb::handle poll) {
        return self.tree(secrets, poll, [&](Set part, int used) {
          return winning_guess(self.context, part, depth(guesses) - used);
        });
      },
      nb::arg(), nb::arg(), poll);
}

void bind_average(nb::class_<Core>& core) {
  using Limit = std::optional<int>;
  const auto poll = nb::arg("poll").none();
  const auto within = nb::arg("within").none();
  core.def(
      "total",
      [](Core& self, const Ids& secrets, Limit within, uint32_t cutoff, nb::handle poll) {
        return as_tuple(self.run(secrets, poll, [&] {
          return Average(self.context).search(secrets, depth(within), std::min(cutoff, kUnbounded));
        }));
      },
      nb::arg(), within, nb::arg(), poll);
  core.def(
      "estimate",
      [](Core& self, const Ids& secrets, Limit within, uint32_t width, nb::handle poll) {
        return as_tuple(self.run(secrets, poll, [&] {
          return Average(self.context).estimate(secrets, depth(within), width);
        }));
      },
      nb::arg(), within, nb::arg(), poll);
  core.def(
      "average_candidates",
      [](Core& self, const Ids& secrets, Limit within, uint32_t cutoff, nb::handle poll) {
        return self.run(secrets, poll, [&] {
          return Average(self.context)
              .candidates(secrets, depth(within), std::min(cutoff, kUnbounded));
        });
      },
      nb::arg(), within, nb::arg(), poll);
  core.def(
      "average_tree",
      [](Core& self, const Ids& secrets, Limit within, bool optimal, nb::handle poll) {
        return self.tree(secrets, poll, [&](Set part, int used) {
          return Average(self.context).best_guess(part, depth(within) - used, optimal);
        });
      },
      nb::arg(), within, nb::arg(), poll);
}

void bind_greedy(nb::class_<Core>& core) {
  const auto poll = nb::arg("poll").none();
  core.def(
      "greedy_guess",
      [](Core& self, const Ids& secrets, int rule, nb::handle poll) {
        const Greedy greedy(self.context, GreedyRule(rule), secrets.size());
        return self.run(secrets, poll, [&] { return greedy.choose(secrets); });
      },
      nb::arg(), nb::arg(), poll);
  core.def(
      "greedy_tree",
      [](Core& self, const Ids& secrets, int rule, nb::handle poll) {
        const Greedy greedy(self.context, GreedyRule(rule), secrets.size());
        return self.tree(secrets, poll, [&](Set part, int) { return greedy.choose(part); });
      },
      nb::arg(), nb::arg(), poll);
}

void bind_table(nb::class_<Core>& core) {
  core.def("known", [](Core& self, uint32_t question, const Ids& secrets) {
    return self.run(secrets, nb::none(), [&] {
      const KeyedSet keyed(self.context, secrets, question);
      const Entry known = keyed.probe();
      return as_tuple({known.lower, known.upper, keyed.guess_of(known)});
    });
  });
  core.def("keep_journal", [](Core& self, uint32_t least_effort) {
    self.context.table.keep_journal(least_effort);
  });
  core.def("take_journal", [](Core& self) {
    std::vector<std::tuple<uint32_t, Ids, uint32_t, uint32_t, MaybeId, uint32_t>> facts;
    for (const auto& [key, entry] : self.context.table.take_journal()) {
      Ids secrets;
      const uint32_t question = read_key(key, secrets);
      facts.emplace_back(question, secrets, entry.lower, entry.upper, maybe(entry.guess),
                         entry.effort);
    }
    return facts;
  });
  core.def(
      "learn",
      [](Core& self, uint32_t question, const Ids& secrets, uint32_t lower, uint32_t upper,
         MaybeId guess, uint32_t effort) {
        require(lower <= upper && upper <= kUnbounded && effort <= 64 &&
                    (guess ? *guess < self.space.size() : upper == kUnbounded),
                "the bounds are malformed");
        self.run(secrets, nb::none(), [&] {
          KeyedSet(self.context, secrets, question)
              .learn({.lower = lower,
                      .upper = upper,
                      .guess = guess.value_or(kNoCode),
                      .effort = uint16_t(effort)});
          return true;
        });
      },
      nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), nb::arg());
}

}  // namespace
}  // namespace keypeg

NB_MODULE(_core, module) {
  using namespace keypeg;
  nb::set_leak_warnings(false);
  nb::exception<OverBudget>(module, "OverBudget");
  module.attr("UNBOUNDED") = kUnbounded;
  bind_rules(module);
  nb::class_<Core> core(module, "Core");
  core.def(nb::init<const Rules&, const nb::bytes&, int, size_t, bool>(), "rules"_a, nb::kw_only(),
           "pool"_a, "threads"_a, "table_bytes"_a, "portable"_a);
  core.def_rw("work_limit", &Core::work_limit);
  core.def_prop_ro("nodes", [](Core& self) { return self.context.threads.nodes(); });
  core.def_prop_ro("work", [](Core& self) { return self.context.threads.work(); });
  bind_codes(core);
  bind_worst_case(core);
  bind_average(core);
  bind_greedy(core);
  bind_table(core);
}
