#include "widgets/chart/marks.h"

#include <QPainter>
#include <QPalette>
#include <algorithm>
#include <cmath>

namespace headway::ui::charting {
namespace {

/// Past this many points in view, lines are hairlines: Qt strokes wide ones a hundred times slower.
constexpr int mostSmoothPoints = 4000;
/// Likewise past this many lines over the steps, each of which crosses the whole plot.
constexpr int mostSmoothLines = 32;

/// Keeps far and infinite coordinates where Qt can still draw towards them.
double tamed(double pixel) {
    return std::clamp(pixel, -1e6, 1e6);
}

/// The part of `line` inside `box`, by Liang and Barsky.
std::optional<QLineF> clipped(const QLineF& line, const QRectF& box) {
    double enter = 0;
    double leave = 1;
    const auto cut = [&](double from, double along, double low, double high) {
        if (along == 0) return low <= from && from <= high;
        enter = std::max(enter, ((along > 0 ? low : high) - from) / along);
        leave = std::min(leave, ((along > 0 ? high : low) - from) / along);
        return enter <= leave;
    };
    if (!cut(line.x1(), line.dx(), box.left(), box.right()) ||
        !cut(line.y1(), line.dy(), box.top(), box.bottom()))
        return std::nullopt;
    return QLineF(enter == 0 ? line.p1() : line.pointAt(enter), leave == 1 ? line.p2() : line.pointAt(leave));
}

void drawMarker(QPainter& painter, Marker marker, QPointF at, const QColor& colour, const QColor& base) {
    constexpr double r = 3;
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    switch (marker) {
        case Marker::None: break;
        case Marker::Dot: painter.drawEllipse(at, r, r); break;
        case Marker::Square: painter.drawRect(QRectF(at.x() - 2.7, at.y() - 2.7, 5.4, 5.4)); break;
        case Marker::Diamond:
            painter.drawPolygon(QPolygonF({{-4, 0}, {0, -4}, {4, 0}, {0, 4}}).translated(at));
            break;
        case Marker::Triangle:
            painter.drawPolygon(QPolygonF({{-4, 3}, {0, -4}, {4, 3}}).translated(at));
            break;
        case Marker::Ring:
            painter.setPen(QPen(colour, 1.5));
            painter.setBrush(base);
            painter.drawEllipse(at, r, r);
            break;
        case Marker::Cross:
            for (const QPen& pen : {QPen(base, 5), QPen(colour, 2.2)}) {
                painter.setPen(pen);
                painter.drawLine(at + QPointF(-4, -4), at + QPointF(4, 4));
                painter.drawLine(at + QPointF(-4, 4), at + QPointF(4, -4));
            }
    }
}

QColor fillOf(QColor colour) {
    colour.setAlphaF(colour.alphaF() * 0.22F);
    return colour;
}

class SeriesPainter {
public:
    SeriesPainter(QPainter& painter, const Series& series, const Viewport& view, const QPalette& palette,
                  bool smooth)
        : painter_(painter),
          series_(series),
          view_(view),
          box_(view.pixels.adjusted(-8, -8, 8, 8)),
          colour_(series.paint.on(palette)),
          base_(palette.color(QPalette::Base)),
          smooth_(smooth) {
        std::tie(first_, last_) = series.indicesIn(view.x);
    }

    void draw() {
        switch (series_.shape) {
            case Shape::Line:
                line(series_.y);
                if (smooth_ && pointsInView() * 7 < view_.pixels.width()) markers(series_.marker);
                break;
            case Shape::Points: markers(series_.marker == Marker::None ? Marker::Dot : series_.marker); break;
            case Shape::Band: band(); break;
            case Shape::Bars:
            case Shape::Spans: boxes(); break;
            case Shape::Polygon: polygons();
        }
    }

private:
    QPointF pixel(int i, const std::vector<double>& y) const { return view_.toPixel({series_.xAt(i), y[i]}); }
    static bool isFinite(QPointF point) { return std::isfinite(point.x() + point.y()); }
    QPen pen() const {
        if (series_.width <= 0) return Qt::NoPen;
        return {colour_, smooth_ ? series_.width : 0, series_.dash, Qt::FlatCap, Qt::RoundJoin};
    }
    int pointsInView() const {
        if (series_.x.empty()) return last_ - first_;
        return static_cast<int>(
            std::ranges::count_if(series_.x, [&](double x) { return view_.x.contains(x); }));
    }
    bool isDense() const { return series_.x.empty() && view_.x.size() > view_.pixels.width(); }

