#pragma once

#include <QPainterPath>
#include <QPointF>
#include <QRectF>
#include <cmath>

namespace headway::ui {

inline QPointF polar(double length, double angle) {
    return {length * std::cos(angle), length * std::sin(angle)};
}
inline double lengthOf(QPointF vector) {
    return std::sqrt(QPointF::dotProduct(vector, vector));
}
inline double angleOf(QPointF vector) {
    return std::atan2(vector.y(), vector.x());
}
inline QRectF around(QPointF centre, double reach) {
    return {centre.x() - reach, centre.y() - reach, 2 * reach, 2 * reach};
}
inline QRectF grown(const QRectF& box, double margin) {
    return box.adjusted(-margin, -margin, margin, margin);
}
double distanceToSegment(QPointF point, QPointF a, QPointF b);

/// A piece of a circle or of a straight line. Places on it are distances from its start.
struct Curve {
    QPointF start;
    double heading = 0;
    /// Positive for a turn to the right.
    double curvature = 0;
    double length = 0;

    /// Sets off `bend` radians to the left of the straight way.
    static Curve between(QPointF from, QPointF to, double bend);
    /// The part of a circle of `loopRadius` that sticks out of a disc, in the direction `angle`.
    static Curve loop(QPointF centre, double discRadius, double loopRadius, double angle);

    QPointF at(double place) const;
    double headingAt(double place) const { return heading + curvature * place; }
    QPointF middle() const { return at(length / 2); }
    Curve trimmed(double front, double back) const;

    QPainterPath path() const;
    QRectF bounds() const;
    double distanceTo(QPointF point) const;
};

} // namespace headway::ui
