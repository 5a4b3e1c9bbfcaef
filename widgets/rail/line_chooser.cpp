#include "widgets/rail/line_chooser.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLineEdit>
#include <QPainter>
#include <QPushButton>
#include <QTreeWidget>

#include "widgets/style/text.h"

namespace headway::ui {
namespace {

enum ListColumn { NameColumn, ModeColumn, StationsColumn };
constexpr int lineRole = Qt::UserRole;
constexpr int searchRole = Qt::UserRole + 1;

QTreeWidgetItem* itemOf(const RailLine& line, LineId id) {
    auto* item = new QTreeWidgetItem({qt(line.name), qt(line.mode), QString::number(line.stations().size())});
    item->setData(NameColumn, lineRole, id);
    item->setData(NameColumn, searchRole, qt(line.name + '\n' + line.mode + '\n' + line.description));
    item->setCheckState(NameColumn, line.suggested ? Qt::Checked : Qt::Unchecked);
    item->setToolTip(NameColumn, plainToolTip(qt(line.name + '\n' + line.description).trimmed()));
    item->setTextAlignment(StationsColumn, Qt::AlignRight | Qt::AlignVCenter);
    if (line.colour) item->setIcon(NameColumn, swatch(QColor::fromRgb(*line.colour)));
    return item;
}

} // namespace

QIcon swatch(const QColor& colour) {
    QPixmap pixmap(32, 32);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(Qt::gray, 1.5));
    painter.setBrush(colour);
    painter.drawRoundedRect(4, 4, 24, 24, 5, 5);
    painter.end();
    return pixmap;
}

LineChooser::LineChooser(QWidget* parent) : QWidget(parent), filter_(new QLineEdit), list_(new QTreeWidget) {
    filter_->setPlaceholderText(tr("Find a line"));
    filter_->setAccessibleName(tr("Find a line"));
    filter_->setClearButtonEnabled(true);
    list_->setAccessibleName(tr("Lines to import"));
    list_->setHeaderLabels({tr("Line"), tr("Mode"), tr("Stations")});
    list_->setRootIsDecorated(false);
    list_->setUniformRowHeights(true);
    list_->header()->setStretchLastSection(false);
    list_->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    list_->header()->setSectionResizeMode(NameColumn, QHeaderView::Stretch);

    auto* row = new QHBoxLayout;
    row->addWidget(filter_, 1);
    for (const bool ticked : {true, false}) {
        auto* button = new QPushButton(ticked ? tr("All") : tr("None"));
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, [this, ticked] { tickAll(ticked); });
        row->addWidget(button);
    }
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addLayout(row);
    layout->addWidget(list_);

    connect(filter_, &QLineEdit::textChanged, this, &LineChooser::applyFilter);
    connect(list_, &QTreeWidget::itemChanged, this, &LineChooser::chosenChanged);
}

void LineChooser::setLines(const std::vector<RailLine>& lines) {
    QList<QTreeWidgetItem*> items;
    for (const bool suggested : {true, false})
        for (LineId line = 0; line < std::ssize(lines); ++line)
            if (lines[line].suggested == suggested) items << itemOf(lines[line], line);
    list_->clear();
    list_->addTopLevelItems(items);
    list_->setColumnHidden(ModeColumn, lines.empty() || lines.front().mode.empty());
    filter_->clear();
    setEnabled(!lines.empty());
}

std::vector<LineId> LineChooser::chosen() const {
    std::vector<LineId> lines;
    for (QTreeWidgetItemIterator item(list_, QTreeWidgetItemIterator::Checked); *item != nullptr; ++item)
        lines.push_back((*item)->data(NameColumn, lineRole).toInt());
    return lines;
}

void LineChooser::applyFilter() {
    for (QTreeWidgetItemIterator item(list_); *item != nullptr; ++item)
        (*item)->setHidden(!(*item)
                                ->data(NameColumn, searchRole)
                                .toString()
                                .contains(filter_->text().trimmed(), Qt::CaseInsensitive));
}

void LineChooser::tickAll(bool ticked) {
    {
        const QSignalBlocker quiet(list_);
        for (QTreeWidgetItemIterator item(list_); *item != nullptr; ++item)
            if (!ticked || !(*item)->isHidden())
                (*item)->setCheckState(NameColumn, ticked ? Qt::Checked : Qt::Unchecked);
    }
    emit chosenChanged();
}

} // namespace headway::ui
