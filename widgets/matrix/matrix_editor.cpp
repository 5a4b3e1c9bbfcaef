#include "widgets/matrix/matrix_editor.h"

#include <QClipboard>
#include <QGuiApplication>
#include <algorithm>

#include "core/model/edits.h"
#include "widgets/document/document.h"
#include "widgets/document/selection.h"
#include "widgets/matrix/cell_edits.h"
#include "widgets/matrix/matrix_model.h"
#include "widgets/matrix/matrix_table.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

/// The most cells that are copied or filled at once.
constexpr std::int64_t mostCells = 1'000'000;

QRect united(const std::vector<QRect>& blocks) {
    QRect all;
    for (const QRect& block : blocks) all |= block;
    return all;
}

std::int64_t areaOf(const QRect& block) {
    return std::int64_t{block.width()} * block.height();
}

auto coverOf(const std::vector<QRect>& blocks) {
    return [&blocks](int row, int column) {
        return std::ranges::any_of(blocks, [&](const QRect& block) { return block.contains(column, row); });
    };
}

/// One pasted value goes into every selected cell.
SideEffects fill(Model& model, int tokens, const std::vector<QRect>& blocks, const MatrixBlock& value) {
    const QRect all = united(blocks);
    const auto covers = coverOf(blocks);
    std::vector<MatrixBlock::Entry> entries;
    if (!value.entries.empty()) {
        if (areaOf(all) > mostCells)
            throw InputError("the selection is past the limit of " +
                             countText(mostCells, "cell").toStdString());
        for (int row = all.top(); row <= all.bottom(); ++row)
            for (int column = all.left(); column <= all.right(); ++column)
                if (covers(row, column)) entries.push_back({row, column, value.entries.front().value});
    }
    return writeCells(model, tokens, covers, entries);
}

} // namespace

MatrixEditor::MatrixEditor(Document& document, MatrixModel& model, MatrixTable& table)
    : QObject(&table),
      document_(document),
      model_(model),
      table_(table),
      pasteJob_(document.jobs(), tr("Pasting")) {
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes & Change::Dynamics) pasteJob_.cancel();
    });
}

std::vector<QRect> MatrixEditor::blocks() const {
    std::vector<QRect> selected = table_.blocks();
    if (const QModelIndex current = table_.currentIndex(); selected.empty() && current.isValid())
        selected.emplace_back(current.column(), current.row(), 1, 1);
    return selected;
}

std::vector<int> MatrixEditor::events() const {
    const std::vector<EventId>& selected = document_.selection().events();
    return selected.empty() && table_.currentIndex().isValid() ? std::vector{table_.currentIndex().row()}
                                                               : selected;
}

void MatrixEditor::addEvent() {
    try {
        document_.edit(tr("Add event"), [](Model& model) { headway::addEvent(model); });
        table_.setCurrentIndex(model_.index(model_.rowCount() - 1, 0));
        table_.setFocus();
    } catch (const InputError& error) {
        emit model_.objected(sentence(error.what()));
    }
}

void MatrixEditor::removeEvents() {
    const std::vector<EventId> doomed = events();
    if (doomed.empty()) return;
    const QString what = doomed.size() == 1 ? qt(document_.model().events[doomed.front()].name)
                                            : countText(std::ssize(doomed), "event");
    const int arcs = document_.model().arcCount();
    document_.edit(tr("Remove event"), [&](Model& model) { headway::removeEvents(model, doomed); });
    emit model_.remarked(
        tr("Removed %1, with %2.").arg(what, countText(arcs - document_.model().arcCount(), "arc")));
}

void MatrixEditor::renameEvent() {
    if (const std::vector<EventId> chosen = events(); !chosen.empty()) table_.rename(chosen.back());
}

void MatrixEditor::clear() {
    const std::vector<QRect> selected = blocks();
    SideEffects effects;
    document_.edit(tr("Clear cells"),
                   [&](Model& model) { effects = writeCells(model, model_.layer(), coverOf(selected), {}); });
    emit model_.remarked(effects.report());
}

bool MatrixEditor::copy(MatrixStyle style) {
    const Cells& cells = model_.cells();
    QRect block = united(blocks());
    if (style != MatrixStyle::Text && areaOf(block) == 1) block = {0, 0, cells.size(), cells.size()};
    if (block.isEmpty()) return false;
    if (areaOf(block) > mostCells) {
        emit model_.objected(
            tr("That is past the limit of %1 for copying. Select fewer, or export the model.")
                .arg(countText(mostCells, "cell")));
        return false;
    }
    Matrix matrix(block.height(), block.width());
    int hidden = 0;
    for (const ArcId a : cells.within(block, model_.layer())) {
        const Arc& arc = cells.model().arcs[a];
        Time& entry = matrix(arc.to - block.top(), arc.from - block.left());
        hidden += entry.isFinite();
        entry = std::max(entry, Time(arc.time));
    }
    QGuiApplication::clipboard()->setText(qt(formatMatrix(matrix, style)));
    QString report = tr("Copied %1 × %2 cells.").arg(block.height()).arg(block.width());
    if (hidden > 0) report += tr(" The copy leaves out %1.").arg(countText(hidden, "shorter parallel arc"));
    if (model_.layers().size() > 1)
        report += tr(" It has only the arcs with %1.").arg(countText(model_.layer(), "train"));
    emit model_.remarked(report);
    return true;
}

void MatrixEditor::paste() {
    pasteJob_.start([text = QGuiApplication::clipboard()->text().toStdString()](
                        const Task& task) { return readMatrixText(text, "clipboard", task); },
                    [this, target = blocks()](MatrixBlock block) { place(std::move(block), target); },
                    [this](const QString& reason) {
                        emit model_.objected(sentence(tr("Nothing was pasted: %1").arg(reason)));
                    });
}

void MatrixEditor::place(MatrixBlock block, const std::vector<QRect>& target) {
    const bool fills = block.rows == 1 && block.columns == 1 && areaOf(united(target)) > 1;
    QStringList report{tr("Pasted %1 × %2 cells.").arg(block.rows).arg(block.columns)};
    for (const Diagnostic& warning : block.warnings) report << sentence(qt(warning.cause));
    const int before = document_.model().eventCount();
    try {
        document_.edit(tr("Paste"), [&](Model& model) {
            const SideEffects effects =
                fills ? fill(model, model_.layer(), target, block)
                      : pasteBlock(model, model_.layer(), united(target).topLeft(), std::move(block));
            if (model.eventCount() > before)
                report << tr("Added %1.").arg(countText(model.eventCount() - before, "event"));
            report << effects.report();
        });
        table_.setFocus();
        emit model_.remarked(report.join(' ').trimmed());
    } catch (const InputError& error) {
        emit model_.objected(sentence(tr("Nothing was pasted: %1").arg(error.what())));
    }
}

} // namespace headway::ui
