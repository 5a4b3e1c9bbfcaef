#pragma once

#include <QAbstractTableModel>
#include <functional>
#include <string>

#include "core/base/task.h"
#include "widgets/document/highlights.h"

namespace headway::ui {

/// A table of results that a job has worked out. Its functions own what they need, so any thread may call
/// them, and only the cells in view cost anything.
struct Worksheet {
    struct Cell {
        enum class Look { Plain, Muted, Marked, Input };

        QString text;
        Look look = Look::Plain;
        QString toolTip;
        Qt::Alignment alignment = Qt::AlignCenter;
    };
    /// Why a cell has its value: a sentence, and what to point out in the graph.
    struct Reason {
        QString text;
        Highlight highlight;
    };

    int rows = 0;
    QStringList columns;
    std::function<QString(int row)> rowName;
    std::function<Cell(int row, int column)> cell;
    std::function<Reason(int row, int column, const Task& task)> reason;
    /// What the table shows, or why it has no rows.
    QString caption;
    std::function<std::string()> latex;
};

class WorksheetModel : public QAbstractTableModel {
    Q_OBJECT

public:
    using QAbstractTableModel::QAbstractTableModel;

    const Worksheet& sheet() const { return sheet_; }
    /// A sheet of the same size keeps the views' selections.
    void setSheet(Worksheet sheet);

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

signals:
    /// The user has typed into an input cell.
    void typed(int row, const QString& text);

private:
    Worksheet sheet_;
};

} // namespace headway::ui
