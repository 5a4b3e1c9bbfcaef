#include "core/check/problem.h"

#include "core/check/start_solver.h"
#include "core/model/system.h"

namespace headway {

Problem::Problem(std::shared_ptr<const System> system, InitialSet initial, const Task& task)
    : system_(std::move(system)), initial_(std::move(initial)) {
    const auto empty = [] {
        return InputError(
            "no start satisfies init: its constraints contradict each other, so every spec would hold for no "
            "reason");
    };
    StatedGaps stated = statedGaps(initial_.condition);
    isZone_ = stated.complete;
    zone_ = Zone::of(initial_.started, std::move(stated.gaps), task);
    if (!zone_) throw empty();
    example_ = zone_->point();
    if (isZone_ || initial_.contains(example_)) return;

    StartSolver starts(initial_, task);
    if (!starts.solver().satisfiable()) throw empty();
    example_ = starts.start();
}

} // namespace headway
