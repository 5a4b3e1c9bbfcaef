#pragma once

#include <memory>

#include "core/check/engine.h"
#include "core/check/paper/orbit_encoding.h"
#include "core/smt/context_pool.h"

namespace headway::paper {

enum class Strategy {
    Incremental, ///< looks for a counterexample on each lasso on the way to the longest
    Upfront,     ///< finds the longest lasso first, by TransSMT, and asks once
};

/// Bounded model checking, complete once its lasso covers every orbit.
std::unique_ptr<Engine> makeBmcEngine(std::shared_ptr<const Problem> problem, Encoding encoding,
                                      Strategy strategy, Step maxBound);

/// The lasso that all orbits follow, helper states included, by TransSMT. Throws GaveUp if there is none,
/// saying that `method` needs one.
Lasso commonLasso(const Recurrence& recurrence, std::string_view method, Step maxBound, const Task& task,
                  smt::ContextPool* pool = nullptr);

} // namespace headway::paper
