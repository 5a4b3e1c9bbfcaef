#include "core/check/paper/ic3.h"

#include <fmt/core.h>

#include "core/check/paper/tableau.h"
#include "core/smt/context_pool.h"

namespace headway::paper {
namespace {

using smt::Expr;

/// A state that was saved has come back, and each fairness condition was met on the way.
Expr closesFairLoop(SymbolicSystem& system, smt::Expressions& expressions, std::span<const Expr> fairness) {
    auto [frozen, closed] = system.addHistory();
    closed.push_back(frozen.now);
    for (const Expr fair : fairness) {
        const auto met = system.addFlag(false);
        system.requireOfEachStep(
            expressions.implies(met.next, expressions.both(frozen.next, expressions.either(met.now, fair))));
        closed.push_back(met.now);
    }
    return expressions.all(std::move(closed));
}

class Ic3Engine final : public Engine {
public:
    Ic3Engine(std::shared_ptr<const Problem> problem, LookAhead lookAhead, Step maxBound)
        : problem_(std::move(problem)), lookAhead_(lookAhead), maxBound_(maxBound) {}

    Claim decide(const Formula& formula, const Task& task) override {
        const Recurrence recurrence(*problem_, task);
        recurrence.requirePeriodic("the ic3 engine");
        smt::Expressions expressions(task);
        SymbolicSystem system(recurrence, expressions, Stepping::Looping);
        const Acceptance acceptance = addViolationTableau(system, expressions, formula, lookAhead_);

        // A monitor's guess is borne out only by later steps, so a path that just ends proves nothing.
        Expr bad = system.hasMonitors() ? Expr::constant(false) : acceptance.settled;
        const bool needsLoop = acceptance.needsLoop || system.hasMonitors();
        if (needsLoop)
            bad = expressions.either(bad, closesFairLoop(system, expressions, acceptance.fairness));
        task.report(
            fmt::format("IC3 on {} real and {} Boolean variables, looking for {} that breaks the spec",
                        system.system().reals.size(), system.system().flags.size(),
                        needsLoop ? "a lasso" : "a finite path"));
        return {system.startReaching(bad, maxBound_, pool_)};
    }

private:
    std::shared_ptr<const Problem> problem_;
    LookAhead lookAhead_;
    Step maxBound_;
    smt::ContextPool pool_;
};

} // namespace

std::unique_ptr<Engine> makeIc3Engine(std::shared_ptr<const Problem> problem, LookAhead lookAhead,
                                      Step maxBound) {
    return std::make_unique<Ic3Engine>(std::move(problem), lookAhead, maxBound);
}

std::optional<Vector> strayByIc3(const Recurrence& recurrence, const Lasso& lasso, int states,
                                 smt::ContextPool& pool, const Task& task) {
    using enum Comparison;
    smt::Expressions expressions(task);
    SymbolicSystem system(recurrence, expressions, Stepping::Looping);
    const auto history = system.addHistory();

    // The property's nested X operators are one counter.
    const auto step = system.addReal();
    const Step end = lasso.start + lasso.period;
    system.requireInitially(expressions.difference(step.now, smt::zero, Equal, 0));
    system.requireOfEachStep(expressions.difference(step.next, step.now, Equal, 1));
    system.requireOfEachStep(expressions.difference(step.next, smt::zero, AtMost, end));
    system.requireOfEachStep(expressions.iff(
        history.frozen.next, expressions.difference(step.now, smt::zero, AtLeast, lasso.start)));

    std::vector<Expr> repeats;
    for (std::size_t clock = 0; clock < system.clocks().size(); ++clock)
        if (system.clocks()[clock].meaning.event < states) repeats.push_back(history.unchanged[clock]);
    const Expr atEnd = expressions.difference(step.now, smt::zero, AtLeast, end);
    return system.startReaching(expressions.both(atEnd, !expressions.all(std::move(repeats))), end, pool);
}

} // namespace headway::paper
