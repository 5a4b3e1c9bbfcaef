#include "widgets/graph/drags.h"

#include <QPainter>
#include <algorithm>

#include "widgets/document/selection.h"
#include "widgets/graph/graph_editor.h"
#include "widgets/graph/graph_painter.h"
#include "widgets/graph/graph_view.h"

namespace headway::ui {
namespace {

class PanDrag : public Drag {
public:
    PanDrag(GraphView& view, QPointF start) : view_(view), last_(start) {}

    void moveTo(QPointF point) override { view_.panBy(point - std::exchange(last_, point)); }

private:
    GraphView& view_;
    QPointF last_;
};

class BandDrag : public Drag {
public:
    BandDrag(GraphEditor& editor, QPointF start)
        : view_(editor.view()),
          selection_(editor.document().selection()),
          events_(selection_.events()),
          arcs_(selection_.arcs()),
          band_(view_.viewport().toModel(start), QSizeF(0, 0)) {}

    void moveTo(QPointF point) override {
        band_.setBottomRight(view_.viewport().toModel(point));
        const QRectF box = band_.normalized();
        const std::vector<QPointF>& points = view_.drawing()->points;
        std::vector<EventId> events = events_;
        for (EventId event = 0; event < std::ssize(points); ++event)
            if (box.contains(points[event])) events.push_back(event);
        // Arcs go with their events anyway, so a band takes arcs only while it has caught no event.
        std::vector<ArcId> arcs = arcs_;
        if (events.empty())
            for (const Stroke& stroke : view_.frame().strokes)
                if (box.contains(view_.viewport().toModel(stroke.curve.middle()))) arcs.push_back(stroke.arc);
        std::ranges::sort(arcs);
        selection_.select(std::move(events), std::move(arcs));
    }

    void cancel() override { selection_.select(events_, arcs_); }

    void paint(QPainter& painter) override {
        QColor colour = view_.scene().inks.selection;
        painter.setPen(colour);
        colour.setAlphaF(0.1F);
        painter.setBrush(colour);
        painter.drawRoundedRect(view_.viewport().toScreen(band_.normalized()), 2, 2);
    }

private:
    GraphView& view_;
    Selection& selection_;
    std::vector<EventId> events_;
    std::vector<ArcId> arcs_;
    QRectF band_;
};

class MoveDrag : public Drag {
public:
    MoveDrag(GraphEditor& editor, QPointF start, EventId handle, bool alone)
        : editor_(editor),
          gesture_(editor.document().beginGesture()),
          original_(editor.document().snapshot()),
          events_(editor.document().selection().events()),
          handle_(handle) {
        const Drawing& drawing = *editor.view().drawing();
        grip_ = drawing.points[handle] - editor.view().viewport().toModel(start);
        if (alone) return;
        std::vector<bool> isMoved(drawing.sites.size());
        for (const EventId event : std::exchange(events_, {})) isMoved[drawing.siteOf[event]] = true;
        for (EventId event = 0; event < std::ssize(drawing.points); ++event)
            if (isMoved[drawing.siteOf[event]]) events_.push_back(event);
    }

    void moveTo(QPointF point) override {
        GraphView& view = editor_.view();
        const QPointF target = editor_.snapped(view.viewport().toModel(point) + grip_);
        editor_.move(events_, target - view.drawing()->points[handle_], gesture_);
    }

    void cancel() override {
        const auto putBack = [this](Model& model) {
            for (EventId i = 0; i < model.eventCount(); ++i)
                model.events[i].position = original_->events[i].position;
        };
        editor_.document().edit(QObject::tr("Move events"), putBack, gesture_);
    }

private:
    GraphEditor& editor_;
    Gesture gesture_;
    std::shared_ptr<const Model> original_;
    std::vector<EventId> events_;
    EventId handle_;
    QPointF grip_;
};

class ArcDrag : public Drag {
public:
    ArcDrag(GraphEditor& editor, EventId from) : editor_(editor), view_(editor.view()), from_(from) {}

    void moveTo(QPointF point) override {
        point_ = point;
        const Hit hit = view_.hitAt(point);
        to_ = hit.isOnEvent() ? std::optional(hit.id) : std::nullopt;
        // Close to where it began, it is a loop rather than a new event.
        if (!to_ &&
            lengthOf(point - view_.centreOf(from_)) < 2.2 * view_.scene().projection.radius(from_) + 6)
            to_ = from_;
    }

    void finish() override {
        if (!QRectF(view_.rect()).contains(point_)) return;
        const Gesture gesture = editor_.document().beginGesture();
        if (!to_) to_ = editor_.addEvent(view_.viewport().toModel(point_), gesture);
        if (to_) editor_.addArc(from_, *to_, gesture);
    }

    void paint(QPainter& painter) override {
        const Scene& scene = view_.scene();
        const Projection& projection = scene.projection;
        const QPointF from = projection.centre(from_);
        const QPointF to = to_ ? projection.centre(*to_) : point_;
        const double front = projection.radius(from_);
        const double back = projection.radius(to_.value_or(from_)) + (to_ ? 3 : 0);
        painter.setPen(QPen(scene.inks.selection, to_ ? 2 : 1.2, to_ ? Qt::SolidLine : Qt::DashLine));
        painter.setBrush(Qt::NoBrush);
        painter.drawEllipse(to, back, back);
        const Curve curve =
            to_ == from_ ? Curve::loop(from, back, std::max(0.72 * front, 10.0), angleOf(point_ - from))
                         : Curve::between(from, to, 0).trimmed(front, back);
        paintStroke(painter, {.curve = curve, .colour = scene.inks.selection, .width = 2, .head = 10},
                    scene.inks.paper);
    }

private:
    GraphEditor& editor_;
    GraphView& view_;
    EventId from_;
    std::optional<EventId> to_;
    QPointF point_;
};

} // namespace

std::unique_ptr<Drag> panDrag(GraphEditor& editor, QPointF start) {
    return std::make_unique<PanDrag>(editor.view(), start);
}

std::unique_ptr<Drag> bandDrag(GraphEditor& editor, QPointF start) {
    return std::make_unique<BandDrag>(editor, start);
}

std::unique_ptr<Drag> moveDrag(GraphEditor& editor, QPointF start, EventId handle, bool alone) {
    return std::make_unique<MoveDrag>(editor, start, handle, alone);
}

std::unique_ptr<Drag> arcDrag(GraphEditor& editor, EventId from) {
    return std::make_unique<ArcDrag>(editor, from);
}

} // namespace headway::ui
