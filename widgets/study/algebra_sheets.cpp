#include "widgets/study/algebra_sheets.h"

#include <QCoreApplication>
#include <algorithm>

#include <fmt/format.h>

#include "core/io/escape.h"
#include "core/io/matrix_text.h"
#include "core/model/system.h"
#include "core/study/normalised.h"
#include "core/study/powers.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

using Cell = Worksheet::Cell;
using Look = Cell::Look;
using Reason = Worksheet::Reason;

QString tr(const char* text) {
    return QCoreApplication::translate("AlgebraPanel", text);
}

QString nameOf(const SharedSystem& system, EventId event) {
    return qt(system->name(event));
}

QString amount(const SharedSystem& system, const Time& time) {
    return timeText(time, system->model().unit);
}

/// The first few of `count` items, and the last.
QString abridged(std::ptrdiff_t count, const std::function<QString(std::ptrdiff_t)>& item,
                 const QString& separator) {
    constexpr std::ptrdiff_t most = 6;
    QStringList items;
    for (std::ptrdiff_t i = 0; i < std::min(most, count - 1); ++i) items << item(i);
    if (count > most + 1) items << QStringLiteral("…");
    items << item(count - 1);
    return items.join(separator);
}

QString listOf(const SharedSystem& system, const std::vector<EventId>& events) {
    return abridged(
        std::ssize(events), [&](std::ptrdiff_t i) { return nameOf(system, events[i]); }, ", ");
}

/// `lead`, then the events along a path.
Reason pathReason(const SharedSystem& system, const QString& lead, EventId from, std::vector<ArcId> arcs) {
    std::vector<EventId> events{from};
    std::vector<int> loops{0};
    for (const ArcId arc : arcs) {
        if (system->arc(arc).to == events.back()) {
            ++loops.back();
            continue;
        }
        events.push_back(system->arc(arc).to);
        loops.push_back(0);
    }
    const auto stop = [&](std::ptrdiff_t i) {
        const QString name = nameOf(system, events[i]);
        return loops[i] == 0 ? name : tr("%1 (%2)").arg(name, countText(loops[i], tr("loop")));
    };
    const QString text = tr("%1: %2.").arg(lead, abridged(std::ssize(events), stop, " → "));
    for (std::vector<int>* ids : {&events, &arcs}) {
        std::ranges::sort(*ids);
        ids->erase(std::unique(ids->begin(), ids->end()), ids->end());
    }
    return {text, {.caption = lead, .events = std::move(events), .arcs = std::move(arcs)}};
}

Cell cellOf(const Time& time, bool marked = false) {
    return {timeText(time), marked ? Look::Marked : time.isFinite() ? Look::Plain : Look::Muted};
}

Worksheet eventRows(const SharedSystem& system) {
    return {.rows = system->events(), .rowName = [system](int row) { return nameOf(system, row); }};
}

Worksheet squareSheet(const SharedSystem& system, const std::shared_ptr<const Matrix>& matrix,
                      const std::string& symbol) {
    Worksheet sheet{.rows = system->events()};
    for (EventId event = 0; event < sheet.rows; ++event)
        sheet.columns << tr("from %1").arg(nameOf(system, event));
    sheet.rowName = [system](int row) { return tr("to %1").arg(nameOf(system, row)); };
    sheet.cell = [matrix](int row, int column) { return cellOf((*matrix)(row, column)); };
    sheet.latex = [matrix, symbol] { return symbol + " = " + formatMatrix(*matrix, MatrixStyle::Latex); };
    return sheet;
}

QString lessLambda(const SharedSystem& system) {
    const Time& lambda = system->spectrum().eigenvalue;
    return lambda.isFinite() ? tr("each arc loses λ = %1 for each train on it").arg(amount(system, lambda))
                             : tr("there is no circuit, so there is no λ to take off");
}

QString limitText(const std::optional<Time>& time) {
    return time ? timeText(*time) : QStringLiteral("∞");
}

std::string latexColumn(const Deadlines& times) {
    std::vector<std::string> entries;
    for (const auto& time : times)
        entries.push_back(time ? formatTime(*time, MatrixStyle::Latex) : "\\infty");
    return fmt::format("\\begin{{bmatrix}} {} \\end{{bmatrix}}", fmt::join(entries, " \\\\ "));
}

} // namespace

