#include "widgets/graph/graph_painter.h"

#include <QPainter>
#include <algorithm>

namespace headway::ui {
namespace {

QPen roundPen(const QColor& colour, double width) {
    return {colour, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin};
}

void paintCurve(QPainter& painter, const Curve& curve, const QPen& pen) {
    if (curve.curvature != 0) return painter.strokePath(curve.path(), pen);
    painter.setPen(pen);
    painter.drawLine(curve.start, curve.at(curve.length));
}

void paintDisc(QPainter& painter, QPointF centre, double radius, const QColor& colour) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawEllipse(centre, radius, radius);
}

void paintHead(QPainter& painter, const Stroke& stroke) {
    const Curve& curve = stroke.curve;
    const QPointF tip = curve.at(curve.length);
    const QPointF base = curve.at(curve.length - stroke.head);
    const QPointF along = tip - base;
    const QPointF across = QPointF(-along.y(), along.x()) * 0.42;
    const std::array corners{tip, base + across, base + along * 0.2, base - across};
    painter.setPen(Qt::NoPen);
    painter.setBrush(stroke.colour);
    painter.drawPolygon(corners.data(), corners.size());
}

void paintHairlines(QPainter& painter, const Scene& scene, const Frame& frame) {
    // Smoothing a solid mass of lines takes long and shows nothing.
    painter.setRenderHint(QPainter::Antialiasing, inkOf(frame, scene.area) < 3e5);
    for (LineId line = noLine; const std::vector<QLineF>& lines : frame.hairlines) {
        const QColor colour = line == noLine ? scene.inks.faded(scene.inks.text) : scene.inks.lines[line];
        painter.setPen(QPen(scene.marks.pointsOutArcs ? scene.inks.faded(colour) : colour, 0));
        painter.drawLines(lines.data(), static_cast<int>(lines.size()));
        ++line;
    }
    painter.setRenderHint(QPainter::Antialiasing);
}

/// The colour of the ring round what is selected or pointed out; invalid for the rest.
QColor haloOf(Mark mark, const Scene& scene) {
    if (mark.selected) return mixed(scene.inks.paper, scene.inks.selection, 0.6);
    return mark.pointedOut ? mixed(scene.inks.paper, scene.pointer(), 0.45) : QColor();
}

void paintHalos(QPainter& painter, const Scene& scene, const Site& site) {
    const double reach = scene.projection.reach(site);
    for (const EventId event : site.events)
        if (const QColor halo = haloOf(scene.marks.events[event], scene); halo.isValid())
            paintDisc(painter, scene.projection.centre(event), reach + std::clamp(reach, 2.0, 5.0), halo);
}

void paintEvent(QPainter& painter, const Scene& scene, EventId event) {
    const QColor colour = scene.inks.ofEvent(scene.projection.model(), event);
    const QPointF centre = scene.projection.centre(event);
    const double radius = scene.projection.radius(event);
    // Specks in many colours would only be noise.
    if (radius < 2)
        return painter.fillRect(
            QRect(centre.toPoint() - QPoint(1, 1), QSize(2, 2)),
            scene.projection.model().events[event].line == noLine ? scene.inks.arc : colour);
    paintDisc(painter, centre, radius, colour);
    if (radius >= 5)
        paintDisc(painter, centre, radius - std::min(2.0, radius / 5), mixed(scene.inks.paper, colour, 0.14));
}

void paintStation(QPainter& painter, const Scene& scene, const Site& site, bool isNamed) {
    const Projection& projection = scene.projection;
    const Inks& inks = scene.inks;
    const double reach = projection.reach(site);
    const EventId first = site.events.front();
    // On a map, a stop takes its line's colour, and an interchange is ringed in black.
    const bool isStop = !projection.showsPlatforms() && !site.isInterchange &&
                        projection.model().events[first].line != noLine;
    const QColor border =
        isStop ? inks.ofEvent(projection.model(), first) : mixed(inks.text, inks.paper, 0.12);
    if (isNamed || !projection.isMinor(site)) {
        paintSiteShape(painter, projection, site, reach, border);
        paintSiteShape(painter, projection, site,
                       reach - (isStop ? 0.36 * reach : std::min(1.4, 0.36 * reach)), inks.paper);
    } else if (projection.siteGap() >= 16) {
        paintSiteShape(painter, projection, site, 0.6 * reach, border);
        paintSiteShape(painter, projection, site, 0.26 * reach, inks.paper);
    }
}

void paintPlatforms(QPainter& painter, const Scene& scene, const Site& site) {
    for (const EventId event : site.events) {
        const QPointF centre = scene.projection.centre(event);
        const double radius = scene.projection.radius(event);
        if (const QColor halo = haloOf(scene.marks.events[event], scene); halo.isValid())
            paintDisc(painter, centre, scene.projection.reach(site) - 1.4, halo);
        paintDisc(painter, centre, radius, scene.inks.ofEvent(scene.projection.model(), event));
    }
}

void paintLabel(QPainter& painter, const Label& label, const Inks& inks) {
    const bool isBadge = label.kind == Label::Kind::Badge;
    if (isBadge || label.covers) {
        QColor ground = isBadge ? label.colour : inks.paper;
        if (label.kind == Label::Kind::Name) ground.setAlphaF(0.8F);
        const double corner = label.kind == Label::Kind::Name ? 3 : label.box.height() / 2;
        painter.setPen(Qt::NoPen);
        painter.setBrush(ground);
        painter.drawRoundedRect(label.box, corner, corner);
    }
    painter.setFont(label.font);
    painter.setPen(isBadge ? inks.paper : label.colour);
    painter.drawText(label.box.adjusted(2, 0, -2, 0),
                     static_cast<int>(label.alignment) | Qt::AlignVCenter | Qt::TextDontClip, label.text);
}

void paintStrokes(QPainter& painter, const Scene& scene, const Frame& frame, bool transfers) {
    const Projection& projection = scene.projection;
    std::vector<const Stroke*> strokes;
    for (const Stroke& stroke : frame.strokes)
        if ((projection.drawing().routes[stroke.arc].kind == Route::Kind::Transfer) == transfers &&
            projection.mayCross(stroke.arc, scene.area))
            strokes.push_back(&stroke);
    for (const Stroke* stroke : strokes) paintGlow(painter, *stroke);
    for (const Stroke* stroke : strokes)
        paintStroke(painter, *stroke, scene.inks.paper, projection.model().arcs[stroke->arc].tokens == 0);
}

} // namespace

