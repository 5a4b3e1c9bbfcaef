// The starts of a zone are the max-plus combinations of its generators, so the zone is periodic exactly from
// where all of those are. And once periodic, always periodic, so we can gallop and bisect.

#include "core/dynamics/transient.h"

#include <algorithm>
#include <numeric>

#include "core/algebra/integer_matrix.h"
#include "core/dynamics/zone.h"
#include "core/model/system.h"

namespace headway {

namespace {

std::vector<Step> primeFactors(Step number) {
    // σ is an lcm of circuit lengths, so its primes are small.
    std::vector<Step> primes;
    for (Step prime = 2; prime <= number / prime; ++prime) {
        if (number % prime == 0) primes.push_back(prime);
        while (number % prime == 0) number /= prime;
    }
    if (number > 1) primes.push_back(number);
    return primes;
}

Rational commonDenominator(std::span<const Vector> vectors) {
    Rational denominator = 1;
    for (const Vector& vector : vectors)
        for (const Time& time : vector)
            if (time.isFinite() && !time.value().isInteger())
                denominator = lcm(denominator, time.value().denominator());
    return denominator;
}

/// Moves sets of starts through time, with the common rate taken off so that periodic means equal.
class PeriodFinder {
public:
    /// What a set of starts does, and which of them is the last to settle.
    struct Found {
        Lasso lasso;
        int slowest = 0;
    };

    /// `denominator` clears those of all starts to come.
    PeriodFinder(const System& system, const Rational& rate, const Rational& denominator, const Task& task)
        : system_(system),
          task_(task),
          scale_(lcm(lcm(system.matrix(task).denominator(), rate.denominator()), denominator)),
          step_(system.matrix(task), rate, scale_) {
        if (!system.spectrum().period)
            throw GaveUp(GaveUp::Cause::Limit, "the cyclicity may be past the limit of 2⁶² steps");
        sigma_ = *system.spectrum().period;
    }

    Found find(std::span<const Vector> starts) {
        const IntegerMatrix first = columnsOf(starts);
        Pair pair{.early = first, .late = advance(first, sigma_)};
        const bool periodicAtOnce = pair.repeats();
        if (!periodicAtOnce) approach(pair);

        const IntegerMatrix settled = periodicAtOnce ? pair.early : pair.early.after(step_, task_);
        Found found{.lasso = {.period = sigma_}};
        for (Step prime : primeFactors(sigma_)) {
            Step& period = found.lasso.period;
            while (period % prime == 0 && advance(settled, period / prime) == settled) period /= prime;
        }
        if (periodicAtOnce) return found;

        // The helpers repeat up to memory() − 1 steps later than the events that they remember.
        const Step last = pair.step;
        if (system_.memory() > 1) {
            pair.step = std::max<Step>(0, last + 1 - system_.memory());
            pair.early = advance(first, pair.step);
            pair.late = advance(pair.early, sigma_);
        }
        for (; pair.step <= last; pair = moved(pair, step_, 1)) {
            if (const auto column = differingColumn(pair)) {
                found.lasso.start = pair.step + 1;
                found.slowest = *column;
            }
        }
        return found;
    }

    bool repeatsFrom(const Vector& start, Step step) {
        const IntegerMatrix early = advance(columnsOf({&start, 1}), step);
        return !differingColumn({.early = early, .late = advance(early, sigma_)});
    }

private:
    /// The states at `step` and σ steps later.
    struct Pair {
        Step step = 0;
        IntegerMatrix early;
        IntegerMatrix late;

        bool repeats() const { return early == late; }
    };

    IntegerMatrix columnsOf(std::span<const Vector> starts) const {
        std::vector<SparseMatrix::Entry> entries;
        for (int j = 0; j < std::ssize(starts); ++j)
            for (EventId i = 0; i < system_.events(); ++i)
                if (starts[j][i].isFinite()) entries.push_back({i, j, starts[j][i].value() * scale_});
        return {step_.rows(), static_cast<int>(starts.size()), entries};
    }

    std::optional<int> differingColumn(const Pair& pair) const {
        for (EventId i = 0; i < system_.events(); ++i)
            for (int j = 0; j < pair.early.columns(); ++j)
                if (pair.early.at(i, j) != pair.late.at(i, j)) return j;
        return std::nullopt;
    }

    template <class Factor>
    Pair moved(const Pair& pair, const Factor& factor, Step steps) const {
        Pair next{pair.step + steps, steps == sigma_ ? pair.late : pair.early.after(factor, task_)};
        next.late = sigma_ == 1 ? next.early.after(step_, task_) : pair.late.after(factor, task_);
        return next;
    }

