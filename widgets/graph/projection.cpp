#include "widgets/graph/projection.h"

#include <algorithm>

namespace headway::ui {

Projection::Projection(const Drawing& drawing, const Viewport& viewport)
    : drawing_(drawing), viewport_(viewport) {
    const double scale = viewport.scale / naturalScale(drawing);
    const double wanted = eventRadius * std::min(std::sqrt(scale), 1.4);
    radius_ = std::max(1.5, std::min(wanted, std::max(eventRadius * scale, 0.2 * siteGap())));
    platformRadius_ = std::min(1.2 + 0.16 * platformGap(), 9.0);
    stationReach_ =
        showsPlatforms() ? platformRadius_ * 1.3 + 2 : std::clamp(2.4 + 0.08 * siteGap(), 2.6, 5.0);
}

double Projection::distanceTo(const Site& site, QPointF point) const {
    const QPointF inModel = viewport_.toModel(point);
    const QPolygonF& outline = this->outline(site);
    if (outline.size() > 2 && outline.containsPoint(inModel, Qt::OddEvenFill)) return -reach(site);
    double nearest = INFINITY;
    for (int i = 0; i < outline.size(); ++i)
        nearest =
            std::min(nearest, distanceToSegment(inModel, outline[i], outline[(i + 1) % outline.size()]));
    return nearest * viewport_.scale - reach(site);
}

Curve Projection::curve(ArcId id) const {
    const Arc& arc = model().arcs[id];
    const Route& route = drawing_.routes[id];
    const double front = reach(drawing_.site(arc.from));
    if (route.kind == Route::Kind::Loop) {
        const double size = std::max(0.78 * front, std::min(1.35 * front + 1, 14.0));
        return Curve::loop(centre(arc.from), front + 0.5, size * (1 + 0.8 * route.nesting), route.angle);
    }
    if (route.kind == Route::Kind::Track && !showsPlatforms())
        return Curve::between(centre(arc.from), centre(arc.to), 0);
    const Curve whole = Curve::between(centre(arc.from), centre(arc.to), route.angle);
    if (route.kind == Route::Kind::Transfer) return whole.trimmed(platformRadius_, platformRadius_ + 1);

    return whole.trimmed(front, reach(drawing_.site(arc.to)) + 1);
}

double Projection::width(ArcId arc) const {
    switch (drawing_.routes[arc].kind) {
        case Route::Kind::Transfer: return 1;
        case Route::Kind::Track:
            return showsPlatforms() ? std::min(1.7 + 0.035 * platformGap(), 3.5)
                                    : std::clamp(1.2 + 0.1 * siteGap(), 1.0, 4.0);
        default: return std::clamp(reach(drawing_.site(model().arcs[arc].from)) / 5, 1.0, 1.5);
    }
}

bool Projection::shows(ArcId arc) const {
    const Site& site = drawing_.site(model().arcs[arc].from);
    switch (drawing_.routes[arc].kind) {
        // The transfers of an interchange would bury it.
        case Route::Kind::Transfer: return platformGap() >= (site.events.size() <= 2 ? 34 : 110);
        case Route::Kind::Loop: return site.isStation ? showsPlatforms() : radius_ >= 4;
        case Route::Kind::Track: return showsPlatforms() || !drawing_.routes[arc].isRepeat;
        default: return true;
    }
}

bool Projection::mayCross(ArcId id, const QRectF& area) const {
    const Arc& arc = model().arcs[id];
    const Route& route = drawing_.routes[id];
    const QPointF from = centre(arc.from);
    const QPointF to = centre(arc.to);
    const double bulge = route.kind == Route::Kind::Loop
                             ? 100.0 * (1 + route.nesting)
                             : std::abs(route.angle) * (to - from).manhattanLength() / 2;
    return grown(QRectF(from, to).normalized(), bulge + 8).intersects(area) &&
           distanceToSegment(area.center(), from, to) <= bulge + 8 + (area.width() + area.height()) / 2;
}

double naturalScale(const Drawing& drawing) {
    // Positions from elsewhere may be in inches or degrees.
    return drawing.siteGap < 20 ? 160 / drawing.siteGap : 1;
}

QRectF extent(const Projection& projection) {
    const Drawing& drawing = projection.drawing();
    QRectF covered;
    for (const Site& site : drawing.sites) {
        const bool isNamedOutside = site.isStation || drawing.model->events[site.events[0]].name.size() > 4;
        covered |=
            projection.box(site).marginsAdded(isNamedOutside ? QMarginsF(44, 20, 44, 20) : QMarginsF());
    }
    for (ArcId a = 0; a < drawing.model->arcCount(); ++a)
        if (const Route& route = drawing.routes[a]; route.kind == Route::Kind::Loop && projection.shows(a))
            covered |=
                projection.curve(a).bounds() |
                around(projection.curve(a).middle() + polar(14, route.angle), 1).adjusted(-16, -4, 16, 4);
        else if (route.angle != 0 && projection.shows(a))
            covered |= grown(projection.curve(a).bounds(), 10);
    return covered;
}

Viewport fitted(const Drawing& drawing, const QRectF& area) {
    if (drawing.points.empty()) return {1, area.center()};
    const QSizeF size = drawing.bounds.size().expandedTo({1e-9, 1e-9});
    Viewport viewport;
    // What sticks out beyond the centres depends on the zoom, so close in on it.
    QSizeF overhang(0, 0);
    QRectF covered;
    for (int round = 0; round < 3; ++round) {
        const QSizeF room = (area.size() - overhang).expandedTo(area.size() / 3).expandedTo({1, 1});
        viewport.scale = std::min(
            {room.width() / size.width(), room.height() / size.height(), 1.3 * naturalScale(drawing)});
        covered = extent(Projection(drawing, viewport));
        overhang = covered.size() - size * viewport.scale;
    }
    viewport.origin = area.center() - covered.center();
    return viewport;
}

} // namespace headway::ui
