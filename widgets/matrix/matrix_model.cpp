#include "widgets/matrix/matrix_model.h"

#include <algorithm>
#include <cmath>

#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "widgets/document/analysis.h"
#include "widgets/document/document.h"
#include "widgets/document/highlights.h"
#include "widgets/document/playback.h"
#include "widgets/document/selection.h"
#include "widgets/document/typed_input.h"
#include "widgets/matrix/cell_edits.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

std::vector<bool> marked(std::size_t size, const std::vector<int>& ids) {
    std::vector<bool> marks(size);
    for (const int id : ids)
        if (id >= 0 && id < std::ssize(marks)) marks[id] = true;
    return marks;
}

} // namespace

MatrixModel::MatrixModel(Document& document, QObject* parent)
    : QAbstractTableModel(parent), document_(document) {
    connect(&document, &Document::changed, this, &MatrixModel::onChanged);
    connect(&document.selection(), &Selection::changed, this, &MatrixModel::remark);
    connect(&document.highlights(), &Highlights::changed, this, &MatrixModel::remark);
    connect(&document.analysis(), &Analysis::systemChanged, this, &MatrixModel::announceCells);
    connect(&document.playback(), &Playback::orbitChanged, this, &MatrixModel::announceCells);
    connect(&document.playback(), &Playback::stepChanged, this, &MatrixModel::announceCells);
}

void MatrixModel::setAwake(bool awake) {
    isAwake_ = awake;
    if (awake && pending_)
        rebuild();
    else
        remark();
}

void MatrixModel::onChanged(Changes changes) {
    pending_ |= changes & (Change::Names | Change::Dynamics | Change::Details | Change::Replaced);
    if (isAwake_ && pending_) rebuild();
}

void MatrixModel::rebuild() {
    const bool isReplaced = pending_.testFlag(Change::Replaced);
    const bool resets = isReplaced || document_.model().eventCount() != cells_.size();
    if (resets) beginResetModel();
    pending_ = {};
    cells_ = Cells(document_.snapshot());
    layers_.clear();
    for (const Arc& arc : cells_.model().arcs) ++layers_[arc.tokens];
    if (isReplaced) layer_ = layers_.empty() || layers_.contains(1) ? 1 : layers_.begin()->first;
    measureLayer();
    selectedEvents_.clear();
    pointedEvents_.clear();
    pointedArcs_.clear();
    if (resets) endResetModel();
    remark();
    emit rebuilt();
}

void MatrixModel::setLayer(int tokens) {
    if (std::exchange(layer_, tokens) == tokens) return;
    measureLayer();
    announceCells();
    emit rebuilt();
}

void MatrixModel::measureLayer() {
    least_ = INFINITY;
    greatest_ = -INFINITY;
    for (const Arc& arc : cells_.model().arcs) {
        if (arc.tokens != layer_) continue;
        least_ = std::min(least_, arc.time.toDouble());
        greatest_ = std::max(greatest_, arc.time.toDouble());
    }
}

void MatrixModel::remark() {
    if (!isCurrent()) return;
    const Model& model = cells_.model();
    const Highlight& highlight = document_.highlights().current();
    selectedEvents_ = marked(model.events.size(), document_.selection().events());
    pointedEvents_ = marked(model.events.size(), highlight.events);
    pointedArcs_ = marked(model.arcs.size(), highlight.arcs);
    announceCells();
}

void MatrixModel::announceCells() {
    if (!isCurrent()) return;
    if (const int last = cells_.size() - 1; last >= 0) emit dataChanged(index(0, 0), index(last, last));
    emit marksChanged();
}

bool MatrixModel::isSelected(EventId event) const {
    return event < std::ssize(selectedEvents_) && selectedEvents_[event];
}

bool MatrixModel::isPointedOut(EventId event) const {
    return event < std::ssize(pointedEvents_) && pointedEvents_[event];
}