    /// Moves a pair that does not repeat to the last step at which it does not.
    void approach(Pair& pair) {
        const auto tryMove = [&](const auto& factor, Step steps) {
            Pair next = moved(pair, factor, steps);
            if (next.repeats()) return false;
            pair = std::move(next);
            return true;
        };
        for (Step budget = stepsWorthSquaring(pair.early); budget > 0; --budget)
            if (!tryMove(step_, 1)) return;
        int level = 0;
        for (; tryMove(square(level), Step{1} << level); ++level)
            if (level == 61)
                throw GaveUp(GaveUp::Cause::Limit, "the transient is past the limit of 2⁶² steps");
        while (--level >= 0) tryMove(square(level), Step{1} << level);
    }

    /// How many sparse steps of `states` cost as much as the squarings that would replace them.
    Step stepsWorthSquaring(const IntegerMatrix& states) const {
        constexpr int mostStatesToSquare = 2'000;
        constexpr Step usualSquarings = 12;
        const Step size = step_.rows();
        if (size > mostStatesToSquare) return INT64_MAX;
        const Step stepCost = (step_.entryCount() + size + 64) * (states.columns() + 15);
        return usualSquarings * size * size * (size + 15) / std::max<Step>(1, stepCost) /
               (squares_.empty() ? 1 : 4);
    }

    IntegerMatrix advance(IntegerMatrix states, Step steps) {
        if (steps <= stepsWorthSquaring(states)) {
            for (; steps > 0; --steps) states = states.after(step_, task_);
            return states;
        }
        for (int level = 0; steps > 0; ++level, steps /= 2)
            if (steps % 2 == 1) states = states.after(square(level), task_);
        return states;
    }

    /// The step to the power 2^level.
    const IntegerMatrix& square(int level) {
        if (squares_.empty()) squares_.emplace_back(step_, step_.rows());
        while (std::ssize(squares_) <= level) {
            if (squares_.size() * squares_.back().bytes() > 700'000'000)
                throw GaveUp(GaveUp::Cause::Limit, "the powers of this matrix are past the limit on memory");
            squares_.push_back(squares_.back().after(squares_.back(), task_));
        }
        return squares_[level];
    }

    const System& system_;
    const Task& task_;
    Rational scale_;
    SparseIntegers step_;
    Step sigma_ = 1;
    std::vector<IntegerMatrix> squares_;
};

/// A generator may leave started events without a time. Starting those early enough changes nothing in time.
Vector startNear(const Vector& generator, Step transient, const Zone& zone, const Vector& envelope,
                 PeriodFinder& finder) {
    for (Rational early = 10;; early *= 10) {
        Vector start = generator;
        for (std::size_t i = 0; i < start.size(); ++i) raiseTo(start[i], envelope[i] + -early);
        if (!finder.repeatsFrom(start, transient - 1)) return zone.placed(std::move(start));
    }
}

} // namespace

Transient transientOf(const System& system, const Zone& zone, const Task& task) {
    Transient result{.status = periodicityOf(system, zone, task)};
    if (result.status != Transient::Status::Found) return result;

    Rational denominator = 1;
    for (const Gap& gap : zone.gaps()) denominator = lcm(denominator, gap.least.denominator());
    PeriodFinder finder(system, *commonRate(system, zone.started(), task), denominator, task);

    // Generators go in blocks, so that memory does not grow with the square of the events.
    const auto& pivots = zone.pivots();
    const std::size_t block = std::clamp(4'000'000 / std::max(1, system.matrix(task).size()), 1, 1024);
    Vector slowest(system.events());
    Vector envelope(system.events());
    for (std::size_t first = 0; first < pivots.size(); first += block) {
        std::vector<Vector> generators;
        for (std::size_t j = first; j < std::min(first + block, pivots.size()); ++j) {
            generators.push_back(zone.generator(pivots[j], task));
            for (EventId i = 0; i < system.events(); ++i)
                if (generators.back()[i] > envelope[i]) envelope[i] = generators.back()[i];
        }
        const auto found = finder.find(generators);
        if (found.lasso.start > result.lasso.start) slowest = generators[found.slowest];
        result.lasso = {std::max(result.lasso.start, found.lasso.start),
                        std::lcm(result.lasso.period, found.lasso.period)};
    }
    result.slowest = result.lasso.start == 0 ? zone.point()
                                             : startNear(slowest, result.lasso.start, zone, envelope, finder);
    return result;
}

std::optional<Lasso> lassoOf(const System& system, const Vector& start, const Task& task) {
    std::vector<bool> started;
    for (const Time& time : start) started.push_back(time.isFinite());
    const auto rate = commonRate(system, started, task);
    if (!rate) return std::nullopt;
    return PeriodFinder(system, *rate, commonDenominator({&start, 1}), task).find({&start, 1}).lasso;
}

} // namespace headway
