#pragma once

#include <span>

#include "core/check/result.h"
#include "core/spec/formula.h"

namespace headway {

class Problem;

/// `found`, moved to the simplest start at hand on which `formula` still fails, and put in words. Whole
/// numbers come first, then an early failure, then round and small numbers. The search has a small budget of
/// work, not of time, so it gives the same answer each time; if `task` ends, it gives the best so far.
Counterexample explainedWitness(const Problem& problem, const Formula& formula, Counterexample found,
                                const Task& task = {});

/// Likewise, but never a start that is one of `taken`, moved as a whole.
Counterexample explainedWitness(const Problem& problem, const Formula& formula, Counterexample found,
                                std::span<const Vector> taken, const Task& task = {});

} // namespace headway
