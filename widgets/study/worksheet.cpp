#include "widgets/study/worksheet.h"

#include <QFontMetrics>
#include <QGuiApplication>
#include <QPalette>

#include "widgets/style/text.h"
#include "widgets/style/theme.h"

namespace headway::ui {

namespace {

using Look = Worksheet::Cell::Look;

/// On two lines if it is long, so that a column of short numbers stays narrow.
QString columnHeading(const QString& text, const QFontMetrics& metrics) {
    const int room = metrics.averageCharWidth() * 26;
    if (metrics.horizontalAdvance(text) <= room * 3 / 4) return text;
    const qsizetype space = text.lastIndexOf(' ', std::min<qsizetype>(text.size() * 3 / 5, 20));
    const QString rest = metrics.elidedText(text.mid(space + 1), Qt::ElideMiddle, room);
    return space < 0 ? rest : text.left(space) + '\n' + rest;
}

} // namespace

void WorksheetModel::setSheet(Worksheet sheet) {
    if (sheet.rows == 0 || sheet.rows != sheet_.rows || sheet.columns != sheet_.columns) {
        beginResetModel();
        sheet_ = std::move(sheet);
        endResetModel();
        return;
    }
    sheet_ = std::move(sheet);
    emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
    emit headerDataChanged(Qt::Vertical, 0, rowCount() - 1);
}

int WorksheetModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : sheet_.rows;
}

int WorksheetModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(sheet_.columns.size());
}

QVariant WorksheetModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) return {};
    const Worksheet::Cell cell = sheet_.cell(index.row(), index.column());
    const QPalette palette = QGuiApplication::palette();
    if (role == Qt::DisplayRole || role == Qt::EditRole) return cell.text;
    if (role == Qt::ToolTipRole) return plainToolTip(cell.toolTip.isEmpty() ? cell.text : cell.toolTip);
    if (role == Qt::AccessibleDescriptionRole) return cell.toolTip;
    if (role == Qt::TextAlignmentRole) return cell.alignment.toInt();
    if (role == Qt::ForegroundRole && cell.look == Look::Muted) return colourOf(Ink::Muted, palette);
    if (role == Qt::ForegroundRole && cell.look == Look::Input) return palette.color(QPalette::Link);
    if (role == Qt::BackgroundRole && cell.look == Look::Marked) {
        QColor shade = colourOf(Ink::Accent, palette);
        shade.setAlpha(40);
        return shade;
    }
    if (role == Qt::FontRole && cell.look == Look::Marked) {
        QFont bold;
        bold.setBold(true);
        return bold;
    }
    return {};
}

QVariant WorksheetModel::headerData(int section, Qt::Orientation orientation, int role) const {
    const bool across = orientation == Qt::Horizontal;
    if (role != Qt::DisplayRole && role != Qt::ToolTipRole) return {};
    if (section < 0 || section >= (across ? columnCount() : rowCount())) return {};
    const QString text = across ? sheet_.columns[section] : sheet_.rowName(section);
    if (role == Qt::ToolTipRole) return plainToolTip(text);
    const QFontMetrics metrics(QGuiApplication::font());
    return across ? columnHeading(text, metrics)
                  : metrics.elidedText(text, Qt::ElideMiddle, metrics.averageCharWidth() * 40);
}

Qt::ItemFlags WorksheetModel::flags(const QModelIndex& index) const {
    const bool input = index.isValid() && sheet_.cell(index.row(), index.column()).look == Look::Input;
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, input);
}

bool WorksheetModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable)) return false;
    emit typed(index.row(), value.toString());
    return true;
}

} // namespace headway::ui
