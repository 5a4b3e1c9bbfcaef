#include "widgets/welcome/thumbnail.h"

#include <QPainter>
#include <QPainterPath>
#include <QPalette>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "widgets/style/theme.h"

namespace headway::ui {

namespace {

QPolygonF placesIn(const QRectF& room, const Model& model) {
    QPolygonF places;
    for (const Event& event : model.events) {
        const double angle = 2 * std::numbers::pi * static_cast<double>(places.size()) / model.eventCount();
        const Position place =
            event.position.value_or(Position{100 * std::cos(angle), 100 * std::sin(angle)});
        places.append({place.x, place.y});
    }
    const QRectF extent = places.boundingRect();
    const double scale = std::min(room.width() / std::max(extent.width(), 1.0),
                                  room.height() / std::max(extent.height(), 1.0));
    for (QPointF& place : places) place = room.center() + (place - extent.center()) * scale;
    return places;
}

QPainterPath curveOf(const Arc& arc, const QPolygonF& places, const QPointF& centre, double radius) {
    const QPointF from = places[arc.from];
    const QPointF to = places[arc.to];
    QPainterPath path(from);
    if (arc.from == arc.to) {
        const double outwards = from.x() < centre.x() ? -1 : 1;
        path.addEllipse(from + QPointF(outwards * 1.2 * radius, 0), 1.1 * radius, 1.1 * radius);
    } else {
        const double bend = arc.line == noLine ? 0.18 : 0;
        path.quadTo((from + to) / 2 + bend * QPointF(to.y() - from.y(), from.x() - to.x()), to);
    }
    return path;
}

} // namespace

QColor colourOfLine(const Model& model, LineId line, const QPalette& palette) {
    if (line == noLine || !model.lines[line].colour) return colourOf(Ink::Muted, palette);
    const QColor colour(*model.lines[line].colour);
    return isDark(palette) && qGray(colour.rgb()) < 70 ? mixed(colour, Qt::white, 0.4) : colour;
}

void drawThumbnail(QPainter& painter, const QRect& rect, const Model& model, const QPalette& palette) {
    const double radius = model.eventCount() <= 3 ? 7 : model.eventCount() <= 12 ? 4.5 : 2.6;
    const QPolygonF places =
        placesIn(QRectF(rect).adjusted(2.5 * radius, radius, -2.5 * radius, -radius), model);
    painter.setBrush(Qt::NoBrush);
    for (const Arc& arc : model.arcs) {
        painter.setPen(QPen(colourOfLine(model, arc.line, palette), arc.line == noLine ? 1.1 : 2.2));
        painter.drawPath(curveOf(arc, places, rect.center(), radius));
    }
    for (EventId event = 0; event < model.eventCount(); ++event) {
        const LineId line = model.events[event].line;
        const QColor base = palette.color(QPalette::Base);
        painter.setPen(QPen(line == noLine ? base : colourOfLine(model, line, palette), 1.4));
        painter.setBrush(line == noLine ? eventColour(event, palette) : base);
        painter.drawEllipse(places[event], radius, radius);
    }
}

} // namespace headway::ui
