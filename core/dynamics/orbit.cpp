#include "core/dynamics/orbit.h"

#include <algorithm>

#include "core/model/system.h"

namespace headway {

Orbit::Orbit(std::shared_ptr<const System> system, Vector start, Step maxSteps, const Task& task)
    : system_(std::move(system)) {
    if (std::ssize(start) != system_->events())
        throw std::invalid_argument("a start needs one time for each event");
    constexpr Step mostTimes = 8'000'000;
    maxSteps = std::min(maxSteps, mostTimes / std::max(1, system_->events()));
    states_.push_back(std::move(start));

    // σ only says where to look: whatever is claimed below is tested on the states themselves.
    const Step sigma = std::min(system_->spectrum().period.value_or(INT32_MAX), Step{INT32_MAX});
    const bool mayDrift = system_->spectrum().periodicity != Periodicity::Bounded;
    Step checkpoint = 0;
    Step driftTest = 2 * sigma + system_->memory();
    for (Step k = 1; k <= maxSteps; ++k) {
        task.poll();
        advance();
        // Brent's checkpoint finds a short period long before σ steps have passed.
        for (Step earlier : {k - sigma, checkpoint}) {
            if (earlier < 0) continue;
            if (const auto shift = shiftBetween(earlier, k, system_->memory())) {
                closeLasso(earlier, k - earlier, *shift);
                return;
            }
        }
        if (k > 2 * checkpoint) checkpoint = k;
        if (!mayDrift || k < driftTest) continue;
        if (driftsEvenly(k - 2 * sigma, sigma)) {
            settled_ = Lasso{k - 2 * sigma, sigma};
            drifts_ = true;
            return;
        }
        driftTest += 1 + k / 8;
    }
}

void Orbit::advance() {
    const Step k = std::ssize(states_);
    Vector& state = states_.emplace_back(system_->events());
    for (EventId event : system_->order()) {
        for (ArcId id : system_->incoming(event)) {
            const Arc& arc = system_->arc(id);
            if (arc.tokens > k) continue;
            const Time& before = states_[k - arc.tokens][arc.from];
            if (before.isFinite()) raiseTo(state[event], before.value() + arc.time);
        }
    }
}

/// The one amount by which the last `depth` states up to `later` exceed those up to `earlier`.
std::optional<Rational> Orbit::shiftBetween(Step earlier, Step later, int depth) const {
    std::optional<Rational> shift;
    for (int back = 0; back < depth; ++back) {
        for (EventId event = 0; event < system_->events(); ++event) {
            const Time before = time(event, earlier - back);
            const Time after = time(event, later - back);
            if (before.isFinite() != after.isFinite()) return std::nullopt;
            if (!before.isFinite()) continue;
            if (!shift) shift = after.value() - before.value();
            if (after.value() - before.value() != *shift) return std::nullopt;
        }
    }
    return shift.value_or(0);
}

void Orbit::closeLasso(Step start, Step period, const Rational& shift) {
    Step shortest = 1;
    while (period % shortest != 0 || !shiftBetween(start, start + shortest, system_->memory())) ++shortest;
    shift_ = shift * shortest / period;
    const auto repeatsAt = [&](Step k) {
        return std::ranges::equal(
            states_[k], states_[k + shortest],
            [&](const Time& before, const Time& after) { return before + shift_ == after; });
    };
    while (start > 0 && repeatsAt(start - 1)) --start;
    settled_ = Lasso{start, shortest};
}

/// If gains repeat, and over one period each time is set by the fastest of its predecessors, then no slower
/// one can ever catch up, and by induction every time keeps its gain.
bool Orbit::driftsEvenly(Step from, Step period) const {
    const auto gainAt = [&](EventId event, Step k) {
        return time(event, k + period).value() - time(event, k).value();
    };
    for (Step k = from - system_->memory() + 1; k <= from; ++k) {
        for (EventId event = 0; event < system_->events(); ++event) {
            if (time(event, k).isFinite() != time(event, k + period).isFinite()) return false;
            if (gainAt(event, k) != gainAt(event, k + period)) return false;
        }
    }
    for (Step k = from + 1; k <= from + period; ++k) {
        for (EventId event = 0; event < system_->events(); ++event) {
            if (!time(event, k).isFinite()) continue;
            const Rational own = gainAt(event, k);
            bool led = false;
            for (ArcId id : system_->incoming(event)) {
                const Arc& arc = system_->arc(id);
                const Time before = time(arc.from, k - arc.tokens);
                if (!before.isFinite()) continue;
                const Rational theirs = gainAt(arc.from, k - arc.tokens);
                if (theirs > own) return false;
                led = led || (theirs == own && before + arc.time == time(event, k));
            }
            if (!led) return false;
        }
    }
    return true;
}

Time Orbit::time(EventId event, Step k) const {
    if (k < 0) return {};
    if (k <= simulated()) return states_[k][event];
    if (!settled_) throw std::out_of_range("the orbit was not simulated that far");
    const Step laps = (k - settled_->start) / settled_->period;
    return states_[k - laps * settled_->period][event] + (drifts_ ? gain(event, k) : shift_) * laps;
}

Vector Orbit::state(Step k) const {
    Vector state(system_->events());
    for (EventId event = 0; event < system_->events(); ++event) state[event] = time(event, k);
    return state;
}

Rational Orbit::gain(EventId event, Step k) const {
    const auto [start, period] = settled_.value();
    const Step first = start + ((k - start) % period + period) % period;
    if (!states_[first][event].isFinite()) return 0;
    return drifts_ ? states_[first + period][event].value() - states_[first][event].value() : shift_;
}

std::optional<ArcId> Orbit::decidingArc(EventId event, Step k) const {
    const Time now = time(event, k);
    if (k == 0 || !now.isFinite()) return std::nullopt;
    for (ArcId id : system_->incoming(event)) {
        const Arc& arc = system_->arc(id);
        if (time(arc.from, k - arc.tokens) + arc.time == now) return id;
    }
    return std::nullopt;
}

} // namespace headway
