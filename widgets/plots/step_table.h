#pragma once

#include <QAbstractTableModel>
#include <QTableView>
#include <memory>

#include "widgets/plots/steps.h"

namespace headway::ui {

struct SpecRun;

/// A column for each step. Cells are worked out when they are shown, so a table of any size costs nothing.
class StepModel : public QAbstractTableModel {
    Q_OBJECT

public:
    /// Whether a cell is blamed.
    static constexpr int blamedRole = Qt::UserRole;

    using QAbstractTableModel::QAbstractTableModel;

    StepWindow window() const { return window_; }
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

protected:
    virtual QVariant rowHeader(int row, int role) const = 0;
    bool isOnLoop(Step k) const;

    std::shared_ptr<const Orbit> orbit_;
    StepWindow window_;
};

/// The truth of each subformula.
class TruthModel : public StepModel {
    Q_OBJECT

public:
    using StepModel::StepModel;

    void show(std::shared_ptr<const SpecRun> spec, StepWindow window);
    int rowCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;

private:
    QVariant rowHeader(int row, int role) const override;

    std::shared_ptr<const SpecRun> spec_;
};

/// Exact times, with the loop shaded.
class TraceModel : public StepModel {
    Q_OBJECT

public:
    using StepModel::StepModel;

    void show(std::shared_ptr<const Orbit> orbit, std::vector<EventId> events, StepWindow window);
    /// The differences that matter, then their events, then all the others.
    void show(std::shared_ptr<const SpecRun> spec, StepWindow window);
    /// The atom in a row; nothing if it is an event's.
    std::optional<int> atomAt(int row) const;
    EventId eventAt(int row) const { return events_[row - atoms_.size()]; }
    /// As it is shown, but whole.
    std::string csv() const;

    int rowCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;

private:
    QVariant rowHeader(int row, int role) const override;
    Time valueAt(int row, Step k) const;
    bool isBlamed(int row, Step k) const;

    std::shared_ptr<const SpecRun> spec_;
    std::vector<int> atoms_;
    std::vector<EventId> events_;
};

/// Shows a StepModel, with a frame round the step cursor.
class StepTable : public QTableView {
    Q_OBJECT

public:
    StepTable(StepModel* model, const QString& name);

    void setStep(Step step);

signals:
    void stepChosen(headway::Step step);
    /// By a click, or with Enter.
    void cellChosen(int row, headway::Step step);

protected:
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;
    void keyPressEvent(QKeyEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    void fit();
    void reveal();

    StepModel* model_;
    Step step_ = 0;
    /// Whether a change of the current cell is the user's own move.
    bool steering_ = false;
};

} // namespace headway::ui
