#include "widgets/results/results_model.h"

#include <QApplication>
#include <QPalette>
#include <QRegularExpression>
#include <algorithm>

#include "widgets/style/text.h"
#include "widgets/style/theme.h"

namespace headway::ui {

namespace {

using State = SpecStatus::State;

/// The result that is worth showing: none for a broken spec, an old one for an outdated spec.
const CheckResult* resultOf(const SpecStatus& status) {
    return status.result && status.state != State::Broken ? &*status.result : nullptr;
}

Ink inkOf(const SpecStatus& status) {
    if (status.state == State::Broken) return Ink::Accent;
    if (status.state != State::Current) return Ink::Muted;
    switch (status.result->verdict) {
        case Verdict::Holds: return Ink::Holds;
        case Verdict::Fails: return Ink::Fails;
        default: return Ink::Unknown;
    }
}

QIcon iconOf(const SpecStatus& status) {
    switch (status.state) {
        case State::Broken: return icon("caution", inkOf(status));
        case State::Outdated: return icon("result-pending", inkOf(status));
        case State::Checking: return icon("result-checking", inkOf(status));
        default: return icon("result-" + qt(nameOf(status.result->verdict)), inkOf(status));
    }
}

QString outcomeOf(const SpecStatus& status) {
    if (status.state == State::Broken) return ResultsModel::tr("error");
    if (status.state == State::Checking) return ResultsModel::tr("checking");
    return status.result ? qt(nameOf(status.result->verdict)) : ResultsModel::tr("not yet");
}

QString engineOf(const CheckResult& result) {
    const QString engine = qt(nameOf(result.engine));
    return result.decidedBy == DecidedBy::Nothing ? engine : engine + ", " + qt(nameOf(result.decidedBy));
}

QString methodOf(const CheckResult& result) {
    switch (result.decidedBy) {
        case DecidedBy::Folding:
            return ResultsModel::tr("Decided by folding: its comparisons come out the same for every start.");
        case DecidedBy::Simulation: return ResultsModel::tr("Decided by simulating a few likely starts.");
        case DecidedBy::Solver: return ResultsModel::tr("Decided by the solver.");
        default: return {};
    }
}

QString durationText(Seconds time) {
    const double seconds = time.count();
    if (seconds < 0.001) return QStringLiteral("< 1 ms");
    return seconds < 1 ? QStringLiteral("%1 ms").arg(qRound(seconds * 1000))
                       : QStringLiteral("%1 s").arg(seconds, 0, 'f', 1);
}

QString reasonOf(const SpecStatus& status) {
    if (status.state == State::Broken) return status.fault;
    if (status.state == State::Checking) return {};
    if (status.state == State::Outdated)
        return status.result ? ResultsModel::tr("Outdated by an edit.") : ResultsModel::tr("F5 checks it.");
    const CheckResult& result = *status.result;
    if (result.verdict == Verdict::Holds) return ResultsModel::tr("On every start.");
    if (!result.counterexample) return sentence(qt(result.reason));
    static const QRegularExpression verdict("^Fails:? ");
    QString why = qt(result.counterexample->explanation).remove(verdict);
    return why.startsWith("at step") ? sentence(std::move(why)) : why;
}

QString textOf(const SpecStatus& status, int column) {
    const CheckResult* result = resultOf(status);
    switch (column) {
        case ResultsModel::Name: return status.name;
        case ResultsModel::Outcome: return outcomeOf(status);
        case ResultsModel::Engine: return result ? engineOf(*result) : QString();
        case ResultsModel::Duration: return result ? durationText(result->seconds) : QString();
        default: return reasonOf(status);
    }
}

QString toolTipOf(const SpecStatus& status) {
    QStringList lines{status.name + ": " + outcomeOf(status), reasonOf(status)};
    if (status.state == State::Current) lines.append(methodOf(*status.result));
    lines.removeAll(QString());
    return plainToolTip(lines.join('\n'));
}

QVariant colourIn(const SpecStatus& status, int column) {
    const bool isStale = status.state == State::Outdated || status.state == State::Checking;
    if (column == ResultsModel::Outcome) return colourOf(inkOf(status), QApplication::palette());
    if (isStale || column == ResultsModel::Engine || column == ResultsModel::Duration)
        return colourOf(Ink::Muted, QApplication::palette());
    return {};
}

} // namespace

// Rows are changed in place, so the view keeps its scroll position while the user types.
void ResultsModel::setStatuses(std::vector<SpecStatus> statuses) {
    const int before = rowCount();
    const int after = static_cast<int>(statuses.size());
    if (after > before) beginInsertRows({}, before, after - 1);
    if (after < before) beginRemoveRows({}, after, before - 1);
    statuses_.resize(after);
    if (after > before) endInsertRows();
    if (after < before) endRemoveRows();
    statuses_ = std::move(statuses);
    if (after > 0) emit dataChanged(index(0, 0), index(after - 1, ColumnCount - 1));
}

QModelIndex ResultsModel::indexOf(const QString& name) const {
    return index(static_cast<int>(std::ranges::find(statuses_, name, &SpecStatus::name) - statuses_.begin()),
                 Name);
}

int ResultsModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(statuses_.size());
}

int ResultsModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : ColumnCount;
}

QVariant ResultsModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) return {};
    const SpecStatus& status = statuses_[index.row()];
    switch (role) {
        case Qt::DisplayRole: return textOf(status, index.column());
        case Qt::ToolTipRole: return toolTipOf(status);
        case Qt::DecorationRole: return index.column() == Name ? iconOf(status) : QVariant();
        case Qt::ForegroundRole: return colourIn(status, index.column());
        default: return {};
    }
}

QVariant ResultsModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) return {};
    return QStringList{tr("Spec"), tr("Verdict"), tr("Engine"), tr("Time"), tr("Why")}.value(section);
}

} // namespace headway::ui
