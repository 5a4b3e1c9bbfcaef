#include "core/check/explain/witness.h"

#include <algorithm>
#include <set>

#include "core/check/explain/explanation.h"
#include "core/check/problem.h"
#include "core/dynamics/orbit.h"
#include "core/dynamics/transient.h"
#include "core/model/system.h"

namespace headway {
namespace {

/// In arcs followed and cells of the truth table filled: a few milliseconds.
constexpr std::int64_t budget = 600'000;
/// What a trial costs at the least, in the same unit.
constexpr std::int64_t overhead = 3'000;

/// How hard a start is to read. Less is simpler.
struct Score {
    bool fractional = false;
    Step step = 0;
    int digits = 0;
    Rational size;

    auto operator<=>(const Score&) const = default;
};

/// Twice the significant digits, less one for a last 5; a fraction counts for more.
int digitsOf(const Rational& value) {
    if (value == 0) return 0;
    std::string text = abs(value).toDecimal();
    const int penalty = (value.isInteger()                     ? 0
                         : text.find('/') == std::string::npos ? 4
                                                               : 12) +
                        (value < 0 ? 1 : 0);
    text.erase(text.find_last_not_of('0') + 1);
    return 2 * static_cast<int>(text.size()) - (text.back() == '5' ? 1 : 0) + penalty;
}

Score scoreOf(const Vector& start, Step step) {
    Score score{.step = step};
    for (const Time& time : start) {
        score.fractional |= !time.value().isInteger();
        score.digits += digitsOf(time.value());
        score.size += abs(time.value());
    }
    return score;
}

template <class Change>
Vector mapped(Vector start, Change change) {
    for (Time& time : start)
        if (time.isFinite()) time = change(time.value());
    return start;
}

/// With its earliest time at 0.
Vector normalised(const Vector& start) {
    Time earliest;
    for (const Time& time : start)
        if (time.isFinite() && (!earliest.isFinite() || time < earliest)) earliest = time;
    return mapped(start, [&](const Rational& value) { return value - earliest.value(); });
}

/// Multiples of these are round: 5·10ⁿ and 10ⁿ, from the size of `start` downwards.
std::vector<Rational> gridsFor(const Vector& start) {
    Rational largest;
    for (const Time& time : start) largest = std::max(largest, abs(time.value()));
    Rational decade = 1;
    while (decade <= largest) decade *= 10;
    std::vector<Rational> grids;
    for (; decade > Rational(1, 1'000'000'000); decade /= 10) {
        // Of a huge number, only the first few digits and the units are worth trying.
        if (grids.size() == 12) decade = std::min(decade, Rational(1));
        grids.insert(grids.end(), {decade, decade / 2});
    }
    return grids;
}

Rational roundedDown(const Rational& value, const Rational& grid) {
    return (value / grid).floor() * grid;
}

/// A start that has been replayed and seen to fail.
struct Trial {
    Orbit orbit;
    Evaluation evaluation;
    Blame blame;
    Score score;
};

class Search {
public:
    Search(const Problem& problem, const Formula& formula, std::span<const Vector> taken, const Task& task)
        : problem_(problem),
          formula_(formula),
          task_(task),
          stepCost_(problem.system().events() + problem.system().model().arcCount() +
                    std::ssize(formula.nodes)) {
        for (const Vector& start : taken) taken_.insert(normalised(start));
    }

    const std::optional<Trial>& best() const { return best_; }

    /// A short replay comes first and ignores the task, so that most failures get their sentence even after
    /// it has ended.
    void begin(const Vector& start) {
        tried_.insert(start);
        best_ = replay(start, std::max<Step>(budget / stepCost_, 16), {});
        if (!best_) best_ = replay(start, Orbit::defaultMaxSteps, task_);
    }

    void simplify() {
        consider(normalised(start()));
        consider(mapped(start(), [](const Rational&) { return Rational(); }));
        roundTogether();
        hasten();
        roundTogether();
        roundEach();
        consider(normalised(start()));
    }

private:
    const Vector& start() const { return best_->orbit.start(); }

    std::optional<Trial> replay(const Vector& from, Step steps, const Task& task) {
        Orbit orbit(problem_.sharedSystem(), from, steps, task);
        Evaluation evaluation = evaluate(formula_, orbit, task);
        work_ -= overhead + std::max<Step>(orbit.simulated(), evaluation.length()) * stepCost_;
        if (evaluation.verdict() != Truth::False) return std::nullopt;
        const Run run{formula_, orbit, evaluation};
        Blame blame(run, task);
        Score score = scoreOf(from, blamedStep(run, blame));
        return Trial{std::move(orbit), std::move(evaluation), std::move(blame), std::move(score)};
    }

    /// Takes `candidate` if it is allowed, fails, and is simpler.
    bool consider(const Vector& candidate) {
        if (work_ <= 0) return false;
        task_.poll();
        work_ -= 8 * std::ssize(candidate) + std::ssize(problem_.initial().condition.nodes);
        if (!(scoreOf(candidate, 0) < best_->score) || !tried_.insert(candidate).second) return false;
        if (!problem_.initial().contains(candidate) || taken_.contains(normalised(candidate))) return false;
        auto trial = replay(candidate, std::max<Step>(budget / 2 / stepCost_, 16), task_);
        if (!trial || !(trial->score < best_->score)) return false;
        best_ = std::move(trial);
        return true;
    }

    /// Rounding all times the same way keeps every difference within the whole bounds that it met.
    void roundTogether() {
        const Vector from = start();
        for (const Rational& grid : gridsFor(from)) {
            for (const Rational& lift : {grid / 2, Rational(), grid - grid / 1'000'000}) {
                const Vector rounded =
                    mapped(from, [&](const Rational& value) { return roundedDown(value + lift, grid); });
                if (rounded == from || consider(rounded) || work_ <= 0) return;
            }
        }
    }

    /// The orbit from a later state is the same orbit, so it fails sooner. And the corners of the set, where
    /// times are furthest apart, tend to fail first.
    void hasten() {
        const Zone& zone = problem_.zone();
        const Orbit orbit = best_->orbit;
        for (Step k = best_->score.step; k > 0 && orbit.knows(k) && work_ > 0; k /= 2) {
            const Vector later = normalised(orbit.state(k));
            if (consider(later)) break;
        }
        consider(problem_.example());
        const auto& pivots = zone.pivots();
        for (std::size_t i = 0; zone.hasBoundedSpread() && i < pivots.size() && i < 8 && work_ > budget / 3;
             ++i) {
            work_ -= std::ssize(zone.gaps());
            consider(zone.placed(zone.generator(pivots[i], task_)));
        }
    }

    void roundEach() {
        for (std::size_t event = 0; event < start().size() && work_ > 0; ++event) {
            const Rational value = start()[event].value();
            if (value == 0) continue;
            Vector candidate = start();
            const auto take = [&](const Rational& rounded) {
                candidate[event] = rounded;
                return rounded == value || consider(candidate);
            };
            if (take(0)) continue;
            for (const Rational& grid : gridsFor({value})) {
                const Rational below = roundedDown(value, grid);
                if (take(below) || take(below + grid)) break;
            }
        }
    }

    const Problem& problem_;
    const Formula& formula_;
    const Task& task_;
    std::int64_t stepCost_;
    std::int64_t work_ = budget;
    std::set<Vector> taken_;
    std::set<Vector> tried_;
    std::optional<Trial> best_;
};

Counterexample worded(const Trial& trial, const Formula& formula, std::optional<Lasso> lasso) {
    const Explanation explanation = explain({formula, trial.orbit, trial.evaluation}, trial.blame);
    return {trial.orbit.start(), lasso, explanation.text(), explanation.step};
}

} // namespace

Counterexample explainedWitness(const Problem& problem, const Formula& formula, Counterexample found,
                                const Task& task) {
    return explainedWitness(problem, formula, std::move(found), {}, task);
}

Counterexample explainedWitness(const Problem& problem, const Formula& formula, Counterexample found,
                                std::span<const Vector> taken, const Task& task) {
    Search search(problem, formula, taken, task);
    const auto& best = search.best();
    found.explanation = "Fails on the orbit from this start, which was too long to find out where.";
    try {
        search.begin(found.initial);
        if (!best) return found;
        found = worded(*best, formula, best->orbit.settled() ? best->orbit.lasso() : found.lasso);
        search.simplify();
        if (best->orbit.start() != found.initial && !best->orbit.settled())
            return worded(*best, formula, lassoOf(problem.system(), best->orbit.start(), task));
    } catch (const GaveUp&) {
        // What has been found so far stands.
    }
    if (!best || best->orbit.start() == found.initial || !best->orbit.settled()) return found;
    return worded(*best, formula, best->orbit.lasso());
}

} // namespace headway
