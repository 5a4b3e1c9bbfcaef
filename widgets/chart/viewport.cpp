#include "widgets/chart/viewport.h"

#include <algorithm>
#include <cmath>

namespace headway::ui::charting {
namespace {

class Extent {
public:
    void add(double value, double radius = 0) {
        // Beyond this, differences of coordinates overflow.
        if (!(std::abs(value) < 1e200)) return;
        low_ = std::min(low_, value - radius);
        high_ = std::max(high_, value + radius);
    }

    Interval padded(double below, double above) const {
        if (low_ > high_) return {};
        const double least = std::max(std::abs(low_), std::abs(high_)) * 1e-10;
        if (high_ - low_ <= least) {
            const double radius = std::max(1.0, std::abs(low_) / 10);
            return {low_ - radius, high_ + radius};
        }
        return {low_ - below * (high_ - low_), high_ + above * (high_ - low_)};
    }

private:
    double low_ = HUGE_VAL;
    double high_ = -HUGE_VAL;
};

/// The pixels that a point covers: more than one for bands, bars and spans.
QRectF footprint(const Series& series, int index, const Viewport& view) {
    const QPointF at = view.toPixel({series.xAt(index), series.y[index]});
    const double from = series.from.empty() ? 0 : series.from[index];
    if (series.shape == Shape::Spans) return QRectF(at, QPointF(view.pixelX(from), at.y())).normalized();
    if (series.shape != Shape::Band && series.shape != Shape::Bars) return {at, at};
    const auto within = [&](double y) { return std::clamp(y, view.pixels.top(), view.pixels.bottom()); };
    return QRectF(QPointF(at.x(), within(at.y())), QPointF(at.x(), within(view.pixelY(from)))).normalized();
}

} // namespace

QPointF Viewport::toData(QPointF pixel) const {
    const double down = (pixel.y() - pixels.top()) / pixels.height() * y.size();
    return {x.low + (pixel.x() - pixels.left()) / pixels.width() * x.size(),
            yReversed ? y.low + down : y.high - down};
}

Interval extentX(const Figure& figure, ShownSeries shown) {
    Extent extent;
    for (const Series* series : shown) {
        if (!series->fitted || series->size() == 0) continue;
        const double radius = series->shape == Shape::Bars ? series->thickness / 2 : 0;
        for (const double x : series->x) extent.add(x, radius);
        if (series->x.empty()) {
            extent.add(series->xAt(0), radius);
            extent.add(series->xAt(series->size() - 1), radius);
        }
        if (series->shape == Shape::Spans)
            for (const double x : series->from) extent.add(x);
    }
    for (const Handle& handle : figure.handles) extent.add(handle.at.x());
    const double margin = figure.plane ? 0.08 : 0.02;
    return extent.padded(margin, margin);
}

Interval extentY(const Figure& figure, ShownSeries shown, Interval x) {
    Extent extent;
    for (const Series* series : shown) {
        if (!series->fitted) continue;
        const bool lying = series->shape == Shape::Spans;
        const auto [first, last] = series->indicesIn(x);
        for (int i = first; i < last; ++i) {
            if (!lying && !series->x.empty() && !x.contains(series->x[i])) continue;
            extent.add(series->y[i], lying ? series->thickness / 2 : 0);
            if (!lying && !series->from.empty()) extent.add(series->from[i]);
        }
        if (series->shape == Shape::Bars && series->from.empty()) extent.add(0);
    }
    for (const Rule& rule : figure.rules)
        if (rule.orientation == Qt::Horizontal) extent.add(rule.at);
    for (const Handle& handle : figure.handles)
        if (x.contains(handle.at.x())) extent.add(handle.at.y());
    // Labels of rules and stripes stand above the data.
    const bool labelled = !figure.rules.empty() || !figure.stripes.empty();
    return extent.padded(std::ranges::any_of(figure.rules, &Rule::labelBelow) ? 0.22 : 0.1,
                         labelled && !figure.y.reversed ? 0.24 : 0.1);
}

std::optional<Hit> hitAt(QPointF pixel, ShownSeries shown, const Viewport& view) {
    constexpr double reach = 18;
    const Interval near{view.toData(pixel - QPointF(reach, 0)).x(),
                        view.toData(pixel + QPointF(reach, 0)).x()};
    std::optional<Hit> best;
    double least = reach * reach;
    for (const Series* series : shown) {
        if (series->name.isEmpty() || series->shape == Shape::Polygon) continue;
        const auto [first, last] = series->indicesIn(near);
        for (int i = first; i < last; ++i) {
            if (std::isnan(series->xAt(i)) || std::isnan(series->y[i])) continue;
            const QRectF box = footprint(*series, i, view);
            const double dx = std::max({box.left() - pixel.x(), pixel.x() - box.right(), 0.0});
            const double dy = std::max({box.top() - pixel.y(), pixel.y() - box.bottom(), 0.0});
            if (dx * dx + dy * dy > least) continue;
            least = dx * dx + dy * dy;
            best = Hit{series, i, {series->xAt(i), series->y[i]}};
        }
    }
    return best;
}

} // namespace headway::ui::charting
