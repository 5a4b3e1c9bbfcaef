#include "widgets/plots/orbit_figures.h"

#include <QObject>
#include <algorithm>
#include <cmath>

#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

QString timeLabel(const OrbitPlot& plot) {
    const System& system = plot.orbit->system();
    if (plot.baseline == Baseline::Nothing) return QObject::tr("Time");
    if (plot.baseline == Baseline::Event) return QObject::tr("After %1").arg(qt(system.name(plot.reference)));
    const Rational pace = paceOf(*plot.orbit);
    return QObject::tr("Time − k·%1").arg(Time(pace) == system.spectrum().eigenvalue ? "λ" : timeText(pace));
}

/// When the arc that sets this time sets off; ε at step 0.
Time departureFor(const Orbit& orbit, EventId event, Step k) {
    const auto arc = orbit.decidingArc(event, k);
    return arc ? orbit.time(event, k) + -orbit.system().arc(*arc).time : Time();
}

QString occurrenceText(const Orbit& orbit, EventId event, Step k) {
    const System& system = orbit.system();
    const std::string& unit = system.model().unit;
    QString text = QObject::tr("%1 at step %2: %3")
                       .arg(qt(system.name(event)), QString::number(k), timeText(orbit.time(event, k), unit));
    if (const auto id = orbit.decidingArc(event, k)) {
        const Arc& arc = system.arc(*id);
        text += QObject::tr("\n%1 after %2").arg(timeText(arc.time, unit), qt(system.name(arc.from)));
    }
    return text;
}

/// Runs of successive steps may overlap; then they take turns above and below their row.
void separateRuns(Series& runs) {
    bool overlap = false;
    for (int i = 1; i < runs.size(); ++i) overlap = overlap || runs.from[i] < runs.x[i - 1];
    if (!overlap) return;
    runs.thickness = 0.3;
    for (int i = 0; i < runs.size(); ++i) runs.y[i] += i % 2 == 0 ? -0.17 : 0.17;
}

} // namespace

Rational paceOf(const Orbit& orbit) {
    if (!orbit.settled()) return orbit.system().spectrum().eigenvalue.value();
    const auto [start, period] = *orbit.settled();
    if (!orbit.drifts()) return orbit.shift() / period;
    Time most;
    for (EventId event = 0; event < orbit.system().events(); ++event)
        if (orbit.time(event, start).isFinite()) raiseTo(most, orbit.gain(event, start));
    return most.value() / period;
}

Time OrbitPlot::origin() const {
    return baseline == Baseline::Event ? orbit->start()[reference] : Time(0);
}

std::vector<EventId> OrbitPlot::draggable() const {
    std::vector<EventId> result;
    if (window.first > 0 || !origin().isFinite()) return result;
    for (const EventId event : events)
        if (orbit->start()[event].isFinite() && (baseline != Baseline::Event || event != reference))
            result.push_back(event);
    return result;
}

Figure orbitFigure(const OrbitPlot& plot, const Task& task) {
    const Orbit& orbit = *plot.orbit;
    const System& system = orbit.system();
    Figure figure{.title = settlingText(orbit),
                  .x = stepAxis(),
                  .y = {.label = withUnit(timeLabel(plot), system.model())}};
    const auto baselines = std::make_shared<Vector>();
    const Rational pace = plot.baseline == Baseline::CycleTime ? paceOf(orbit) : Rational();
    for (Step k = plot.window.first; k <= plot.window.last; ++k)
        baselines->push_back(plot.baseline == Baseline::Event ? orbit.time(plot.reference, k) : pace * k);

    for (const EventId event : plot.events) {
        const auto value = [along = plot.orbit, baselines, event, first = plot.window.first](Step k) {
            const Time& baseline = (*baselines)[k - first];
            return baseline.isFinite() ? along->time(event, k) + -baseline.value() : Time();
        };
        figure.series.push_back(
            stepSeries(qt(system.name(event)), Paint::ofEvent(event), plot.window, value, task));
        figure.series.back().marker = markerOf(event);
    }
    for (const EventId event : plot.draggable()) {
        figure.handles.push_back(
            {.at = {0, coordinate(orbit.start()[event] + -plot.origin().value())},
             .toolTip = occurrenceText(orbit, event, 0) + QObject::tr("\nDrag to change this start"),
             .paint = Paint::ofEvent(event)});
    }
    addLasso(figure, orbit, plot.window, Shading::Transient);
    return figure;
}

Figure ganttFigure(const OrbitPlot& plot, const Task& task) {
    const Orbit& orbit = *plot.orbit;
    const System& system = orbit.system();
    const auto [first, last] = plot.window;
    Figure figure{.title = QObject::tr("Each bar is the run of the arc that sets the time at its end."),
                  .x = {.label = withUnit(QObject::tr("Time"), system.model())},
                  .y = {.label = QObject::tr("Event"), .reversed = true, .rows = true}};
    for (const EventId event : plot.events) {
        task.poll();
        const auto row = static_cast<double>(figure.y.ticks.size());
        figure.y.ticks.push_back({row, qt(system.name(event))});
        Series ends{.name = qt(system.name(event)),
                    .paint = Paint::ofEvent(event),
                    .shape = Shape::Points,
                    .marker = Marker::Diamond};
        ends.exactX = [along = plot.orbit, event, from = first](int i) {
            return along->time(event, from + i);
        };
        ends.describe = [along = plot.orbit, event, from = first](int i) {
            return occurrenceText(*along, event, from + i);
        };
        Series runs = ends;
        runs.paint = ends.paint.withOpacity(0.45);
        runs.shape = Shape::Spans;
        runs.thickness = 0.5;
        runs.exactFrom = [along = plot.orbit, event, from = first](int i) {
            return departureFor(*along, event, from + i);
        };
        for (Step k = first; k <= last; ++k) {
            ends.add(coordinate(orbit.time(event, k)), row);
            runs.from.push_back(coordinate(departureFor(orbit, event, k)));
            runs.add(std::isnan(runs.from.back()) ? gap : ends.x.back(), row);
        }
        separateRuns(runs);
        figure.series.push_back(std::move(runs));
        figure.series.push_back(std::move(ends));
    }
    showFirst(figure, 16 * paceOf(orbit).toDouble());
    return figure;
}

std::vector<QPointF> ganttPoints(const OrbitPlot& plot, Step k) {
    std::vector<QPointF> points;
    for (int row = 0; plot.window.contains(k) && row < std::ssize(plot.events); ++row)
        if (const Time time = plot.orbit->time(plot.events[row], k); time.isFinite())
            points.emplace_back(coordinate(time), row);
    return points;
}

} // namespace headway::ui
