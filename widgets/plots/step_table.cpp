#include "widgets/plots/step_table.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QPainter>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QStyleOption>
#include <algorithm>

namespace headway::ui {
namespace {

/// Rows and columns that are measured; the rest are taken to be like them.
constexpr int sample = 40;

/// Not every style shortens a header's text by itself.
class RowNames : public QHeaderView {
public:
    RowNames() : QHeaderView(Qt::Vertical) { setSectionsClickable(true); }

protected:
    void initStyleOptionForIndex(QStyleOptionHeader* option, int row) const override {
        QHeaderView::initStyleOptionForIndex(option, row);
        option->text = fontMetrics().elidedText(option->text, Qt::ElideMiddle,
                                                width() - (option->icon.isNull() ? 10 : 30));
    }
};

} // namespace

StepTable::StepTable(StepModel* model, const QString& name) : model_(model) {
    model->setParent(this);
    setVerticalHeader(new RowNames);
    setModel(model);
    setAccessibleName(name);
    setFrameShape(QFrame::NoFrame);
    setSelectionMode(NoSelection);
    setTabKeyNavigation(false);
    setWordWrap(false);
    setCornerButtonEnabled(false);
    setHorizontalScrollMode(ScrollPerPixel);
    for (QHeaderView* header : {horizontalHeader(), verticalHeader()}) {
        header->setSectionResizeMode(QHeaderView::Fixed);
        header->setMinimumSectionSize(12);
    }

    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 5);
    connect(model, &QAbstractItemModel::modelReset, this, &StepTable::fit);
    connect(horizontalHeader(), &QHeaderView::sectionClicked, this,
            [this](int column) { emit stepChosen(model_->window().first + column); });
    connect(verticalHeader(), &QHeaderView::sectionClicked, this,
            [this](int row) { emit cellChosen(row, step_); });
    connect(this, &QTableView::clicked, this, [this](const QModelIndex& cell) {
        emit cellChosen(cell.row(), model_->window().first + cell.column());
    });
}

void StepTable::setStep(Step step) {
    step_ = step;
    if (isVisible()) reveal();
    viewport()->update();
}

void StepTable::reveal() {
    const StepWindow window = model_->window();
    if (!window.contains(step_) || model_->rowCount() == 0) return;
    const QScopedValueRollback quiet(steering_, false);
    const int scrolled = verticalScrollBar()->value();
    const QModelIndex cell =
        model_->index(std::max(0, currentIndex().row()), static_cast<int>(step_ - window.first));
    setCurrentIndex(cell);
    scrollTo(cell);
    verticalScrollBar()->setValue(scrolled);
}

void StepTable::fit() {
    const auto widthOf = [&](const QVariant& text) {
        return fontMetrics().horizontalAdvance(text.toString());
    };
    const int last = model_->columnCount() - 1;
    if (last < 0) return;
    int names = 0;
    int cells = widthOf(model_->headerData(last, Qt::Horizontal, Qt::DisplayRole));
    for (int row = 0; row < std::min(sample, model_->rowCount()); ++row) {
        names = std::max(names, widthOf(model_->headerData(row, Qt::Vertical, Qt::DisplayRole)));
        for (const int column : {0, last / 2, std::max(0, last - 1), last})
            cells = std::max(cells, widthOf(model_->index(row, column).data()));
    }
    verticalHeader()->setFixedWidth(std::min(names + 36, width() / 2));
    horizontalHeader()->setDefaultSectionSize(std::min(cells + cells / 6 + 12, 240));
}

void StepTable::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    QTableView::currentChanged(current, previous);
    if (steering_ && current.isValid()) emit stepChosen(model_->window().first + current.column());
}

void StepTable::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if ((key == Qt::Key_Return || key == Qt::Key_Enter) && currentIndex().isValid()) {
        emit cellChosen(currentIndex().row(), step_);
    } else if (key == Qt::Key_Left || key == Qt::Key_Right) {
        // The steps go on past the last column.
        emit stepChosen(step_ + (key == Qt::Key_Left ? -1 : 1));
    } else {
        const QScopedValueRollback own(steering_, true);
        QTableView::keyPressEvent(event);
    }
}

void StepTable::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    if (!model_->window().contains(step_) || model_->rowCount() == 0) return;
    const int column = static_cast<int>(step_ - model_->window().first);
    const QRect frame =
        visualRect(model_->index(0, column)) | visualRect(model_->index(model_->rowCount() - 1, column));
    QPainter painter(viewport());
    painter.setPen(QPen(palette().color(QPalette::Active, QPalette::Highlight), 2));
    painter.drawRect(frame.adjusted(0, 1, 0, 0));
}

void StepTable::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    fit();
}

void StepTable::showEvent(QShowEvent* event) {
    QTableView::showEvent(event);
    reveal();
}

} // namespace headway::ui
