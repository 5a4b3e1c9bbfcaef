#pragma once

#include <span>

#include "widgets/chart/figure.h"

namespace headway::ui::charting {

/// The part of a figure that is in view, and the pixels that it covers.
struct Viewport {
    QRectF pixels;
    Interval x;
    Interval y;
    bool yReversed = false;

    double pixelX(double at) const { return pixels.left() + (at - x.low) / x.size() * pixels.width(); }
    double pixelY(double at) const {
        return pixels.top() + (yReversed ? at - y.low : y.high - at) / y.size() * pixels.height();
    }
    QPointF toPixel(QPointF at) const { return {pixelX(at.x()), pixelY(at.y())}; }
    QPointF toData(QPointF pixel) const;
};

using ShownSeries = std::span<const Series* const>;

/// All the data, with a margin.
Interval extentX(const Figure& figure, ShownSeries shown);
/// The data within `x`, with a margin.
Interval extentY(const Figure& figure, ShownSeries shown, Interval x);

struct Hit {
    const Series* series = nullptr;
    int index = 0;
    QPointF at;
};

/// The nearest point of a named series, if one is near `pixel`.
std::optional<Hit> hitAt(QPointF pixel, ShownSeries shown, const Viewport& view);

} // namespace headway::ui::charting
