#include "core/spec/evaluation.h"

#include <algorithm>
#include <set>

#include "core/dynamics/orbit.h"

namespace headway {

namespace {

using Row = std::vector<Truth>;

Truth opposite(Truth truth) {
    return truth == Truth::Unknown ? truth : truth == Truth::True ? Truth::False : Truth::True;
}

Row opposite(Row row) {
    for (Truth& truth : row) truth = opposite(truth);
    return row;
}

void requireRoom(const Formula& formula, Step positions) {
    if (positions > 20'000'000 || positions * std::ssize(formula.nodes) > 400'000'000)
        throw GaveUp(GaveUp::Cause::Limit,
                     "the table of this spec along this orbit is past the limit on memory");
}

/// In a run of laps with the same atoms, how many at its end can feel what comes after it. Each operator
/// carries a difference back by one lap, or by as far as it looks ahead.
Step reachInLaps(const Formula& formula, Step period) {
    std::vector<Step> reach;
    for (const Node& node : formula.nodes) {
        Step laps = 0;
        for (NodeId operand : node.operands) laps = std::max(laps, reach[operand]);
        reach.push_back(node.op >= Op::Next ? laps + 1 + node.to / period : laps);
    }
    return reach.back();
}

/// The laps of a drifting orbit around which an atom changes. From the last on, none does.
std::vector<Step> lapsThatMatter(const Formula& formula, const Orbit& orbit, const Task& task) {
    const auto [start, period] = *orbit.settled();
    std::set<Step> crossings;
    for (const auto& [left, right, comparison, bound] : formula.atoms) {
        task.poll();
        for (Step k = start; k < start + period; ++k) {
            const Time a = orbit.time(left.event, k + left.ahead);
            const Time b = orbit.time(right.event, k + right.ahead);
            const Rational slope =
                orbit.gain(left.event, k + left.ahead) - orbit.gain(right.event, k + right.ahead);
            if (!a.isFinite() || !b.isFinite() || slope == 0) continue;
            const Rational lap = ((b.value() + bound - a.value()) / slope).floor();
            if (lap * period > Step{1} << 61)
                throw GaveUp(GaveUp::Cause::Limit,
                             "a comparison changes its value only past the limit of 2⁶¹ steps");
            if (lap >= 0) crossings.insert(*lap.toInt64());
        }
    }
    const Step guard = reachInLaps(formula, period) + 2;
    std::vector<Step> laps{0};
    for (Step crossing : crossings) {
        for (Step lap = std::max(laps.back() + 1, crossing - guard); lap <= crossing + 1; ++lap)
            laps.push_back(lap);
        requireRoom(formula, start + std::ssize(laps) * period);
    }
    return laps;
}

class Evaluator {
public:
    Evaluator(const Formula& formula, const Orbit& orbit, const Task& task)
        : formula_(formula), orbit_(orbit) {
        // An orbit that has not settled gets one more position, which stands for all the steps that it lacks.
        const auto [start, period] = orbit.settled().value_or(Lasso{orbit.simulated() + 1, 1});
        for (Step k = 0; k < start; ++k) result_.steps.push_back(k);
        for (Step lap : orbit.drifts() ? lapsThatMatter(formula, orbit, task) : std::vector<Step>{0})
            for (Step offset = 0; offset < period; ++offset)
                result_.steps.push_back(start + lap * period + offset);
        length_ = result_.length();
        loop_ = length_ - static_cast<int>(period);
        requireRoom(formula, length_);
    }

