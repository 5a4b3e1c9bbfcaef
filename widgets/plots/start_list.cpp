#include "widgets/plots/start_list.h"

#include <QApplication>
#include <QBoxLayout>
#include <QHeaderView>
#include <QLineEdit>
#include <QSortFilterProxyModel>
#include <QTableView>
#include <QToolTip>
#include <algorithm>
#include <numeric>

#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "widgets/document/typed_input.h"
#include "widgets/plots/steps.h"
#include "widgets/style/text.h"

namespace headway::ui {

class StartList::Rows : public QAbstractTableModel {
public:
    enum Column { Name, Start };

    explicit Rows(StartList& list) : QAbstractTableModel(&list), list_(list) {}

    void present(std::shared_ptr<const Orbit> orbit, std::vector<EventId> drawn, std::vector<EventId> order) {
        if (orbit == orbit_ && drawn == drawn_ && order == order_) return;
        // A reset would lose the place of someone who is typing down the column.
        const bool reset = order != order_;
        if (reset) beginResetModel();
        orbit_ = std::move(orbit);
        drawn_ = std::move(drawn);
        order_ = std::move(order);
        if (reset)
            endResetModel();
        else
            emit dataChanged(index(0, Name), index(rowCount() - 1, Start));
    }

    EventId eventAt(const QModelIndex& cell) const { return order_[cell.row()]; }

    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(order_.size());
    }
    int columnCount(const QModelIndex& parent = {}) const override { return parent.isValid() ? 0 : 2; }

    Qt::ItemFlags flags(const QModelIndex& cell) const override {
        if (!cell.isValid()) return {};
        return QAbstractTableModel::flags(cell) |
               (cell.column() == Name ? Qt::ItemIsUserCheckable : Qt::ItemIsEditable);
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation != Qt::Horizontal || role != Qt::DisplayRole) return {};
        return section == Name ? StartList::tr("Event") : StartList::tr("Start");
    }

    QVariant data(const QModelIndex& cell, int role) const override {
        if (!cell.isValid()) return {};
        return cell.column() == Name ? nameData(eventAt(cell), role) : startData(eventAt(cell), role);
    }

    bool setData(const QModelIndex& cell, const QVariant& value, int role) override {
        const EventId subject = eventAt(cell);
        if (role == Qt::CheckStateRole) {
            std::vector<EventId> events = drawn_;
            if (std::erase(events, subject) == 0)
                events.insert(std::ranges::lower_bound(events, subject), subject);
            emit list_.drawingWanted(events);
            return true;
        }
        try {
            const QString text = value.toString().trimmed();
            emit list_.startTyped(subject, text.isEmpty() ? Time() : typedTime(text));
            return true;
        } catch (const InputError& error) {
            emit list_.refused(qt(error.diagnostic().cause));
            return false;
        }
    }

private:
    QVariant nameData(EventId subject, int role) const {
        switch (role) {
            case Qt::DisplayRole: return qt(orbit_->system().name(subject));
            case Qt::ToolTipRole: return plainToolTip(qt(orbit_->system().name(subject)));
            case Qt::DecorationRole: return colourDot(eventColour(subject, QApplication::palette()));
            case Qt::CheckStateRole:
                return std::ranges::binary_search(drawn_, subject) ? Qt::Checked : Qt::Unchecked;
            default: return {};
        }
    }

    QVariant startData(EventId subject, int role) const {
        const Time& start = orbit_->start()[subject];
        switch (role) {
            case Qt::DisplayRole: return timeText(start);
            case Qt::EditRole: return start.isFinite() ? qt(start.toDisplay()) : QString();
            case Qt::ToolTipRole: return StartList::tr("Type a time, or nothing for no time (ε)");
            case Qt::TextAlignmentRole: return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
            case Qt::ForegroundRole:
                return start.isFinite() ? QVariant() : colourOf(Ink::Muted, QApplication::palette());
            default: return {};
        }
    }

    StartList& list_;
    std::shared_ptr<const Orbit> orbit_;
    std::vector<EventId> drawn_;
    std::vector<EventId> order_;
};

