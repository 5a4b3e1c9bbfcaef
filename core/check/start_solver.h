#pragma once

#include <vector>

#include "core/smt/solver.h"
#include "core/spec/initial_set.h"

namespace headway {

/// A solver whose solutions are the starts of an initial set.
class StartSolver {
public:
    StartSolver(const InitialSet& initial, const Task& task);

    smt::Expressions& expressions() { return expressions_; }
    smt::Solver& solver() { return solver_; }
    /// The time of a started event at step 0.
    smt::Real variable(EventId event) const { return variables_[event]; }
    /// The latest solution.
    Vector start() const;

private:
    smt::Expressions expressions_;
    smt::Solver solver_;
    /// smt::zero for an event that is not started.
    std::vector<smt::Real> variables_;
};

} // namespace headway
