#include "widgets/summary/wording.h"

#include <QObject>
#include <QStringList>
#include <algorithm>

#include "core/dynamics/transient.h"
#include "core/model/system.h"
#include "widgets/style/text.h"

namespace headway::ui {

namespace {

QString nameIn(const System& system, EventId event) {
    constexpr int longest = 40;
    const QString name = qt(system.name(event));
    return name.size() > longest ? name.left(longest - 1) + u'…' : name;
}

} // namespace

QString bottleneckText(const System& system) {
    const std::vector<ArcId>& circuit = system.spectrum().criticalCircuit;
    if (circuit.empty()) return QObject::tr("None: the graph has no circuit");
    const QString first = nameIn(system, system.arc(circuit.front()).from);
    if (circuit.size() == 1) return QObject::tr("The loop at %1").arg(first);

    constexpr int roomForNames = 44;
    const QString arrow = QStringLiteral(" → ");
    QString text = first;
    for (std::size_t i = 1; i < circuit.size(); ++i) {
        const QString next = nameIn(system, system.arc(circuit[i]).from);
        if (i > 1 && text.size() + next.size() > roomForNames)
            return text + arrow +
                   QObject::tr("… (%1)")
                       .arg(countText(std::ssize(circuit), QObject::tr("arc")))
                       .replace(' ', QChar::Nbsp);
        text += arrow + next;
    }
    return text + arrow + first;
}

QString behaviourText(const System& system) {
    const Spectrum& spectrum = system.spectrum();
    if (!spectrum.eigenvalue.isFinite()) return QObject::tr("Every event runs out of times");
    if (spectrum.periodicity == Periodicity::Bounded) return QObject::tr("Always becomes periodic");
    if (spectrum.periodicity == Periodicity::Unbounded)
        return QObject::tr("Becomes periodic, but may take any time");
    Time quickest = spectrum.eigenvalue;
    for (const Time& time : spectrum.cycleTimes)
        if (time.isFinite()) quickest = std::min(quickest, time);
    return QObject::tr("Events drift apart, at %1 to %2 a step")
        .arg(timeText(quickest), timeText(spectrum.eigenvalue, system.model().unit));
}

QString structureText(const System& system) {
    const Spectrum& spectrum = system.spectrum();
    if (spectrum.irreducible()) return QObject::tr("One part (irreducible)");
    return QObject::tr("%1 (reducible)").arg(countText(std::ssize(spectrum.components), QObject::tr("part")));
}

QString warningText(const System& system) {
    constexpr int mostNamed = 3;
    const std::vector<EventId> sources = system.sources();
    if (sources.empty()) return {};
    QStringList names;
    for (int i = 0; i < std::min<int>(mostNamed, static_cast<int>(sources.size())); ++i)
        names.append(nameIn(system, sources[i]));
    if (sources.size() == 1)
        return QObject::tr("No arc leads to %1, so it has no time after step 0.").arg(names.front());
    const QString last = sources.size() > mostNamed
                             ? countText(std::ssize(sources) - mostNamed, QObject::tr("other"))
                             : names.takeLast();
    return QObject::tr("No arc leads to %1 or %2, so they have no time after step 0.")
        .arg(names.join(", "), last);
}

SettlingText settlingText(const Transient& transient) {
    const QString none(u'–');
    switch (transient.status) {
        case Transient::Status::Found:
            return {countText(transient.lasso.start, QObject::tr("step")),
                    countText(transient.lasso.period, QObject::tr("step")),
                    {}};
        case Transient::Status::Unbounded:
            return {
                QObject::tr("no limit"), none,
                QObject::tr(
                    "Each start settles, but the further apart its times, the later. Bound them with init.")};
        case Transient::Status::Never: return {QObject::tr("never"), none, {}};
        default:
            return {QObject::tr("unknown"), none,
                    QObject::tr("When it settles is unknown: %1.").arg(qt(transient.reason))};
    }
}

} // namespace headway::ui
