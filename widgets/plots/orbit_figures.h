#pragma once

#include <memory>

#include "core/base/task.h"
#include "widgets/plots/steps.h"

namespace headway::ui {

/// What is taken off each time, since raw times only climb.
enum class Baseline { CycleTime, Nothing, Event };

/// What to draw of an orbit.
struct OrbitPlot {
    std::shared_ptr<const Orbit> orbit;
    std::vector<EventId> events;
    StepWindow window;
    Baseline baseline = Baseline::CycleTime;
    /// For Baseline::Event.
    EventId reference = 0;

    bool operator==(const OrbitPlot&) const = default;

    /// What is taken off the starts.
    Time origin() const;
    /// The events whose starts can be dragged, in the order of the figure's handles.
    std::vector<EventId> draggable() const;
};

/// Times against steps.
Figure orbitFigure(const OrbitPlot& plot, const Task& task = {});

/// A row for each event, and for each step a bar for the run of the arc that sets its time.
Figure ganttFigure(const OrbitPlot& plot, const Task& task = {});
/// Where step k lies in it.
std::vector<QPointF> ganttPoints(const OrbitPlot& plot, Step k);

/// What an orbit gains in a step in the long run; of one that drifts, its fastest event.
Rational paceOf(const Orbit& orbit);

} // namespace headway::ui
