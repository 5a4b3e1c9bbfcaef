// Over a zone, the supremum of a difference of two terms is the largest difference of their rows of Y, column
// by column. Over any other set that is only a bound, and the optimiser finds the value.

#include "core/check/bounds.h"

#include <algorithm>

#include "core/check/auto/hull.h"
#include "core/check/problem.h"
#include "core/check/start_solver.h"
#include "core/dynamics/response.h"

namespace headway {

namespace {

/// The supremum of upper − lower. The infimum is the same with the terms swapped.
class Ceiling {
public:
    /// Nothing for no upper bound.
    using Value = std::optional<Rational>;

    Ceiling(const Problem& problem, const Response& response, Term upper, Term lower, const Task& task)
        : problem_(problem), response_(response), upper_(upper), lower_(lower), task_(task) {}

    /// At a step where both terms have a time. Call with ascending steps.
    Value at(Step k) {
        Value value = overZone(k);
        if (!problem_.isZone() && !isConstant(k)) value = optimise(k).value;
        if (!step_ || (highest_ && (!value || *value > *highest_))) {
            highest_ = value;
            step_ = k;
        }
        return value;
    }

    /// Takes in all later laps of step k, which has settled.
    void followDrift(Step k, Step shownAt) {
        if (!highest_) return;
        const Vector mine = response_.gains(upper_.event, k + upper_.ahead);
        const Vector theirs = response_.gains(lower_.event, k + lower_.ahead);
        const auto gaining =
            std::ranges::mismatch(mine, theirs, [](const Time& a, const Time& b) { return a <= b; });
        const bool growsSomewhere = gaining.in1 != mine.end();
        if (problem_.isZone() ? growsSomewhere : std::ranges::max(mine) > std::ranges::max(theirs)) {
            highest_.reset();
            step_ = shownAt;
        } else if (!problem_.isZone() && exceedsLater(k)) {
            throw GaveUp(GaveUp::Cause::Incomplete,
                         "parts of the network run at different speeds, and init is no zone and lets them "
                         "start arbitrarily far apart; bound the start for an exact range");
        }
    }

    const Value& highest() const { return highest_; }

    Extreme extreme() {
        const Step k = *step_;
        if (problem_.isZone()) {
            Vector corner = cornerAt(k);
            if (problem_.initial().contains(corner)) return {std::move(corner), k, highest_.has_value()};
        }
        // The corner lies on a strict bound, or outside the set.
        const bool attained = optimise(k).attained;
        return {starts().start(), k, attained && highest_.has_value()};
    }

private:
    Vector rowOf(Term term, Step k) const {
        return response_.at(k + term.ahead)->row(response_.rowOf(term.event));
    }

    Rational unscaled(const Rational& difference) const { return difference / response_.scale() + lead(); }
    Rational lead() const { return response_.rate() * (upper_.ahead - lower_.ahead); }

    Band bandAt(Step k) const {
        return response_.at(k + upper_.ahead)
            ->difference(response_.rowOf(upper_.event), *response_.at(k + lower_.ahead),
                         response_.rowOf(lower_.event))
            .value();
    }

    Value overZone(Step k) const {
        const Band band = bandAt(k);
        return band.high ? Value(unscaled(*band.high)) : std::nullopt;
    }

    bool isConstant(Step k) const {
        const Band band = bandAt(k);
        return band.high && band.high == band.low;
    }

    /// The generator with the largest difference, with the others just early enough not to show.
    Vector cornerAt(Step k) const {
        const Vector mine = rowOf(upper_, k), theirs = rowOf(lower_, k);
        const auto merit = [&](std::size_t j) {
            return std::tuple(mine[j].isFinite(), !theirs[j].isFinite(), mine[j].value() - theirs[j].value());
        };
        const std::size_t best = std::ranges::max(std::views::iota(std::size_t{0}, mine.size()), {}, merit);
        const Rational unboundedLead = 4 * (response_.magnitude() + response_.scale());
        Vector weights(mine.size(), Time(0));
        for (std::size_t j = 0; j < mine.size(); ++j) {
            if (j == best) continue;
            Time early = theirs[best].isFinite() ? Time(0) : Time(unboundedLead);
            raiseTo(early, mine[j] + -mine[best].value());
            raiseTo(early, theirs[j] + -theirs[best].value());
            weights[j] = -early.value();
        }
        return response_.start(weights);
    }

