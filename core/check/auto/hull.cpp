#include "core/check/auto/hull.h"

#include "core/check/problem.h"
#include "core/check/start_solver.h"
#include "core/model/system.h"

namespace headway {

Zone hullOf(const Problem& problem, const Task& task) {
    const Zone& stated = problem.zone();
    if (problem.isZone() || stated.hasBoundedSpread() ||
        problem.system().spectrum().periodicity == Periodicity::Bounded)
        return stated;

    std::vector<bool> constrained(stated.started().size());
    for (const LinearAtom& atom : problem.initial().condition.atoms)
        for (const Summand& summand : atom.sum) constrained[summand.event] = true;

    StartSolver starts(problem.initial(), task);
    std::vector<Gap> gaps = stated.gaps();
    std::optional<EventId> first;
    for (EventId event = 0; event < std::ssize(constrained); ++event) {
        if (!constrained[event]) continue;
        if (!first) first = event;
        for (const auto& [later, earlier] : {std::pair(event, *first), std::pair(*first, event)}) {
            const auto lead =
                starts.solver().maximise(starts.variable(earlier), starts.variable(later)).value().value;
            if (lead && later != earlier) gaps.push_back({later, earlier, -*lead});
        }
    }
    return Zone::of(stated.started(), std::move(gaps), task).value();
}

} // namespace headway