Worksheet powerSheet(const SharedSystem& system, Step k, const std::shared_ptr<const Settling>& settling,
                     const Task& task) {
    const auto matrix = std::make_shared<const Matrix>(powerOf(system, k, task));
    Worksheet sheet = squareSheet(system, matrix, fmt::format("A^{{\\otimes {}}}", k));
    sheet.caption = tr("The heaviest paths with %1.").arg(countText(k, tr("train")));
    if (settling) {
        sheet.caption +=
            settling->all ? tr(" Bold entries have become periodic. By k = %1, all have.").arg(*settling->all)
                          : tr(" Bold entries have become periodic. Some take too long to tell.");
        sheet.cell = [matrix, settling, k](int row, int column) {
            const std::optional<Step>& from = settling->from[row][column];
            Cell cell = cellOf((*matrix)(row, column), from && *from <= k);
            cell.toolTip =
                cell.text + '\n' +
                (from ? tr("Periodic from k = %1").arg(*from) : tr("Not known to be periodic yet"));
            return cell;
        };
    }
    sheet.reason = [system, matrix, k](int row, int column, const Task& search) -> Reason {
        const auto path = powerPath(system, column, row, k, search);
        if (!path)
            return {tr("No path with exactly %1 leads from %2 to %3.")
                        .arg(countText(k, tr("train")), nameOf(system, column), nameOf(system, row))};
        const QString lead = tr("Heaviest path with %1, %2")
                                 .arg(countText(k, tr("train")), amount(system, (*matrix)(row, column)));
        return pathReason(system, lead, column, *path);
    };
    return sheet;
}

Worksheet normalisedSheet(const SharedSystem& system) {
    const auto matrix = std::make_shared<const Matrix>(normalisedMatrix(*system));
    Worksheet sheet = squareSheet(system, matrix, "A_\\lambda");
    sheet.caption = tr("No circuit is positive here: %1.").arg(lessLambda(system));
    sheet.reason = [system, matrix](int row, int column, const Task&) -> Reason {
        const std::optional<ArcId> id = normalisedArc(*system, column, row);
        if (!id) return {tr("No arc leads from %1 to %2.").arg(nameOf(system, column), nameOf(system, row))};
        const Arc& arc = system->arc(*id);
        const QString lead =
            tr("An arc of %1 with %2").arg(amount(system, arc.time), countText(arc.tokens, tr("train")));
        return pathReason(system, lead, column, {*id});
    };
    return sheet;
}

Worksheet starSheet(const SharedSystem& system, const Task& task) {
    const auto matrix = std::make_shared<const Matrix>(normalisedStar(*system, task));
    Worksheet sheet = squareSheet(system, matrix, "A_\\lambda^{*}");
    std::vector<bool> critical(system->events());
    for (const ArcId arc : system->spectrum().criticalArcs) critical[system->arc(arc).to] = true;
    sheet.caption = tr("The heaviest paths of any length, when %1.").arg(lessLambda(system));
    if (system->spectrum().eigenvalue.isFinite())
        sheet.caption += tr(" The columns of critical events, in bold, are eigenvectors.");
    sheet.cell = [matrix, critical](int row, int column) {
        return cellOf((*matrix)(row, column), critical[column]);
    };
    sheet.reason = [system, matrix](int row, int column, const Task&) -> Reason {
        const auto path = starPath(*system, *matrix, column, row);
        if (!path)
            return {tr("No path leads from %1 to %2.").arg(nameOf(system, column), nameOf(system, row))};
        const QString lead =
            path->empty() ? tr("No circuit is heavier than staying put")
                          : tr("Heaviest normalised path, %1").arg(amount(system, (*matrix)(row, column)));
        return pathReason(system, lead, column, *path);
    };
    return sheet;
}

Worksheet eigenvectorSheet(const SharedSystem& system, const Task& task) {
    const Spectrum& spectrum = system->spectrum();
    if (!spectrum.eigenvalue.isFinite())
        return {.caption = tr("This model has no circuit, so it has no finite eigenvalue.")};
    constexpr int mostEntries = 1'000'000;
    const int most = std::clamp(mostEntries / system->events(), 1, 250);
    const auto vectors = std::make_shared<const Matrix>(eigenvectorColumns(*system, most, task));

    Worksheet sheet = eventRows(system);
    for (int j = 0; j < vectors->columns(); ++j) sheet.columns << tr("v%1").arg(j + 1);
    sheet.caption = tr("Timetables that repeat after exactly λ = %1: one for each component of the critical "
                       "graph, whose events are in bold.")
                        .arg(amount(system, spectrum.eigenvalue));
    if (std::ssize(spectrum.criticalComponents) > most)
        sheet.caption +=
            tr(" These are the first %1 of %2.").arg(most).arg(spectrum.criticalComponents.size());
    sheet.cell = [system, vectors](int row, int column) {
        return cellOf((*vectors)(row, column),
                      std::ranges::binary_search(system->spectrum().criticalComponents[column], row));
    };
    sheet.reason = [system, vectors](int /*row*/, int column, const Task&) -> Reason {
        const std::vector<EventId>& events = system->spectrum().criticalComponents[column];
        Highlight highlight{.caption = tr("Eigenvector v%1").arg(column + 1), .events = events};
        for (const ArcId arc : system->spectrum().criticalArcs)
            if (std::ranges::binary_search(events, system->arc(arc).to)) highlight.arcs.push_back(arc);
        for (EventId event = 0; event < system->events(); ++event)
            highlight.labels.push_back({event, timeText((*vectors)(event, column))});
        return {tr("v%1 is paced by %2.").arg(QString::number(column + 1), listOf(system, events)),
                highlight};
    };
    sheet.latex = [system, vectors] {
        return fmt::format("\\lambda = {}, \\quad V = {}",
                           formatTime(system->spectrum().eigenvalue, MatrixStyle::Latex),
                           formatMatrix(*vectors, MatrixStyle::Latex));
    };
    return sheet;
}

