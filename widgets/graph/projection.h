#pragma once

#include <QRectF>

#include "widgets/graph/curve.h"
#include "widgets/graph/drawing.h"

namespace headway::ui {

/// Which part of the model's plane is on the screen.
struct Viewport {
    double scale = 1;
    /// Where the model's origin is on the screen.
    QPointF origin;

    QPointF toScreen(QPointF point) const { return point * scale + origin; }
    QRectF toScreen(const QRectF& box) const { return {toScreen(box.topLeft()), box.size() * scale}; }
    QPointF toModel(QPointF point) const { return (point - origin) / scale; }
    QRectF toModel(const QRectF& box) const { return {toModel(box.topLeft()), box.size() / scale}; }
};

/// A drawing at one zoom, in pixels. Things shrink more slowly than distances, and details go before they
/// become too small to read.
class Projection {
public:
    Projection(const Drawing& drawing, const Viewport& viewport);

    const Drawing& drawing() const { return drawing_; }
    const Model& model() const { return *drawing_.model; }
    const Viewport& viewport() const { return viewport_; }

    QPointF centre(EventId event) const {
        return viewport_.toScreen((showsPlatforms() ? drawing_.points : drawing_.mapPoints)[event]);
    }
    /// In the model's coordinates.
    const QPolygonF& outline(const Site& site) const {
        return site.isStation && !showsPlatforms() ? site.mapOutline : site.outline;
    }
    double radius(EventId event) const { return drawing_.site(event).isStation ? platformRadius_ : radius_; }
    /// How far a site's border is from its outline.
    double reach(const Site& site) const { return site.isStation ? stationReach_ : radius_; }
    QRectF box(const Site& site) const { return grown(viewport_.toScreen(site.box), reach(site)); }
    double distanceTo(const Site& site, QPointF point) const;

    /// From the border of one event to that of the other.
    Curve curve(ArcId arc) const;
    double width(ArcId arc) const;
    /// Whether the arc is large enough to draw when nothing calls attention to it.
    bool shows(ArcId arc) const;
    /// Quick, and may be true of an arc that only comes near.
    bool mayCross(ArcId arc, const QRectF& area) const;

    /// The typical distances between sites and between platforms, on the screen.
    double siteGap() const { return drawing_.siteGap * viewport_.scale; }
    double platformGap() const { return drawing_.platformGap * viewport_.scale; }
    /// Otherwise each station is one mark, as on a map.
    bool showsPlatforms() const { return platformGap() >= 9; }

    /// On a map, such a station is a mere dot unless it is named, so it is clear which station a name is for.
    bool isMinor(const Site& site) const {
        return site.isStation && !showsPlatforms() && (!site.isInterchange || siteGap() < 9);
    }

private:
    const Drawing& drawing_;
    Viewport viewport_;
    double radius_ = 0;
    double platformRadius_ = 0;
    double stationReach_ = 0;
};

/// The zoom at which a drawing is at its natural size.
double naturalScale(const Drawing& drawing);
/// What a projection covers, with room for its labels.
QRectF extent(const Projection& projection);
/// Shows the whole drawing in the middle of `area`, and never much above its natural size.
Viewport fitted(const Drawing& drawing, const QRectF& area);

} // namespace headway::ui
