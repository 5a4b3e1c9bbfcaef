#include "widgets/files/model_preview.h"

#include <QHeaderView>
#include <QLabel>
#include <QTableWidget>
#include <QVBoxLayout>
#include <algorithm>

#include "core/io/model_file.h"
#include "widgets/style/text.h"

namespace headway::ui {

namespace {

constexpr int mostEvents = 40;
constexpr int mostArcs = 200;
constexpr int longestName = 40;

QString shortened(const QString& text) {
    return text.size() > longestName ? text.left(longestName - 1) + u'…' : text;
}

QString nameOf(const Model& model, EventId event) {
    return shortened(qt(model.events[event].name).simplified());
}

QTableWidgetItem* number(const QString& text) {
    auto* item = new QTableWidgetItem(shortened(text));
    item->setTextAlignment(Qt::AlignCenter);
    return item;
}

/// Which way round a matrix was read shows only in an arc between two events.
QString example(const Model& model) {
    const auto arc = std::ranges::find_if(model.arcs, [](const Arc& a) { return a.from != a.to; });
    if (arc == model.arcs.end()) return {};
    return ModelPreview::tr("For example, “%1” waits until %2 after “%3”.")
        .arg(nameOf(model, arc->to), shortened(timeText(arc->time, model.unit)), nameOf(model, arc->from));
}

} // namespace

ModelPreview::ModelPreview(QWidget* parent)
    : QWidget(parent), table_(new QTableWidget), meaning_(plainLabel()) {
    table_->setAccessibleName(tr("What was understood"));
    table_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table_->setSelectionMode(QAbstractItemView::NoSelection);
    table_->setTabKeyNavigation(false);
    table_->horizontalHeader()->setMinimumSectionSize(64);
    meaning_->setObjectName("meaning");
    setFocusProxy(table_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(table_, 1);
    column->addWidget(meaning_);
}

void ModelPreview::clear() {
    table_->setRowCount(0);
    table_->setColumnCount(0);
    meaning_->hide();
}

void ModelPreview::present(const LoadedModel& loaded) {
    clear();
    const bool isMatrix = loaded.kind == FileKind::Matrix;
    const bool whole = isMatrix ? fillMatrix(loaded.model) : fillList(loaded.model);
    table_->verticalHeader()->setVisible(isMatrix);
    table_->resizeColumnsToContents();
    meaning_->show();
    meaning_->setText(
        ((whole ? QString() : tr("Only the start is shown. ")) + example(loaded.model)).trimmed());
}

bool ModelPreview::fillMatrix(const Model& model) {
    const int size = std::min(model.eventCount(), mostEvents);
    table_->setRowCount(size);
    table_->setColumnCount(size);
    for (EventId row = 0; row < size; ++row) {
        table_->setHorizontalHeaderItem(row, new QTableWidgetItem(tr("from %1").arg(nameOf(model, row))));
        table_->setVerticalHeaderItem(row, new QTableWidgetItem(tr("to %1").arg(nameOf(model, row))));
        for (EventId column = 0; column < size; ++column) {
            table_->setItem(row, column, number(timeText(Time::epsilon())));
            table_->item(row, column)->setForeground(palette().placeholderText());
        }
    }
    for (const Arc& arc : model.arcs)
        if (arc.to < size && arc.from < size) table_->setItem(arc.to, arc.from, number(timeText(arc.time)));
    return size == model.eventCount();
}

bool ModelPreview::fillList(const Model& model) {
    const int count = std::min(model.arcCount(), mostArcs);
    table_->setRowCount(count);
    table_->setColumnCount(4);
    table_->setHorizontalHeaderLabels({tr("From"), tr("To"), tr("Time"), tr("Trains")});
    for (ArcId row = 0; row < count; ++row) {
        const Arc& arc = model.arcs[row];
        table_->setItem(row, 0, new QTableWidgetItem(nameOf(model, arc.from)));
        table_->setItem(row, 1, new QTableWidgetItem(nameOf(model, arc.to)));
        table_->setItem(row, 2, number(timeText(arc.time, model.unit)));
        table_->setItem(row, 3, number(QString::number(arc.tokens)));
    }
    return count == model.arcCount();
}

} // namespace headway::ui
