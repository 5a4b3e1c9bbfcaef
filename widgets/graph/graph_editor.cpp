#include "widgets/graph/graph_editor.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QUndoStack>
#include <algorithm>
#include <numeric>

#include "core/base/limits.h"
#include "core/io/model_file.h"
#include "core/model/edits.h"
#include "widgets/document/selection.h"
#include "widgets/document/typed_input.h"
#include "widgets/graph/graph_view.h"
#include "widgets/graph/inline_editor.h"
#include "widgets/layout/layout.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

Position positionAt(QPointF point) {
    return {point.x(), point.y()};
}

/// Rounded to six places, so that a move there and back ends exactly where it began.
void shift(Event& event, QPointF offset) {
    const auto sum = [](double a, double b) { return b == 0 ? a : std::round((a + b) * 1e6) / 1e6; };
    event.position = {sum(event.position->x, offset.x()), sum(event.position->y, offset.y())};
}

bool isFree(const Drawing& drawing, const QRectF& box) {
    const QRectF near = grown(box, 2.5 * eventRadius / naturalScale(drawing));
    return std::ranges::none_of(drawing.points, [&](QPointF point) { return near.contains(point); });
}

} // namespace

GraphEditor::GraphEditor(Document& document, GraphView& view)
    : QObject(&view),
      document_(document),
      view_(view),
      typing_(new InlineEditor(&view)),
      layoutJob_(document.jobs(), tr("Laying out")),
      pasteJob_(document.jobs(), tr("Pasting")) {
    connect(typing_, &InlineEditor::discarded, &document, &Document::notice);
    connect(&view, &GraphView::moved, typing_, &InlineEditor::leave);
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes & Change::Replaced) pasteJob_.cancel();
        if (changes & (Change::Dynamics | Change::Positions)) layoutJob_.cancel();
        if (changes & Change::Dynamics) typing_->drop();
    });
}

QPointF GraphEditor::snapped(QPointF point) {
    const double step = view_.showsGrid() ? GraphView::gridStep : view_.viewport().scale > 8 ? 1e-4 : 1;
    return QPointF(std::round(point.x() / step), std::round(point.y() / step)) * step;
}

QPointF GraphEditor::middle() {
    return view_.viewport().toModel(QRectF(view_.rect()).center());
}

void GraphEditor::editShape(const QString& label, const std::function<void(Model&)>& change,
                            Gesture gesture) {
    const Drawing* drawing = view_.drawing();
    if (drawing == nullptr) return;
    view_.holdStill();
    document_.edit(
        label,
        [&](Model& model) {
            for (EventId i = 0; i < model.eventCount(); ++i)
                if (!model.events[i].position) model.events[i].position = positionAt(drawing->points[i]);
            change(model);
        },
        gesture);
}

std::optional<EventId> GraphEditor::addEvent(QPointF point, Gesture gesture) {
    std::optional<EventId> added;
    const Event event{.position = positionAt(snapped(point))};
    editShape(
        tr("Add event"), [&](Model& model) { added = headway::addEvent(model, event); }, gesture);
    if (!added) return added;
    document_.selection().select({*added});
    if (document_.model().arcs.empty())
        emit document_.notice(
            tr("Drag from an event’s rim to draw an arc. Double-click an event to rename it."));
    return added;
}

void GraphEditor::addEventInSight() {
    const Drawing* drawing = view_.drawing();
    if (drawing == nullptr) return;
    const std::vector<EventId>& selected = document_.selection().events();
    QPointF point = selected.empty() ? middle() : drawing->points[selected.back()];
    while (!isFree(*drawing, {point, point})) point.rx() += spacing::events / naturalScale(*drawing);
    if (const auto added = addEvent(point)) view_.reveal(*added);
}

void GraphEditor::addArc(EventId from, EventId to, Gesture gesture) {
    if (gesture == Gesture::None) gesture = document_.beginGesture();
    std::optional<ArcId> added;
    editShape(
        tr("Add arc"),
        [&](Model& model) {
            added = headway::addArc(
                model, {.from = from, .to = to, .time = 1, .line = lineBetween(model, from, to)});
        },
        gesture);
    if (!added || !view_.drawing()) return;
    document_.selection().select({}, {*added});
    editArc(*added, gesture);
}

void GraphEditor::connectSelection() {
    const std::vector<EventId>& events = document_.selection().events();
    if (events.size() == 1 || events.size() == 2) addArc(events.front(), events.back());
}

void GraphEditor::move(const std::vector<EventId>& events, QPointF offset, Gesture gesture) {
    if (offset.isNull() || events.empty()) return;
    editShape(
        events.size() == 1 ? tr("Move event") : tr("Move events"),
        [&](Model& model) {
            for (const EventId event : events) shift(model.events[event], offset);
        },
        gesture);
}

void GraphEditor::removeSelection() {
    const Selection& selection = document_.selection();
    if (selection.events().empty() && selection.arcs().empty()) return;
    editShape(tr("Delete"), [&](Model& model) {
        removeArcs(model, selection.arcs());
        removeEvents(model, selection.events());
    });
}

void GraphEditor::reverseSelectedArcs() {
    const std::vector<ArcId> arcs = document_.selection().arcs();
    if (arcs.empty()) return;
    editShape(tr("Reverse arc"), [&](Model& model) {
        for (const ArcId arc : arcs) std::swap(model.arcs[arc].from, model.arcs[arc].to);
    });
    document_.selection().select({}, arcs);
}

