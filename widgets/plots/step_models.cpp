#include <QApplication>
#include <algorithm>
#include <set>

#include "core/dynamics/orbit.h"
#include "core/io/escape.h"
#include "core/model/system.h"
#include "widgets/plots/spec_run.h"
#include "widgets/plots/step_table.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

QColor colour(const Paint& paint) {
    return paint.on(QApplication::palette());
}

/// How a blamed cell looks in either table.
QVariant blamedStyle(int role, Ink ink) {
    if (role == Qt::BackgroundRole) return colour(ink);
    if (role == Qt::ForegroundRole) return QApplication::palette().color(QPalette::Base);
    QFont bold = QApplication::font();
    bold.setBold(true);
    return role == Qt::FontRole ? bold : QVariant();
}

bool isStyle(int role) {
    return role == Qt::BackgroundRole || role == Qt::ForegroundRole || role == Qt::FontRole;
}

} // namespace

int StepModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() || !orbit_ ? 0 : window_.size();
}

bool StepModel::isOnLoop(Step k) const {
    const auto lasso = orbit_->lasso();
    return lasso && k >= lasso->start && k < lasso->start + lasso->period;
}

QVariant StepModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (section < 0 || section >= (orientation == Qt::Vertical ? rowCount() : columnCount())) return {};
    if (orientation == Qt::Vertical) return rowHeader(section, role);
    const Step k = window_.first + section;
    if (role == Qt::DisplayRole) return QString::number(k);
    if (role == Qt::ToolTipRole)
        return (isOnLoop(k) ? tr("Step %1, on the first lap of the loop") : tr("Step %1")).arg(k);
    if (role != Qt::FontRole || !isOnLoop(k)) return {};
    QFont font = QApplication::font();
    font.setUnderline(true);
    return font;
}

void TruthModel::show(std::shared_ptr<const SpecRun> spec, StepWindow window) {
    beginResetModel();
    spec_ = std::move(spec);
    orbit_ = spec_->orbit;
    window_ = window;
    endResetModel();
}

int TruthModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() || !spec_ ? 0 : static_cast<int>(spec_->rows.size());
}

QVariant TruthModel::rowHeader(int row, int role) const {
    const auto [node, depth] = spec_->rows[row];
    if (role == Qt::DisplayRole) return QString(QString(2 * std::min(depth, 8), ' ') + spec_->textOf(node));
    return role == Qt::ToolTipRole ? plainToolTip(spec_->textOf(node)) : QVariant();
}

QVariant TruthModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) return {};
    const NodeId node = spec_->rows[index.row()].node;
    const Step k = window_.first + index.column();
    const Truth truth = spec_->run().truth(node, k);
    const auto pick = [&](auto no, auto unknown, auto yes) {
        return truth == Truth::False ? no : truth == Truth::True ? yes : unknown;
    };
    const Ink ink = pick(Ink::Fails, Ink::Unknown, Ink::Holds);
    const bool blamed = spec_->isBlamed(node, k);
    if (blamed && isStyle(role)) return blamedStyle(role, ink);
    const QString word = pick(tr("false"), tr("not known"), tr("true")) + (blamed ? tr(", and blamed") : "");
    switch (role) {
        case Qt::DisplayRole: return QString(pick("✗", "?", "✓"));
        case Qt::AccessibleTextRole: return word;
        case Qt::TextAlignmentRole: return Qt::AlignCenter;
        case Qt::ForegroundRole: return colour(ink);
        case Qt::BackgroundRole: return colour(Paint(ink).withOpacity(0.1));
        case blamedRole: return blamed;
        case Qt::ToolTipRole: {
            QString tip = tr("%1\nAt step %2 it is %3.").arg(spec_->textOf(node), QString::number(k), word);
            if (spec_->run().node(node).op == Op::Atom && truth != Truth::Unknown) {
                const Atom& atom = spec_->run().atom(node);
                const Time value = differenceAt(atom.left, atom.right, *orbit_, k);
                tip += value.isFinite()
                           ? tr(" The difference is %1.").arg(timeText(value, spec_->model().unit))
                           : tr(" A term has no time (ε).");
            }
            return plainToolTip(tip);
        }
        default: return {};
    }
}