StartList::StartList(QWidget* parent)
    : QWidget(parent),
      rows_(new Rows(*this)),
      filtered_(new QSortFilterProxyModel(this)),
      filter_(new QLineEdit),
      table_(new QTableView) {
    filtered_->setSourceModel(rows_);
    filtered_->setFilterCaseSensitivity(Qt::CaseInsensitive);
    filtered_->setDynamicSortFilter(false);
    filter_->setAccessibleName(tr("Filter events"));
    filter_->setPlaceholderText(tr("Filter; Enter draws those found"));
    filter_->setClearButtonEnabled(true);

    table_->setModel(filtered_);
    table_->setAccessibleName(tr("Starts"));
    table_->setFrameShape(QFrame::NoFrame);
    table_->setShowGrid(false);
    table_->setWordWrap(false);
    table_->setTabKeyNavigation(false);
    table_->setTextElideMode(Qt::ElideMiddle);
    table_->setIconSize({12, 12});
    table_->setSelectionMode(QAbstractItemView::SingleSelection);

    table_->setMinimumSize(120, 40);
    table_->verticalHeader()->hide();
    table_->verticalHeader()->setMinimumSectionSize(12);
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 5);
    table_->horizontalHeader()->setHighlightSections(false);
    table_->horizontalHeader()->setSectionResizeMode(Rows::Name, QHeaderView::Stretch);
    table_->horizontalHeader()->resizeSection(Rows::Start, fontMetrics().horizontalAdvance("−0000.0"));

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(2);
    column->addWidget(filter_);
    column->addWidget(table_);

    connect(filter_, &QLineEdit::textChanged, filtered_, &QSortFilterProxyModel::setFilterFixedString);
    connect(filter_, &QLineEdit::returnPressed, this, [this] { emit drawingWanted(found()); });
    connect(table_, &QTableView::clicked, this, [this](const QModelIndex& cell) {
        if (cell.column() == Rows::Start)
            table_->edit(cell);
        else
            emit eventClicked(rows_->eventAt(filtered_->mapToSource(cell)));
    });
    connect(this, &StartList::refused, this, [this](const QString& reason) {
        const QPoint under = table_->visualRect(table_->currentIndex()).bottomLeft();
        QToolTip::showText(table_->viewport()->mapToGlobal(under), plainToolTip(reason), table_);
    });
}

void StartList::present(std::shared_ptr<const Orbit> orbit, std::vector<EventId> drawn,
                        const std::vector<bool>& started) {
    std::vector<EventId> order(orbit->start().size());
    std::iota(order.begin(), order.end(), 0);
    if (started.size() == order.size())
        std::ranges::stable_partition(order, [&](EventId id) { return started[id]; });
    const bool many = order.size() > 8;
    filter_->setVisible(many);
    if (!many) filter_->clear();
    rows_->present(std::move(orbit), std::move(drawn), std::move(order));
    updateGeometry();
}

std::vector<EventId> StartList::found() const {
    std::vector<EventId> events;
    for (int row = 0; row < filtered_->rowCount(); ++row)
        events.push_back(rows_->eventAt(filtered_->mapToSource(filtered_->index(row, 0))));
    std::ranges::sort(events);
    return events;
}

QSize StartList::sizeHint() const {
    int names = fontMetrics().horizontalAdvance(tr("Event"));
    for (int row = 0; row < std::min(40, rows_->rowCount()); ++row)
        names =
            std::max(names, fontMetrics().horizontalAdvance(rows_->index(row, Rows::Name).data().toString()));
    return {std::min(names, 11 * fontMetrics().height()) + table_->columnWidth(Rows::Start) + 66, 100};
}

} // namespace headway::ui
