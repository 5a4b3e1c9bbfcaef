#include "widgets/matrix/matrix_table.h"

#include <QKeyEvent>
#include <QPainter>
#include <QScopedValueRollback>
#include <algorithm>

#include "widgets/document/document.h"
#include "widgets/document/selection.h"
#include "widgets/matrix/cell_delegate.h"
#include "widgets/matrix/event_header.h"
#include "widgets/matrix/matrix_model.h"
#include "widgets/style/text.h"
#include "widgets/style/theme.h"

namespace headway::ui {
namespace {

/// Says which way the arcs run.
class Corner : public QWidget {
public:
    explicit Corner(QWidget* parent) : QWidget(parent) {
        setAttribute(Qt::WA_TransparentForMouseEvents);
        setAccessibleName(MatrixTable::tr("Arcs run from the column’s event to the row’s"));
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.fillRect(rect(), palette().window());
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(palette().color(QPalette::Mid));
        painter.drawLine(QPoint(width() / 2 - height() * 2 / 3, 2),
                         QPoint(width() / 2 + height() / 3, height() - 2));
        painter.setPen(colourOf(Ink::Muted, palette()));
        const QRect room = rect().adjusted(6, 2, -5, -2);
        painter.drawText(room, Qt::AlignRight | Qt::AlignTop, MatrixTable::tr("from →"));
        painter.drawText(room, Qt::AlignLeft | Qt::AlignBottom, MatrixTable::tr("↓ to"));
    }
};

} // namespace

MatrixTable::MatrixTable(Document& document, MatrixModel& model)
    : document_(document),
      model_(model),
      rows_(new EventHeader(Qt::Vertical, document, model, this)),
      columns_(new EventHeader(Qt::Horizontal, document, model, this)),
      corner_(new Corner(this)) {
    setObjectName("matrixTable");
    setAccessibleName(tr("Matrix"));
    setFrameShape(NoFrame);
    setVerticalHeader(rows_);
    setHorizontalHeader(columns_);
    setModel(&model);
    setItemDelegate(new CellDelegate(document, model, this));
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    // Tab leaves the table, or the keyboard could never get out of it.
    setTabKeyNavigation(false);
    connect(&model, &MatrixModel::rebuilt, this, &MatrixTable::onRebuilt);
    connect(&document.selection(), &Selection::changed, this, &MatrixTable::followSelection);
    for (EventHeader* header : {rows_, columns_})
        connect(header, &QHeaderView::sectionClicked, this, &MatrixTable::shareSelection);
}

void MatrixTable::onRebuilt() {
    fitSections();
    const int last = model_.rowCount() - 1;
    if (currentIndex().isValid() || last < 0) return;
    selectionModel()->setCurrentIndex(
        model_.index(std::min(lastCell_.y(), last), std::min(lastCell_.x(), last)),
        QItemSelectionModel::NoUpdate);
}

void MatrixTable::fitSections() {
    // A sample is enough: whatever is longer is cut short, and whole in its tooltip.
    constexpr int sample = 300;
    const Model& model = model_.cells().model();
    const QFontMetrics metrics = fontMetrics();
    int name = 0;
    int time = 0;
    int brokenName = 0;
    for (int i = 0; i < std::min(sample, model.eventCount()); ++i) {
        const QString text = qt(model.events[model.eventCount() - 1 - i].name).left(80);
        name = std::max(name, metrics.horizontalAdvance(text));
        for (const QString& line : {text.section(' ', 0, -2), text.section(' ', -1)})
            brokenName = std::max(brokenName, metrics.horizontalAdvance(line));
    }
    for (int i = 0; i < std::min(sample, model.arcCount()); ++i)
        time = std::max(
            time, metrics.horizontalAdvance(timeText(model.arcs[model.arcCount() - 1 - i].time).left(20)));
    const int em = metrics.height();
    const int width =
        std::max({4 * em, std::min(brokenName + em, 7 * em), std::min(time * 8 / 7 + em, 10 * em)});
    if (columns_->defaultSectionSize() != width) columns_->setDefaultSectionSize(width);
    if (rows_->defaultSectionSize() != em + 13) rows_->setDefaultSectionSize(em + 13);
    columns_->setThickness(2 * em + 7);
    rows_->setThickness(std::clamp(name + em + 6, 6 * em, 15 * em));
}

void MatrixTable::updateGeometries() {
    QTableView::updateGeometries();
    corner_->setGeometry(0, 0, rows_->width(), columns_->height());
    corner_->raise();
}

std::vector<QRect> MatrixTable::blocks() const {
    std::vector<QRect> all;
    for (const QItemSelectionRange& range : selectionModel()->selection())
        all.emplace_back(QPoint(range.left(), range.top()), QPoint(range.right(), range.bottom()));
    return all;
}

void MatrixTable::rename(EventId event) {
    scrollTo(model_.index(event, std::max(0, columnAt(0))));
    rows_->rename(event);
}

void MatrixTable::shareSelection() {
    if (isSyncing_ || !model_.isCurrent()) return;
    const QScopedValueRollback syncing(isSyncing_, true);
    std::vector<EventId> events;
    std::vector<ArcId> arcs;
    for (const QRect& block : blocks()) {
        if (rows_->isChoosing() && block.width() == model_.columnCount()) {
            for (int row = block.top(); row <= block.bottom(); ++row) events.push_back(row);
        } else if (columns_->isChoosing() && block.height() == model_.rowCount()) {
            for (int column = block.left(); column <= block.right(); ++column) events.push_back(column);
        } else {
            std::ranges::copy(model_.cells().within(block, model_.layer()), std::back_inserter(arcs));
        }
    }
    document_.selection().select(std::move(events), std::move(arcs));
}

void MatrixTable::followSelection() {
    // An edit made here renumbers the selection, which is no reason to leave the cell.
    if (isSyncing_ || !model_.isCurrent() || state() == EditingState || hasFocus()) return;
    const QScopedValueRollback syncing(isSyncing_, true);
    constexpr int mostCells = 200;
    const Selection& selection = document_.selection();
    const Model& model = model_.cells().model();
    QItemSelection cells;
    QModelIndex current;
    if (!selection.events().empty())
        current = model_.index(selection.events().back(), selection.events().back());
    if (!selection.arcs().empty()) model_.setLayer(model.arcs[selection.arcs().front()].tokens);
    for (const ArcId a : selection.arcs()) {
        if (model.arcs[a].tokens != model_.layer() || cells.size() == mostCells) continue;
        current = model_.index(model.arcs[a].to, model.arcs[a].from);
        cells.select(current, current);
    }
    selectionModel()->select(cells, QItemSelectionModel::ClearAndSelect);
    if (!current.isValid()) return;
    const bool isInSight = viewport()->rect().contains(visualRect(current));
    selectionModel()->setCurrentIndex(current, QItemSelectionModel::NoUpdate);
    if (!isInSight) scrollTo(current, PositionAtCenter);
}

void MatrixTable::selectAll() {
    const int last = model_.rowCount() - 1;
    if (last >= 0)
        selectionModel()->select({model_.index(0, 0), model_.index(last, last)},
                                 QItemSelectionModel::ClearAndSelect);
}

void MatrixTable::dataChanged(const QModelIndex& /*first*/, const QModelIndex& /*last*/,
                              const QList<int>& /*roles*/) {
    viewport()->update();
}

void MatrixTable::selectionChanged(const QItemSelection& /*selected*/, const QItemSelection& /*deselected*/) {
    viewport()->update();
    shareSelection();
}

void MatrixTable::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    QTableView::currentChanged(current, previous);
    if (current.isValid()) lastCell_ = {current.column(), current.row()};
    emit currentCellChanged();
}

