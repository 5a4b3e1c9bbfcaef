#include "core/check/paper/bounded_query.h"

#include "core/check/paper/lasso_semantics.h"

namespace headway::paper {

using smt::Expr;

BoundedQuery::BoundedQuery(const Recurrence& recurrence, Encoding encoding, const Task& task,
                           smt::ContextPool* pool)
    : recurrence_(recurrence),
      encoding_(encoding),
      expressions_(task),
      solver_(expressions_, pool),
      orbit_(OrbitEncoding::make(encoding, recurrence, expressions_)),
      initial_(expressions_.encode(recurrence.problem().initial().condition, orbit_->start())) {
    solver_.require(initial_);
}

Expr BoundedQuery::repeats(int state, const Lasso& lasso) {
    const SymbolicTime earlier = orbit_->time(state, lasso.start);
    const SymbolicTime later = orbit_->time(state, lasso.start + lasso.period);
    return compare(expressions_, later, Comparison::Equal, earlier, recurrence_.rate() * lasso.period);
}

/// A term that looks past the end of the lasso is one on the loop, some whole periods later.
Expr BoundedQuery::holdsAt(const Atom& atom, Step k, const Lasso& lasso) {
    const Step left = wrapped(k + atom.left.ahead, lasso);
    const Step right = wrapped(k + atom.right.ahead, lasso);
    const Step skipped = (atom.left.ahead - left) - (atom.right.ahead - right);
    return compare(expressions_, orbit_->time(atom.left.event, left), atom.comparison,
                   orbit_->time(atom.right.event, right), atom.bound - recurrence_.rate() * skipped);
}

Expr BoundedQuery::violation(const Formula& formula, const Lasso& lasso, bool known) {
    const auto atomAt = [&](const Atom& atom, Step k) { return holdsAt(atom, k, lasso); };
    std::vector parts{!truthOnLasso(expressions_, formula, lasso, atomAt)};
    for (int state = 0; !known && state < recurrence_.states() && !parts.back().isFalse(); ++state)
        parts.push_back(repeats(state, lasso));
    return orbit_->withDynamics(expressions_.all(std::move(parts)));
}

std::optional<Vector> BoundedQuery::startWith(Expr question) {
    if (question.isTrue()) return recurrence_.problem().example();
    if (!solver_.satisfiable(question)) return std::nullopt;
    Vector start;
    for (const smt::Real variable : orbit_->start())
        start.push_back(variable.isZero() ? Time() : Time(solver_.value(variable)));
    return start;
}

std::optional<Vector> BoundedQuery::startOutside(const Lasso& lasso, int states) {
    // Each initialised row is a large formula, and while the lasso is too short the first nearly always shows
    // it.
    bool askAlone = encoding_ == Encoding::Initialised;
    std::vector<Expr> strays;
    for (int state = 0; state < states; ++state) {
        const Expr stray = !repeats(state, lasso);
        if (stray.isFalse()) continue;
        if (!std::exchange(askAlone, false))
            strays.push_back(stray);
        else if (auto start = startWith(stray))
            return start;
    }
    return startWith(orbit_->withDynamics(expressions_.any(std::move(strays))));
}

} // namespace headway::paper
