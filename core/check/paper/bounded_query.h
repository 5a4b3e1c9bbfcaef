#pragma once

#include "core/check/paper/orbit_encoding.h"
#include "core/smt/solver.h"

namespace headway::paper {

/// The questions that bounded model checking asks about a periodic recurrence, in either encoding.
class BoundedQuery {
public:
    BoundedQuery(const Recurrence& recurrence, Encoding encoding, const Task& task,
                 smt::ContextPool* pool = nullptr);

    const smt::Expressions& expressions() const { return expressions_; }
    const OrbitEncoding& orbit() const { return *orbit_; }

    /// x(0) is in X.
    smt::Expr initial() const { return initial_; }
    /// The orbit has this lasso and breaks `formula`. The paper's Loop is left out if it is `known` to hold
    /// on all of X.
    smt::Expr violation(const Formula& formula, const Lasso& lasso, bool known);

    /// A start in X for which `question` holds.
    std::optional<Vector> startWith(smt::Expr question);
    /// A start in X on which one of the first `states` states does not follow the lasso.
    std::optional<Vector> startOutside(const Lasso& lasso, int states);

private:
    smt::Expr repeats(int state, const Lasso& lasso);
    smt::Expr holdsAt(const Atom& atom, Step k, const Lasso& lasso);

    const Recurrence& recurrence_;
    Encoding encoding_;
    smt::Expressions expressions_;
    smt::Solver solver_;
    std::unique_ptr<OrbitEncoding> orbit_;
    smt::Expr initial_;
};

} // namespace headway::paper
