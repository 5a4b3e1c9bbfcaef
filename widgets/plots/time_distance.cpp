#include "widgets/plots/time_distance.h"

#include <QObject>
#include <algorithm>
#include <cmath>
#include <map>
#include <queue>

#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "widgets/plots/orbit_figures.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

/// The network without directions, in which the first platform of a station stands for all of them.
class Places {
public:
    Places(const Model& model, LineId line) : links_(model.events.size()) {
        std::map<std::string_view, EventId> stations;
        for (EventId event = 0; event < model.eventCount(); ++event) {
            const std::string& station = model.events[event].station;
            placeOf_.push_back(station.empty() ? event : stations.emplace(station, event).first->second);
        }
        for (const Arc& arc : model.arcs) {
            if (line != noLine && arc.line != line) continue;
            const double length = std::abs(arc.time.toDouble());
            links_[of(arc.from)].emplace_back(of(arc.to), length);
            links_[of(arc.to)].emplace_back(of(arc.from), length);
        }
    }

    EventId of(EventId event) const { return placeOf_[event]; }

    std::vector<double> distancesFrom(EventId origin, const Task& task) const {
        std::vector<double> distance(links_.size(), HUGE_VAL);
        using Entry = std::pair<double, EventId>;
        std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
        for (open.emplace(0, origin); !open.empty();) {
            const auto [far, place] = open.top();
            open.pop();
            if (far >= distance[place]) continue;
            task.poll();
            distance[place] = far;
            for (const auto& [next, length] : links_[place]) open.emplace(far + length, next);
        }
        return distance;
    }

    EventId furthestFrom(EventId origin, const Task& task) const {
        const std::vector<double> distance = distancesFrom(origin, task);
        const auto reached = [](double far) { return std::isfinite(far) ? far : -1; };
        return static_cast<EventId>(std::ranges::max_element(distance, {}, reached) - distance.begin());
    }

private:
    std::vector<EventId> placeOf_;
    std::vector<std::vector<std::pair<EventId, double>>> links_;
};

/// A train on an arc, which arrives for step k. Its points are its departure, its arrival, and the end of its
/// wait.
struct Trip {
    ArcId arc = 0;
    Step k = 0;

    Time timeAt(int point, const Orbit& orbit) const {
        const Arc& along = orbit.system().arc(arc);
        const Time departure = orbit.time(along.from, k - along.tokens);
        return point == 0 ? departure : point == 1 ? departure + along.time : orbit.time(along.to, k);
    }

    QString text(const Orbit& orbit) const {
        const System& system = orbit.system();
        const auto at = [&](int point) { return timeText(timeAt(point, orbit), system.model().unit); };
        return QObject::tr("Leaves %1 at %2\nReaches %3 at %4\nGoes on at %5, which is step %6")
            .arg(qt(system.name(system.arc(arc).from)), at(0), qt(system.name(system.arc(arc).to)), at(1),
                 at(2), QString::number(k));
    }
};

/// For each trip on the arcs that are `wanted`, a stretch from its point `first` to the next.
Series stretches(Series series, int first, const std::shared_ptr<const Orbit>& orbit, const Corridor& route,
                 StepWindow window, const std::function<bool(double from, double to)>& wanted,
                 const Task& task) {
    const Model& model = orbit->system().model();
    const auto trips = std::make_shared<std::vector<Trip>>();
    for (ArcId id = 0; id < model.arcCount(); ++id) {
        const double from = route.distance[model.arcs[id].from];
        const double to = route.distance[model.arcs[id].to];
        if (!wanted(from, to)) continue;
        task.poll();
        for (Trip trip{id, std::max<Step>(1, window.first)}; trip.k <= window.last; ++trip.k) {
            const Time begin = trip.timeAt(first, *orbit);
            const Time end = trip.timeAt(first + 1, *orbit);
            if (!begin.isFinite() || (first > 0 && begin == end)) continue;
            trips->push_back(trip);
            series.add(coordinate(begin), first == 0 ? from : to);
            series.add(coordinate(end), to);
            series.add(gap, gap);
        }
    }
    series.exactX = [orbit, trips, first](int i) { return (*trips)[i / 3].timeAt(first + i % 3, *orbit); };
    series.describe = [orbit, trips](int i) { return (*trips)[i / 3].text(*orbit); };
    return series;
}

} // namespace

