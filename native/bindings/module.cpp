// The Python module keypeg._core. src/keypeg/_core.pyi documents it.
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "bindings/core.h"
#include "bindings/prover.h"
#include "bindings/tasks.h"
#include "game/partition.h"
#include "search/average.h"
#include "search/greedy.h"
#include "search/improver.h"
#include "search/quick.h"
#include "search/worst_case.h"

namespace keypeg {
namespace {

using MaybeId = std::optional<Id>;
using Limit = std::optional<int>;

MaybeId maybe(Id id) { return id == kNoCode ? MaybeId() : id; }

void bind_rules(nb::module_& module) {
  nb::enum_<Kind>(module, "Kind")
      .value("BLACKS", Kind::kBlacks)
      .value("BLACKS_AND_WHITES", Kind::kBlacksAndWhites)
      .value("WHITES_PER_PEG", Kind::kWhitesPerPeg)
      .value("IN_COMMON", Kind::kInCommon)
      .value("YES_OR_NO", Kind::kYesOrNo)
      .value("MARKS", Kind::kMarks);
  nb::class_<Rules>(module, "Rules")
      .def(nb::init<int, int, Kind, bool, bool, bool, bool, bool>(), nb::kw_only(), "pegs"_a,
           "colors"_a, "kind"_a, "secrets_repeat"_a, "guesses_repeat"_a, "spare"_a, "consistent"_a,
           "hard"_a);
}

void bind_codes(nb::class_<Core>& core) {
  core.def_prop_ro("kernel", [](Core& self) { return self.context.kernel.name; });
  core.def_prop_ro("black_weight", [](Core& self) { return self.space.black_weight; });
  core.def_prop_ro("branching", [](Core& self) { return self.space.branching; });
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
  core.def("all_secrets", [](Core& self) { return self.space.all_secrets(); });
  core.def("split", [](Core& self, Id guess, const Secrets& secrets) {
    require(guess < self.space.size(), "the guess is not in the pool");
    return self.run(secrets, nb::none(), [&] {
      Partition partition(self.context.space, self.context.kernel, TiledCodes(self.space, secrets),
                          guess);
      std::vector<std::pair<int, Secrets>> parts;
      for (const auto& part : partition.parts())
        parts.emplace_back(part.answer, partition.list(part));
      return parts;
    });
  });
  core.def("symmetry", [](Core& self, const Secrets& secrets) {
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
      [](Core& self, const Secrets& secrets, int guesses, uint32_t width, nb::handle poll) {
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
      [](Core& self, const Secrets& secrets, int guesses, nb::handle poll) {
        require(guesses >= 1, "no guesses are left");
        return self.run(secrets, poll, [&] {
          return WorstCase(self.context, kEveryGuess).candidates(secrets, depth(guesses));
        });
      },
      nb::arg(), nb::arg(), poll);
  core.def(
      "open_parts",
      [](Core& self, const Secrets& secrets, int guesses, nb::handle poll) {
        require(guesses >= 1, "no guesses are left");
        return self.run(secrets, poll, [&] {
          std::vector<std::tuple<Id, int, uint32_t>> parts;
          for (const OpenPart& part :
               WorstCase(self.context, kEveryGuess).open_parts(secrets, depth(guesses)))
            parts.emplace_back(part.guess, part.answer, part.weight);
          return parts;
        });
      },
      nb::arg(), nb::arg(), poll);
  core.def(
      "worst_tree",
      [](Core& self, const Secrets& secrets, int guesses, nb::handle poll) {
        return self.tree(secrets, poll, [&](Set part, Place& place) {
          return winning_guess(self.context, part, depth(guesses) - place.depth);
        });
      },
      nb::arg(), nb::arg(), poll);
}

void bind_average(nb::class_<Core>& core) {
  const auto poll = nb::arg("poll").none();
  const auto within = nb::arg("within").none();
  core.def(
      "total",
      [](Core& self, const Secrets& secrets, Limit within, uint32_t cutoff, nb::handle poll) {
        return self.run(secrets, poll, [&] {
          const AverageBounds set =
              least_total(self.context, secrets, depth(within), std::min(cutoff, kUnbounded));
          return std::tuple(set.lower, set.upper, maybe(set.guess));
        });
      },
      nb::arg(), within, nb::arg(), poll);
  core.def(
      "totals",
      [](Core& self, const std::vector<Secrets>& sets, Limit within, nb::handle poll) {
        Ids totals(sets.size());
        self.run_each(sets, poll, [&](size_t i) {
          totals[i] = least_total(self.context, sets[i], depth(within)).lower;
        });
        return totals;
      },
      nb::arg(), within, poll);
  core.def(
      "improve",
      [](Core& self, const Secrets& secrets, Limit within, int round, nb::handle poll) {
        require(round >= 1, "rounds count from 1");
        return self.run(secrets, poll,
                        [&] { return improve(self.context, secrets, depth(within), round); });
      },
      nb::arg(), within, nb::arg(), poll);
  core.def(
      "average_candidates",
      [](Core& self, const Secrets& secrets, Limit within, uint32_t cutoff, nb::handle poll) {
        return self.run(secrets, poll, [&] {
          return average_candidates(self.context, secrets, depth(within),
                                    std::min(cutoff, kUnbounded));
        });
      },
      nb::arg(), within, nb::arg(), poll);
  core.def(
      "average_tree",
      [](Core& self, const Secrets& secrets, Limit within, bool optimal, nb::handle poll) {
        return self.tree(secrets, poll, [&](Set part, Place& place) {
          const int left = depth(within) - place.depth;
          if (optimal) return least_total(self.context, part, left).guess;
          return improved_guess(self.context, part, left, place);
        });
      },
      nb::arg(), within, nb::arg(), poll);
}

void bind_quick(nb::class_<Core>& core) {
  const auto poll = nb::arg("poll").none();
  core.def(
      "quick_tree",
      [](Core& self, const Secrets& secrets, nb::handle poll) {
        return self.tree(secrets, poll,
                         [&](Set part, Place&) { return quick_guess(self.context, part); });
      },
      nb::arg(), poll);
}

void bind_greedy(nb::class_<Core>& core) {
  const auto poll = nb::arg("poll").none();
  core.def(
      "greedy_guess",
      [](Core& self, const Secrets& secrets, int rule, nb::handle poll) {
        const Greedy greedy(self.context, GreedyRule(rule), secrets.ids.size());
        return self.run(secrets, poll, [&] { return greedy.choose(secrets); });
      },
      nb::arg(), nb::arg(), poll);
  core.def(
      "greedy_tree",
      [](Core& self, const Secrets& secrets, int rule, nb::handle poll) {
        const Greedy greedy(self.context, GreedyRule(rule), secrets.ids.size());
        return self.tree(secrets, poll, [&](Set part, Place&) { return greedy.choose(part); });
      },
      nb::arg(), nb::arg(), poll);
}

void bind_table(nb::class_<Core>& core) {
  core.def("known", [](Core& self, uint32_t question, const Secrets& secrets) {
    return self.run(secrets, nb::none(), [&] {
      const KeyedSet keyed(self.context, secrets, question);
      const Entry known = keyed.probe();
      return std::tuple(known.lower, known.upper, maybe(known.guess));
    });
  });
  core.def("keep_journal", [](Core& self, uint32_t least_effort) {
    self.context.table.keep_journal(least_effort);
  });
  core.def("take_journal", [](Core& self) {
    std::vector<std::tuple<uint32_t, Ids, uint32_t, uint32_t, MaybeId, uint32_t, uint32_t>> facts;
    for (const auto& [key, entry] : self.context.table.take_journal()) {
      Ids secrets;
      const uint32_t question = read_key(key, secrets);
      if (entry.lower || entry.upper < kUnbounded)
        facts.emplace_back(question, secrets, entry.lower, entry.upper, maybe(entry.guess),
                           entry.effort, /*width=*/0);
      if (entry.narrow.width)
        facts.emplace_back(question, secrets, question == kWorst ? entry.narrow.guesses + 1 : 0,
                           kUnbounded, MaybeId(), entry.effort, entry.narrow.width);
    }
    return facts;
  });
  core.def(
      "learn",
      [](Core& self, uint32_t question, Secrets secrets, uint32_t lower, uint32_t upper,
         MaybeId guess, uint32_t effort, uint32_t width) {
        require(lower <= upper && upper <= kUnbounded && effort <= 64 &&
                    (guess ? *guess < self.space.size() : upper == kUnbounded),
                "the bounds are malformed");
        if (!secrets.ids.empty() && secrets.ids.back() >= self.space.size()) {  // as in a key
          secrets.shown = Shown::of_number(secrets.ids.back() - self.space.size());
          secrets.ids.pop_back();
        }
        self.run(secrets, nb::none(), [&] {
          Entry entry{.lower = lower,
                      .upper = upper,
                      .guess = guess.value_or(kNoCode),
                      .narrow = {.width = width},
                      .effort = uint8_t(effort)};
          if (width && question == kWorst) {  // it says how deep the narrow search went
            entry.narrow.guesses = lower - 1;
            entry.lower = 0;
          }
          KeyedSet(self.context, secrets, question).learn(entry);
          return true;
        });
      },
      nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg());
}

}  // namespace
}  // namespace keypeg

NB_MODULE(_core, module) {
  using namespace keypeg;
  nb::set_leak_warnings(false);
  nb::exception<OverBudget>(module, "OverBudget");
  nb::exception<work::TooDeep>(module, "TooDeep",
                               nb::module_::import_("keypeg.game.errors").attr("InputError"));
  module.attr("UNBOUNDED") = kUnbounded;
  bind_shown_secrets(module);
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
  bind_quick(core);
  bind_greedy(core);
  bind_table(core);
  bind_tasks(module, core);
  bind_prover(module);
}