    StartSolver& starts() {
        if (!starts_) starts_.emplace(problem_.initial(), task_);
        return *starts_;
    }

    /// That `high` is at most the upper term and `low` at least the lower one, `laps` periods after step k.
    smt::Expr enclose(Step k, smt::Real high, smt::Real low, smt::Real laps = smt::zero) {
        smt::Expressions& logic = starts().expressions();
        const auto entries = [&](Term term, smt::Real bar, Comparison comparison, const Rational& offset) {
            const Vector row = rowOf(term, k);
            const Vector gains =
                laps.isZero() ? Vector(row.size()) : response_.gains(term.event, k + term.ahead);
            std::vector<smt::Expr> parts;
            for (std::size_t j = 0; j < row.size(); ++j) {
                if (!row[j].isFinite()) continue;
                const smt::Real start = starts().variable(response_.zone().pivots()[j]);
                parts.push_back(
                    logic.linear({{bar, 1}, {start, -1}, {laps, -gains[j].value() / response_.scale()}},
                                 comparison, row[j].value() / response_.scale() + offset));
            }
            return parts;
        };
        return logic.both(logic.any(entries(upper_, high, Comparison::AtMost, lead())),
                          logic.all(entries(lower_, low, Comparison::AtLeast, 0)));
    }

    smt::Supremum optimise(Step k) {
        const auto bars = starts().expressions().reals(2);
        return starts().solver().maximise(bars[0], bars[1], enclose(k, bars[0], bars[1])).value();
    }

    /// With laps taken as real, so "no" is certain and "yes" is not.
    bool exceedsLater(Step k) {
        smt::Expressions& logic = starts().expressions();
        const smt::Real high = logic.real(), low = logic.real(), laps = logic.real();
        return starts().solver().satisfiable(
            logic.all({enclose(k, high, low, laps), logic.difference(laps, smt::zero, Comparison::AtLeast, 1),
                       logic.difference(high, low, Comparison::Greater, *highest_)}));
    }

    const Problem& problem_;
    const Response& response_;
    Term upper_;
    Term lower_;
    const Task& task_;
    std::optional<StartSolver> starts_;
    Value highest_;
    std::optional<Step> step_;
};

Band bandOf(const Ceiling::Value& high, const Ceiling::Value& negatedLow) {
    return {negatedLow ? std::optional(-*negatedLow) : std::nullopt, high};
}

} // namespace

Bounds boundsOf(const Problem& problem, Term left, Term right, Step maxBound, const Task& task) {
    const Zone hull = hullOf(problem, task);
    std::vector observed{std::min(left.event, right.event)};
    if (left.event != right.event) observed.push_back(std::max(left.event, right.event));
    const Response response(problem.system(), hull, observed, maxBound, task);
    if (!response.settled()) throw response.unsettled();

    Bounds bounds{.settled = *response.settled()};
    const auto [start, period] = bounds.settled;
    Ceiling above(problem, response, left, right, task), below(problem, response, right, left, task);
    const auto hasTime = [&](Term term, Step k) {
        return response.at(k + term.ahead)->hasFiniteEntry(response.rowOf(term.event));
    };
    for (Step k = 0; k <= start + 2 * period; ++k) {
        task.poll();
        if (!response.drifts() && k >= start + period)
            bounds.bands.push_back(bounds.bands[k - period]);
        else if (hasTime(left, k) && hasTime(right, k))
            bounds.bands.emplace_back(bandOf(above.at(k), below.at(k)));
        else
            bounds.bands.emplace_back();
    }
    if (std::ranges::count(bounds.bands, std::optional<Band>()) == std::ssize(bounds.bands)) return bounds;

    for (Step k = start; response.drifts() && k < start + period; ++k) {
        if (!bounds.bands[k]) continue;
        above.followDrift(k, k + period);
        below.followDrift(k, k + period);
    }
    bounds.overall = bandOf(above.highest(), below.highest());
    bounds.highest = above.extreme();
    bounds.lowest = below.extreme();
    return bounds;
}

} // namespace headway
