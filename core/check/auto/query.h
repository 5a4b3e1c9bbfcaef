#pragma once

#include <optional>

#include "core/check/auto/folding.h"
#include "core/check/start_solver.h"

namespace headway {

/// What folding has left of a formula, as constraints on the start. Its arguments must outlive it.
class Query {
public:
    Query(Folding& folding, const InitialSet& initial, const Task& task);

    /// A start on which the formula surely fails. On an exact horizon, nothing means that it holds.
    std::optional<Vector> failingStart();
    /// A start on which the horizon does not show that it holds.
    std::optional<Vector> doubtfulStart();
    /// Whether every question so far folded to a constant.
    bool folded() const { return folded_; }

private:
    /// max(ahead + x) ≥ max(behind + x) + bound, or > if strict, with what each entry gains in a lap.
    struct Race {
        Vector ahead;
        Vector behind;
        Vector aheadGains;
        Vector behindGains;
        Rational bound;
        bool strict = false;
    };
    /// Which laps a comparison has to hold in.
    enum class When { Now, EveryLap, InTheLimit };

    smt::Expr surely(bool value);
    smt::Expr atomHas(bool value, int atom, int position, When when);
    smt::Expr leads(Race race, When when);
    smt::Expr leadsNow(const Race& race);
    smt::Expr leadsEveryLap(const Race& race);
    smt::Expr beats(const Race& race, int mine, int theirs);
    smt::Real variable(int column) const;
    std::optional<Vector> solve(smt::Expr question);

    Folding& folding_;
    const Task& task_;
    StartSolver starts_;
    smt::Expressions& logic_;
    /// Whether atoms will only be asked to be true, so that each may use a variable of its own.
    bool positive_ = false;
    bool folded_ = true;
};

} // namespace headway
