// The Python class Prover: runs searches of one core with a tracer, and writes their lemmas.
#pragma once

#include "bindings/core.h"
#include "proof/writer.h"
#include "search/average.h"
#include "search/worst_case.h"

namespace keypeg {

class Prover {
 public:
  using Rows = std::vector<std::pair<Id, Answer>>;

  explicit Prover(Core& core) : core_(core) {}

  Tracer tracer;
  const CodeSpace& space() const { return core_.space; }

  // Both return whether the claim is true, and keep it for `write` if it is.
  bool prove_worst(const Rows& after, Set secrets, int needs, nb::handle poll) {
    return prove(after, secrets, poll, kWorst, [&](const Trail& trail, Case& reason) {
      WorstCase search(core_.context, kEveryGuess);
      const bool lost = search.search(secrets, needs - 1, trail, &reason).outcome == Outcome::kLoss;
      reason.lower = needs;
      return lost;
    });
  }

  bool prove_total(const Rows& after, Set secrets, int guesses, uint32_t total, nb::handle poll) {
    const uint32_t question = total_question(guesses, secrets.size());
    return prove(after, secrets, poll, question, [&](const Trail& trail, Case& reason) {
      AverageBounds set = least_total(core_.context, secrets, guesses, total, trail);
      if (set.lower < total) return false;
      set.lower = total;
      reason = set.as_case();
      return true;
    });
  }

  void write(const Numbering& numbering, const nb::callable& out) const {
    write_lemmas(core_.space, tracer, claims_, numbering,
                 [&](std::string_view text) { out(nb::bytes(text.data(), text.size())); });
  }

 private:
  template <class Search>
  bool prove(const Rows& after, Set secrets, nb::handle poll, uint32_t question, Search search) {
    std::deque<Trail> trail(1);
    for (const auto& [guess, answer] : after) trail.push_back({&trail.back(), {guess, answer}});
    return core_.run(secrets, poll, [&] {
      const auto detach = [](Context* context) { context->tracer = nullptr; };
      const std::unique_ptr<Context, decltype(detach)> attached(&core_.context);
      attached->tracer = &tracer;
      Case reason{};
      if (!search(trail.back(), reason)) return false;
      claims_.push_back({.after = rows_of(trail.back()), .question = question, .reason = reason});
      return true;
    });
  }

  Core& core_;
  std::vector<ProvedClaim> claims_;
};

inline void bind_prover(nb::module_& module) {
  const auto poll = nb::arg("poll").none();
  nb::class_<Prover> prover(module, "Prover");
  prover.def(nb::init<Core&>(), nb::keep_alive<1, 2>());
  prover.def_prop_ro("lemmas", [](Prover& self) { return self.tracer.size(); });
  prover.def(
      "worst",
      [](Prover& self, const Prover::Rows& after, const Secrets& secrets, int needs,
         nb::handle poll) { return self.prove_worst(after, secrets, depth(needs - 1) + 1, poll); },
      nb::arg(), nb::arg(), nb::arg(), poll);
  prover.def(
      "total",
      [](Prover& self, const Prover::Rows& after, const Secrets& secrets, std::optional<int> within,
         uint32_t total, nb::handle poll) {
        return self.prove_total(after, secrets, depth(within), std::min(total, kUnbounded), poll);
      },
      nb::arg(), nb::arg(), nb::arg("within").none(), nb::arg(), poll);
  prover.def("write",
             [](Prover& self, const nb::callable& out, const Ids& guesses, const Ids& answers) {
               self.write({.guesses = guesses, .answers = answers}, out);
             });
  prover.def("keep_journal", [](Prover& self) { self.tracer.keep_journal(); });
  prover.def("take_journal", [](Prover& self) {
    const std::string journal = self.tracer.take_journal();
    return nb::bytes(journal.data(), journal.size());
  });
  prover.def("replay", [](Prover& self, const nb::bytes& journal) {
    self.tracer.replay(self.space(), {journal.c_str(), journal.size()});
  });
}

}  // namespace keypeg
