#pragma once

#include <QObject>
#include <QPointF>
#include <functional>
#include <optional>

#include "widgets/document/document.h"
#include "widgets/document/jobs.h"

namespace headway::ui {

class GraphView;
class InlineEditor;

/// Every change that can be made on the graph, whether by pointer, key or menu. Each is one undo step.
/// Points are in the model's coordinates.
class GraphEditor : public QObject {
    Q_OBJECT

public:
    GraphEditor(Document& document, GraphView& view);

    Document& document() { return document_; }
    GraphView& view() { return view_; }
    /// On the grid if that is shown, else on whole numbers.
    QPointF snapped(QPointF point);

    /// Nothing while there is no drawing.
    std::optional<EventId> addEvent(QPointF point, Gesture gesture = Gesture::None);
    /// At a free place beside the selected event, or else in the middle of the view.
    void addEventInSight();
    /// Asks for its time in place, and takes the arc back if the user gives up.
    void addArc(EventId from, EventId to, Gesture gesture = Gesture::None);
    /// From the first selected event to the second, or to itself.
    void connectSelection();
    void move(const std::vector<EventId>& events, QPointF offset, Gesture gesture);
    void removeSelection();
    void reverseSelectedArcs();
    void addTrains(int count);
    void layOut();

    /// Opens the name of the one selected event, or the time of the one selected arc, with `typed` if given.
    void editSelection(const QString& typed = {});
    void finishTyping();

    void copy();
    /// Around `point`, or else in the middle of the view.
    void paste(std::optional<QPointF> point = {});

private:
    /// Also gives each event the position at which it is drawn, so that the picture does not shift.
    void editShape(const QString& label, const std::function<void(Model&)>& change,
                   Gesture gesture = Gesture::None);
    void editArc(ArcId arc, Gesture creation);
    void insert(Model part, std::optional<QPointF> point);
    QPointF middle();

    Document& document_;
    GraphView& view_;
    InlineEditor* typing_;
    Job layoutJob_;
    Job pasteJob_;
};

} // namespace headway::ui
