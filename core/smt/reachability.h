#pragma once

#include <optional>
#include <vector>

#include "core/smt/expressions.h"

namespace headway::smt {

class ContextPool;

/// A state variable: its value in this step and in the next.
template <class Variable>
struct Stateful {
    Variable now;
    Variable next;
};

/// All variables of its graph are state variables.
struct TransitionSystem {
    std::vector<Stateful<Real>> reals;
    std::vector<Stateful<Expr>> flags;
    /// Conjuncts over the present variables.
    std::vector<Expr> initial;
    /// Conjuncts over the present and the next variables.
    std::vector<Expr> transition;
};

/// Decides with Spacer, Z3's IC3, whether a `bad` state can be reached, and gives the values of `wanted` in
/// the first state of a path to one. Either answer is confirmed by plain solving: the path, or the invariant
/// that keeps it away. Throws GaveUp, also if the path is longer than `maxSteps`.
std::optional<std::vector<Rational>> startOfPathTo(Expressions& expressions, const TransitionSystem& system,
                                                   Expr bad, std::span<const Real> wanted, Step maxSteps,
                                                   ContextPool& pool);

} // namespace headway::smt
