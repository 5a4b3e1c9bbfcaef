#include "core/check/paper/symbolic_time.h"

#include <algorithm>
#include <map>

namespace headway::paper {
namespace {

using smt::Expr;

/// left > right + bound. A variable on both sides counts only on the side where it is ahead.
Expr exceeds(smt::Expressions& expressions, const SymbolicTime& left, const SymbolicTime& right,
             const Rational& bound) {
    std::vector<const Candidate*> ahead;
    std::vector<const Candidate*> toBeat;
    auto rival = right.begin();
    for (const Candidate& candidate : left) {
        for (; rival != right.end() && rival->variable < candidate.variable; ++rival)
            toBeat.push_back(&*rival);
        if (rival == right.end() || rival->variable != candidate.variable) {
            ahead.push_back(&candidate);
        } else if (candidate.offset > rival->offset + bound) {
            ahead.push_back(&candidate);
            ++rival;
        }
    }
    for (; rival != right.end(); ++rival) toBeat.push_back(&*rival);

    std::vector<Expr> ways;
    for (const Candidate* winner : ahead) {
        const Rational lead = bound - winner->offset;
        std::vector<Expr> wins{winner->present};
        for (const Candidate* loser : toBeat) {
            const Expr beats = expressions.difference(winner->variable, loser->variable, Comparison::Greater,
                                                      loser->offset + lead);
            wins.push_back(loser->present.isTrue() ? beats : expressions.implies(loser->present, beats));
        }
        ways.push_back(expressions.all(std::move(wins)));
    }
    return expressions.any(std::move(ways));
}

} // namespace

SymbolicTime successor(const SparseMatrix& a, int state, const std::vector<SymbolicTime>& x) {
    SymbolicTime time;
    for (const int entry : a.row(state))
        for (const Candidate& candidate : x[a.column(entry)])
            time.push_back({candidate.variable, candidate.offset + a.value(entry), candidate.present});
    std::ranges::sort(time, [](const Candidate& p, const Candidate& q) {
        return p.variable != q.variable ? p.variable < q.variable : p.offset > q.offset;
    });
    time.erase(std::ranges::unique(time, {}, &Candidate::variable).begin(), time.end());
    return time;
}

SymbolicTime timeAhead(const SparseMatrix& a, Term term, const std::vector<SymbolicTime>& x,
                       const Task& task) {
    std::map<int, Time> row{{term.event, 0}};
    for (Step step = 0; step < term.ahead; ++step) {
        task.poll();
        std::map<int, Time> further;
        for (const auto& [state, weight] : row)
            for (const int entry : a.row(state)) raiseTo(further[a.column(entry)], weight + a.value(entry));
        row = std::move(further);
    }
    SymbolicTime time;
    for (const auto& [state, weight] : row)
        for (const Candidate& candidate : x[state])
            time.push_back({candidate.variable, candidate.offset + weight.value(), candidate.present});
    return time;
}

Expr compare(smt::Expressions& expressions, const SymbolicTime& left, Comparison comparison,
             const SymbolicTime& right, const Rational& bound) {
    const auto above = [&] { return exceeds(expressions, left, right, bound); };
    const auto below = [&] { return exceeds(expressions, right, left, -bound); };
    switch (comparison) {
        case Comparison::Greater: return above();
        case Comparison::AtMost: return !above();
        case Comparison::Less: return below();
        case Comparison::AtLeast: return !below();
        case Comparison::Equal:
        case Comparison::Unequal: break;
    }
    return expressions.any({above(), below()}).negatedIf(comparison == Comparison::Equal);
}

Expr isMaximum(smt::Expressions& expressions, smt::Real variable, const SymbolicTime& time,
               const Rational& shift) {
    std::vector<Expr> bounds;
    std::vector<Expr> met;
    for (const auto& [from, offset, present] : time) {
        const Rational gap = offset + shift;
        bounds.push_back(
            expressions.implies(present, expressions.difference(variable, from, Comparison::AtLeast, gap)));
        met.push_back(
            expressions.both(present, expressions.difference(variable, from, Comparison::AtMost, gap)));
    }
    bounds.push_back(expressions.any(std::move(met)));
    return expressions.all(std::move(bounds));
}

} // namespace headway::paper
