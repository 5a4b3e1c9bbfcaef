#include "widgets/results/results_view.h"

#include <QHeaderView>
#include <QLabel>
#include <QScopedValueRollback>
#include <QTreeView>
#include <algorithm>

#include "widgets/document/document.h"
#include "widgets/document/selection.h"
#include "widgets/results/results_model.h"
#include "widgets/results/tally.h"
#include "widgets/style/text.h"

namespace headway::ui {

ResultsView::ResultsView(Document& document, QWidget* parent)
    : QStackedWidget(parent), document_(document), model_(new ResultsModel(this)), list_(new QTreeView) {
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    addWidget(placeholder(tr("No specs yet. Type one under Specs, and its verdict appears here.")));
    addWidget(list_);

    list_->setAccessibleName(tr("Verdicts"));
    list_->setModel(model_);
    list_->setFrameShape(QFrame::NoFrame);
    list_->setRootIsDecorated(false);
    list_->setUniformRowHeights(true);
    list_->setAllColumnsShowFocus(true);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setIconSize({16, 16});
    list_->header()->setSectionsMovable(false);
    list_->header()->setMinimumSectionSize(40);
    list_->header()->setSectionResizeMode(ResultsModel::Reason, QHeaderView::Stretch);
    list_->header()->setResizeContentsPrecision(50);

    connect(&document.verdicts(), &Verdicts::changed, this, &ResultsView::refresh);
    connect(&document.selection(), &Selection::specChanged, this, &ResultsView::followSelection);
    connect(list_->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            [this](const QModelIndex& index) {
                if (!following_ && index.isValid())
                    document_.selection().selectSpec(model_->statusAt(index.row()).name);
            });
    connect(list_, &QTreeView::clicked, this, &ResultsView::choose);
    connect(list_, &QTreeView::activated, this, &ResultsView::choose);
}

void ResultsView::showEvent(QShowEvent* event) {
    QStackedWidget::showEvent(event);
    refresh();
}

void ResultsView::refresh() {
    if (!isVisible()) return;
    const QScopedValueRollback guard(following_, true);
    model_->setStatuses(document_.verdicts().all());
    setCurrentIndex(model_->rowCount() > 0 ? 1 : 0);
    fitColumns();
    followSelection();
}

/// Columns have room for their usual words from the start, so they do not jump as verdicts come in.
void ResultsView::fitColumns() {
    const QStringList usual{"12345678", "checking", "auto, simulation", "888 ms"};
    for (int column = 0; column < ResultsModel::Reason; ++column) {
        const int needed = static_cast<QAbstractItemView*>(list_)->sizeHintForColumn(column);
        const int least = fontMetrics().horizontalAdvance(usual[column]) + 6;
        list_->setColumnWidth(column, std::min(std::max(needed, least) + 6, 220));
    }
}

void ResultsView::followSelection() {
    const QScopedValueRollback guard(following_, true);
    const QModelIndex index = model_->indexOf(document_.selection().spec());
    if (index.row() != list_->currentIndex().row()) list_->setCurrentIndex(index);
}

void ResultsView::choose(const QModelIndex& index) {
    const SpecStatus status = model_->statusAt(index.row());
    document_.selection().selectSpec(status.name);
    if (fails(status))
        emit counterexampleWanted(status.name);
    else if (status.state == SpecStatus::State::Broken)
        emit document_.selection().textWanted(status.range);
    // The column is narrow, and the status bar has room for the whole of it.
    if (status.state != SpecStatus::State::Checking)
        emit document_.notice(status.name + ": " +
                              index.siblingAtColumn(ResultsModel::Reason).data().toString());
}

} // namespace headway::ui
