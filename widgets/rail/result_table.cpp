#include "widgets/rail/result_table.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QScopedValueRollback>
#include <QStyledItemDelegate>
#include <algorithm>
#include <numeric>

#include "core/algebra/time.h"
#include "core/io/escape.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

/// Results arrive in the background, and must not overwrite what is being typed.
class TypingDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void setEditorData(QWidget* editor, const QModelIndex& index) const override {
        if (const auto* field = qobject_cast<QLineEdit*>(editor); !field || !field->isModified())
            QStyledItemDelegate::setEditorData(editor, index);
    }
};

} // namespace

class ResultTable::Rows : public QAbstractTableModel {
public:
    explicit Rows(QWidget& view) : QAbstractTableModel(&view), view_(view) {}

    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(order_.size());
    }
    int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(columns_.size());
    }
    int rowAt(int position) const { return order_[position]; }
    int positionOf(int row) const { return positions_[row]; }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation != Qt::Horizontal || section < 0 || section >= columnCount()) return {};
        if (role == Qt::DisplayRole) return columns_[section].title;
        if (role == Qt::ToolTipRole) return plainToolTip(columns_[section].toolTip);
        return role == Qt::TextAlignmentRole ? alignmentOf(columns_[section]) : QVariant();
    }

    QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid()) return {};
        const ResultColumn& column = columns_[index.column()];
        const int row = rowAt(index.row());
        switch (role) {
            case Qt::DisplayRole: return textOf(column, row, column.absent);
            case Qt::EditRole: return textOf(column, row, {});
            case Qt::ToolTipRole: return column.text ? plainToolTip(column.text(row)) : QVariant();
            case Qt::TextAlignmentRole: return alignmentOf(column);
            case Qt::ForegroundRole:
                if (column.number && !column.number(row)) return colourOf(Ink::Muted, view_.palette());
                if (const auto ink = column.ink ? column.ink(row) : std::nullopt)
                    return colourOf(*ink, view_.palette());
                return {};
            case Qt::FontRole: {
                if (!column.ink || !column.ink(row)) return {};
                QFont bold = view_.font();
                bold.setBold(true);
                return bold;
            }
            default: return {};
        }
    }

    Qt::ItemFlags flags(const QModelIndex& index) const override {
        const bool editable = index.isValid() && columns_[index.column()].edit;
        return QAbstractTableModel::flags(index) | (editable ? Qt::ItemIsEditable : Qt::NoItemFlags);
    }

    bool setData(const QModelIndex& index, const QVariant& value, int role) override {
        if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable)) return false;
        // A copy, because the edit may bring new columns.
        const auto edit = columns_[index.column()].edit;
        edit(rowAt(index.row()), value.toString());
        return true;
    }

    void sort(int column, Qt::SortOrder order) override {
        sortColumn_ = column;
        sortOrder_ = order;
        emit layoutAboutToBeChanged({}, VerticalSortHint);
        const std::vector<int> before = order_;
        arrange();
        for (const QModelIndex& old : persistentIndexList())
            changePersistentIndex(old, index(positionOf(before[old.row()]), old.column()));
        emit layoutChanged({}, VerticalSortHint);
    }

    void setContents(int rows, std::vector<ResultColumn> columns) {
        if (rows > 0 && rows == rowCount() && columns.size() == columns_.size()) {
            columns_ = std::move(columns);
            if (sortColumn_ >= 0) sort(sortColumn_, sortOrder_);
            emit headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
            emit dataChanged(index(0, 0), index(rows - 1, columnCount() - 1));
            return;
        }
        beginResetModel();
        columns_ = std::move(columns);
        order_.resize(rows);
        arrange();
        endResetModel();
    }

    QString headerLine() const {
        QStringList cells;
        for (const ResultColumn& column : columns_) cells << spreadsheetText(column.title);
        return cells.join('\t');
    }

    QString lineOf(int row) const {
        QStringList cells;
        for (const ResultColumn& column : columns_) {
            const QString text = textOf(column, row, column.absent);
            cells << (column.text ? spreadsheetText(text) : QString(text).replace(u'−', '-'));
        }
        return cells.join('\t');
    }