void TraceModel::show(std::shared_ptr<const Orbit> orbit, std::vector<EventId> events, StepWindow window) {
    beginResetModel();
    spec_.reset();
    atoms_.clear();
    orbit_ = std::move(orbit);
    events_ = std::move(events);
    window_ = window;
    endResetModel();
}

void TraceModel::show(std::shared_ptr<const SpecRun> spec, StepWindow window) {
    beginResetModel();
    spec_ = std::move(spec);
    orbit_ = spec_->orbit;
    window_ = window;
    atoms_ = tellingAtoms(*spec_);
    events_.clear();
    std::set<EventId> first;
    for (const NodeId atom : atoms_)
        for (const EventId event : spec_->eventsOf(atom))
            if (first.insert(event).second) events_.push_back(event);
    for (EventId event = 0; event < orbit_->system().events(); ++event)
        if (!first.contains(event)) events_.push_back(event);
    endResetModel();
}

std::optional<int> TraceModel::atomAt(int row) const {
    return row < std::ssize(atoms_) ? std::optional(atoms_[row]) : std::nullopt;
}

int TraceModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(atoms_.size() + events_.size());
}

Time TraceModel::valueAt(int row, Step k) const {
    const auto node = atomAt(row);
    if (!node) return orbit_->time(eventAt(row), k);
    const Atom& atom = spec_->run().atom(*node);
    return differenceAt(atom.left, atom.right, *orbit_, k);
}

bool TraceModel::isBlamed(int row, Step k) const {
    const auto node = atomAt(row);
    return node && spec_->isBlamed(*node, k);
}

QVariant TraceModel::rowHeader(int row, int role) const {
    const auto node = atomAt(row);
    if (role == Qt::DecorationRole)
        return node ? QVariant() : colourDot(colour(Paint::ofEvent(eventAt(row))));
    if (role != Qt::DisplayRole && role != Qt::ToolTipRole && role != Qt::AccessibleTextRole) return {};
    const QString name = node ? spec_->differenceOf(*node) : qt(orbit_->system().name(eventAt(row)));
    return role == Qt::ToolTipRole ? plainToolTip(name) : name;
}

QVariant TraceModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) return {};
    const int row = index.row();
    const Step k = window_.first + index.column();
    if (isStyle(role) && isBlamed(row, k)) return blamedStyle(role, Ink::Fails);
    switch (role) {
        case Qt::DisplayRole: return timeText(valueAt(row, k));
        case Qt::TextAlignmentRole: return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
        case Qt::BackgroundRole: return isOnLoop(k) ? colour(Ink::Shade) : QVariant();
        case Qt::ForegroundRole: return valueAt(row, k).isFinite() ? QVariant() : colour(Ink::Muted);
        case blamedRole: return isBlamed(row, k);
        case Qt::ToolTipRole: {
            const System& system = orbit_->system();
            QString tip = tr("%1 at step %2: %3")
                              .arg(rowHeader(row, Qt::AccessibleTextRole).toString(), QString::number(k),
                                   timeText(valueAt(row, k), system.model().unit));
            if (const auto id = atomAt(row) ? std::nullopt : orbit_->decidingArc(eventAt(row), k)) {
                const Arc& arc = system.arc(*id);
                tip += tr("\n%1 after %2")
                           .arg(timeText(arc.time, system.model().unit), qt(system.name(arc.from)));
            }
            return plainToolTip(tip);
        }
        default: return {};
    }
}

std::string TraceModel::csv() const {
    std::string text = "step";
    for (int row = 0; row < rowCount(); ++row)
        text += ',' + escapeCsv(rowHeader(row, Qt::AccessibleTextRole).toString().toStdString());
    for (Step k = window_.first; k <= window_.last; ++k) {
        text += "\r\n" + std::to_string(k);
        for (int row = 0; row < rowCount(); ++row) {
            const Time value = valueAt(row, k);
            text += value.isFinite() ? ',' + value.toDisplay() : ",";
        }
    }
    return text + "\r\n";
}

} // namespace headway::ui
