#include "widgets/graph/pointer.h"

#include <QMouseEvent>
#include <QPainter>
#include <algorithm>

#include "widgets/document/selection.h"
#include "widgets/graph/graph_editor.h"
#include "widgets/graph/graph_painter.h"
#include "widgets/graph/graph_view.h"

namespace headway::ui {
namespace {

constexpr double dragThreshold = 4;

bool contains(const std::vector<int>& ids, int id) {
    return std::ranges::find(ids, id) != ids.end();
}

bool startsArc(Tool tool, const Hit& hit) {
    return tool == Tool::Arc ? hit.isOnEvent() : tool != Tool::Pan && hit.kind == Hit::Kind::Rim;
}

Qt::CursorShape cursorFor(Tool tool, const Hit& hit) {
    if (tool == Tool::Pan) return Qt::OpenHandCursor;
    if (startsArc(tool, hit) || (tool == Tool::Event && hit.kind == Hit::Kind::Nothing))
        return Qt::CrossCursor;
    return hit.kind == Hit::Kind::Nothing ? Qt::ArrowCursor : Qt::PointingHandCursor;
}

} // namespace

Pointer::Pointer(GraphEditor& editor) : QObject(&editor), editor_(editor), view_(editor.view()) {
    view_.installEventFilter(this);
    connect(&follower_, &QTimer::timeout, this, &Pointer::followDrag);
    view_.setOverlay([this](QPainter& painter) { paint(painter); });
    connect(&editor.document(), &Document::changed, this, [this](Changes changes) {
        if (!(changes & Change::Dynamics)) return;
        // The ids in hand may now mean other things.
        hovered_ = {};
        press_.reset();
        drag_.reset();
    });
}

void Pointer::setTool(Tool tool) {
    tool_ = tool;
    hover(point_);
}

std::optional<QPointF> Pointer::freePlace() const {
    if (!point_ || view_.hitAt(*point_).kind != Hit::Kind::Nothing) return std::nullopt;
    return view_.viewport().toModel(*point_);
}

bool Pointer::eventFilter(QObject* /*watched*/, QEvent* event) {
    switch (event->type()) {
        case QEvent::MouseButtonPress: press(*static_cast<QMouseEvent*>(event)); return true;
        case QEvent::MouseMove: move(*static_cast<QMouseEvent*>(event)); return true;
        case QEvent::MouseButtonRelease: release(); return true;
        case QEvent::MouseButtonDblClick: doubleClick(*static_cast<QMouseEvent*>(event)); return true;
        case QEvent::Wheel: wheel(*static_cast<QWheelEvent*>(event)); return true;
        case QEvent::KeyPress:
        case QEvent::KeyRelease: return key(*static_cast<QKeyEvent*>(event));
        case QEvent::Leave:
            if (!drag_) hover(std::nullopt);
            return false;
        case QEvent::FocusOut: isSpaceHeld_ = false; return false;
        case QEvent::NativeGesture:
            if (const auto* pinch = static_cast<QNativeGestureEvent*>(event);
                pinch->gestureType() == Qt::ZoomNativeGesture)
                view_.zoom(1 + pinch->value(), pinch->position());
            return true;
        default: return false;
    }
}

bool Pointer::isSelected(const Hit& hit) const {
    const Selection& selection = editor_.document().selection();
    return hit.isOnEvent() ? contains(selection.events(), hit.id)
                           : hit.kind == Hit::Kind::Arc && contains(selection.arcs(), hit.id);
}

void Pointer::select(const Hit& hit, Qt::KeyboardModifiers modifiers) {
    Selection& selection = editor_.document().selection();
    const bool extends = modifiers.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
    std::vector<EventId> events = extends ? selection.events() : std::vector<EventId>();
    std::vector<ArcId> arcs = extends ? selection.arcs() : std::vector<ArcId>();
    if (hit.kind != Hit::Kind::Nothing) {
        std::vector<int>& ids = hit.isOnEvent() ? events : arcs;
        const bool removes = extends && isSelected(hit);
        for (const int id :
             hit.kind == Hit::Kind::Station ? view_.drawing()->site(hit.id).events : std::vector{hit.id}) {
            std::erase(ids, id);
            if (!removes) ids.push_back(id);
        }
    }
    selection.select(std::move(events), std::move(arcs));
}

void Pointer::aimAt(QPointF point) {
    if (const Hit hit = view_.hitAt(point); !isSelected(hit)) select(hit, {});
}

void Pointer::press(const QMouseEvent& event) {
    point_ = event.position();
    view_.setFocus();
    editor_.finishTyping();
    const bool pans = event.button() == Qt::MiddleButton;
    if (drag_ || !view_.drawing() || (event.button() != Qt::LeftButton && !pans)) return;
    press_ = {event.position(), view_.hitAt(event.position()), pans ? Tool::Pan : tool(), event.modifiers()};
}

void Pointer::beginDrag() {
    const auto [start, hit, pressedTool, modifiers] = *press_;
    if (pressedTool == Tool::Pan) {
        view_.setCursor(Qt::ClosedHandCursor);
        drag_ = panDrag(editor_, start);
    } else if (startsArc(pressedTool, hit)) {
        drag_ = arcDrag(editor_, hit.id);
    } else if (hit.isOnEvent()) {
        if (!isSelected(hit)) select(hit, modifiers);
        drag_ = moveDrag(editor_, start, hit.id, modifiers.testFlag(Qt::ShiftModifier));
    } else {
        select({}, modifiers);
        drag_ = bandDrag(editor_, start);
    }
}

void Pointer::move(const QMouseEvent& event) {
    if (!press_ || !view_.drawing()) return hover(event.position());
    point_ = event.position();
    if (!drag_ && lengthOf(event.position() - press_->point) >= dragThreshold) beginDrag();
    if (!drag_) return;
    drag_->moveTo(event.position());
    view_.update();
    if (press_->tool != Tool::Pan && !follower_.isActive()) follower_.start(30);
}

void Pointer::followDrag() {
    if (!drag_ || !point_) return follower_.stop();
    const auto pull = [](double place, double size) {
        return std::clamp(std::clamp(place, 0.0, size) - place, -40.0, 40.0) / 2;
    };
    const QPointF step(pull(point_->x(), view_.width()), pull(point_->y(), view_.height()));
    if (step.isNull()) return;
    view_.panBy(step);
    drag_->moveTo(*point_);
}

void Pointer::release() {
    const std::optional<Press> pressed = std::exchange(press_, std::nullopt);
    const std::unique_ptr<Drag> drag = std::move(drag_);
    if (!pressed || !view_.drawing()) return;
    if (drag)
        drag->finish();
    else if (pressed->tool == Tool::Event && pressed->hit.kind == Hit::Kind::Nothing)
        editor_.addEvent(view_.viewport().toModel(pressed->point));
    else
        select(pressed->hit, pressed->modifiers);
    hover(point_);
    view_.update();
}

void Pointer::doubleClick(const QMouseEvent& event) {
    if (event.button() != Qt::LeftButton || tool() == Tool::Pan) return press(event);
    editor_.finishTyping();
    press_.reset();
    const Hit hit = view_.hitAt(event.position());
    if (hit.kind == Hit::Kind::Nothing) {
        editor_.addEvent(view_.viewport().toModel(event.position()));
    } else if (hit.kind == Hit::Kind::Station) {
        view_.goTo(hit.id);
    } else {
        select(hit, {});
        editor_.editSelection();
    }
}

void Pointer::wheel(const QWheelEvent& event) {
    // A touchpad scrolls both ways and pinches to zoom; a wheel has only the one motion, and zooms.
    const bool isTouchpad = event.phase() != Qt::NoScrollPhase;
    const QPoint turn = event.angleDelta();
    if (event.modifiers() & Qt::ShiftModifier)
        view_.panBy(QPointF(turn.x() + turn.y(), 0) / 2);
    else if (!(event.modifiers() & Qt::ControlModifier) && (isTouchpad || turn.y() == 0))
        view_.panBy(event.pixelDelta().isNull() ? turn / 2 : event.pixelDelta());
    else
        view_.zoom(std::pow(1.2, turn.y() / 120.0), event.position());
}

bool Pointer::key(const QKeyEvent& event) {
    const bool isDown = event.type() == QEvent::KeyPress;
    if (event.key() == Qt::Key_Space) {
        if (!event.isAutoRepeat()) isSpaceHeld_ = isDown;
        if (!press_) hover(point_);
        return true;
    }
    if (event.key() != Qt::Key_Escape || !isDown || !drag_) return false;
    press_.reset();
    std::exchange(drag_, nullptr)->cancel();
    view_.update();
    return true;
}

void Pointer::hover(std::optional<QPointF> point) {
    point_ = point;
    const Hit hit = point && tool() != Tool::Pan ? view_.hitAt(*point) : Hit{};
    view_.setCursor(cursorFor(tool(), hit));
    if (std::exchange(hovered_, hit) != hit || hit.kind == Hit::Kind::Rim) view_.update();
}

void Pointer::paint(QPainter& painter) {
    if (drag_) return drag_->paint(painter);
    if (!point_ || !hovered_.isOnEvent() || hovered_.kind == Hit::Kind::Station) return;
    // A ring shows where the rim is, and on the rim a small arrow shows what a drag would do.
    const Scene& scene = view_.scene();
    const QPointF centre = scene.projection.centre(hovered_.id);
    const double radius = scene.projection.radius(hovered_.id) + 3;
    QColor colour = scene.inks.selection;
    colour.setAlphaF(startsArc(tool(), hovered_) ? 0.55F : 0.25F);
    painter.setPen(QPen(colour, 5));
    painter.setBrush(Qt::NoBrush);
    painter.drawEllipse(centre, radius, radius);
    if (hovered_.kind != Hit::Kind::Rim) return;
    const Curve stub{centre + polar(radius, angleOf(*point_ - centre)), angleOf(*point_ - centre), 0, 20};
    paintStroke(painter, {.curve = stub, .colour = scene.inks.selection, .width = 2, .head = 9},
                scene.inks.paper);
}

} // namespace headway::ui
