#include "widgets/graph/curve.h"

#include <QPolygonF>
#include <algorithm>
#include <numbers>

namespace headway::ui {
namespace {

/// Into how many pieces a curve must be cut for each to turn by at most `turn`.
int piecesOf(const Curve& curve, double turn) {
    return 1 + static_cast<int>(std::abs(curve.curvature) * curve.length / turn);
}

QPolygonF outline(const Curve& curve) {
    const int pieces = piecesOf(curve, 0.15);
    QPolygonF points;
    for (int i = 0; i <= pieces; ++i) points << curve.at(curve.length * i / pieces);
    return points;
}

} // namespace

double distanceToSegment(QPointF point, QPointF a, QPointF b) {
    const double squared = QPointF::dotProduct(b - a, b - a);
    const double share = squared > 0 ? QPointF::dotProduct(point - a, b - a) / squared : 0;
    return lengthOf(point - a - (b - a) * std::clamp(share, 0.0, 1.0));
}

Curve Curve::between(QPointF from, QPointF to, double bend) {
    const double chord = lengthOf(to - from);
    if (bend == 0 || chord == 0) return {from, angleOf(to - from), 0, chord};
    const double length = chord * bend / std::sin(bend);
    return {from, angleOf(to - from) - bend, 2 * bend / length, length};
}

Curve Curve::loop(QPointF centre, double discRadius, double loopRadius, double angle) {
    using std::numbers::pi;
    const double apart = std::hypot(discRadius, loopRadius) * 1.06;
    const double cosine =
        (apart * apart + loopRadius * loopRadius - discRadius * discRadius) / (2 * apart * loopRadius);
    const double hidden = loopRadius * std::acos(std::min(cosine, 1.0));
    const Curve circle{centre + polar(apart - loopRadius, angle), angle - pi / 2, 1 / loopRadius,
                       2 * pi * loopRadius};
    return circle.trimmed(hidden, hidden);
}

QPointF Curve::at(double place) const {
    const double half = curvature * place / 2;
    return start + polar(curvature == 0 ? place : 2 * std::sin(half) / curvature, heading + half);
}

Curve Curve::trimmed(double front, double back) const {
    return {at(front), headingAt(front), curvature, std::max(0.0, length - front - back)};
}

QPainterPath Curve::path() const {
    QPainterPath path(start);
    if (curvature == 0) {
        path.lineTo(at(length));
        return path;
    }
    const int pieces = piecesOf(*this, 1.6);
    const double step = length / pieces;
    const double handle = 4 * std::tan(curvature * step / 4) / (3 * curvature);
    for (int i = 1; i <= pieces; ++i) {
        const QPointF end = at(i * step);
        path.cubicTo(path.currentPosition() + polar(handle, headingAt((i - 1) * step)),
                     end - polar(handle, headingAt(i * step)), end);
    }
    return path;
}

QRectF Curve::bounds() const {
    return grown(outline(*this).boundingRect(), 1);
}

double Curve::distanceTo(QPointF point) const {
    const QPolygonF points = outline(*this);
    double nearest = INFINITY;
    for (int i = 1; i < points.size(); ++i)
        nearest = std::min(nearest, distanceToSegment(point, points[i - 1], points[i]));
    return nearest;
}

} // namespace headway::ui
