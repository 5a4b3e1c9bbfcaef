#pragma once

#include <QAbstractTableModel>
#include <vector>

#include "widgets/document/verdicts.h"

namespace headway::ui {

/// One row for each spec.
class ResultsModel : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column { Name, Outcome, Engine, Duration, Reason, ColumnCount };

    using QAbstractTableModel::QAbstractTableModel;

    void setStatuses(std::vector<SpecStatus> statuses);
    const SpecStatus& statusAt(int row) const { return statuses_[row]; }
    /// Invalid if no spec has that name.
    QModelIndex indexOf(const QString& name) const;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    std::vector<SpecStatus> statuses_;
};

} // namespace headway::ui
