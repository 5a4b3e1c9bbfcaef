#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/base/task.h"
#include "core/model/model.h"

namespace headway {

class System;

/// x(0), x(1), … from one start, by plain exact arithmetic on the model's own arcs. Counterexamples are
/// replayed on it, so it shares no matrix, kernel or encoding with the engines.
class Orbit {
public:
    static constexpr Step defaultMaxSteps = 100'000;

    /// Simulates until the rest of the orbit is proven, or for `maxSteps`, or until it has filled its share
    /// of memory. `start` has a time or ε for each event.
    Orbit(std::shared_ptr<const System> system, Vector start, Step maxSteps = defaultMaxSteps,
          const Task& task = {});

    const System& system() const { return *system_; }
    const Vector& start() const { return states_.front(); }

    /// Where it became regular: x_i(k + m·period) = x_i(k) + m·gain(i, k) for k from `start` on. Not the
    /// smallest such pair if it drifts. Nothing if the simulation ended first.
    const std::optional<Lasso>& settled() const { return settled_; }
    /// The smallest transient and cyclicity; nothing if it drifts or has not settled.
    std::optional<Lasso> lasso() const { return drifts_ ? std::nullopt : settled_; }
    /// Whether it has settled with events at different speeds.
    bool drifts() const { return drifts_; }
    /// What each time gains over the period of lasso().
    const Rational& shift() const { return shift_; }

    /// Whether step k can be asked for: any step once settled, else those that were simulated.
    bool knows(Step k) const { return settled_ || k <= simulated(); }
    /// The last step that was simulated.
    Step simulated() const { return std::ssize(states_) - 1; }

    /// ε for k < 0.
    Time time(EventId event, Step k) const;
    Vector state(Step k) const;
    /// x_i(k + period) − x_i(k) for k from settled()->start on; 0 where the event has no time.
    Rational gain(EventId event, Step k) const;
    /// The first incoming arc that sets this time; nothing at step 0 and for ε.
    std::optional<ArcId> decidingArc(EventId event, Step k) const;

private:
    void advance();
    std::optional<Rational> shiftBetween(Step earlier, Step later, int depth) const;
    bool driftsEvenly(Step from, Step period) const;
    void closeLasso(Step start, Step period, const Rational& shift);

    std::shared_ptr<const System> system_;
    std::vector<Vector> states_;
    std::optional<Lasso> settled_;
    bool drifts_ = false;
    Rational shift_;
};

} // namespace headway