void paintGlow(QPainter& painter, const Stroke& stroke) {
    if (!stroke.glow.isValid()) return;
    const double width = stroke.width + std::min(5.5, 2.2 * stroke.width);
    paintCurve(painter, stroke.curve.trimmed(0, stroke.head / 2), roundPen(stroke.glow, width));
}

void paintStroke(QPainter& painter, const Stroke& stroke, const QColor& paper, bool dashed) {
    // Flat ends are quicker to draw, but the tracks of a map must join.
    QPen pen(stroke.colour, stroke.width, Qt::SolidLine,
             stroke.head > 0 || dashed ? Qt::FlatCap : Qt::RoundCap);
    if (dashed) pen.setDashPattern({5 / stroke.width, 3.5 / stroke.width});
    paintCurve(painter, stroke.curve.trimmed(0, 0.7 * stroke.head), pen);
    if (stroke.head > 0) paintHead(painter, stroke);
    for (const double place : stroke.trains) {
        paintDisc(painter, stroke.curve.at(place), 5.8, paper);
        paintDisc(painter, stroke.curve.at(place), 4.4, stroke.colour);
    }
}

void paintSiteShape(QPainter& painter, const Projection& projection, const Site& site, double reach,
                    const QColor& colour) {
    const QRectF box = projection.viewport().toScreen(projection.outline(site).boundingRect());
    if (box.width() + box.height() < 1.5) return paintDisc(painter, box.center(), reach, colour);
    QPolygonF outline = projection.outline(site);
    for (QPointF& point : outline) point = projection.viewport().toScreen(point);
    painter.setPen(roundPen(colour, 2 * reach));
    painter.setBrush(colour);
    if (outline.size() == 2)
        painter.drawLine(outline[0], outline[1]);
    else
        painter.drawPolygon(outline);
}

void paintFrame(QPainter& painter, const Scene& scene, const Frame& frame) {
    std::vector<const Site*> sites;
    for (const int s : frame.sites)
        if (const Site& site = scene.projection.drawing().sites[s];
            grown(scene.projection.box(site), 6).intersects(scene.area))
            sites.push_back(&site);

    std::vector<bool> isNamed(scene.marks.events.size());
    for (const Label& label : frame.labels)
        if (label.kind == Label::Kind::Name) isNamed[label.id] = true;

    paintHairlines(painter, scene, frame);
    for (const Site* site : sites) paintHalos(painter, scene, *site);
    const auto paintStations = [&] {
        for (const Site* site : sites)
            if (site->isStation) paintStation(painter, scene, *site, isNamed[site->events.front()]);
    };
    // Close up, a track must be seen all the way to its platform. On a map, it runs under the station.
    if (scene.projection.showsPlatforms()) paintStations();
    paintStrokes(painter, scene, frame, false);
    if (!scene.projection.showsPlatforms()) paintStations();
    for (const Site* site : sites)
        if (!site->isStation) paintEvent(painter, scene, site->events.front());
    paintStrokes(painter, scene, frame, true);
    for (const Site* site : sites)
        if (site->isStation && scene.projection.showsPlatforms()) paintPlatforms(painter, scene, *site);
    for (const Label& label : frame.labels)
        if (label.box.intersects(scene.area)) paintLabel(painter, label, scene.inks);
}

} // namespace headway::ui