CellLook MatrixModel::look(const QModelIndex& index) const {
    const auto all = cells_.at(index.row(), index.column());
    const auto arcs = cells_.at(index.row(), index.column(), layer_);
    CellLook look{.inOtherLayers = all.size() > arcs.size()};
    look.pointedOut =
        std::ranges::any_of(all, [&](ArcId a) { return a < std::ssize(pointedArcs_) && pointedArcs_[a]; });
    if (arcs.empty()) return look;

    const double share = (cells_.model().arcs[arcs.front()].time.toDouble() - least_) / (greatest_ - least_);
    look.shade = std::isfinite(share) ? share : 0.5;
    look.parallels = static_cast<int>(arcs.size()) - 1;
    if (!isCurrent()) return look;
    if (const auto system = document_.analysis().system())
        look.critical = std::ranges::binary_search(system->spectrum().criticalArcs, arcs.front());
    if (const auto orbit = document_.playback().orbit(); orbit && index.row() < orbit->system().events())
        look.deciding = orbit->decidingArc(index.row(), document_.playback().step()) == arcs.front();
    return look;
}

QString MatrixModel::describe(const QModelIndex& index) const {
    const Model& model = cells_.model();
    constexpr int mostListed = 5;
    const auto all = cells_.at(index.row(), index.column());
    QStringList times;
    for (const ArcId a : all.first(std::min<std::size_t>(all.size(), mostListed))) {
        times << timeText(model.arcs[a].time, model.unit);
        if (layers_.size() > 1 || model.arcs[a].tokens != layer_)
            times.back() += tr(" with %1").arg(countText(model.arcs[a].tokens, "train"));
    }
    if (all.size() > mostListed) times << QStringLiteral("…");
    QString text = tr("From %1 to %2: %3")
                       .arg(qt(model.events[index.column()].name), qt(model.events[index.row()].name),
                            all.empty() ? tr("no arc") : times.join(", "));
    const CellLook cell = look(index);
    if (all.size() > 1) text += tr(" (%1)").arg(countText(std::ssize(all), "parallel arc"));
    if (cell.critical) text += tr(" · part of the bottleneck");
    if (cell.deciding) text += tr(" · decides step %1").arg(document_.playback().step());
    return text;
}

Qt::ItemFlags MatrixModel::flags(const QModelIndex& index) const {
    return QAbstractTableModel::flags(index) | (index.isValid() ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

QVariant MatrixModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) return {};
    const auto arcs = cells_.at(index.row(), index.column(), layer_);
    const Time time = arcs.empty() ? Time::epsilon() : Time(cells_.model().arcs[arcs.front()].time);
    switch (role) {
        case Qt::DisplayRole: return timeText(time);
        case Qt::EditRole: return time.isFinite() ? qt(time.toDisplay()) : QString("");
        case Qt::ToolTipRole: return plainToolTip(describe(index));
        case Qt::AccessibleDescriptionRole: return describe(index);
        default: return {};
    }
}

QVariant MatrixModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (section < 0 || section >= cells_.size()) return {};
    const QString name = qt(cells_.model().events[section].name);
    const QString meaning = (orientation == Qt::Horizontal ? tr("Arcs from %1") : tr("Arcs to %1")).arg(name);
    switch (role) {
        case Qt::DisplayRole: return name;
        case Qt::ToolTipRole: return plainToolTip(meaning);
        case Qt::AccessibleTextRole: return meaning;
        default: return {};
    }
}

bool MatrixModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (!index.isValid() || role != Qt::EditRole || !isCurrent()) return false;
    try {
        std::vector<MatrixBlock::Entry> entries;
        if (const Time time = typedTime(value.toString()); time.isFinite())
            entries.push_back({index.row(), index.column(), time.value()});
        const auto covers = [&](int row, int column) {
            return row == index.row() && column == index.column();
        };
        SideEffects effects;
        document_.edit(tr("Change matrix"),
                       [&](Model& model) { effects = writeCells(model, layer_, covers, entries); });
        emit remarked(effects.report());
        return true;
    } catch (const InputError& error) {
        emit objected(qt(error.diagnostic().cause));
        return false;
    }
}

} // namespace headway::ui