void GraphEditor::addTrains(int count) {
    document_.edit(count > 0 ? tr("Add train") : tr("Remove train"), [&](Model& model) {
        for (const ArcId arc : document_.selection().arcs())
            model.arcs[arc].tokens = std::clamp(model.arcs[arc].tokens + count, 0, limits::tokens);
    });
}

void GraphEditor::layOut() {
    if (!view_.drawing()) return;
    layoutJob_.start(
        [model = document_.snapshot()](const Task& task) { return ui::layOut(*model, task); },
        [this](const std::vector<Position>& positions) {
            document_.edit(tr("Lay out"), [&](Model& model) { setPositions(model, positions); });
            view_.fit();
        },
        [this](const QString& reason) { emit document_.notice(tr("Not laid out: %1.").arg(reason)); });
}

void GraphEditor::editArc(ArcId id, Gesture creation) {
    const Arc& arc = document_.model().arcs[id];
    const auto accept = [this, id, creation](const QString& text, int trains) {
        const Time time = typedTime(text);
        if (!time.isFinite())
            throw InputError(tr("An arc needs a time. For ε, delete the arc.").toStdString());
        const auto change = [&](Model& model) {
            model.arcs[id].time = time.value();
            model.arcs[id].tokens = trains;
        };
        document_.edit(tr("Change arc"), change, creation);
    };
    const auto giveUp = [this, creation, created = document_.snapshot()] {
        if (creation != Gesture::None && document_.snapshot() == created) document_.undoStack().undo();
    };
    typing_->open({view_.scene().projection.curve(id).middle(), tr("Time of the arc"),
                   qt(arc.time.toDecimal()), qt(document_.model().unit), arc.tokens, accept, giveUp});
}

void GraphEditor::editSelection(const QString& typed) {
    const Selection& selection = document_.selection();
    if (!view_.drawing() || selection.events().size() + selection.arcs().size() != 1) return;
    if (selection.events().empty()) {
        editArc(selection.arcs().front(), Gesture::None);
    } else {
        const EventId event = selection.events().front();
        typing_->open(
            {.centre = view_.centreOf(event),
             .accessibleName = tr("Name of the event"),
             .text = qt(document_.model().events[event].name),
             .accept = [this, event](const QString& text, int) { renameAsTyped(document_, event, text); }});
    }
    if (!typed.isEmpty()) typing_->replaceText(typed);
}

void GraphEditor::finishTyping() {
    typing_->leave();
}

void GraphEditor::copy() {
    const Drawing* drawing = view_.drawing();
    const Selection& selection = document_.selection();
    const std::vector<EventId> events = eventsOf(document_.model(), selection.events(), selection.arcs());
    if (drawing == nullptr || events.empty()) return;
    Model placed = document_.model();
    for (const EventId event : events) placed.events[event].position = positionAt(drawing->points[event]);
    QGuiApplication::clipboard()->setText(qt(formatModelFile(excerpt(placed, events))));
}

void GraphEditor::paste(std::optional<QPointF> point) {
    pasteJob_.start(
        [text = QGuiApplication::clipboard()->text().toStdString()](const Task& task) {
            LoadedModel loaded = parseModel(text, "clipboard", task);
            if (loaded.model.eventCount() <= GraphView::mostEvents)
                setPositions(loaded.model, completePositions(loaded.model, task));
            return loaded;
        },
        [this, point](LoadedModel loaded) {
            QString report = tr("Pasted %1 and %2.")
                                 .arg(countText(loaded.model.eventCount(), "event"),
                                      countText(loaded.model.arcCount(), "arc"));
            if (!loaded.description.empty()) report += ' ' + sentence(qt(loaded.description));
            for (const Diagnostic& warning : loaded.warnings) report += ' ' + sentence(qt(warning.cause));
            try {
                insert(std::move(loaded.model), point);
            } catch (const InputError& error) {
                report = tr("Nothing was pasted: %1.").arg(error.what());
            }
            emit document_.notice(report.left(400));
        },
        [this](const QString& reason) {
            emit document_.notice(sentence(tr("Nothing was pasted: %1").arg(reason)));
        });
}

void GraphEditor::insert(Model part, std::optional<QPointF> point) {
    const Drawing* drawing = view_.drawing();
    if (drawing == nullptr) throw InputError("the graph is not drawn");
    if (part.events.empty()) return;
    QPolygonF places;
    for (const Event& event : part.events)
        if (event.position) places << QPointF(event.position->x, event.position->y);
    QRectF box = places.boundingRect();
    QPointF offset = snapped(point.value_or(middle()) - box.center());
    if (!point && !isFree(*drawing, box.translated(offset)))
        offset.setX(snapped(drawing->bounds.topRight() - box.topLeft()).x() + spacing::events);
    for (Event& event : part.events)
        if (event.position) shift(event, offset);

    std::vector<EventId> pasted(part.events.size());
    std::iota(pasted.begin(), pasted.end(), document_.model().eventCount());
    editShape(tr("Paste"), [&](Model& model) {
        if (model.events.empty() && model.unit.empty()) model.unit = part.unit;
        if (model.events.empty() && model.specs.empty()) model.specs = part.specs;
        append(model, std::move(part));
    });
    document_.selection().select(pasted);
    box = grown(view_.viewport().toScreen(box.translated(offset)), eventRadius);
    if (!QRectF(view_.rect()).contains(box)) view_.fit();
}

} // namespace headway::ui
