#pragma once

#include <QObject>
#include <QPointF>
#include <optional>

#include "widgets/document/document.h"

class QKeyEvent;

namespace headway::ui {

class GraphEditor;

/// Finds the way round the graph by keys. The commands themselves are actions of the GraphPanel.
class Keyboard : public QObject {
    Q_OBJECT

public:
    explicit Keyboard(GraphEditor& editor);

signals:
    void escaped();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool handle(const QKeyEvent& event);
    void arrow(QPointF way, Qt::KeyboardModifiers modifiers);
    void selectNeighbour(QPointF way, bool extends);
    void selectNextArc(int step);
    /// The event that the keys set out from.
    std::optional<EventId> current() const;

    GraphEditor& editor_;
    /// The event whose arcs are being stepped through.
    EventId hub_ = 0;
    Gesture nudge_ = Gesture::None;
};

} // namespace headway::ui
