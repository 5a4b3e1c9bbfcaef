#pragma once

#include <QStyledItemDelegate>

namespace headway::ui {

class Document;
class MatrixModel;

/// Draws a cell, and keeps its editor open while what is typed there is no time.
class CellDelegate : public QStyledItemDelegate {
    Q_OBJECT

public:
    CellDelegate(Document& document, MatrixModel& model, QObject* parent);

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override;
    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option,
                          const QModelIndex& index) const override;
    void updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option,
                              const QModelIndex& index) const override;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    Document& document_;
    MatrixModel& model_;
};

/// The colour for what the document's highlight points out.
QColor pointerColour(Document& document, const QPalette& palette);

} // namespace headway::ui
