#include "core/dynamics/response.h"

#include <algorithm>
#include <deque>

#include <fmt/core.h>

#include "core/dynamics/transient.h"
#include "core/dynamics/zone.h"
#include "core/model/system.h"

namespace headway {

namespace {

constexpr std::size_t mostBytes = 350'000'000;

SparseIntegers generatorsOf(const Zone& zone, int states, const Rational& scale, const Task& task) {
    std::vector<SparseMatrix::Entry> entries;
    for (int j = 0; j < std::ssize(zone.pivots()); ++j) {
        if (zone.gaps().empty()) {
            entries.push_back({zone.pivots()[j], j, 0});
            continue;
        }
        const Vector generator = zone.generator(zone.pivots()[j], task);
        for (EventId i = 0; i < std::ssize(generator); ++i)
            if (generator[i].isFinite()) entries.push_back({i, j, generator[i].value() * scale});
        if (entries.size() > 6'000'000)
            throw GaveUp(GaveUp::Cause::Limit,
                         "init ties so many events together that it is past the limit on memory");
    }
    return {states, std::move(entries)};
}

Time gainOf(const Time& before, const Time& after) {
    return before.isFinite() ? after + -before.value() : Time();
}

/// Whether each column of `window`, the states from T to T + 2σ, keeps its gains for ever. It does if they
/// have repeated once, and through one period each entry is set by the fastest of its predecessors.
bool keepsItsGains(const SparseIntegers& step, const std::deque<Response::Rows>& window, Step sigma,
                   const Task& task) {
    const int columns = window.front()->columns();
    for (int i = 0; i < step.rows(); ++i) {
        for (int j = 0; j < columns; ++j) {
            const Time first = window[0]->at(i, j), second = window[sigma]->at(i, j);
            if (first.isFinite() != second.isFinite()) return false;
            if (gainOf(first, second) != gainOf(second, window[2 * sigma]->at(i, j))) return false;
        }
    }
    Vector times(step.rows()), gains(step.rows());
    for (Step k = 0; k < sigma; ++k) {
        for (int j = 0; j < columns; ++j) {
            task.poll();
            for (int i = 0; i < step.rows(); ++i) {
                times[i] = window[k]->at(i, j);
                gains[i] = gainOf(times[i], window[k + sigma]->at(i, j));
            }
            for (int i = 0; i < step.rows(); ++i) {
                std::pair<Time, Time> fastest;
                for (int e : step.row(i))
                    fastest =
                        std::max(fastest, {gains[step.column(e)], times[step.column(e)] + step.value(e)});
                const Time next = window[k + 1]->at(i, j);
                if (fastest != std::pair(gainOf(next, window[k + 1 + sigma]->at(i, j)), next)) return false;
            }
        }
    }
    return true;
}

} // namespace

Response::Response(const System& system, const Zone& zone, std::vector<EventId> observed, Step maxSteps,
                   const Task& task)
    : zone_(zone),
      observed_(std::move(observed)),
      maxSteps_(maxSteps),
      rate_(commonRate(system, zone.started(), task).value_or(0)) {
    const SparseMatrix& a = system.matrix(task);
    scale_ = lcm(a.denominator(), rate_.denominator());
    for (const Gap& gap : zone.gaps()) scale_ = lcm(scale_, gap.least.denominator());
    generators_ = generatorsOf(zone, a.size(), scale_, task);
    magnitude_ = generators_.magnitude();
    const SparseIntegers step(a, rate_, scale_);

    // With few observed events it is cheaper to step their rows of Aᵏ. Their gains are those of Y only if
    // there is no drift, or G mixes no columns.
    const int pivots = static_cast<int>(zone.pivots().size());
    const int rows = static_cast<int>(observed_.size());
    const bool byRows = 2 * (rows + 16) < pivots &&
                        (zone.gaps().empty() || system.spectrum().periodicity == Periodicity::Bounded);
    if (!byRows) {
        run(system, step, IntegerMatrix(generators_, pivots), false, task);
        return;
    }
    std::vector<SparseMatrix::Entry> units;
    for (int j = 0; j < rows; ++j) units.push_back({observed_[j], j, 0});
    run(system, step.transposed(a.size()), IntegerMatrix(a.size(), rows, units), true, task);
}

void Response::run(const System& system, const SparseIntegers& step, IntegerMatrix state, bool byRows,
                   const Task& task) {
    const SparseIntegers mixing =
        byRows ? generators_.transposed(static_cast<int>(zone_.pivots().size())) : SparseIntegers();
    const auto observe = [&](const Rows& all) {
        if (byRows) return std::make_shared<const IntegerMatrix>(all->after(mixing, task).transposed());
        if (std::ssize(observed_) == all->rows()) return all;
        return std::make_shared<const IntegerMatrix>(all->selectedRows(observed_));
    };
    const bool mayDrift = system.spectrum().periodicity != Periodicity::Bounded;
    const Step sigma = std::min(system.spectrum().period.value_or(INT32_MAX), Step{INT32_MAX});
    const bool watchSigma = sigma <= maxSteps_ && (2 * sigma + 1) * state.bytes() < mostBytes;

    std::deque<Rows> window{std::make_shared<const IntegerMatrix>(std::move(state))};
    std::pair checkpoint{Step{0}, window.back()};
    Step driftTest = 2 * sigma;
    std::size_t bytes = 0;
    for (Step k = 0;; ++k) {
        const Rows now = window.back();
        steps_.push_back(observe(now));
        magnitude_ = std::max(magnitude_, steps_.back()->magnitude());
        if (watchSigma && k >= sigma && *now == *window.end()[-1 - sigma]) return closeLoop(k - sigma, sigma);
        // Brent's checkpoint finds a short period long before σ steps have passed.
        if (k > 0 && *now == *checkpoint.second) return closeLoop(checkpoint.first, k - checkpoint.first);
        if (k > 2 * checkpoint.first) checkpoint = {k, now};
        if (mayDrift && watchSigma && (k == driftTest || (k > 2 * sigma && k == maxSteps_))) {
            drifts_ = keepsItsGains(step, window, sigma, task);
            if (drifts_) {
                settled_ = Lasso{k - 2 * sigma, sigma};
                return;
            }
            driftTest += 1 + k / 8;
        }
        bytes += steps_.back()->bytes();
        if (k >= maxSteps_ || bytes > mostBytes) return;
        window.push_back(std::make_shared<const IntegerMatrix>(now->after(step, task)));
        if (std::ssize(window) > (watchSigma ? 2 * sigma + 1 : 1)) window.pop_front();
    }
}

/// The observed rows may repeat sooner, and more often, than the whole state.
void Response::closeLoop(Step start, Step period) {
    const auto repeats = [&](Step k, Step lag) { return *steps_[k] == *steps_[k + lag]; };
    const auto isPeriod = [&](Step lag) {
        return period % lag == 0 && std::ranges::all_of(std::views::iota(start, start + period - lag),
                                                        [&](Step k) { return repeats(k, lag); });
    };
    Step shortest = 1;
    while (!isPeriod(shortest)) ++shortest;
    Step first = start;
    while (first > 0 && repeats(first - 1, shortest)) --first;
    settled_ = Lasso{first, shortest};
}

GaveUp Response::unsettled() const {
    if (computed() < maxSteps_)
        return {GaveUp::Cause::Limit,
                fmt::format(
                    "the orbits have not settled after {} steps, and more would be past the limit on memory",
                    computed())};
    return {
        GaveUp::Cause::Bound,
        fmt::format("the orbits have not settled within the bound of {} steps; raise the bound", maxSteps_)};
}

int Response::rowOf(EventId event) const {
    return static_cast<int>(std::ranges::lower_bound(observed_, event) - observed_.begin());
}

Response::Rows Response::at(Step k) const {
    if (k <= computed()) return steps_[k];
    const auto [start, period] = settled_.value();
    const auto [laps, offset] = std::div(k - start, period);
    const Rows& first = steps_[start + offset];
    if (!drifts_) return first;

    std::vector<SparseMatrix::Entry> entries;
    for (int i = 0; i < first->rows(); ++i) {
        const Vector times = first->row(i), gained = gains(observed_[i], k);
        for (int j = 0; j < first->columns(); ++j)
            if (times[j].isFinite()) entries.push_back({i, j, times[j].value() + gained[j].value() * laps});
    }
    return std::make_shared<const IntegerMatrix>(first->rows(), first->columns(), entries);
}

Vector Response::gains(EventId event, Step k) const {
    const auto [start, period] = settled_.value();
    const Step first = start + (k - start) % period;
    Vector row = steps_[first]->row(rowOf(event));
    std::ranges::transform(row, steps_[first + period]->row(rowOf(event)), row.begin(), gainOf);
    return row;
}

Vector Response::start(const Vector& weights) const {
    Vector start(zone_.started().size());
    for (EventId i = 0; i < std::ssize(start); ++i) {
        for (int e : generators_.row(i))
            raiseTo(start[i], weights[generators_.column(e)] + generators_.value(e));
        if (start[i].isFinite()) start[i] = start[i].value() / scale_;
    }
    return zone_.placed(std::move(start));
}

} // namespace headway
