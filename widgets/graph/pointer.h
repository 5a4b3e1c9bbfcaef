#pragma once

#include <QObject>
#include <QTimer>
#include <memory>
#include <optional>

#include "widgets/graph/drags.h"
#include "widgets/graph/hit.h"

class QKeyEvent;
class QMouseEvent;
class QWheelEvent;

namespace headway::ui {

class GraphView;

enum class Tool { Select, Event, Arc, Pan };

/// Turns the mouse, the wheel and the touchpad over the graph into selections, drags and edits.
class Pointer : public QObject {
    Q_OBJECT

public:
    explicit Pointer(GraphEditor& editor);

    void setTool(Tool tool);
    /// Where it is in the model's coordinates, if it is over an empty part of the graph.
    std::optional<QPointF> freePlace() const;
    bool isAt(QPointF point) const { return point_ && lengthOf(*point_ - point) < 2; }
    /// Selects what is at `point`, unless that is part of the selection already.
    void aimAt(QPointF point);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Press {
        QPointF point;
        Hit hit;
        Tool tool = Tool::Select;
        Qt::KeyboardModifiers modifiers;
    };

    void press(const QMouseEvent& event);
    void move(const QMouseEvent& event);
    void release();
    void doubleClick(const QMouseEvent& event);
    void wheel(const QWheelEvent& event);
    bool key(const QKeyEvent& event);
    void beginDrag();
    /// Pans towards a drag that has left the view.
    void followDrag();
    void select(const Hit& hit, Qt::KeyboardModifiers modifiers);
    bool isSelected(const Hit& hit) const;
    void hover(std::optional<QPointF> point);
    void paint(QPainter& painter);
    Tool tool() const { return isSpaceHeld_ ? Tool::Pan : tool_; }

    GraphEditor& editor_;
    GraphView& view_;
    Tool tool_ = Tool::Select;
    bool isSpaceHeld_ = false;
    std::optional<QPointF> point_;
    Hit hovered_;
    std::optional<Press> press_;
    std::unique_ptr<Drag> drag_;
    QTimer follower_;
};

} // namespace headway::ui
