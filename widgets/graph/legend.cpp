#include "widgets/graph/legend.h"

#include <QPainter>
#include <algorithm>
#include <span>

#include "widgets/graph/graph_painter.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

constexpr double inset = 6;
constexpr double sampleWidth = 32;

} // namespace

Legend::Legend(const Drawing& drawing, const Marks& marks, const Inks& inks, const QRectF& area)
    : inks_(inks), area_(area), room_(area) {
    const QFontMetricsF metrics(inks.name);
    const double row = metrics.height() + 4;
    room_.adjust(16, row + 6, -16, -row - 4);

    double left = area.left() + inset;
    const auto explain = [&](Sample sample, const QColor& colour, const QString& text) {
        const QRectF box(left, area.bottom() - row - 4, sampleWidth + metrics.horizontalAdvance(text) + 12,
                         row);
        if (box.right() <= area.right()) entries_.push_back({sample, colour, text, box});
        left = box.right();
    };
    if (marks.hasCritical && (marks.hasDeciding || marks.pointsOutArcs))
        explain(Sample::Line, inks.faded(inks.critical), QObject::tr("Bottleneck"));
    else if (marks.hasCritical)
        explain(Sample::Critical, inks.critical, QObject::tr("Bottleneck"));
    if (marks.hasDeciding)
        explain(Sample::Line, drawing.model->lines.empty() ? inks.text : inks.lines.front(),
                QObject::tr("Decided the time"));
    if (drawing.hasTrains) explain(Sample::Train, inks.arc, QObject::tr("Train"));
    if (drawing.hasEmptyArcs) explain(Sample::Dashed, inks.arc, QObject::tr("No train: same step"));
    listLines(drawing);

    if (marks.caption.isEmpty()) return;
    caption_ = metrics.elidedText(marks.caption.simplified(), Qt::ElideRight, area.width() - 2 * inset - 20);
    captionColour_ = marks.isProblem ? inks.problem : marks.pointsOutArcs ? inks.path : inks.muted;
    captionBox_ = {area.left() + inset, area.top() + inset, metrics.horizontalAdvance(caption_) + 20,
                   row + 2};
}

void Legend::listLines(const Drawing& drawing) {
    const Model& model = *drawing.model;
    const QFontMetricsF metrics(inks_.name);
    const double row = metrics.height() + 3;
    const auto count = static_cast<double>(model.lines.size());
    if (count < 2 || count * row > room_.height() || room_.width() < 500) return;
    QRectF box(room_.left() - 16 + inset, room_.bottom() - count * row, 0, row);
    double right = 0;
    for (std::size_t i = 0; i < model.lines.size(); ++i) {
        const QString name = metrics.elidedText(qt(model.lines[i].name), Qt::ElideRight, 140);
        box.setWidth(sampleWidth + metrics.horizontalAdvance(name) + 8);
        entries_.push_back({Sample::Line, inks_.lines[i], name, box});
        right = std::max(right, box.right());
        box.translate(0, row);
    }
    for (Entry& entry : std::span(entries_).last(model.lines.size())) entry.box.setRight(right);
    // The graph goes beside the list or above it, whichever lets it be larger.
    const QRectF beside(QPointF(right, room_.top()), room_.bottomRight());
    const QRectF above = room_.adjusted(0, 0, 0, -count * row);
    const auto fittedWidth = [size = drawing.bounds.size().expandedTo({1, 1})](const QRectF& room) {
        return size.scaled(room.size(), Qt::KeepAspectRatio).width();
    };
    room_ = fittedWidth(above) > fittedWidth(beside) ? above : beside;
}

std::vector<QRectF> Legend::boxes() const {
    std::vector<QRectF> all;
    for (const Entry& entry : entries_) all.push_back(entry.box);
    if (!caption_.isEmpty()) all.push_back(captionBox_);
    return all;
}

void Legend::paintEntry(QPainter& painter, const Entry& entry) const {
    painter.fillRect(entry.box.toAlignedRect(), inks_.paper);
    const bool isThin = entry.sample == Sample::Train || entry.sample == Sample::Dashed;
    Stroke stroke{.curve = {{entry.box.left() + 6, entry.box.center().y()}, 0, 0, sampleWidth - 14},
                  .colour = entry.colour,
                  .width = isThin ? 1.5 : 2.7};
    if (entry.sample == Sample::Critical) stroke.glow = inks_.glow(entry.colour, false);
    if (entry.sample == Sample::Train) stroke.trains = {stroke.curve.length / 2};
    paintGlow(painter, stroke);
    paintStroke(painter, stroke, inks_.paper, entry.sample == Sample::Dashed);
    painter.setPen(inks_.muted);
    painter.drawText(entry.box.adjusted(sampleWidth, 0, 0, 0), Qt::AlignVCenter, entry.text);
}

void Legend::paintSampleNote(QPainter& painter) const {
    const QString note =
        QObject::tr("Too dense to draw in full. Zoom in, or select an event to see its arcs.");
    painter.setFont(inks_.name);
    const QRectF box = painter.boundingRect(grown(area_, -inset), Qt::AlignRight | Qt::AlignBottom, note);
    painter.fillRect(grown(box, 3), inks_.paper);
    painter.setPen(inks_.muted);
    painter.drawText(box, Qt::AlignCenter, note);
}

void Legend::paint(QPainter& painter) const {
    painter.setFont(inks_.name);
    for (const Entry& entry : entries_) paintEntry(painter, entry);
    if (caption_.isEmpty()) return;
    painter.setPen(mixed(inks_.paper, captionColour_, 0.5));
    painter.setBrush(mixed(inks_.paper, captionColour_, 0.1));
    painter.drawRoundedRect(grown(captionBox_, -0.5), 5, 5);
    painter.setPen(inks_.text);
    painter.drawText(captionBox_, Qt::AlignCenter, caption_);
}

} // namespace headway::ui
