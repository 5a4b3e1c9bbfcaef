#include "widgets/rail/stop_table.h"

#include <QClipboard>
#include <QCompleter>
#include <QGuiApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QStyledItemDelegate>
#include <map>

#include "core/io/delimited.h"
#include "widgets/rail/time_field.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

enum StopColumn { StationColumn, OnwardColumn, BackColumn, ColumnCount };
constexpr int firstRows = 8;
constexpr int mostRows = 5'000;

class StationDelegate : public QStyledItemDelegate {
public:
    StationDelegate(QStringList known, QObject* parent)
        : QStyledItemDelegate(parent), known_(std::move(known)) {}

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem&, const QModelIndex&) const override {
        auto* editor = new QLineEdit(parent);
        auto* completer = new QCompleter(known_, editor);
        completer->setCaseSensitivity(Qt::CaseInsensitive);
        editor->setCompleter(completer);
        editor->setFrame(false);
        return editor;
    }

private:
    QStringList known_;
};

InputError faultIn(int row, const QString& cause) {
    return InputError(StopTable::tr("Row %1: %2").arg(row + 1).arg(cause).toStdString());
}

} // namespace

StopTable::StopTable(std::string unit, const QStringList& known, QWidget* parent)
    : QTableWidget(firstRows, ColumnCount, parent), unit_(std::move(unit)) {
    const QString suffix = unit_.empty() ? QString() : " (" + qt(unit_) + ')';
    setAccessibleName(tr("Stations and running times"));
    setHorizontalHeaderLabels({tr("Station"), tr("To next") + suffix, tr("Back") + suffix});
    horizontalHeaderItem(BackColumn)
        ->setToolTip(tr("From the next station to this one. Leave it empty if it is the same, or type - if "
                        "no train runs back."));
    horizontalHeader()->setSectionResizeMode(StationColumn, QHeaderView::Stretch);
    horizontalHeader()->setHighlightSections(false);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 10);
    setItemDelegateForColumn(StationColumn, new StationDelegate(known, this));
    // Tab moves between cells only while one is being edited, so that it can also leave the table.
    setTabKeyNavigation(false);
    setCurrentCell(0, StationColumn);
    connect(this, &QTableWidget::cellChanged, this, [this](int row) {
        if (row + 3 > rowCount()) setRowCount(row + 3);
        emit edited();
    });
}

QString StopTable::textAt(int row, int column) const {
    return item(row, column) != nullptr ? item(row, column)->text().simplified() : QString();
}

std::optional<Rational> StopTable::timeAt(int row, int column) const {
    try {
        std::optional<Rational> time = typedTime(textAt(row, column), unit_);
        if (time && time->sign() < 0) throw InputError("a running time cannot be negative");
        return time;
    } catch (const InputError& error) {
        throw faultIn(row, qt(error.what()));
    }
}

Network StopTable::network(const std::string& out, const std::string& back) const {
    Network network{.lines = {RailLine()}};
    std::map<QString, StationId> numbers;
    const auto stationAt = [&](int row) {
        const auto [at, isNew] = numbers.try_emplace(textAt(row, StationColumn).toCaseFolded(),
                                                     static_cast<StationId>(numbers.size()));
        if (isNew) network.stations.push_back({textAt(row, StationColumn).toStdString()});
        return at->second;
    };
    const auto isNamed = [&](int row) { return !textAt(row, StationColumn).isEmpty(); };

    std::vector<Link>& links = network.lines.front().links;
    std::vector<Link> returns;
    for (int row = 0; row < rowCount(); ++row) {
        const std::optional<Rational> onward = timeAt(row, OnwardColumn);
        const std::optional<Rational> returning =
            textAt(row, BackColumn).isEmpty() ? onward : timeAt(row, BackColumn);
        if (!isNamed(row) || !isNamed(row + 1)) {
            if (onward || returning) throw faultIn(isNamed(row) ? row + 1 : row, tr("name the station"));
            if (isNamed(row) && !isNamed(row - 1))
                throw faultIn(row, tr("give the time to the next station, and name it below"));
            continue;
        }
        if (!onward) throw faultIn(row, tr("give the time to %1").arg(textAt(row + 1, StationColumn)));
        links.push_back({out, stationAt(row), stationAt(row + 1), *onward});
        const Link& link = links.back();
        if (link.from == link.to) throw faultIn(row + 1, tr("this is the station above again"));
        if (returning) returns.push_back({back, link.to, link.from, *returning});
    }
    links.insert(links.end(), returns.rbegin(), returns.rend());
    return network;
}

bool StopTable::isEmpty() const {
    for (int row = 0; row < rowCount(); ++row)
        if (!textAt(row, StationColumn).isEmpty()) return false;
    return true;
}

void StopTable::paste(const QString& block) {
    const std::string text = block.toStdString();
    const int left = std::max(0, currentColumn());
    int row = std::max(0, currentRow());
    {
        const QSignalBlocker quiet(this);
        try {
            for (DelimitedReader reader(memorySource(text), {}, block.contains('\t') ? '\t' : 0);
                 row < mostRows && reader.nextRow(); ++row) {
                setRowCount(std::max(rowCount(), row + 3));
                for (int column = left;
                     column < std::min<int>(ColumnCount, left + static_cast<int>(reader.cells().size()));
                     ++column)
                    setItem(row, column, new QTableWidgetItem(qt(reader.cell(column - left))));
            }
        } catch (const InputError&) {
            // What is no table goes into one cell, where it can be seen and put right.
            setItem(std::min(row, rowCount() - 1), left, new QTableWidgetItem(block));
        }
    }
    emit edited();
}

void StopTable::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Paste))
        paste(QGuiApplication::clipboard()->text());
    else if (event->matches(QKeySequence::Delete) || event->key() == Qt::Key_Backspace)
        for (QTableWidgetItem* cell : selectedItems()) cell->setText({});
    else
        QTableWidget::keyPressEvent(event);
}

// Enter follows the usual order of typing: a station, its time, the next station.
void StopTable::closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) {
    QTableWidget::closeEditor(editor, hint);
    if (hint != QAbstractItemDelegate::SubmitModelCache) return;
    if (currentColumn() == StationColumn)
        setCurrentCell(currentRow(), OnwardColumn);
    else
        setCurrentCell(std::min(currentRow() + 1, rowCount() - 1), StationColumn);
}

} // namespace headway::ui
