#pragma once

#include "core/check/paper/symbolic_system.h"

namespace headway::paper {

/// What makes a path of the product a witness.
struct Acceptance {
    /// A state that owes nothing more: every way on from it will do.
    smt::Expr settled;
    /// Whether some promise, such as G's, is never done with, so that a witness may have to be a lasso.
    bool needsLoop = false;
    /// Conditions on a step, each of which must be met on the loop, so that no eventuality is put off for
    /// ever.
    std::vector<smt::Expr> fairness;
};

/// Restricts `system` to the paths that break `formula`, with one flag for each thing that a step can owe
/// to the next.
Acceptance addViolationTableau(SymbolicSystem& system, smt::Expressions& expressions, const Formula& formula,
                               LookAhead lookAhead);

} // namespace headway::paper
