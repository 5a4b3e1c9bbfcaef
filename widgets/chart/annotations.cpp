#include "widgets/chart/annotations.h"

#include <QPainter>
#include <QPalette>
#include <algorithm>
#include <cmath>

namespace headway::ui::charting {
namespace {

/// The part of a stripe that is in view; empty if there is none.
QRectF areaOf(const Stripe& stripe, const Viewport& view) {
    const bool vertical = stripe.orientation == Qt::Vertical;
    const Interval along = vertical ? view.x : view.y;
    const double low = std::clamp(stripe.range.low, along.low, along.high);
    const double high = std::clamp(stripe.range.high, along.low, along.high);
    const QPointF a = vertical ? QPointF(low, view.y.low) : QPointF(view.x.low, low);
    const QPointF b = vertical ? QPointF(high, view.y.high) : QPointF(view.x.high, high);
    return QRectF(view.toPixel(a), view.toPixel(b)).normalized();
}

/// Writes labels inside the plot, leaving out each that would cover an earlier one.
class Labeller {
public:
    Labeller(QPainter& painter, const QRectF& bounds, const QPalette& palette)
        : painter_(painter), bounds_(bounds), palette_(palette) {}

    bool write(const QString& text, QPointF at, Qt::Alignment side, const Paint& paint, bool backed = true) {
        if (text.isEmpty() || !bounds_.adjusted(-2, -2, 2, 2).contains(at)) return false;
        QRectF box({}, QFontMetricsF(painter_.font()).size(0, text) + QSizeF(6, 0));
        box.moveCenter(at);
        if (side & Qt::AlignLeft) box.moveRight(at.x() - 2);
        if (side & Qt::AlignRight) box.moveLeft(at.x() + 2);
        if (side & Qt::AlignTop) box.moveBottom(at.y() - 2);
        if (side & Qt::AlignBottom) box.moveTop(at.y() + 2);
        box.moveLeft(std::max(bounds_.left(), std::min(box.left(), bounds_.right() - box.width())));
        box.moveTop(std::max(bounds_.top(), std::min(box.top(), bounds_.bottom() - box.height())));
        if (std::ranges::any_of(taken_, [&](const QRectF& other) { return other.intersects(box); }))
            return false;
        taken_.push_back(box);
        if (backed) {
            QColor base = palette_.color(QPalette::Base);
            base.setAlphaF(0.8F);
            painter_.setPen(Qt::NoPen);
            painter_.setBrush(base);
            painter_.drawRoundedRect(box, 3, 3);
        }
        painter_.setPen(paint.on(palette_));
        painter_.drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
        return true;
    }

    const std::vector<QRectF>& taken() const { return taken_; }

private:
    QPainter& painter_;
    QRectF bounds_;
    const QPalette& palette_;
    std::vector<QRectF> taken_;
};

std::optional<QLineF> lineOf(const Rule& rule, const Viewport& view) {
    const QRectF& box = view.pixels;
    if (rule.orientation == Qt::Horizontal && view.y.contains(rule.at))
        return QLineF(box.left(), view.pixelY(rule.at), box.right(), view.pixelY(rule.at));
    if (rule.orientation == Qt::Vertical && view.x.contains(rule.at))
        return QLineF(view.pixelX(rule.at), box.bottom(), view.pixelX(rule.at), box.top());
    return std::nullopt;
}

} // namespace

void drawBackdrop(QPainter& painter, const Figure& figure, const Viewport& view, const QPalette& palette) {
    if (const auto& raster = figure.raster) {
        const QRectF area(view.toPixel({raster->x.low, raster->y.high}),
                          view.toPixel({raster->x.high, raster->y.low}));
        painter.drawImage(area.normalized(), raster->image);
    }
    for (const Stripe& stripe : figure.stripes) {
        if (const QRectF area = areaOf(stripe, view); !area.isEmpty())
            painter.fillRect(area, stripe.paint.on(palette));
    }
}

std::vector<QRectF> drawAnnotations(QPainter& painter, const Figure& figure, const Viewport& view,
                                    const QPalette& palette) {
    painter.setRenderHint(QPainter::Antialiasing);
    double latest = gap;
    for (const Rule& rule : figure.rules) {
        const auto line = lineOf(rule, view);
        // Marks of periods would merge into a wall when zoomed out.
        const bool minor = rule.orientation == Qt::Vertical && rule.label.isEmpty();
        if (!line || (minor && std::abs(line->x1() - std::exchange(latest, line->x1())) < 12)) continue;
        painter.setPen(QPen(rule.paint.on(palette), minor ? 1 : 1.3, rule.dash));
        painter.drawLine(*line);
    }

    Labeller labeller(painter, view.pixels, palette);
    for (const Rule& rule : figure.rules) {
        const auto line = lineOf(rule, view);
        if (!line) continue;
        if (rule.orientation == Qt::Vertical)
            labeller.write(rule.label, line->p2(), Qt::AlignRight | Qt::AlignBottom, rule.paint);
        else if (rule.labelBelow ||
                 !labeller.write(rule.label, line->p2(), Qt::AlignLeft | Qt::AlignTop, rule.paint))
            labeller.write(rule.label, line->p2(), Qt::AlignLeft | Qt::AlignBottom, rule.paint);
    }
    for (const Note& note : figure.notes)
        labeller.write(note.text, view.toPixel(note.at), note.side, note.paint);
    for (const Stripe& stripe : figure.stripes) {
        const QRectF area = areaOf(stripe, view);
        if (area.isEmpty() || area.width() <= painter.fontMetrics().horizontalAdvance(stripe.label) + 8)
            continue;
        // One with no beginning is named at its end, clear of a cursor or handles at step 0.
        const bool atEnd = std::isinf(stripe.range.low) && stripe.orientation == Qt::Vertical;
        const double x = atEnd ? area.right() : area.left();
        const Qt::Alignment side = atEnd ? Qt::AlignLeft : Qt::AlignRight;
        // In a low plot the data reaches up to it.
        const bool backed = view.pixels.height() < 90;
        if (!labeller.write(stripe.label, {x, area.top()}, side | Qt::AlignBottom, Ink::Muted, backed))
            labeller.write(stripe.label, {x, area.center().y()}, side, Ink::Muted, backed);
    }
    return labeller.taken();
}

void drawHandles(QPainter& painter, const Figure& figure, const Viewport& view, const QPalette& palette) {
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Handle& handle : figure.handles) {
        const QPointF at = view.toPixel(handle.at);
        if (!view.pixels.adjusted(-6, -6, 6, 6).contains(at)) continue;
        painter.setPen(QPen(handle.paint.on(palette), 1.5));
        painter.setBrush(palette.color(QPalette::Base));
        painter.drawEllipse(at, 6, 6);
        painter.setBrush(handle.paint.on(palette));
        painter.drawEllipse(at, 2.2, 2.2);
    }
}

} // namespace headway::ui::charting