    void line(const std::vector<double>& y) {
        if (isDense()) return envelope(y, y, colour_);
        painter_.setPen(pen());
        QPolygonF run;
        const auto flush = [&] {
            if (run.size() > 1) painter_.drawPolyline(run);
            run.clear();
        };
        std::vector<QPointF> lonely;
        QPointF before(gap, gap);
        for (int i = first_; i < last_; ++i) {
            const QPointF here = pixel(i, y);
            if (isFinite(here) && isFinite(before)) {
                if (const auto part = clipped({before, here}, box_)) {
                    // Short runs, since stroking a path that crosses itself is quadratic.
                    if (run.isEmpty() || run.back() != part->p1() || run.size() > 64) {
                        flush();
                        run << part->p1();
                    }
                    run << part->p2();
                }
            } else if (isFinite(here) && box_.contains(here) &&
                       (i + 1 == last_ || !isFinite(pixel(i + 1, y)))) {
                lonely.push_back(here);
            }
            before = here;
        }
        flush();
        painter_.setPen(QPen(colour_, 3, Qt::SolidLine, smooth_ ? Qt::RoundCap : Qt::SquareCap));
        painter_.drawPoints(lonely.data(), static_cast<int>(lonely.size()));
    }

    /// Where many steps share a pixel: the area between their least and greatest values.
    void envelope(const std::vector<double>& low, const std::vector<double>& high, const QColor& fill) {
        painter_.setRenderHint(QPainter::Antialiasing, false);
        painter_.setPen(QPen(colour_, 0));
        painter_.setBrush(fill);
        QPolygonF top;
        QPolygonF bottom;
        const auto flush = [&] {
            std::ranges::reverse(bottom);
            if (!top.isEmpty()) painter_.drawPolygon(top + bottom);
            top.clear();
            bottom.clear();
        };
        const int stride = static_cast<int>(std::min(2 * view_.x.size() / view_.pixels.width(), 1e9));
        // Buckets keep their steps while the view pans, so the picture does not shimmer.
        for (int i = first_ - first_ % stride; i < last_; i += stride) {
            double least = HUGE_VAL;
            double most = -HUGE_VAL;
            const int end = std::min(i + stride, series_.size());
            for (int j = i; j < end; ++j) {
                if (low[j] < least) least = low[j];
                if (high[j] > most) most = high[j];
            }
            if (least > most) {
                flush();
                continue;
            }
            const double x = view_.pixelX(series_.firstX + (i + end - 1) / 2.0);
            top << QPointF(x, std::clamp(view_.pixelY(most), box_.top(), box_.bottom()));
            bottom << QPointF(x, std::clamp(view_.pixelY(least), box_.top(), box_.bottom()));
        }
        flush();
    }

    void markers(Marker marker) {
        if (marker == Marker::None) return;
        QPoint latest(-1, -1);
        for (int i = first_; i < last_; ++i) {
            const QPointF at = pixel(i, series_.y);
            if (!isFinite(at) || !box_.contains(at) || at.toPoint() == latest) continue;
            latest = at.toPoint();
            drawMarker(painter_, marker, at, colour_, base_);
        }
    }

    void band() {
        if (isDense()) return envelope(series_.from, series_.y, fillOf(colour_));
        const auto edge = [&](int i, const std::vector<double>& y) {
            const QPointF at = pixel(i, y);
            return QPointF(tamed(at.x()), tamed(at.y()));
        };
        const auto present = [&](int i) { return !std::isnan(series_.y[i]) && !std::isnan(series_.from[i]); };
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(fillOf(colour_));
        for (int begin = first_, end = first_; begin < last_; begin = ++end) {
            QPolygonF area;
            for (; end < last_ && present(end); ++end) area << edge(end, series_.y);
            for (int i = end - 1; i >= begin; --i) area << edge(i, series_.from);
            if (area.size() == 2)
                painter_.drawRect(QRectF(area[0], area[1]).normalized().adjusted(-4, 0, 4, 0));
            else if (!area.isEmpty())
                painter_.drawPolygon(area);
        }
        if (series_.width <= 0) return;
        line(series_.y);
        line(series_.from);
    }

