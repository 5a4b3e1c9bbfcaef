#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/smt/expressions.h"

namespace headway::smt {

class Context;
class ContextPool;

struct Supremum {
    /// Nothing if there is no upper bound.
    std::optional<Rational> value;
    bool attained = false;
};

/// Decides expressions with Z3, under the Task of their graph. Whatever keeps it from an answer is thrown as
/// GaveUp. Z3 is started only for a question that does not fold. Each thread needs a graph and a solver of
/// its own.
class Solver {
public:
    /// The graph may go on growing, and must outlive the solver.
    explicit Solver(Expressions& expressions, ContextPool* pool = nullptr);
    ~Solver();

    /// Holds for all later questions.
    void require(Expr expr);
    /// Whether the requirements and `assumption` have a solution, which has then been checked against them.
    bool satisfiable(Expr assumption = {});

    /// In the latest solution.
    Rational value(Real variable) const;
    bool holds(Expr expr) const;

    /// The supremum of a − b over the solutions; nothing if there are none. The latest solution is then one
    /// that attains it, or else the best that was met.
    std::optional<Supremum> maximise(Real a, Real b, Expr assumption = {});

private:
    /// Z3's procedures for arithmetic, by the numbers of its option.
    enum class Theory : unsigned { SparseDifferences = 1, Simplex = 2, DenseDifferences = 3 };

    bool solve(std::span<const Expr> roots);
    Theory theoryFor(std::span<const int> nodes) const;
    bool solveWith(Theory theory, std::span<const Expr> roots, std::span<const int> nodes);
    std::vector<bool> truthOf(std::span<const int> nodes) const;
    std::vector<Expr> cellOfSolution(Expr assumption) const;
    std::optional<Rational> supremumOver(const std::vector<Expr>& cell, Real a, Real b);

    Expressions& expressions_;
    ContextPool* pool_;
    std::vector<Expr> required_;
    std::unique_ptr<Context> context_;
    std::vector<Rational> values_;
    /// By node.
    std::vector<bool> flags_;
};

} // namespace headway::smt
