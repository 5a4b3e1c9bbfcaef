#pragma once

#include <memory>

#include "core/base/task.h"
#include "widgets/plots/steps.h"

namespace headway::ui {

/// How an orbit comes to repeat: x_i(k + c) − x_i(k), against what event i gains in a period c in the end.
struct Approach {
    Approach(std::shared_ptr<const Orbit> along, const Task& task = {});

    /// How far the event that is furthest off is from repeating at step k, among those with both times.
    Time distanceAt(Step k) const;
    /// Whether an event has a time at step k but not a period later, or the other way round.
    bool lacksTimeAt(Step k) const;

    std::shared_ptr<const Orbit> orbit;
    /// For each event, the step from which it repeats. Empty if the orbit has not settled.
    std::vector<Step> settlesAt;
    /// Of an orbit that has not settled, a period that it will have.
    Step period = 1;

private:
    Rational excess(EventId event, Step k, const Time& now, const Time& later) const;
};

/// The distance from periodicity at each step, for an orbit and, if there is one, the slowest.
Figure distanceFigure(const std::shared_ptr<const Approach>& own,
                      const std::shared_ptr<const Approach>& slowest, Step focus, const Task& task = {});
/// A bar for each event, up to the step at which it settles, the latest first. `order` gets the rows' events.
Figure settlingFigure(const Approach& own, const Approach* slowest, std::vector<EventId>& order);

} // namespace headway::ui
