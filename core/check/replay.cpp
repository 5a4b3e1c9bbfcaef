#include "core/check/replay.h"

#include <algorithm>

#include "core/check/problem.h"
#include "core/dynamics/orbit.h"
#include "core/dynamics/transient.h"
#include "core/spec/evaluation.h"

namespace headway {

std::optional<Counterexample> replay(const Problem& problem, const Formula& formula, const Vector& start,
                                     Step maxBound, const Task& task) {
    if (!problem.initial().contains(start)) return std::nullopt;
    // Seeing an orbit settle takes up to three times its transient. But one that is slow to settle mostly
    // fails long before, so a short look comes first.
    const Step longest =
        3 * std::clamp<Step>(maxBound, Orbit::defaultMaxSteps, INT32_MAX) + lookAhead(formula);
    for (const Step steps : {Step{2'000}, longest}) {
        const Orbit orbit(problem.sharedSystem(), start, steps, task);
        const Truth truth = evaluate(formula, orbit, task).verdict();
        if (truth == Truth::True) return std::nullopt;
        if (truth == Truth::False)
            return Counterexample{start,
                                  orbit.settled() ? orbit.lasso() : lassoOf(problem.system(), start, task)};
    }
    throw GaveUp(
        GaveUp::Cause::Limit,
        "a likely counterexample settles too late to be replayed within the limit on steps and memory");
}

} // namespace headway
