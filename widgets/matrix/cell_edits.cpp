#include "widgets/matrix/cell_edits.h"

#include <QObject>
#include <algorithm>
#include <map>
#include <numeric>

#include "core/model/edits.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

using Names = std::vector<std::string>;

/// Where each of `wanted` stands in `names`; nothing unless each is there, and wanted once.
std::optional<std::vector<int>> lookUp(const Names& wanted, const Names& names) {
    std::unordered_map<std::string_view, int> places;
    for (int i = 0; i < std::ssize(names); ++i) places.emplace(names[i], i);
    std::vector<int> found;
    for (const std::string& name : wanted) {
        const auto place = places.extract(name);
        if (place.empty()) return std::nullopt;
        found.push_back(place.mapped());
    }
    return found.empty() ? std::nullopt : std::optional(found);
}

std::vector<int> run(int first, int count) {
    std::vector<int> numbers(count);
    std::iota(numbers.begin(), numbers.end(), first);
    return numbers;
}

/// Adds events until there are all of `rows` and `columns`, named by the block's headers if it has any.
void grow(Model& model, const MatrixBlock& block, const std::vector<int>& rows,
          const std::vector<int>& columns) {
    const int first = model.eventCount();
    Model more;
    more.events.resize(std::max({first, std::ranges::max(rows) + 1, std::ranges::max(columns) + 1}) - first);
    const auto name = [&](const Names& names, const std::vector<int>& events) {
        for (std::size_t i = 0; i < names.size(); ++i)
            if (events[i] >= first) more.events[events[i] - first].name = names[i];
    };
    name(block.columnNames, columns);
    name(block.rowNames, rows);
    append(model, std::move(more));
}

} // namespace

QString SideEffects::report() const {
    QStringList sentences;
    if (removed > 0)
        sentences << QObject::tr("Also removed %1 behind the times shown. Undo brings them back.")
                         .arg(countText(removed, "parallel arc"));
    if (overtaken > 0)
        sentences << QObject::tr("In %1, a parallel arc is now the longest, and is shown instead.")
                         .arg(countText(overtaken, "cell"));
    return sentences.join(' ');
}

SideEffects writeCells(Model& model, int tokens, const std::function<bool(int, int)>& covers,
                       const std::vector<MatrixBlock::Entry>& entries) {
    std::map<std::pair<int, int>, std::vector<ArcId>> covered;
    for (ArcId a = 0; a < model.arcCount(); ++a)
        if (const Arc& arc = model.arcs[a]; arc.tokens == tokens && covers(arc.to, arc.from))
            covered[{arc.to, arc.from}].push_back(a);

    SideEffects effects;
    const auto timeOf = [&](ArcId a) -> const Rational& { return model.arcs[a].time; };
    for (const auto& [row, column, value] : entries) {
        const auto cell = covered.extract({row, column});
        if (cell.empty()) {
            const LineId line = lineBetween(model, column, row);
            addArc(model, {.from = column, .to = row, .time = value, .tokens = tokens, .line = line});
            continue;
        }
        model.arcs[std::ranges::max(cell.mapped(), {}, timeOf)].time = value;
        effects.overtaken += timeOf(std::ranges::max(cell.mapped(), {}, timeOf)) > value;
    }
    std::vector<ArcId> cleared;
    for (const auto& [cell, arcs] : covered) cleared.insert(cleared.end(), arcs.begin(), arcs.end());
    effects.removed = static_cast<int>(cleared.size() - covered.size());
    removeArcs(model, cleared);
    return effects;
}

SideEffects pasteBlock(Model& model, int tokens, QPoint corner, MatrixBlock block) {
    if (block.rows == 0 || block.columns == 0) return {};
    if (model.events.empty() && block.inSeconds && model.unit.empty()) model.unit = "s";
    const Names names = model.names();
    auto rows = lookUp(block.rowNames, names);
    auto columns = lookUp(block.columnNames, names);
    if (!rows || !columns) {
        rows = run(corner.y(), block.rows);
        // The columns of a labelled table need not be in the order of its rows.
        columns = block.rows == block.columns ? lookUp(block.columnNames, block.rowNames) : std::nullopt;
        if (!columns) columns = run(0, block.columns);
        for (int& column : *columns) column += corner.x();
        grow(model, block, *rows, *columns);
    }

    std::vector<bool> inRows(model.events.size());
    std::vector<bool> inColumns(model.events.size());
    for (const int row : *rows) inRows[row] = true;
    for (const int column : *columns) inColumns[column] = true;
    for (MatrixBlock::Entry& entry : block.entries) {
        entry.row = (*rows)[entry.row];
        entry.column = (*columns)[entry.column];
    }
    return writeCells(
        model, tokens, [&](int row, int column) { return inRows[row] && inColumns[column]; }, block.entries);
}

} // namespace headway::ui
