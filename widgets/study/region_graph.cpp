#include "widgets/study/region_graph.h"

#include <QAction>
#include <QMouseEvent>
#include <QPainter>
#include <QPainterPath>
#include <algorithm>

#include "core/study/regions.h"
#include "widgets/chart/figure.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

QPointF towards(QPointF from, QPointF to, double distance, double degrees = 0) {
    QLineF line(from, to);
    line.setLength(distance);
    line.setAngle(line.angle() + degrees);
    return line.p2();
}

/// Bent to its left, so that opposite arrows stay apart, and by `pull` of the way to `middle`. A loop stands
/// on the side away from that.
void drawArrow(QPainter& painter, const QLineF& line, QPointF middle, double pull, double radius,
               const QPen& pen) {
    const QPointF from = line.p1();
    const QPointF to = line.p2();
    QPainterPath path;
    QPointF control;
    if (from == to) {
        const QPointF out = QLineF(from, middle).length() < 1 ? from - QPointF(0, 1) : 2 * from - middle;
        control = towards(from, out, radius + 27, -28);
        path.moveTo(towards(from, out, radius, 28));
        path.cubicTo(towards(from, out, radius + 27, 28), control, towards(from, out, radius + 1, -28));
    } else {
        control = towards(line.center(), to, std::min(26.0, line.length() / 6), 90) +
                  (middle - line.center()) * pull;
        path.moveTo(towards(from, control, radius));
        path.quadTo(control, towards(to, control, radius + 1));
    }
    painter.strokePath(path, pen);
    const QPointF tip = path.currentPosition();
    QPainterPath head;
    head.addPolygon(QPolygonF({tip, towards(tip, control, 9, 22), towards(tip, control, 9, -22)}));
    painter.fillPath(head, pen.color());
}

/// Evenly spaced along the ellipse in `box`, clockwise from the top.
std::vector<QPointF> ringIn(const QRectF& box, std::size_t count) {
    QPainterPath ring;
    ring.arcMoveTo(box, 90);
    ring.arcTo(box, 90, -360);
    const QPolygonF outline = ring.toFillPolygon();
    // Only on straight pieces does a path's percentage go by length.
    QPainterPath pieces;
    pieces.addPolygon(outline);
    std::vector<QPointF> points;
    for (std::size_t i = 0; i < count; ++i)
        points.push_back(pieces.pointAtPercent(static_cast<double>(i) / static_cast<double>(count)));
    return points;
}

} // namespace

RegionDiagram diagramOf(std::span<const Region> regions, int focus, const Task& task) {
    RegionDiagram diagram{.regions = {focus}};
    const auto offer = [&](int region) {
        if (std::ssize(diagram.regions) < RegionDiagram::mostRegions &&
            std::ranges::count(diagram.regions, region) == 0)
            diagram.regions.push_back(region);
    };
    for (std::size_t next = 0; next < diagram.regions.size(); ++next)
        for (const int successor : regions[diagram.regions[next]].successors) offer(successor);
    if (std::ssize(regions) <= RegionDiagram::mostRegions)
        for (int region = 0; region < std::ssize(regions); ++region) offer(region);
    std::ranges::sort(diagram.regions);

    const int count = static_cast<int>(diagram.regions.size());
    for (int from = 0; from < count; ++from)
        for (int to = 0; to < count; ++to)
            if (std::ranges::binary_search(regions[diagram.regions[from]].successors, diagram.regions[to]))
                diagram.transitions.push_back({from, to});
    if (!diagram.isTangled())
        diagram.positions = layOutGraph(count, diagram.transitions, spacing::events, task);
    return diagram;
}

RegionGraph::RegionGraph(QWidget* parent) : QWidget(parent) {
    setAccessibleName(tr("Graph of the regions"));
    setFocusPolicy(Qt::StrongFocus);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    connect(addAction(tr("Export as PNG, SVG or PDF…")), &QAction::triggered, this,
            [this] { exportPicture(picture(), this); });
}

void RegionGraph::setDiagram(RegionDiagram diagram) {
    diagram_ = std::move(diagram);
    update();
}

void RegionGraph::setSelected(int region) {
    selected_ = region;
    update();
}

void RegionGraph::setVisited(std::vector<int> regions) {
    visited_ = std::move(regions);
    update();
}

