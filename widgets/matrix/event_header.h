#pragma once

#include <QHeaderView>
#include <optional>

#include "core/model/model.h"

class QLineEdit;

namespace headway::ui {

class Document;
class MatrixModel;

/// The names along one side of the matrix. A double click renames in place.
class EventHeader : public QHeaderView {
    Q_OBJECT

public:
    EventHeader(Qt::Orientation orientation, Document& document, MatrixModel& model, QWidget* parent);

    /// The width of a row's name, or the height of a column's.
    void setThickness(int pixels);
    /// Whether the mouse is choosing whole rows or columns, and so events.
    bool isChoosing() const { return isChoosing_; }
    void rename(EventId event);

    QSize sizeHint() const override { return {thickness_, thickness_}; }

protected:
    void paintSection(QPainter* painter, const QRect& box, int event) const override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool tryToRename();
    void closeField();

    Document& document_;
    MatrixModel& model_;
    QLineEdit* field_;
    std::optional<EventId> renamed_;
    int thickness_ = 28;
    bool isChoosing_ = false;
};

} // namespace headway::ui
