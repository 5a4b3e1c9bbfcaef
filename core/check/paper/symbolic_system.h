#pragma once

#include <map>
#include <vector>

#include "core/check/paper/recurrence.h"
#include "core/check/paper/symbolic_time.h"
#include "core/smt/reachability.h"

namespace headway::paper {

enum class Stepping {
    Plain,   ///< the variables are the times
    Looping, ///< λ is taken off at each step, so a periodic orbit comes back to the same state
};

enum class LookAhead {
    Monitors,   ///< more variables, which guess later times
    GetInitial, ///< atoms are rewritten over the present state
};

/// A recurrence as a symbolic transition system, to which monitors, flags and history can be added.
class SymbolicSystem {
public:
    /// The variables for one time. One that can be ε has a flag, and its value is 0 while it is ε.
    struct Clock {
        /// The state, and for a monitor how far ahead.
        Term meaning;
        smt::Stateful<smt::Real> value;
        smt::Stateful<smt::Expr> present;
    };

    /// A copy of the state, which stops following it in the step before `frozen` becomes true.
    struct History {
        smt::Stateful<smt::Expr> frozen;
        /// For each clock, and then for each other flag, that it is as it was.
        std::vector<smt::Expr> unchanged;
    };

    /// Looping needs a periodic recurrence. It and the graph must outlive this.
    SymbolicSystem(const Recurrence& recurrence, smt::Expressions& expressions, Stepping stepping);

    const smt::TransitionSystem& system() const { return system_; }
    /// The states that ever have a time, in order, and then the monitors.
    const std::vector<Clock>& clocks() const { return clocks_; }
    bool hasMonitors() const { return !monitors_.empty(); }

    /// `atom`, over the present variables.
    smt::Expr holds(const Atom& atom, LookAhead lookAhead);

    smt::Stateful<smt::Real> addReal();
    smt::Stateful<smt::Expr> addFlag(bool initially);
    void requireInitially(smt::Expr expr) { system_.initial.push_back(expr); }
    void requireOfEachStep(smt::Expr expr) { system_.transition.push_back(expr); }
    /// Of the clocks and flags that there are so far.
    History addHistory();

    /// The start of a path to a `bad` state, by IC3; nothing if there is none.
    std::optional<Vector> startReaching(smt::Expr bad, Step maxSteps, smt::ContextPool& pool) const;

private:
    smt::Stateful<smt::Expr> addUnsetFlag();
    int addClock(Term meaning, bool alwaysPresent);
    void defineStep(const Clock& clock);
    SymbolicTime timeOf(int clock) const;
    SymbolicTime monitored(Term term);
    SymbolicTime rewritten(Term term);

    const Recurrence& recurrence_;
    smt::Expressions& expressions_;
    /// What is taken off at each step.
    Rational rate_;
    smt::TransitionSystem system_;
    std::vector<Clock> clocks_;
    /// By state; −1 for one that never has a time.
    std::vector<int> clockOf_;
    std::vector<SymbolicTime> present_;
    std::vector<smt::Stateful<smt::Expr>> otherFlags_;
    /// By state: its clocks for 1, 2, … steps ahead.
    std::map<int, std::vector<int>> monitors_;
    std::map<Term, SymbolicTime> rewritten_;
};

} // namespace headway::paper