Worksheet latestStartSheet(const SharedSystem& system, const Deadlines& deadlines) {
    const auto due = std::make_shared<const Deadlines>(deadlines);
    const auto latest = std::make_shared<const LatestStart>(latestStart(*system, deadlines));
    Worksheet sheet = eventRows(system);
    sheet.columns = {tr("Deadline b"), tr("Latest start x"), tr("Step 1, A ⊗ x")};
    sheet.caption =
        tr("The greatest solution of A ⊗ x ≤ b: start as late as possible, and still meet each "
           "deadline at step 1. Type the deadlines; those met exactly are in bold.");
    sheet.cell = [due, latest](int row, int column) -> Cell {
        const std::optional<Time> deadline = (*due)[row];
        if (column == 0)
            return {limitText(deadline), Look::Input, tr("Type a time, or nothing for no deadline")};
        if (column == 1) return {limitText(latest->start[row])};
        return {limitText(latest->reached[row]),
                deadline && latest->reached[row] == deadline ? Look::Marked : Look::Plain};
    };
    sheet.reason = [system, due, latest](int row, int /*column*/, const Task&) -> Reason {
        const std::vector<ArcId> path = latest->limitingPath(*system, row);
        if (path.empty()) return {tr("No deadline limits the start of %1.").arg(nameOf(system, row))};
        const EventId end = system->arc(path.back()).to;
        const QString lead = tr("%1 must start by %2 for %3 to make %4")
                                 .arg(nameOf(system, row), limitText(latest->start[row]), nameOf(system, end),
                                      limitText((*due)[end]));
        return pathReason(system, lead, row, path);
    };
    sheet.latex = [due, latest] {
        return fmt::format("A \\otimes x \\le {} \\iff x \\le {}", latexColumn(*due),
                           latexColumn(latest->start));
    };
    return sheet;
}

Worksheet componentSheet(const SharedSystem& system) {
    const auto componentAt = [system](int row) -> const Component& {
        return system->spectrum().components[row];
    };
    const auto paceOf = [system, componentAt](int row) {
        return system->spectrum().cycleTimes[componentAt(row).events.front()];
    };
    Worksheet sheet{.rows = static_cast<int>(system->spectrum().components.size()),
                    .columns = {tr("Events"), tr("Own largest mean"), tr("Cycle time")}};
    sheet.rowName = [](int row) { return QString::number(row + 1); };
    sheet.caption = sheet.rows == 1
                        ? tr("A path leads from every event to every other: the model is irreducible.")
                        : tr("The strongly connected components, upstream first. Each runs at its own "
                             "largest mean, or at a larger one upstream.");
    sheet.cell = [system, componentAt, paceOf](int row, int column) -> Cell {
        if (column > 0) return cellOf(column == 1 ? componentAt(row).mean : paceOf(row));
        return {.text = listOf(system, componentAt(row).events),
                .alignment = Qt::AlignLeft | Qt::AlignVCenter};
    };
    sheet.reason = [system, componentAt, paceOf](int row, int /*column*/, const Task&) -> Reason {
        Highlight highlight{.caption = tr("Component %1").arg(row + 1), .events = componentAt(row).events};
        for (const EventId event : highlight.events)
            for (const ArcId arc : system->incoming(event))
                if (system->spectrum().componentOf[system->arc(arc).from] == row)
                    highlight.arcs.push_back(arc);
        const QString pace =
            !paceOf(row).isFinite() ? tr("%1 has no circuit upstream, so it ends up without a time.")
            : paceOf(row) == componentAt(row).mean ? tr("%1 sets its own pace.")
                                                   : tr("%1 waits for a slower circuit upstream.");
        return {pace.arg(highlight.caption), highlight};
    };
    sheet.latex = [system, componentAt, paceOf, rows = sheet.rows] {
        std::string text = "\\begin{tabular}{lrr}\n  Events & Own largest mean & Cycle time \\\\ \\hline\n";
        for (int row = 0; row < rows; ++row) {
            std::vector<std::string> names;
            for (const EventId event : componentAt(row).events)
                names.push_back(escapeLatex(system->name(event)));
            text += fmt::format("  {{{}}} & ${}$ & ${}$ \\\\\n", fmt::join(names, ", "),
                                formatTime(componentAt(row).mean, MatrixStyle::Latex),
                                formatTime(paceOf(row), MatrixStyle::Latex));
        }
        return text + "\\end{tabular}\n";
    };
    return sheet;
}

} // namespace headway::ui
