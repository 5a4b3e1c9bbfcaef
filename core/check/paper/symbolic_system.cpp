#include "core/check/paper/symbolic_system.h"

#include <algorithm>

namespace headway::paper {
namespace {

using smt::Expr;

struct Presence {
    std::vector<bool> ever;
    /// Started, and fed by such a state.
    std::vector<bool> always;
};

Presence presenceOf(const Recurrence& recurrence) {
    const SparseMatrix outgoing = recurrence.matrix().transposed();
    std::vector<bool> started(recurrence.states());
    std::vector<int> feeders(recurrence.states());
    std::vector<int> pending;
    for (int state = 0; state < recurrence.states(); ++state) {
        if (!recurrence.isStarted(state)) continue;
        started[state] = true;
        pending.push_back(state);
        for (const int entry : outgoing.row(state)) ++feeders[outgoing.column(entry)];
    }
    const auto spread = [&](auto reaches) {
        while (!pending.empty()) {
            const int state = pending.back();
            pending.pop_back();
            for (const int entry : outgoing.row(state))
                if (reaches(outgoing.column(entry))) pending.push_back(outgoing.column(entry));
        }
    };
    Presence presence{started, started};
    spread([&](int state) { return !presence.ever[state] && (presence.ever[state] = true); });
    const auto starves = [&](int state) {
        if (feeders[state] > 0 || !presence.always[state]) return false;
        presence.always[state] = false;
        return true;
    };
    for (int state = 0; state < recurrence.states(); ++state)
        if (starves(state)) pending.push_back(state);
    spread([&](int state) { return --feeders[state] == 0 && starves(state); });
    return presence;
}

} // namespace

SymbolicSystem::SymbolicSystem(const Recurrence& recurrence, smt::Expressions& expressions, Stepping stepping)
    : recurrence_(recurrence),
      expressions_(expressions),
      rate_(stepping == Stepping::Looping ? recurrence.rate() : 0),
      clockOf_(recurrence.states(), -1) {
    const Presence presence = presenceOf(recurrence);
    std::vector<smt::Real> start(recurrence.events());
    for (int state = 0; state < recurrence.states(); ++state) {
        if (presence.ever[state]) clockOf_[state] = addClock({state, 0}, presence.always[state]);
        present_.push_back(timeOf(clockOf_[state]));
        if (recurrence.isStarted(state)) start[state] = clocks_.back().value.now;
    }
    requireInitially(expressions.encode(recurrence.problem().initial().condition, start));
    for (const Clock& clock : clocks_) {
        const bool started = recurrence.isStarted(clock.meaning.event);
        requireInitially(clock.present.now.negatedIf(!started));
        if (!started)
            requireInitially(expressions.difference(clock.value.now, smt::zero, Comparison::Equal, 0));
        defineStep(clock);
    }
}

void SymbolicSystem::defineStep(const Clock& clock) {
    const SymbolicTime time = successor(recurrence_.matrix(), clock.meaning.event, present_);
    std::vector<Expr> fed;
    for (const Candidate& candidate : time) fed.push_back(candidate.present);
    const Expr isZero = expressions_.difference(clock.value.next, smt::zero, Comparison::Equal, 0);
    requireOfEachStep(expressions_.iff(clock.present.next, expressions_.any(std::move(fed))));
    requireOfEachStep(
        expressions_.implies(clock.present.next, isMaximum(expressions_, clock.value.next, time, -rate_)));
    requireOfEachStep(expressions_.either(clock.present.next, isZero));
}

smt::Stateful<smt::Real> SymbolicSystem::addReal() {
    system_.reals.push_back({expressions_.real(), expressions_.real()});
    return system_.reals.back();
}

smt::Stateful<Expr> SymbolicSystem::addUnsetFlag() {
    system_.flags.push_back({expressions_.flag(), expressions_.flag()});
    return system_.flags.back();
}

smt::Stateful<Expr> SymbolicSystem::addFlag(bool initially) {
    otherFlags_.push_back(addUnsetFlag());
    requireInitially(otherFlags_.back().now.negatedIf(!initially));
    return otherFlags_.back();
}

int SymbolicSystem::addClock(Term meaning, bool alwaysPresent) {
    clocks_.push_back({meaning, addReal(), alwaysPresent ? smt::Stateful<Expr>() : addUnsetFlag()});
    return static_cast<int>(clocks_.size()) - 1;
}

SymbolicTime SymbolicSystem::timeOf(int clock) const {
    if (clock < 0) return {};
    return {{clocks_[clock].value.now, 0, clocks_[clock].present.now}};
}

SymbolicTime SymbolicSystem::monitored(Term term) {
    if (term.ahead == 0 || clockOf_[term.event] < 0) return present_[term.event];
    std::vector<int>& chain = monitors_[term.event];
    while (std::ssize(chain) < term.ahead) {
        const Clock nearer = clocks_[chain.empty() ? clockOf_[term.event] : chain.back()];
        chain.push_back(addClock({term.event, nearer.meaning.ahead + 1}, nearer.present.now.isTrue()));
        const Clock& monitor = clocks_.back();
        requireOfEachStep(
            expressions_.difference(monitor.value.now, nearer.value.next, Comparison::Equal, 0));
        requireOfEachStep(expressions_.iff(monitor.present.now, nearer.present.next));
    }
    // The monitor holds a time from which λ has been taken off that many times more.
    SymbolicTime time = timeOf(chain[term.ahead - 1]);
    time.front().offset = rate_ * term.ahead;
    return time;
}

SymbolicTime SymbolicSystem::rewritten(Term term) {
    if (term.ahead == 0) return present_[term.event];
    const auto [known, isNew] = rewritten_.try_emplace(term);
    if (isNew) known->second = timeAhead(recurrence_.matrix(), term, present_, expressions_.task());
    return known->second;
}

Expr SymbolicSystem::holds(const Atom& atom, LookAhead lookAhead) {
    const auto time = [&](Term term) {
        return lookAhead == LookAhead::Monitors ? monitored(term) : rewritten(term);
    };
    const SymbolicTime left = time(atom.left);
    return compare(expressions_, left, atom.comparison, time(atom.right), atom.bound);
}

SymbolicSystem::History SymbolicSystem::addHistory() {
    History history{addUnsetFlag()};
    const Expr frozen = history.frozen.next;
    requireInitially(!history.frozen.now);
    requireOfEachStep(expressions_.implies(history.frozen.now, frozen));
    const auto copyOf = [&](const auto& original, const auto& copy, auto equal) {
        requireInitially(equal(copy.now, original.now));
        requireOfEachStep(expressions_.implies(frozen, equal(copy.next, copy.now)));
        requireOfEachStep(expressions_.implies(!frozen, equal(copy.next, original.next)));
        return equal(copy.now, original.now);
    };
    const auto sameTime = [&](smt::Real a, smt::Real b) {
        return expressions_.difference(a, b, Comparison::Equal, 0);
    };
    const auto sameFlag = [&](const smt::Stateful<Expr>& flag) {
        if (flag.now.isConstant()) return Expr::constant(true);
        return copyOf(flag, addUnsetFlag(), [&](Expr a, Expr b) { return expressions_.iff(a, b); });
    };
    for (const Clock& clock : clocks_) {
        const Expr sameValue = copyOf(clock.value, addReal(), sameTime);
        history.unchanged.push_back(expressions_.both(sameValue, sameFlag(clock.present)));
    }
    for (const auto& flag : otherFlags_) history.unchanged.push_back(sameFlag(flag));
    return history;
}

std::optional<Vector> SymbolicSystem::startReaching(Expr bad, Step maxSteps, smt::ContextPool& pool) const {
    std::vector<smt::Real> wanted(recurrence_.events());
    for (EventId event = 0; event < recurrence_.events(); ++event)
        if (recurrence_.isStarted(event)) wanted[event] = clocks_[clockOf_[event]].value.now;
    const auto values = smt::startOfPathTo(expressions_, system_, bad, wanted, maxSteps, pool);
    if (!values) return std::nullopt;
    Vector start(recurrence_.events());
    for (EventId event = 0; event < recurrence_.events(); ++event)
        if (recurrence_.isStarted(event)) start[event] = (*values)[event];
    return start;
}

} // namespace headway::paper
