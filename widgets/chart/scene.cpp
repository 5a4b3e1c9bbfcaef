#include "widgets/chart/scene.h"

#include <QApplication>
#include <QPainter>
#include <QWidget>
#include <cmath>

#include "widgets/chart/annotations.h"
#include "widgets/chart/marks.h"
#include "widgets/style/picture_export.h"

namespace headway::ui::charting {

Scene::Scene(const Figure& figure, Medium medium, QWidget* parent)
    : figure_(figure),
      medium_(medium),
      canvas_(parent, [this](QPainter& painter, Canvas::Layer layer, const Viewport& view) {
          draw(painter, layer, view);
      }) {}

void Scene::arrange(QSize size, const QFont& font, const QPalette& palette) {
    size_ = size;
    palette_ = palette;
    font_ = font;
    // In pixels, so that text keeps its size beside the marks on a device of any resolution.
    font_.setPixelSize(std::max(11, QFontInfo(font).pixelSize() - (medium_ == Medium::Screen ? 1 : 0)));

    shown_.clear();
    named_.clear();
    QSet<QString> seen;
    for (const Series& series : figure_.series) {
        const bool off = hidden.contains(series.name);
        if (!off) shown_.push_back(&series);
        if (series.name.isEmpty() || seen.contains(series.name) || (off && medium_ == Medium::Paper))
            continue;
        seen.insert(series.name);
        named_.push_back(&series);
    }

    constexpr double inset = 10;
    const double width = size.width() - 2 * inset;
    titleBox_ = QRectF(inset, 3, width, 0);
    if (medium_ == Medium::Paper && !figure_.title.isEmpty()) {
        const QRectF room(inset, 6, width, size.height());
        titleBox_.setBottom(
            QFontMetricsF(titleFont()).boundingRect(room, Qt::TextWordWrap, figure_.title).bottom() + 4);
    }
    const int rows = medium_ == Medium::Paper ? size.height() / 70 : size.height() / 150;
    legend_ = Legend(named_, font_, titleBox_.bottomLeft(), width, std::max(1, rows));

    canvas_.setAxes(figure_.x, figure_.y, font_, palette);
    canvas_.setMargins({40, static_cast<int>(std::ceil(titleBox_.bottom() + legend_.height())) + 5, 14, 8});
    canvas_.widget().resize(size);
}

QFont Scene::titleFont() const {
    QFont font = font_;
    font.setBold(true);
    return font;
}

void Scene::draw(QPainter& painter, Canvas::Layer layer, const Viewport& view) {
    painter.setFont(font_);
    if (layer == Canvas::Layer::Overlay) {
        if (medium_ == Medium::Screen) drawOverlay(painter, view);
        return;
    }
    if (layer == Canvas::Layer::Backdrop) {
        legend_.draw(painter, hidden, palette_);
        if (medium_ == Medium::Paper) {
            painter.setFont(titleFont());
            painter.setPen(palette_.color(QPalette::Text));
            painter.drawText(titleBox_, Qt::TextWordWrap | Qt::AlignVCenter, figure_.title);
        }
    }
    painter.setClipRect(view.pixels);
    if (layer == Canvas::Layer::Backdrop) return drawBackdrop(painter, figure_, view, palette_);
    drawSeries(painter, shown_, view, palette_);
    labels_ = drawAnnotations(painter, figure_, view, palette_);
}

void Scene::drawOverlay(QPainter& painter, const Viewport& view) const {
    const QColor accent = palette_.color(QPalette::Active, QPalette::Highlight);
    painter.setRenderHint(QPainter::Antialiasing);
    if (cursor && view.x.contains(*cursor)) {
        const QPointF top(view.pixelX(*cursor), view.pixels.top());
        painter.setPen(QPen(accent, 1.5));
        QRegion clear(QRect({}, size_));
        for (const QRectF& label : labels_) clear -= label.adjusted(3, 1, -3, -1).toRect();
        painter.setClipRegion(clear);
        painter.drawLine(top, QPointF(top.x(), view.pixels.bottom()));
        painter.setClipping(false);
        painter.setBrush(accent);
        painter.drawPolygon(QPolygonF({{-3, -2}, {3, -2}, {0, 2}}).translated(top));
    }
    painter.setBrush(Qt::NoBrush);
    painter.setPen(QPen(accent, 1.5));
    for (const QPointF point : stepPoints)
        if (view.x.contains(point.x()) && view.y.contains(point.y()))
            painter.drawEllipse(view.toPixel(point), 4, 4);
    if (const auto rows = static_cast<double>(figure_.y.ticks.size());
        figure_.y.rows && view.y.size() < rows) {
        // Like a scroll bar, it tells that there are more rows.
        const double scale = view.pixels.height() / (rows + 0.2);
        painter.setPen(Qt::NoPen);
        painter.setBrush(colourOf(Ink::Muted, palette_));
        painter.drawRoundedRect(
            QRectF(view.pixels.right() + 5, view.pixels.top() + (view.y.low + 0.6) * scale, 4,
                   std::max(6.0, view.y.size() * scale)),
            2, 2);
    }
    drawHandles(painter, figure_, view, palette_);
    painter.setBrush(Qt::NoBrush);
    if (hovered && view.x.contains(hovered->x()) && view.y.contains(hovered->y())) {
        painter.setPen(QPen(palette_.color(QPalette::Text), 1.2));
        painter.drawEllipse(view.toPixel(*hovered), 6, 6);
    }
    if (focused) {
        painter.setPen(QPen(accent, 1));
        painter.drawRect(QRectF(0.5, 0.5, size_.width() - 1, size_.height() - 1));
    }
}

void printScene(QPaintDevice& device, const Figure& figure, QSize size, const QSet<QString>& hidden,
                std::optional<Interval> x, std::optional<Interval> y) {
    Scene scene(figure, Scene::Medium::Paper, nullptr);
    scene.hidden = hidden;
    scene.arrange(size, QApplication::font(), picturePalette());
    if (!x) x = extentX(figure, scene.shown());
    scene.canvas().setView(*x, y ? *y : extentY(figure, scene.shown(), *x));
    scene.canvas().render(device);
}

} // namespace headway::ui::charting