void MatrixTable::closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) {
    QTableView::closeEditor(editor, hint);
    // Enter goes down, as in a spreadsheet.
    if (hint == QAbstractItemDelegate::SubmitModelCache) setCurrentIndex(moveCursor(MoveDown, {}));
}

/// The nearest cell with an arc in that direction, or else the edge of the matrix.
QModelIndex MatrixTable::nextArc(int rows, int columns) const {
    const Cells& cells = model_.cells();
    const QRect all(0, 0, cells.size(), cells.size());
    QPoint cell = lastCell_;
    while (all.contains(cell + QPoint(columns, rows))) {
        cell += QPoint(columns, rows);
        if (!cells.at(cell.y(), cell.x(), model_.layer()).empty()) break;
    }
    return model_.index(cell.y(), cell.x());
}

QModelIndex MatrixTable::moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers) {
    if (modifiers & Qt::ControlModifier) {
        if (action == MoveLeft || action == MoveRight) return nextArc(0, action == MoveLeft ? -1 : 1);
        if (action == MoveUp || action == MoveDown) return nextArc(action == MoveUp ? -1 : 1, 0);
    }
    return QTableView::moveCursor(action, modifiers);
}

void MatrixTable::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const bool isArrow =
        key == Qt::Key_Left || key == Qt::Key_Right || key == Qt::Key_Up || key == Qt::Key_Down;
    if (state() != EditingState && (key == Qt::Key_Return || key == Qt::Key_Enter))
        return edit(currentIndex());
    if (key == Qt::Key_Space && event->modifiers() == Qt::ShiftModifier && currentIndex().isValid()) {
        const EventId row = currentIndex().row();
        selectRow(row);
        return document_.selection().select({row});
    }
    QTableView::keyPressEvent(event);
    // Qt takes Ctrl to mean "leave the selection behind", where a spreadsheet takes it along.
    if (isArrow && event->modifiers() == Qt::ControlModifier)
        selectionModel()->select(currentIndex(), QItemSelectionModel::ClearAndSelect);
}

} // namespace headway::ui