    void boxes() {
        const double half = series_.thickness / 2;
        QRectF pending;
        for (int i = first_; i < last_; ++i) {
            const double x = series_.xAt(i);
            const double y = series_.y[i];
            const double from = series_.from.empty() ? 0 : series_.from[i];
            const bool lying = series_.shape == Shape::Spans;
            const QPointF a = view_.toPixel(lying ? QPointF(from, y - half) : QPointF(x - half, from));
            const QPointF b = view_.toPixel(lying ? QPointF(x, y + half) : QPointF(x + half, y));
            if (!isFinite(a + b)) continue;
            QRectF box = QRectF(a, b).normalized();
            box.setSize(box.size().expandedTo({1, 1}));
            if (!box.intersects(box_)) continue;
            box &= box_;
            // Boxes too thin to tell apart are drawn as one.
            if (box.width() < 3 && box.top() == pending.top() && box.bottom() == pending.bottom() &&
                box.adjusted(-1, 0, 1, 0).intersects(pending)) {
                pending |= box;
                continue;
            }
            painter_.fillRect(std::exchange(pending, box), colour_);
        }
        painter_.fillRect(pending, colour_);
    }

    void polygons() {
        painter_.setPen(pen());
        painter_.setBrush(fillOf(colour_));
        for (int i = 0; i < series_.size(); ++i) {
            QPolygonF outline;
            for (; i < series_.size() && isFinite(pixel(i, series_.y)); ++i) outline << pixel(i, series_.y);
            painter_.drawPolygon(outline);
        }
    }

    QPainter& painter_;
    const Series& series_;
    const Viewport& view_;
    QRectF box_;
    QColor colour_;
    QColor base_;
    bool smooth_;
    int first_ = 0;
    int last_ = 0;
};

} // namespace

void drawSeries(QPainter& painter, ShownSeries shown, const Viewport& view, const QPalette& palette) {
    std::ptrdiff_t points = 0;
    for (const Series* series : shown) {
        const auto [first, last] = series->indicesIn(view.x);
        points += series->x.empty()
                      ? last - first
                      : std::ranges::count_if(series->x, [&](double x) { return view.x.contains(x); });
    }
    const auto lines = std::ranges::count_if(shown, [](const Series* series) { return series->x.empty(); });
    for (const Series* series : shown) {
        painter.setRenderHint(QPainter::Antialiasing, points <= mostSmoothPoints);
        SeriesPainter(painter, *series, view, palette, points <= mostSmoothPoints && lines <= mostSmoothLines)
            .draw();
    }
}

void drawSwatch(QPainter& painter, const Series& series, const QRectF& box, const QPalette& palette) {
    const QColor colour = series.paint.on(palette);
    const QPointF centre = box.center();
    if (series.shape == Shape::Line) {
        painter.setPen(QPen(colour, series.width, series.dash, Qt::FlatCap));
        painter.drawLine(QPointF(box.left(), centre.y()), QPointF(box.right(), centre.y()));
    }
    if (series.shape == Shape::Line || series.shape == Shape::Points) {
        const bool dot = series.shape == Shape::Points && series.marker == Marker::None;
        drawMarker(painter, dot ? Marker::Dot : series.marker, centre, colour, palette.color(QPalette::Base));
        return;
    }
    const bool solid = series.shape == Shape::Bars || series.shape == Shape::Spans;
    painter.setPen(solid ? QPen(Qt::NoPen) : QPen(colour, 1, series.dash));
    painter.setBrush(solid ? colour : fillOf(colour));
    painter.drawRect(QRectF(centre.x() - 7, centre.y() - 4.5, 14, 9));
}

} // namespace headway::ui::charting
