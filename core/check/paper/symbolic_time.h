#pragma once

#include <vector>

#include "core/algebra/sparse_matrix.h"
#include "core/smt/expressions.h"

namespace headway::paper {

/// variable + offset where `present` holds, and else ε.
struct Candidate {
    smt::Real variable;
    Rational offset;
    smt::Expr present;

    auto operator<=>(const Candidate&) const = default;
};

/// The largest of some candidates, which are in the order of their variables, one for each. ε if there is
/// none.
using SymbolicTime = std::vector<Candidate>;

/// Row `state` of A ⊗ x.
SymbolicTime successor(const SparseMatrix& a, int state, const std::vector<SymbolicTime>& x);

/// Row `term.event` of Aᵖ ⊗ x, for p steps ahead, where each time in x has its own variable, in order.
SymbolicTime timeAhead(const SparseMatrix& a, Term term, const std::vector<SymbolicTime>& x,
                       const Task& task);

/// left ~ right + bound as difference constraints, by the paper's reduction to the sets S₁ and S₂.
smt::Expr compare(smt::Expressions& expressions, const SymbolicTime& left, Comparison comparison,
                  const SymbolicTime& right, const Rational& bound);

/// `variable` = time + shift, where `time` is not ε: one row of the paper's SymbMPL.
smt::Expr isMaximum(smt::Expressions& expressions, smt::Real variable, const SymbolicTime& time,
                    const Rational& shift = {});

} // namespace headway::paper
