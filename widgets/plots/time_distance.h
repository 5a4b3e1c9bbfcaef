#pragma once

#include <memory>
#include <span>

#include "core/base/task.h"
#include "widgets/plots/steps.h"

namespace headway::ui {

/// A way through the network, to measure distance along. Distance is running time, since a model knows no
/// other.
struct Corridor {
    /// For each event, how far along it lies; a gap if it is off the route.
    std::vector<double> distance;
    /// The stations, or else the events, from one end to the other.
    std::vector<Tick> stops;
};

/// The quickest way between the first two of `chosen`. With fewer, the line of that event, or of the first,
/// from end to end.
Corridor routeThrough(const Model& model, std::span<const EventId> chosen, const Task& task = {});

/// Each run along an arc of the route, and the wait at its end.
Figure timeDistanceFigure(const std::shared_ptr<const Orbit>& orbit, const Corridor& route, StepWindow window,
                          const Task& task = {});
/// Where step k lies in it.
std::vector<QPointF> timeDistancePoints(const Orbit& orbit, const Corridor& route, Step k);

} // namespace headway::ui
