#include "core/check/paper/bounded_query.h"
#include "core/check/paper/engines.h"
#include "core/check/paper/ic3.h"
#include "core/check/paper/powers.h"
#include "core/check/paper/refinement.h"
#include "core/smt/context_pool.h"

namespace headway {
namespace {

using namespace paper;

/// Where the graph alone shows that there is no transient to search for.
std::optional<Transient> withoutTransient(const Recurrence& recurrence, const Task& task) {
    if (!recurrence.isPeriodic()) return Transient{.status = Transient::Status::Never};
    if (recurrence.isUnbounded(task)) return Transient{.status = Transient::Status::Unbounded};
    return std::nullopt;
}

/// Helper states lag behind the events, which may therefore repeat from an earlier step.
Transient ofEventsAlone(Transient found, const Recurrence& recurrence, const FindStray& findStray) {
    if (recurrence.states() == recurrence.events()) return found;
    for (; found.lasso.start > 0; --found.lasso.start) {
        found.slowest = findStray({found.lasso.start - 1, found.lasso.period}, recurrence.events());
        if (found.slowest) break;
    }
    return found;
}

} // namespace

Transient transientByPower(const Problem& problem, Step maxBound, const Task& task) {
    const Recurrence recurrence(problem, task);
    if (const auto none = withoutTransient(recurrence, task)) return *none;
    if (!problem.isZone())
        throw GaveUp(
            GaveUp::Cause::NotApplicable,
            "the power engine needs a zone, an `init` of bounds and differences joined by \"and\"; the "
            "smt engine takes any initial set");
    task.report("multiplying the zone's generators by A until they repeat");
    Powers powers = Powers::ofGenerators(recurrence, task);
    Lasso lasso = powers.lasso(maxBound);
    while (lasso.start > 0 && powers.repeats(lasso.start - 1, lasso.period, recurrence.events()))
        --lasso.start;
    reportStep(task, lasso, "the generators repeat");
    return {.status = Transient::Status::Found, .lasso = lasso};
}

Transient transientBySmt(const Problem& problem, Step maxBound, const Task& task) {
    const Recurrence recurrence(problem, task);
    if (const auto none = withoutTransient(recurrence, task)) return *none;
    BoundedQuery query(recurrence, Encoding::Initialised, task);
    const FindStray findStray = std::bind_front(&BoundedQuery::startOutside, &query);
    return ofEventsAlone(refine(recurrence, findStray, maxBound, task), recurrence, findStray);
}

Transient transientByIc3(const Problem& problem, Step maxBound, const Task& task) {
    const Recurrence recurrence(problem, task);
    if (const auto none = withoutTransient(recurrence, task)) return *none;
    smt::ContextPool pool;
    const FindStray findStray = [&](const Lasso& lasso, int states) {
        return strayByIc3(recurrence, lasso, states, pool, task);
    };
    return ofEventsAlone(refine(recurrence, findStray, maxBound, task), recurrence, findStray);
}

} // namespace headway
