#include "core/check/paper/recurrence.h"

#include <fmt/core.h>

#include "core/dynamics/transient.h"
#include "core/model/system.h"

namespace headway::paper {

Recurrence::Recurrence(const Problem& problem, const Task& task)
    : problem_(problem),
      matrix_(problem.system().matrix(task)),
      rate_(commonRate(problem.system(), problem.initial().started, task)) {}

void Recurrence::requirePeriodic(std::string_view method) const {
    if (isPeriodic()) return;
    throw GaveUp(GaveUp::Cause::NotApplicable,
                 fmt::format("{} needs orbits that become periodic, but here events drift apart; the auto "
                             "engine can check such a network",
                             method));
}

bool Recurrence::isUnbounded(const Task& task) const {
    return problem_.isZone() &&
           periodicityOf(problem_.system(), problem_.zone(), task) == Transient::Status::Unbounded;
}

GaveUp pastBound(Step maxBound) {
    return {GaveUp::Cause::Bound,
            fmt::format(
                "an orbit does not repeat within the bound of {} steps; raise the bound, or narrow `init`",
                maxBound)};
}

} // namespace headway::paper