    Evaluation run(const Task& task) {
        for (const Node& node : formula_.nodes) {
            // A short row takes less time than reading the clock.
            if (length_ > 1'000 || result_.truth.size() % 16 == 0) task.poll();
            result_.truth.push_back(rowOf(node));
        }
        if (orbit_.settled()) {
            result_.loop = loop_;
        } else {
            result_.steps.pop_back();
            for (Row& row : result_.truth) row.pop_back();
        }
        return std::move(result_);
    }

private:
    int after(int position, Step steps) const {
        const Step target = position + steps;
        return static_cast<int>(target < length_ ? target : loop_ + (target - loop_) % (length_ - loop_));
    }

    template <class Value>
    Row each(Value value) const {
        Row row(length_);
        for (int p = 0; p < length_; ++p) row[p] = value(p);
        return row;
    }

    /// Going round the loop once more first lets its end see its beginning.
    template <class Visit>
    void backwards(Visit visit) const {
        for (int first : {loop_, 0})
            for (int p = length_ - 1; p >= first; --p) visit(p);
    }

    Row until(const Row& stay, const Row& goal, Truth forever) const {
        Row row(length_);
        Truth later = forever;
        backwards([&](int p) { later = row[p] = std::max(goal[p], std::min(stay[p], later)); });
        return row;
    }

    Row within(const Row& goal, Step from, Step to) const {
        Row row(length_, Truth::False);
        for (Truth level : {Truth::Unknown, Truth::True}) {
            std::vector<Step> wait(length_);
            Step later = to - from + 1;
            backwards([&](int p) { later = wait[p] = goal[p] >= level ? 0 : later + 1; });
            for (int p = 0; p < length_; ++p)
                if (wait[after(p, from)] <= to - from) row[p] = level;
        }
        return row;
    }

    Truth atomAt(const Atom& atom, Step k) const {
        if (!orbit_.knows(k + std::max(atom.left.ahead, atom.right.ahead))) return Truth::Unknown;
        return holdsAt(atom, orbit_, k) ? Truth::True : Truth::False;
    }

    Row rowOf(const Node& node) const {
        const auto operand = [&](int i) -> const Row& { return result_.truth[node.operands[i]]; };
        const auto implied = [&](int a, int b, int p) {
            return std::max(opposite(operand(a)[p]), operand(b)[p]);
        };
        switch (node.op) {
            case Op::True: return Row(length_, Truth::True);
            case Op::False: return Row(length_, Truth::False);
            case Op::Atom:
                return each([&](int p) { return atomAt(formula_.atoms[node.atom], result_.steps[p]); });
            case Op::Not: return opposite(operand(0));
            case Op::And:
            case Op::Or: {
                const bool all = node.op == Op::And;
                Row row(length_, all ? Truth::True : Truth::False);
                for (NodeId part : node.operands)
                    std::ranges::transform(row, result_.truth[part], row.begin(), [all](Truth a, Truth b) {
                        return all ? std::min(a, b) : std::max(a, b);
                    });
                return row;
            }
            case Op::Implies: return each([&](int p) { return implied(0, 1, p); });
            case Op::Iff: return each([&](int p) { return std::min(implied(0, 1, p), implied(1, 0, p)); });
            case Op::Next: return each([&](int p) { return operand(0)[after(p, node.from)]; });
            case Op::Finally: return until(Row(length_, Truth::True), operand(0), Truth::False);
            case Op::Globally: return until(operand(0), Row(length_, Truth::False), Truth::True);
            case Op::FinallyWithin: return within(operand(0), node.from, node.to);
            case Op::GloballyWithin: return opposite(within(opposite(operand(0)), node.from, node.to));
            case Op::Until: return until(operand(0), operand(1), Truth::False);
            case Op::WeakUntil: return until(operand(0), operand(1), Truth::True);
            case Op::Release:
                return opposite(until(opposite(operand(0)), opposite(operand(1)), Truth::False));
        }
        return {};
    }

    const Formula& formula_;
    const Orbit& orbit_;
    Evaluation result_;
    int length_ = 0;
    int loop_ = 0;
};

} // namespace

std::optional<int> Evaluation::positionOf(Step k) const {
    if (!loop) return k < length() ? std::optional(static_cast<int>(k)) : std::nullopt;
    // A step that was left out is like the same step of the next lap that was kept.
    const int next =
        k > steps.back() ? *loop : static_cast<int>(std::ranges::lower_bound(steps, k) - steps.begin());
    const Step period = length() - *loop;
    return next + static_cast<int>(((k - steps[next]) % period + period) % period);
}

Evaluation evaluate(const Formula& formula, const Orbit& orbit, const Task& task) {
    return Evaluator(formula, orbit, task).run(task);
}

bool holdsAt(const Atom& atom, const Orbit& orbit, Step k) {
    const Time left = orbit.time(atom.left.event, k + atom.left.ahead);
    const Time right = orbit.time(atom.right.event, k + atom.right.ahead);
    return satisfies(left <=> right + atom.bound, atom.comparison);
}

} // namespace headway
