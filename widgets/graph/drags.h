#pragma once

#include <QPointF>
#include <memory>

#include "core/model/model.h"

class QPainter;

namespace headway::ui {

class GraphEditor;

/// What the pointer does between a press and its release, once it has really moved. Points are on the screen.
class Drag {
public:
    virtual ~Drag() = default;

    virtual void moveTo(QPointF point) = 0;
    virtual void finish() {}
    /// Puts back what it changed.
    virtual void cancel() {}
    virtual void paint(QPainter& /*painter*/) {}
};

std::unique_ptr<Drag> panDrag(GraphEditor& editor, QPointF start);
/// Adds what it encloses to the selection.
std::unique_ptr<Drag> bandDrag(GraphEditor& editor, QPointF start);
/// Moves the selection, by `handle`. Platforms take their stations with them unless `alone`.
std::unique_ptr<Drag> moveDrag(GraphEditor& editor, QPointF start, EventId handle, bool alone);
/// Draws an arc to the event on which it ends, or to a new one.
std::unique_ptr<Drag> arcDrag(GraphEditor& editor, EventId from);

} // namespace headway::ui
