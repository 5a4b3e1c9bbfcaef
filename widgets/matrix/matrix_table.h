#pragma once

#include <QTableView>

#include "core/model/model.h"

namespace headway::ui {

class Document;
class EventHeader;
class MatrixModel;

/// The grid of cells, with its selection tied to the document's. Nothing here may visit every cell, nor every
/// selected one: there can be 10¹² of them.
class MatrixTable : public QTableView {
    Q_OBJECT

public:
    MatrixTable(Document& document, MatrixModel& model);

    /// The selected blocks; x is the column.
    std::vector<QRect> blocks() const;
    void rename(EventId event);
    /// Takes over the document's selection.
    void followSelection();

    void selectAll() override;
    QSize minimumSizeHint() const override { return {160, 70}; }

signals:
    void currentCellChanged();

protected:
    void keyPressEvent(QKeyEvent* event) override;
    QModelIndex moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers) override;
    void updateGeometries() override;
    void dataChanged(const QModelIndex& first, const QModelIndex& last, const QList<int>& roles) override;
    void selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) override;
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;
    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override;

private:
    void onRebuilt();
    void fitSections();
    void shareSelection();
    QModelIndex nextArc(int rows, int columns) const;

    Document& document_;
    MatrixModel& model_;
    EventHeader* rows_;
    EventHeader* columns_;
    QWidget* corner_;
    /// Kept through a reset of the model.
    QPoint lastCell_;
    bool isSyncing_ = false;
};

} // namespace headway::ui
