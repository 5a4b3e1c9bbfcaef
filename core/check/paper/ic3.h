#pragma once

#include <memory>

#include "core/check/engine.h"
#include "core/check/paper/symbolic_system.h"

namespace headway::paper {

/// Model-checks the looping transition system, with liveness turned into safety by saving a state.
std::unique_ptr<Engine> makeIc3Engine(std::shared_ptr<const Problem> problem, LookAhead lookAhead,
                                      Step maxBound);

/// A start in X on which one of the first `states` states does not follow the lasso: a counterexample to the
/// paper's TCC-Prop.
std::optional<Vector> strayByIc3(const Recurrence& recurrence, const Lasso& lasso, int states,
                                 smt::ContextPool& pool, const Task& task);

} // namespace headway::paper
