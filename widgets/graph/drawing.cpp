#include "widgets/graph/drawing.h"

#include <algorithm>
#include <map>
#include <numbers>
#include <span>

#include "widgets/graph/curve.h"
#include "widgets/layout/layout.h"

namespace headway::ui {
namespace {

using std::numbers::pi;

/// Andrew's monotone chain.
QPolygonF convexHull(QPolygonF points) {
    if (points.size() <= 2) return points;
    std::ranges::sort(points, {}, [](QPointF p) { return std::pair(p.x(), p.y()); });
    QPolygonF hull;
    for (int side = 0; side < 2; ++side) {
        const auto floor = hull.size() + 2;
        for (const QPointF point : points) {
            while (hull.size() >= floor) {
                const QPointF a = hull.back() - hull[hull.size() - 2];
                const QPointF b = point - hull.back();
                if (a.x() * b.y() > a.y() * b.x()) break;
                hull.removeLast();
            }
            hull << point;
        }
        hull.removeLast();
        std::ranges::reverse(points);
    }
    return hull;
}

double median(std::vector<double> values, double otherwise) {
    std::erase(values, 0.0);
    if (values.empty()) return otherwise;
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, middle);
    return *middle;
}

void mergePlatforms(Drawing& drawing, Site& site) {
    std::map<LineId, QPolygonF> byLine;
    for (const EventId event : site.events)
        byLine[drawing.model->events[event].line] << drawing.points[event];
    for (const EventId event : site.events)
        drawing.mapPoints[event] = byLine[drawing.model->events[event].line].boundingRect().center();
    for (const auto& [line, platforms] : byLine) site.mapOutline << platforms.boundingRect().center();
    site.mapOutline = convexHull(site.mapOutline);
    site.isInterchange = byLine.size() > 1;
}

void gatherSites(Drawing& drawing) {
    const Model& model = *drawing.model;
    drawing.siteOf = stationNumbers(model);
    for (EventId i = 0; i < model.eventCount(); ++i) {
        if (drawing.siteOf[i] == std::ssize(drawing.sites))
            drawing.sites.push_back({.isStation = !model.events[i].station.empty()});
        Site& site = drawing.sites[drawing.siteOf[i]];
        site.events.push_back(i);
        site.outline << drawing.points[i];
    }
    std::vector<double> gaps;
    drawing.mapPoints = drawing.points;
    for (Site& site : drawing.sites) {
        if (site.events.size() > 1) gaps.push_back(lengthOf(site.outline[1] - site.outline[0]));
        site.outline = convexHull(site.outline);
        site.box = site.outline.boundingRect();
        if (site.isStation) mergePlatforms(drawing, site);
    }
    drawing.platformGap = median(gaps, spacing::platforms);
}

void classifyArcs(Drawing& drawing) {
    std::vector<double> lengths;
    std::vector<std::tuple<int, int, LineId, ArcId>> links;
    for (const Arc& arc : drawing.model->arcs) {
        const int from = drawing.siteOf[arc.from];
        const int to = drawing.siteOf[arc.to];
        if (from == to) {
            drawing.routes.push_back({arc.from == arc.to ? Route::Kind::Loop : Route::Kind::Transfer});
            continue;
        }
        const bool isTrack = drawing.sites[from].isStation || drawing.sites[to].isStation;
        drawing.routes.push_back({isTrack ? Route::Kind::Track : Route::Kind::Plain});
        lengths.push_back(lengthOf(drawing.points[arc.to] - drawing.points[arc.from]));
        if (isTrack)
            links.emplace_back(std::min(from, to), std::max(from, to), arc.line,
                               std::ssize(drawing.routes) - 1);
    }
    drawing.siteGap = median(lengths, spacing::events);

    std::ranges::sort(links);
    std::tuple last(-1, -1, noLine);
    for (const auto& [a, b, line, arc] : links) {
        drawing.routes[arc].isRepeat = last == std::tuple(a, b, line);
        if (std::get<0>(last) != a || std::get<1>(last) != b) {
            ++drawing.sites[a].rank;
            ++drawing.sites[b].rank;
        }
        last = {a, b, line};
    }
    for (Site& site : drawing.sites)
        site.rank =
            site.rank == 1 ? Site::terminusRank : 2 * site.rank + static_cast<int>(site.events.size());
}

bool hitsAnEvent(const Drawing& drawing, const Arc& arc, double bend) {
    const double clearance = eventRadius + 10;
    const Curve curve = Curve::between(drawing.points[arc.from], drawing.points[arc.to], bend);
    const QRectF near = grown(curve.bounds(), clearance);
    for (EventId i = 0; i < std::ssize(drawing.points); ++i)
        if (i != arc.from && i != arc.to && near.contains(drawing.points[i]) &&
            curve.distanceTo(drawing.points[i]) < clearance)
            return true;
    return false;
}

/// The least bend beyond `bend` that clears all events; `bend` itself if none does.
double swerve(const Drawing& drawing, const Arc& arc, double bend) {
    for (const double more : {0.0, 0.3, -0.3, 0.5, -0.5, 0.7, -0.7, 0.9, -0.9})
        if (more * bend >= 0 && !hitsAnEvent(drawing, arc, bend + more)) return bend + more;
    return bend;
}

/// Fans out the arcs between one pair of events, each keeping to its left.
void fanOut(Drawing& drawing, std::span<const ArcId> bundle, bool avoidsEvents) {
    const auto count = static_cast<double>(bundle.size());
    for (int lane = 0; const ArcId id : bundle) {
        const Arc& arc = drawing.model->arcs[id];
        Route& route = drawing.routes[id];
        const double chord = lengthOf(drawing.points[arc.to] - drawing.points[arc.from]);
        double spread = std::min(0.76, 190 / (chord + 1));
        if (route.kind == Route::Kind::Transfer) spread = chord > 1.5 * drawing.platformGap ? 1.9 : 0.8;
        route.angle =
            ((count - 1) / 2 - lane++) * std::min(spread, 2.8 / count) * (arc.from < arc.to ? 1 : -1);
        if (avoidsEvents && route.kind == Route::Kind::Plain && count <= 2)
            route.angle = swerve(drawing, arc, route.angle);
    }
}

/// The middle of the widest gap between `angles`; upwards if there are none.
double freestDirection(std::vector<double> angles) {
    if (angles.empty()) return -pi / 2;
    for (double& angle : angles) angle = std::remainder(angle, 2 * pi);
    std::ranges::sort(angles);
    angles.push_back(angles.front() + 2 * pi);
    double best = 0;
    double bestWidth = -1;
    for (std::size_t i = 1; i < angles.size(); ++i) {
        const double middle = (angles[i] + angles[i - 1]) / 2;
        // Between equal gaps, the upper one wins.
        const double width = angles[i] - angles[i - 1] - 0.1 * std::sin(middle);
        if (width > bestWidth) std::tie(best, bestWidth) = std::pair(middle, width);
    }
    return best;
}

void aimLoops(Drawing& drawing) {
    const Model& model = *drawing.model;
    std::vector<int> loops(model.events.size());
    for (ArcId a = 0; a < model.arcCount(); ++a)
        if (drawing.routes[a].kind == Route::Kind::Loop)
            drawing.routes[a].nesting = loops[model.arcs[a].from]++;

    std::vector<std::vector<double>> taken(model.events.size());
    for (ArcId a = 0; a < model.arcCount(); ++a) {
        const Arc& arc = model.arcs[a];
        if (arc.from == arc.to || loops[arc.from] + loops[arc.to] == 0) continue;
        const double direction = angleOf(drawing.points[arc.to] - drawing.points[arc.from]);
        taken[arc.from].push_back(direction - drawing.routes[a].angle);
        taken[arc.to].push_back(direction + pi + drawing.routes[a].angle);
    }
    std::vector<double> aim(model.events.size());
    for (EventId i = 0; i < model.eventCount(); ++i)
        if (loops[i] > 0) aim[i] = freestDirection(std::move(taken[i]));
    for (ArcId a = 0; a < model.arcCount(); ++a)
        if (drawing.routes[a].kind == Route::Kind::Loop) drawing.routes[a].angle = aim[model.arcs[a].from];
}

void bendArcs(Drawing& drawing) {
    const Model& model = *drawing.model;
    // Sorted by their ends and then by direction, so that each bundle is a run.
    std::vector<std::pair<std::int64_t, ArcId>> keyed;
    for (ArcId a = 0; a < model.arcCount(); ++a) {
        const Arc& arc = model.arcs[a];
        const auto ends =
            std::int64_t{std::min(arc.from, arc.to)} * model.eventCount() + std::max(arc.from, arc.to);
        if (arc.from != arc.to) keyed.emplace_back(2 * ends + (arc.from > arc.to), a);
    }
    std::ranges::sort(keyed);
    // Testing each arc against each event is quadratic, and only small graphs get clearer by it.
    const bool avoidsEvents = model.events.size() * model.arcs.size() <= 20'000;
    std::vector<ArcId> bundle;
    for (std::size_t i = 0; i < keyed.size(); ++i) {
        bundle.push_back(keyed[i].second);
        if (i + 1 < keyed.size() && keyed[i + 1].first / 2 == keyed[i].first / 2) continue;
        fanOut(drawing, bundle, avoidsEvents);
        bundle.clear();
    }
}

void lookForTrains(Drawing& drawing) {
    const std::vector<Arc>& arcs = drawing.model->arcs;
    drawing.hasTrains = std::ranges::any_of(arcs, [](const Arc& arc) { return arc.tokens != 1; });
    drawing.hasEmptyArcs = std::ranges::any_of(arcs, [](const Arc& arc) { return arc.tokens == 0; });
}

void indexBoxes(Drawing& drawing) {
    std::vector<QRectF> boxes;
    for (const Site& site : drawing.sites) boxes.push_back(site.box);
    drawing.siteBoxes = BoxTree(boxes);
    boxes.clear();
    for (const Arc& arc : drawing.model->arcs) {
        const QRectF box = grown(drawing.site(arc.from).box, 1e-6) | grown(drawing.site(arc.to).box, 1e-6);
        const Route& route = drawing.routes[boxes.size()];
        const double bend = route.kind == Route::Kind::Loop ? 0 : std::abs(route.angle);
        boxes.push_back(grown(box, bend * (box.width() + box.height()) / 2));
    }
    drawing.arcBoxes = BoxTree(boxes);
}

} // namespace

Drawing::Drawing(std::shared_ptr<const Model> drawn, const std::vector<Position>& positions)
    : model(std::move(drawn)) {
    // Further out than this, a position would overflow the screen's coordinates.
    const auto bounded = [](double value) { return std::isnan(value) ? 0 : std::clamp(value, -1e8, 1e8); };
    QPolygonF all;
    for (const Position position : positions) all << QPointF(bounded(position.x), bounded(position.y));
    points.assign(all.begin(), all.end());
    bounds = all.boundingRect();
    gatherSites(*this);
    classifyArcs(*this);
    bendArcs(*this);
    aimLoops(*this);
    indexBoxes(*this);
    lookForTrains(*this);
}

Drawing::Drawing(std::shared_ptr<const Model> drawn, const Drawing& alike) : Drawing(alike) {
    model = std::move(drawn);
    lookForTrains(*this);
}

} // namespace headway::ui
