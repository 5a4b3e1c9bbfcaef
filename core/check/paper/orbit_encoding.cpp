#include "core/check/paper/orbit_encoding.h"

#include <map>

#include "core/check/paper/powers.h"

namespace headway::paper {
namespace {

using smt::Expr;

class Initialised final : public OrbitEncoding {
public:
    Initialised(const Recurrence& recurrence, smt::Expressions& expressions)
        : OrbitEncoding(recurrence, expressions), powers_(Powers::ofUnits(recurrence, expressions.task())) {}

    SymbolicTime time(int state, Step k) override {
        SymbolicTime time;
        const Vector row = powers_.row(k, state);
        // The variables are those of the started events, in order, as are the columns.
        for (int column = 0; column < std::ssize(row); ++column)
            if (row[column].isFinite()) time.push_back({{column}, row[column].value()});
        return time;
    }

    Expr withDynamics(Expr question) override { return question; }

private:
    Powers powers_;
};

/// A variable is made only where there is a choice between predecessors, and only once for the same choice.
class Unrolled final : public OrbitEncoding {
public:
    Unrolled(const Recurrence& recurrence, smt::Expressions& expressions)
        : OrbitEncoding(recurrence, expressions), maxima_(meanings().size()) {
        std::vector<SymbolicTime>& first = steps_.emplace_back(recurrence.states());
        for (const Term& meaning : meanings()) first[meaning.event] = {{start()[meaning.event]}};
    }

    SymbolicTime time(int state, Step k) override {
        while (std::ssize(steps_) <= k) unroll();
        return steps_[k][state];
    }

    Expr withDynamics(Expr question) override {
        std::vector<bool> needed(maxima_.size());
        for (const int node : expressions_.reachable({&question, 1}))
            if (expressions_.isInequality(Expr::ofNode(node)))
                for (const smt::Addend& addend : expressions_.inequality(Expr::ofNode(node)).sum)
                    needed[addend.variable.index] = true;
        std::vector<Expr> parts{question};
        for (int index = static_cast<int>(maxima_.size()) - 1; index >= 0; --index) {
            if (!needed[index] || !maxima_[index]) continue;
            parts.push_back(isMaximum(expressions_, {index}, *maxima_[index]));
            for (const Candidate& candidate : *maxima_[index]) needed[candidate.variable.index] = true;
        }
        return expressions_.all(std::move(parts));
    }

private:
    static constexpr std::int64_t mostEntries = 10'000'000;

    void unroll() {
        const Step k = std::ssize(steps_);
        if (k * (recurrence_.states() + recurrence_.matrix().entryCount()) > mostEntries)
            throw GaveUp(
                GaveUp::Cause::Limit,
                "the unrolled orbit has passed the limit on its size; an initialised engine needs less");
        std::vector<SymbolicTime> next(recurrence_.states());
        for (int state = 0; state < recurrence_.states(); ++state) {
            if (state % 256 == 0) expressions_.task().poll();
            next[state] = successor(recurrence_.matrix(), state, steps_.back());
            if (next[state].size() > 1) next[state] = {named(std::move(next[state]), {state, k})};
        }
        steps_.push_back(std::move(next));
    }

    Candidate named(SymbolicTime time, Term meaning) {
        const Rational first = time.front().offset;
        SymbolicTime shape = time;
        for (Candidate& candidate : shape) candidate.offset -= first;
        const auto [known, isNew] = shapes_.try_emplace(std::move(shape));
        if (isNew) {
            known->second = {variableFor(meaning), -first};
            maxima_.emplace_back(std::move(time));
        }
        return {known->second.variable, known->second.offset + first};
    }

    std::vector<std::vector<SymbolicTime>> steps_;
    /// By variable: what it is the maximum of; nothing at step 0.
    std::vector<std::optional<SymbolicTime>> maxima_;
    /// The value of each maximum whose first offset is 0.
    std::map<SymbolicTime, Candidate> shapes_;
};

} // namespace

std::unique_ptr<OrbitEncoding> OrbitEncoding::make(Encoding encoding, const Recurrence& recurrence,
                                                   smt::Expressions& expressions) {
    if (encoding == Encoding::Unrolled) return std::make_unique<Unrolled>(recurrence, expressions);
    return std::make_unique<Initialised>(recurrence, expressions);
}

OrbitEncoding::OrbitEncoding(const Recurrence& recurrence, smt::Expressions& expressions)
    : recurrence_(recurrence), expressions_(expressions), start_(recurrence.events()) {
    for (EventId event = 0; event < recurrence.events(); ++event)
        if (recurrence.isStarted(event)) start_[event] = variableFor({event, 0});
}

smt::Real OrbitEncoding::variableFor(Term meaning) {
    meanings_.push_back(meaning);
    return expressions_.real();
}

} // namespace headway::paper