Corridor routeThrough(const Model& model, std::span<const EventId> chosen, const Task& task) {
    const bool between = chosen.size() >= 2;
    const EventId seed = chosen.empty() ? 0 : chosen.front();
    const Places places(model, between ? noLine : model.events[seed].line);
    EventId first = between ? places.of(seed) : places.furthestFrom(places.of(seed), task);
    EventId last = between ? places.of(chosen[1]) : places.furthestFrom(first, task);
    if (!between && last < first) std::swap(first, last);
    const std::vector<double> out = places.distancesFrom(first, task);
    const std::vector<double> back = places.distancesFrom(last, task);

    Corridor route{.distance = std::vector<double>(model.events.size(), gap)};
    std::map<double, QStringList> names;
    for (EventId event = 0; std::isfinite(out[last]) && event < model.eventCount(); ++event) {
        const EventId place = places.of(event);
        const std::string& station = model.events[event].station;
        // Where no station ties the platforms together, the way back may be a little longer than the way out.
        if (out[place] + back[place] > out[last] * (station.empty() ? 1.15 : 1 + 1e-9)) continue;
        // And events that lie close together there are taken for platforms of one stop.
        const double reach = station.empty() ? std::min(0.08, 0.5 / model.eventCount()) * out[last] : 0;
        const auto nearest = names.lower_bound(out[place] - reach);
        const double at =
            nearest != names.end() && nearest->first <= out[place] + reach ? nearest->first : out[place];
        route.distance[event] = at;
        if (place == event) names[at] << qt(station.empty() ? model.events[event].name : station);
    }
    for (const auto& [at, here] : names) route.stops.push_back({at, here.mid(0, 4).join(", ")});
    return route;
}

Figure timeDistanceFigure(const std::shared_ptr<const Orbit>& orbit, const Corridor& route, StepWindow window,
                          const Task& task) {
    Figure figure{.x = {.label = withUnit(QObject::tr("Time"), orbit->system().model())},
                  .y = {.label = QObject::tr("Route"), .ticks = route.stops, .reversed = true}};
    if (route.stops.size() < 2) {
        figure.notes.push_back(
            {.at = {0.5, 0.5},
             .text = QObject::tr("Select two events that arcs join, for the route between them.")});
        return figure;
    }
    figure.title = QObject::tr("From %1 to %2. A level stretch is a wait.")
                       .arg(route.stops.front().text, route.stops.back().text);
    const double length = route.stops.back().at;
    figure.y.range = {-0.05 * length, 1.05 * length};
    const auto moves = [](double from, double to) { return from < to || to < from; };
    const auto towards = [](const Tick& end, Ink ink) {
        return Series{.name = QObject::tr("Towards %1").arg(end.text), .paint = ink, .width = 1.3};
    };
    figure.series = {
        stretches({.name = QObject::tr("Waiting"), .paint = Paint(Ink::Muted).withOpacity(0.4), .width = 1.3},
                  1, orbit, route, window, moves, task),
        stretches(towards(route.stops.back(), Ink::Path), 0, orbit, route, window, std::less(), task),
        stretches(towards(route.stops.front(), Ink::Accent), 0, orbit, route, window, std::greater(), task)};
    showFirst(figure, std::max(3 * length, 8 * paceOf(*orbit).toDouble()));
    return figure;
}

std::vector<QPointF> timeDistancePoints(const Orbit& orbit, const Corridor& route, Step k) {
    std::vector<QPointF> points;
    for (EventId event = 0; orbit.knows(k) && event < std::ssize(route.distance); ++event)
        if (!std::isnan(route.distance[event]) && orbit.time(event, k).isFinite())
            points.emplace_back(coordinate(orbit.time(event, k)), route.distance[event]);
    return points;
}

} // namespace headway::ui
