#pragma once

#include <QPalette>

#include "widgets/chart/canvas.h"
#include "widgets/chart/legend.h"

namespace headway::ui::charting {

/// A figure on a canvas, with its legend: the same on the screen and on paper.
class Scene {
public:
    enum class Medium { Screen, Paper };

    /// `figure` must outlive it.
    Scene(const Figure& figure, Medium medium, QWidget* parent);

    /// After the figure, `hidden`, the size or the style has changed.
    void arrange(QSize size, const QFont& font, const QPalette& palette);

    Canvas& canvas() { return canvas_; }
    const Legend& legend() const { return legend_; }
    ShownSeries shown() const { return shown_; }
    /// The first series of each name.
    const std::vector<const Series*>& named() const { return named_; }

    QSet<QString> hidden;
    std::optional<double> cursor;
    std::vector<QPointF> stepPoints;
    /// The point under the mouse.
    std::optional<QPointF> hovered;
    bool focused = false;

private:
    void draw(QPainter& painter, Canvas::Layer layer, const Viewport& view);
    void drawOverlay(QPainter& painter, const Viewport& view) const;
    QFont titleFont() const;

    const Figure& figure_;
    Medium medium_;
    QSize size_;
    QFont font_;
    QPalette palette_;
    std::vector<const Series*> shown_;
    std::vector<const Series*> named_;
    QRectF titleBox_;
    std::vector<QRectF> labels_;
    Legend legend_;
    Canvas canvas_;
};

/// Draws this part of a figure in light colours, without the `hidden` series.
void printScene(QPaintDevice& device, const Figure& figure, QSize size, const QSet<QString>& hidden,
                std::optional<Interval> x, std::optional<Interval> y);

} // namespace headway::ui::charting
