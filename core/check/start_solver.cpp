#include "core/check/start_solver.h"

namespace headway {

StartSolver::StartSolver(const InitialSet& initial, const Task& task)
    : expressions_(task), solver_(expressions_) {
    for (bool started : initial.started) variables_.push_back(started ? expressions_.real() : smt::zero);
    solver_.require(expressions_.encode(initial.condition, variables_));
}

Vector StartSolver::start() const {
    Vector start;
    for (smt::Real variable : variables_)
        start.push_back(variable.isZero() ? Time() : solver_.value(variable));
    return start;
}

} // namespace headway