private:
    static QString spreadsheetText(const QString& text) {
        return qt(escapeCsv(onOneLine(text.toStdString())));
    }

    static QVariant alignmentOf(const ResultColumn& column) {
        return static_cast<int>(Qt::AlignVCenter | (column.number ? Qt::AlignRight : Qt::AlignLeft));
    }

    static QString textOf(const ResultColumn& column, int row, const QString& absent) {
        if (column.text) return column.text(row);
        const std::optional<Rational> number = column.number(row);
        return number ? timeText(*number) : absent;
    }

    template <class Key>
    void arrangeBy(Key keyOf) {
        std::vector<decltype(keyOf(0))> keys;
        for (const int row : order_) keys.push_back(keyOf(row));
        std::ranges::stable_sort(order_, [&](int a, int b) {
            return sortOrder_ == Qt::AscendingOrder ? keys[a] < keys[b] : keys[b] < keys[a];
        });
    }

    void arrange() {
        std::iota(order_.begin(), order_.end(), 0);
        if (sortColumn_ >= 0 && sortColumn_ < columnCount()) {
            const ResultColumn& column = columns_[sortColumn_];
            if (column.text)
                arrangeBy([&](int row) { return column.text(row).toCaseFolded(); });
            else
                arrangeBy([&](int row) {
                    const std::optional<Rational> number = column.number(row);
                    return std::pair(!number, number.value_or(0));
                });
        }
        positions_.resize(order_.size());
        for (int position = 0; position < rowCount(); ++position) positions_[order_[position]] = position;
    }

    const QWidget& view_;
    std::vector<ResultColumn> columns_;
    std::vector<int> order_;
    std::vector<int> positions_;
    int sortColumn_ = -1;
    Qt::SortOrder sortOrder_ = Qt::AscendingOrder;
};

ResultTable::ResultTable(const QString& accessibleName, QWidget* parent)
    : QTableView(parent), rows_(new Rows(*this)) {
    setAccessibleName(accessibleName);
    setModel(rows_);
    setItemDelegate(new TypingDelegate(this));
    setSelectionBehavior(SelectRows);
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    setTabKeyNavigation(false);
    setShowGrid(false);
    setWordWrap(false);
    setAlternatingRowColors(true);
    setMinimumSize(160, 60);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setResizeContentsPrecision(100);
    horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    horizontalHeader()->setSortIndicatorClearable(true);
    setSortingEnabled(true);
}

void ResultTable::setContents(int rows, std::vector<ResultColumn> columns) {
    const QScopedValueRollback hush(quiet_, true);
    std::vector<QHeaderView::ResizeMode> modes;
    for (const ResultColumn& column : columns)
        modes.push_back(column.text ? QHeaderView::Stretch : QHeaderView::ResizeToContents);
    rows_->setContents(rows, std::move(columns));
    for (int column = 0; column < std::ssize(modes); ++column)
        horizontalHeader()->setSectionResizeMode(column, modes[column]);
}

std::vector<int> ResultTable::chosenRows() const {
    std::vector<int> rows;
    for (const QItemSelectionRange& range : selectionModel()->selection())
        if (range.left() == 0)
            for (int position = range.top(); position <= range.bottom(); ++position)
                rows.push_back(rows_->rowAt(position));
    return rows;
}

void ResultTable::showChosen(const std::vector<int>& rows) {
    if (rows == chosenRows()) return;
    std::vector<int> positions;
    for (const int row : rows)
        if (row < rows_->rowCount()) positions.push_back(rows_->positionOf(row));
    std::ranges::sort(positions);
    QItemSelection selection;
    for (std::size_t first = 0, next = 1; next <= positions.size(); ++next) {
        if (next < positions.size() && positions[next] == positions[next - 1] + 1) continue;
        selection.select(rows_->index(positions[first], 0),
                         rows_->index(positions[next - 1], rows_->columnCount() - 1));
        first = next;
    }
    const QScopedValueRollback hush(quiet_, true);
    selectionModel()->select(selection, QItemSelectionModel::ClearAndSelect);
    if (!positions.empty()) scrollTo(rows_->index(positions.front(), 0));
}

void ResultTable::selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) {
    QTableView::selectionChanged(selected, deselected);
    if (!quiet_) emit rowsChosen();
}

void ResultTable::keyPressEvent(QKeyEvent* event) {
    if (!event->matches(QKeySequence::Copy)) return QTableView::keyPressEvent(event);
    QStringList lines{rows_->headerLine()};
    for (const int row : chosenRows()) lines << rows_->lineOf(row);
    QGuiApplication::clipboard()->setText(lines.join('\n') + '\n');
}

} // namespace headway::ui
