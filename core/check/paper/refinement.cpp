#include "core/check/paper/refinement.h"

#include <numeric>

#include <fmt/core.h>

#include "core/check/paper/powers.h"

namespace headway::paper {

Lasso widened(const Recurrence& recurrence, const Lasso& lasso, const Vector& stray, Step maxBound,
              const Task& task) {
    const Lasso own = Powers::ofStart(recurrence, stray, task).lasso(maxBound);
    const Lasso wider{std::max(lasso.start, own.start), std::lcm(lasso.period, own.period)};
    if (wider == lasso)
        throw GaveUp(GaveUp::Cause::Incomplete, "the solver gave a start that does not show what it claimed");
    if (wider.start + wider.period > maxBound) throw pastBound(maxBound);
    return wider;
}

Transient refine(const Recurrence& recurrence, const FindStray& findStray, Step maxBound, const Task& task) {
    Transient result{.status = Transient::Status::Found, .slowest = recurrence.problem().example()};
    for (;;) {
        reportStep(task, result.lasso, "looking for an orbit with a longer lasso");
        std::optional<Vector> stray = findStray(result.lasso, recurrence.states());
        if (!stray) return result;
        const Lasso wider = widened(recurrence, result.lasso, *stray, maxBound, task);
        if (wider.start > result.lasso.start) result.slowest = std::move(stray);
        result.lasso = wider;
    }
}

void reportStep(const Task& task, const Lasso& lasso, std::string_view what) {
    task.report(fmt::format("(l, c) = ({}, {}): {}", lasso.start, lasso.period, what));
}

} // namespace headway::paper
