#include "widgets/graph/keyboard.h"

#include <QKeyEvent>
#include <algorithm>

#include "core/model/edits.h"
#include "widgets/document/highlights.h"
#include "widgets/document/selection.h"
#include "widgets/graph/graph_editor.h"
#include "widgets/graph/graph_view.h"

namespace headway::ui {

Keyboard::Keyboard(GraphEditor& editor) : QObject(&editor), editor_(editor) {
    editor.view().installEventFilter(this);
    connect(&editor.document().selection(), &Selection::changed, this, [this] { nudge_ = Gesture::None; });
}

bool Keyboard::eventFilter(QObject* /*watched*/, QEvent* event) {
    return event->type() == QEvent::KeyPress && editor_.view().drawing() &&
           handle(*static_cast<QKeyEvent*>(event));
}

bool Keyboard::handle(const QKeyEvent& event) {
    Selection& selection = editor_.document().selection();
    switch (event.key()) {
        case Qt::Key_Left: arrow({-1, 0}, event.modifiers()); return true;
        case Qt::Key_Right: arrow({1, 0}, event.modifiers()); return true;
        case Qt::Key_Up: arrow({0, -1}, event.modifiers()); return true;
        case Qt::Key_Down: arrow({0, 1}, event.modifiers()); return true;
        case Qt::Key_PageDown: selectNextArc(1); return true;
        case Qt::Key_PageUp: selectNextArc(-1); return true;
        case Qt::Key_Escape:
            if (selection.events().empty() && selection.arcs().empty() &&
                editor_.document().highlights().current().tone == Highlight::Tone::Path)
                editor_.document().highlights().clear();
            selection.select({});
            emit escaped();
            return true;
        default: break;
    }
    if (event.text().isEmpty() || !event.text().front().isDigit() || selection.arcs().empty()) return false;
    editor_.editSelection(event.text());
    return true;
}

void Keyboard::arrow(QPointF way, Qt::KeyboardModifiers modifiers) {
    GraphView& view = editor_.view();
    if (modifiers & Qt::AltModifier) return view.panBy(-60 * way);
    if (!(modifiers & Qt::ControlModifier))
        return selectNeighbour(way, modifiers.testFlag(Qt::ShiftModifier));
    if (nudge_ == Gesture::None) nudge_ = editor_.document().beginGesture();
    const double step =
        view.showsGrid() ? GraphView::gridStep : GraphView::gridStep / 2 / naturalScale(*view.drawing());
    editor_.move(editor_.document().selection().events(), way * step, nudge_);
}

std::optional<EventId> Keyboard::current() const {
    const Selection& selection = editor_.document().selection();
    if (!selection.events().empty()) return selection.events().back();
    if (selection.arcs().empty()) return std::nullopt;
    const Arc& arc = editor_.document().model().arcs[selection.arcs().back()];
    return arc.to == hub_ ? arc.to : arc.from;
}

void Keyboard::selectNeighbour(QPointF way, bool extends) {
    GraphView& view = editor_.view();
    const std::vector<QPointF>& points = view.drawing()->points;
    const std::optional<EventId> from = current();
    const QPointF origin = from ? points[*from] : view.viewport().toModel(QRectF(view.rect()).center());
    std::optional<EventId> best = from;
    double bestCost = INFINITY;
    for (EventId event = 0; event < std::ssize(points); ++event) {
        const QPointF offset = points[event] - origin;
        const double ahead = QPointF::dotProduct(offset, way);
        const double aside = lengthOf(offset - way * ahead);
        const double cost = !from ? lengthOf(offset) : ahead > 0.2 * aside ? ahead + 2 * aside : INFINITY;
        if (cost < bestCost) std::tie(best, bestCost) = std::pair(event, cost);
    }
    if (!best) return;
    Selection& selection = editor_.document().selection();
    std::vector<EventId> events = extends ? selection.events() : std::vector<EventId>();
    std::erase(events, *best);
    events.push_back(*best);
    selection.select(std::move(events));
    view.reveal(*best);
}

void Keyboard::selectNextArc(int step) {
    const std::optional<EventId> hub = current();
    if (!hub) return;
    hub_ = *hub;
    std::vector<ArcId> arcs = arcsAt(editor_.document().model(), hub_);
    if (arcs.empty()) return;
    if (step < 0) std::ranges::reverse(arcs);
    Selection& selection = editor_.document().selection();
    auto next = selection.arcs().empty() ? arcs.end() : std::ranges::find(arcs, selection.arcs().back());
    if (next == arcs.end() || ++next == arcs.end()) next = arcs.begin();
    selection.select({}, {*next});
}

} // namespace headway::ui
