#include "core/smt/solver.h"

#include <algorithm>

#include "core/smt/context.h"

namespace headway::smt {

using Kind = Expressions::Kind;

Solver::Solver(Expressions& expressions, ContextPool* pool) : expressions_(expressions), pool_(pool) {}

Solver::~Solver() = default;

void Solver::require(Expr expr) {
    if (!expr.isTrue()) required_.push_back(expr);
}

bool Solver::satisfiable(Expr assumption) {
    std::vector<Expr> roots = required_;
    roots.push_back(assumption);
    return solve(roots);
}

bool Solver::solve(std::span<const Expr> roots) {
    expressions_.task().poll();
    if (std::ranges::any_of(roots, &Expr::isFalse)) return false;
    if (std::ranges::all_of(roots, &Expr::isTrue)) return true;
    const std::vector<int> nodes = expressions_.reachable(roots);
    if (!context_) context_ = std::make_unique<Context>(expressions_, pool_);
    const Theory theory = theoryFor(nodes);
    try {
        return solveWith(theory, roots, nodes);
    } catch (const GaveUp& gaveUp) {
        if (theory == Theory::Simplex || gaveUp.cause() != GaveUp::Cause::Incomplete) throw;
    }
    return solveWith(Theory::Simplex, roots, nodes);
}

/// Shortest paths beat the simplex method on differences: a table of all distances where the constraints are
/// many for their variables, and a search of the graph where they are few.
Solver::Theory Solver::theoryFor(std::span<const int> nodes) const {
    std::vector<bool> used(expressions_.realCount());
    std::int64_t differences = 0;
    for (const int node : nodes) {
        const Expr expr = Expr::ofNode(node);
        if (expressions_.kind(expr) == Kind::Linear) return Theory::Simplex;
        if (expressions_.kind(expr) != Kind::Difference) continue;
        ++differences;
        for (const Addend& addend : expressions_.inequality(expr).sum) used[addend.variable.index] = true;
    }
    const std::int64_t variables = std::ranges::count(used, true);
    if (variables <= 16 || (variables <= 200 && 8 * differences >= variables * variables))
        return Theory::DenseDifferences;
    return differences <= 12 * variables ? Theory::SparseDifferences : Theory::Simplex;
}

bool Solver::solveWith(Theory theory, std::span<const Expr> roots, std::span<const int> nodes) {
    Context& z3 = *context_;
    return z3.guarded([&] {
        const auto solver = z3.solver(Z3_mk_simple_solver(z3));
        z3.configure(solver.get(), "arith.solver", static_cast<unsigned>(theory));
        for (const Expr root : roots) Z3_solver_assert(z3, solver.get(), z3.term(root));
        if (!z3.check(solver.get())) return false;

        const auto model = z3.model(solver.get());
        const auto valueOf = [&](Z3_ast constant) {
            return Z3_model_get_const_interp(z3, model.get(), Z3_get_app_decl(z3, Z3_to_app(z3, constant)));
        };
        values_.assign(expressions_.realCount(), {});
        for (int index = 0; index < expressions_.realCount(); ++index)
            if (const Z3_ast numeral = valueOf(z3.term(Real{index}))) values_[index] = z3.number(numeral);
        flags_.assign(expressions_.size(), false);
        for (const int node : nodes) {
            if (expressions_.kind(Expr::ofNode(node)) != Kind::Flag) continue;
            const Z3_ast truth = valueOf(z3.term(Expr::ofNode(node)));
            flags_[node] = truth && Z3_get_bool_value(z3, truth) == Z3_L_TRUE;
        }
        const std::vector<bool> truth = truthOf(nodes);
        for (const Expr root : roots)
            if (truth[root.node()] == root.isNegated()) z3.giveUp("its solution was wrong");
        return true;
    });
}

Rational Solver::value(Real variable) const {
    return variable.isZero() || variable.index >= std::ssize(values_) ? Rational() : values_[variable.index];
}

bool Solver::holds(Expr expr) const {
    return truthOf(expressions_.reachable({&expr, 1}))[expr.node()] != expr.isNegated();
}

std::vector<bool> Solver::truthOf(std::span<const int> nodes) const {
    std::vector<Rational> values = values_;
    values.resize(expressions_.realCount());
    std::vector<bool> truth = flags_;
    truth.resize(expressions_.size());
    const auto isTrue = [&](Expr expr) { return truth[expr.node()] != expr.isNegated(); };
    for (const int node : nodes) {
        const Expr expr = Expr::ofNode(node);
        const auto operands = expressions_.operands(expr);
        switch (expressions_.kind(expr)) {
            case Kind::Flag: break;
            case Kind::True:
            case Kind::And: truth[node] = std::ranges::all_of(operands, isTrue); break;
            case Kind::Iff: truth[node] = isTrue(operands[0]) == isTrue(operands[1]); break;
            case Kind::Difference:
            case Kind::Linear: truth[node] = expressions_.satisfied(expr, values); break;
        }
    }
    return truth;
}

/// Inequalities that the latest solution meets and that make the question true: a convex set of solutions.
std::vector<Expr> Solver::cellOfSolution(Expr assumption) const {
    std::vector<Expr> roots = required_;
    roots.push_back(assumption);
    const std::vector<int> nodes = expressions_.reachable(roots);
    const std::vector<bool> truth = truthOf(nodes);
    std::vector<bool> needed(truth.size());
    for (const Expr root : roots) needed[root.node()] = true;
    std::vector<Expr> cell;
    for (auto node = nodes.rbegin(); node != nodes.rend(); ++node) {
        if (!needed[*node]) continue;
        const Expr expr = Expr::ofNode(*node, !truth[*node]);
        if (expressions_.isInequality(expr)) cell.push_back(expr);
        const bool oneIsEnough = expressions_.kind(expr) == Kind::And && expr.isNegated();
        for (const Expr operand : expressions_.operands(expr)) {
            if (oneIsEnough && truth[operand.node()] != operand.isNegated()) continue;
            needed[operand.node()] = true;
            if (oneIsEnough) break;
        }
    }
    return cell;
}

/// The optimiser sees only the closure of a convex set, and its answer stands only with a witness: a point
/// that reaches the value, or a direction in which a − b grows for ever.
std::optional<Rational> Solver::supremumOver(const std::vector<Expr>& cell, Real a, Real b) {
    std::vector<Expr> closure;
    std::vector<Expr> directions{expressions_.difference(a, b, Comparison::AtLeast, 1)};
    for (const Expr expr : cell) {
        const Inequality inequality = expressions_.inequality(expr);
        closure.push_back(expressions_.linear(inequality.sum, Comparison::AtLeast, inequality.bound));
        directions.push_back(expressions_.linear(inequality.sum, Comparison::AtLeast, 0));
    }
    if (solve(directions)) return std::nullopt;

    Context& z3 = *context_;
    const Rational best = z3.guarded([&] {
        const auto optimiser = z3.own(Z3_mk_optimize(z3), Z3_optimize_inc_ref, Z3_optimize_dec_ref);
        for (const Expr expr : closure) Z3_optimize_assert(z3, optimiser.get(), z3.term(expr));
        const std::vector<Addend> objective{{a, 1}, {b, -1}};
        const unsigned goal = Z3_optimize_maximize(z3, optimiser.get(), z3.term(objective));
        if (Z3_optimize_check(z3, optimiser.get(), 0, nullptr) != Z3_L_TRUE)
            z3.giveUp(Z3_optimize_get_reason_unknown(z3, optimiser.get()));
        const Z3_ast optimum = Z3_optimize_get_lower(z3, optimiser.get(), goal);
        if (!Z3_is_numeral_ast(z3, optimum)) z3.giveUp("its optimum was wrong");
        return z3.number(optimum);
    });
    closure.push_back(expressions_.difference(a, b, Comparison::AtLeast, best));
    if (!solve(closure)) z3.giveUp("its optimum was wrong");
    return best;
}

/// Climbs from one convex set of solutions to a better one, until plain solving shows that none is left.
std::optional<Supremum> Solver::maximise(Real a, Real b, Expr assumption) {
    if (!satisfiable(assumption)) return std::nullopt;
    if (a == b) return Supremum{0, true};
    const auto reaches = [&](Comparison comparison, const Rational& bound) {
        return satisfiable(expressions_.both(assumption, expressions_.difference(a, b, comparison, bound)));
    };
    std::optional<Rational> best;
    do {
        const Rational met = value(a) - value(b);
        auto solution = std::pair(values_, flags_);
        best = supremumOver(cellOfSolution(assumption), a, b);
        std::tie(values_, flags_) = std::move(solution);
        if (!best) return Supremum{};
        if (*best < met) context_->giveUp("its optimum was wrong");
    } while (reaches(Comparison::Greater, *best));
    return Supremum{best, reaches(Comparison::AtLeast, *best)};
}

} // namespace headway::smt
