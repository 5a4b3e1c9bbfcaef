#include "widgets/study/working_text.h"

#include <QCoreApplication>
#include <QPalette>
#include <algorithm>

#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "core/study/working.h"
#include "widgets/document/selection.h"
#include "widgets/style/text.h"
#include "widgets/style/theme.h"

namespace headway::ui {
namespace {

class RowWriter {
    Q_DECLARE_TR_FUNCTIONS(RowWriter)

public:
    RowWriter(const System& system, const Selection& selection, const QPalette& palette)
        : system_(system), selection_(selection), palette_(palette) {}

    QString row(EventId event, Step k, const Working& working) const {
        const bool selected = std::ranges::count(selection_.events(), event) > 0;
        const QString name = QStringLiteral("<a name='event%1' href='event:%1' style='%2'>%3</a>")
                                 .arg(QString::number(event), style(palette_.color(QPalette::Text)),
                                      timeName(event, k).toHtmlEscaped());
        const QString sum = working.demands.empty() ? QString() : " = " + maximum(working);
        return QStringLiteral(
                   "<tr><td width='3' style='padding:0' bgcolor='%1'></td><td style='%2'>%3%4 "
                   "=&nbsp;<b>%5</b><br><span style='%6'>%7</span></td></tr>")
            .arg(eventColour(event, palette_).name(), selected ? shade() : QString(), name, sum,
                 timeText(working.result), style(colourOf(Ink::Muted, palette_)),
                 (k == 0 ? rule(event) : reason(working)).toHtmlEscaped());
    }

private:
    static constexpr int mostTerms = 24;

    static QString style(const QColor& colour) {
        return QStringLiteral("text-decoration:none;color:%1;").arg(colour.name());
    }
    static QString addend(const Arc& arc) {
        return arc.time.sign() < 0 ? '(' + timeText(arc.time) + ')' : timeText(arc.time);
    }
    QString shade() const {
        QColor colour = palette_.color(QPalette::Highlight);
        colour.setAlpha(isDark(palette_) ? 90 : 40);
        return QStringLiteral("background-color:%1;").arg(colour.name(QColor::HexArgb));
    }
    QString timeName(EventId event, Step k) const {
        return QStringLiteral("%1(%2)").arg(qt(system_.name(event)), timeText(k));
    }
    bool isSelected(const Working::Demand& demand) const {
        return std::ranges::count(selection_.arcs(), demand.arc) > 0;
    }

    QString term(const Working::Demand& demand) const {
        const Arc& arc = system_.arc(demand.arc);
        const QString time = addend(arc);
        const QString tip = tr("%1 + %2 = %3\nClick to select the arc from %4 to %5")
                                .arg(timeName(arc.from, demand.step), time, timeText(demand.total),
                                     qt(system_.name(arc.from)), qt(system_.name(arc.to)));
        QString look =
            demand.wins
                ? QStringLiteral("font-weight:bold;color:%1;").arg(colourOf(Ink::Path, palette_).name())
                : style(palette_.color(QPalette::Text));
        if (isSelected(demand)) look += shade();
        return QStringLiteral("<a href='arc:%1' title=\"%2\" style='%3'>%4&nbsp;+&nbsp;%5</a>")
            .arg(QString::number(demand.arc), plainToolTip(tip).toHtmlEscaped(), look,
                 timeText(demand.origin), time);
    }

    /// Of very many terms, the first winner and a selected one are never left out.
    QString maximum(const Working& working) const {
        QStringList terms;
        bool won = false;
        for (const Working::Demand& demand : working.demands) {
            if (terms.size() < mostTerms || (demand.wins && !won) ||
                (selection_.arcs().size() == 1 && isSelected(demand)))
                terms << term(demand);
            won = won || demand.wins;
        }
        if (working.demands.size() == 1) return terms.front();
        if (const auto rest = std::ssize(working.demands) - terms.size(); rest > 0)
            terms << tr("and %1 more").arg(rest);
        return "max(" + terms.join(", ") + ')';
    }

    /// The equation for any step, before the numbers go in.
    QString rule(EventId event) const {
        const std::span<const ArcId> arcs = system_.incoming(event);
        if (arcs.empty()) return tr("no arc leads here, so it has no later time");
        QStringList terms;
        for (const ArcId id : arcs.first(std::min<std::size_t>(arcs.size(), mostTerms))) {
            const Arc& arc = system_.arc(id);
            const QString step =
                arc.tokens == 0 ? QStringLiteral("k") : QStringLiteral("k−%1").arg(arc.tokens);
            terms
                << QStringLiteral("%1(%2)\u00a0+\u00a0%3").arg(qt(system_.name(arc.from)), step, addend(arc));
        }
        if (std::ssize(arcs) > mostTerms) terms << tr("and %1 more").arg(std::ssize(arcs) - mostTerms);
        return tr("then %1(k) = %2")
            .arg(qt(system_.name(event)), arcs.size() == 1 ? terms.front() : "max(" + terms.join(", ") + ')');
    }

    QString reason(const Working& working) const {
        if (working.demands.empty()) return tr("no arc leads here, so it has no time");
        constexpr int mostNamed = 3;
        QStringList winners;
        for (const Working::Demand& demand : working.demands)
            if (demand.wins && winners.size() <= mostNamed)
                winners << (winners.size() == mostNamed
                                ? tr("…")
                                : timeName(system_.arc(demand.arc).from, demand.step));
        if (winners.isEmpty()) return tr("nothing that it waits for has a time");
        return (winners.size() == 1 ? tr("waits for %1") : tr("a tie: %1")).arg(winners.join(", "));
    }

    const System& system_;
    const Selection& selection_;
    const QPalette& palette_;
};

} // namespace

QString workingRow(const Orbit& orbit, EventId event, Step k, const Selection& selection,
                   const QPalette& palette) {
    return RowWriter(orbit.system(), selection, palette).row(event, k, workingOf(orbit, event, k));
}

} // namespace headway::ui