Picture RegionGraph::picture() const {
    constexpr QSize paper(760, 420);
    return {.title = tr("Regions"), .size = paper, .paint = [this, paper](QPaintDevice& device) {
                QPainter painter(&device);
                painter.setFont(font());
                draw(painter, paper, picturePalette());
            }};
}

double RegionGraph::radius() const {
    const int last = diagram_.regions.empty() ? 0 : diagram_.regions.back();
    return std::max(14.0, fontMetrics().horizontalAdvance(qt(regionName(last))) / 2.0 + 2);
}

std::vector<QPointF> RegionGraph::centres(QSize size) const {
    const double margin = radius() + 22;
    if (diagram_.isTangled())
        return ringIn(QRectF(QPointF(), size).adjusted(margin, margin, -margin, -margin),
                      diagram_.regions.size());
    QPolygonF points;
    for (const Position& position : diagram_.positions) points << QPointF(position.x, position.y);
    const QRectF bounds = points.boundingRect();
    const auto fit = [&](int room, double extent) {
        return std::clamp((room - 2 * margin) / std::max(extent, 1.0), 0.01, 1.2);
    };
    std::vector<QPointF> placed;
    for (const QPointF& point : points) {
        const QPointF offset = point - bounds.center();
        placed.emplace_back(size.width() / 2.0 + offset.x() * fit(size.width(), bounds.width()),
                            size.height() / 2.0 + offset.y() * fit(size.height(), bounds.height()));
    }
    return placed;
}

void RegionGraph::draw(QPainter& painter, QSize size, const QPalette& palette) const {
    const QRectF area(QPointF(), size);
    painter.fillRect(area, palette.base());
    painter.setRenderHint(QPainter::Antialiasing);
    const std::vector<QPointF> at = centres(size);
    const double r = radius();
    QColor quiet = colourOf(Ink::Muted, palette);
    quiet.setAlpha(diagram_.transitions.size() > 30 ? 120 : 200);
    const QColor path = colourOf(Ink::Path, palette);
    for (const bool marked : {false, true})
        for (const auto& [from, to] : diagram_.transitions)
            if ((diagram_.regions[from] == selected_) == marked &&
                (marked || !diagram_.isTangled() || diagram_.regions[to] == selected_))
                drawArrow(painter, {at[from], at[to]}, area.center(), diagram_.isTangled() ? 0.7 : 0, r,
                          marked ? QPen(path, 2) : QPen(quiet, 1.1));

    for (std::size_t node = 0; node < at.size(); ++node) {
        const int region = diagram_.regions[node];
        const bool selected = region == selected_;
        if (std::ranges::count(visited_, region) > 0) {
            painter.setPen(QPen(colourOf(Ink::Accent, palette), 2.5));
            painter.setBrush(Qt::NoBrush);
            painter.drawEllipse(at[node], r + 3.5, r + 3.5);
        }
        painter.setPen(QPen(selected ? path : palette.color(QPalette::Text), 1.2));
        painter.setBrush(selected ? path : palette.color(QPalette::Base));
        painter.drawEllipse(at[node], r, r);
        painter.setPen(palette.color(selected ? QPalette::Base : QPalette::Text));
        painter.drawText(QRectF(at[node] - QPointF(r, r), at[node] + QPointF(r, r)),
                         Qt::AlignCenter | Qt::TextDontClip, qt(regionName(region)));
    }
}

void RegionGraph::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    draw(painter, size(), palette());
}

void RegionGraph::mousePressEvent(QMouseEvent* event) {
    const std::vector<QPointF> at = centres(size());
    const auto distance = [&](QPointF centre) { return QLineF(centre, event->position()).length(); };
    const auto nearest = std::ranges::min_element(at, {}, distance);
    if (nearest != at.end() && distance(*nearest) <= radius() + 4)
        emit chosen(diagram_.regions[nearest - at.begin()]);
}

void RegionGraph::keyPressEvent(QKeyEvent* event) {
    const std::vector<int>& regions = diagram_.regions;
    const int key = event->key();
    if (key < Qt::Key_Left || key > Qt::Key_Down || regions.empty()) return QWidget::keyPressEvent(event);
    const auto by = key == Qt::Key_Left || key == Qt::Key_Up ? std::ssize(regions) - 1 : 1;
    emit chosen(
        regions[(std::ranges::find(regions, selected_) - regions.begin() + by) % std::ssize(regions)]);
}

} // namespace headway::ui
