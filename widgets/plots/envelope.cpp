#include "widgets/plots/envelope.h"

#include <QObject>
#include <algorithm>
#include <cmath>

#include "core/check/explain/blame.h"
#include "core/check/problem.h"
#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "core/spec/printing.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

/// The smallest band that holds all of these; nothing if none is there.
std::optional<Band> hullOf(std::span<const std::optional<Band>> bands) {
    std::optional<Band> hull;
    for (const std::optional<Band>& band : bands) {
        if (!band) continue;
        if (!hull) hull = band;
        hull->low = hull->low && band->low ? std::min(hull->low, band->low) : std::nullopt;
        hull->high = hull->high && band->high ? std::max(hull->high, band->high) : std::nullopt;
    }
    return hull;
}

/// The same from step `first` on. Where the terms drift, the steps that were worked out miss the open side.
std::optional<Band> bandFrom(const Bounds& bounds, Step first) {
    std::optional<Band> band = hullOf(std::span(bounds.bands).subspan(first));
    if (band && !bounds.overall->low) band->low.reset();
    if (band && !bounds.overall->high) band->high.reset();
    return band;
}

QString rangeText(const Band& band, const Model& model) {
    const auto text = [&](const Rational& bound) { return timeText(bound, model.unit); };
    if (band.low && band.low == band.high) return QObject::tr("is always %1").arg(text(*band.low));
    if (band.low && band.high)
        return QObject::tr("stays between %1 and %2").arg(text(*band.low), text(*band.high));
    if (band.low) return QObject::tr("is at least %1, and has no upper bound").arg(text(*band.low));
    if (band.high) return QObject::tr("is at most %1, and has no lower bound").arg(text(*band.high));
    return QObject::tr("has no bound either way");
}

Series bandSeries(const std::shared_ptr<const Envelope>& envelope, StepWindow window) {
    Series series{.name = QObject::tr("All allowed starts"), .paint = Ink::Path, .shape = Shape::Band};
    series.firstX = static_cast<double>(window.first);
    for (Step k = window.first; k <= window.last; ++k) {
        const std::optional<Band> band = envelope->bandAt(k);
        series.from.push_back(!band ? gap : band->low ? band->low->toDouble() : -HUGE_VAL);
        series.y.push_back(!band ? gap : band->high ? band->high->toDouble() : HUGE_VAL);
    }
    const auto exact = [envelope, window](std::optional<Rational> Band::*side) {
        return [envelope, window, side](int i) {
            const std::optional<Rational> bound = envelope->bandAt(window.first + i).value().*side;
            return bound ? Time(*bound) : Time();
        };
    };
    series.exactFrom = exact(&Band::low);
    series.exactY = exact(&Band::high);
    return series;
}

} // namespace

Envelope::Envelope(std::shared_ptr<const Problem> over, Difference of, const Task& task)
    : problem(std::move(over)),
      difference(of),
      bounds(boundsOf(*problem, of.left, of.right, 1'000'000, task)) {}

const Model& Envelope::model() const {
    return problem->system().model();
}

QString Envelope::name() const {
    return qt(differenceText(difference.left, difference.right, model(), Notation::Display));
}

bool Envelope::knows(Step k) const {
    // With a bounded spread, every start drifts at the same speeds.
    return k < std::ssize(bounds.bands) || problem->zone().hasBoundedSpread() ||
           problem->system().spectrum().periodicity == Periodicity::Bounded;
}

std::optional<Band> Envelope::bandAt(Step k) const {
    if (k < std::ssize(bounds.bands)) return bounds.bands[k];
    const auto [start, period] = bounds.settled;
    const Step first = start + (k - start) % period;
    std::optional<Band> band = bounds.bands[first];
    for (const auto side : {&Band::low, &Band::high}) {
        if (!band || !(*band.*side)) continue;
        Rational& bound = *(*band.*side);
        bound += ((bounds.bands[first + period].value().*side).value() - bound) * ((k - start) / period);
    }
    return band;
}

QString Envelope::summary() const {
    if (!bounds.overall) return QObject::tr("The terms of %1 never both have a time.").arg(name());
    return QObject::tr("Over all steps and allowed starts, %1 %2.")
        .arg(name(), rangeText(*bounds.overall, model()));
}

QString Envelope::details() const {
    if (!bounds.overall) return {};
    QStringList parts;
    const auto tell = [&](const std::optional<Rational>& bound, const Extreme& extreme) {
        if (!bound) return;
        const QString text = extreme.attained
                                 ? QObject::tr("It reaches %1 at step %2.")
                                 : QObject::tr("It comes as close as you like to %1 at step %2.");
        parts << text.arg(timeText(*bound, model().unit), QString::number(extreme.step));
    };
    const Band& overall = *bounds.overall;
    if (overall.low != overall.high) {
        tell(overall.low, *bounds.lowest);
        tell(overall.high, *bounds.highest);
    }
    const Step start = bounds.settled.start;
    const bool repeats = problem->system().spectrum().periodicity == Periodicity::Bounded;
    const std::optional<Band> late =
        repeats ? hullOf(std::span(bounds.bands).subspan(start)) : bandFrom(bounds, start);
    if (late && *late != overall)
        parts
            << QObject::tr("From step %1 on, it %2.").arg(QString::number(start), rangeText(*late, model()));
    return parts.join(' ');
}

std::string Envelope::invariant() const {
    // A comparison with ε may be false, so the invariant begins after the last step that has one.
    Step first = std::ssize(bounds.bands);
    while (first > 0 && bounds.bands[first - 1]) --first;
    if (first > bounds.settled.start) return {};
    const auto [low, high] = bandFrom(bounds, first).value();
    if (!low && !high) return {};
    std::string text = differenceText(difference.left, difference.right, model());
    if (low == high)
        text += " = " + numberText(*low);
    else if (!high)
        text += " >= " + numberText(*low);
    else
        text = (low ? numberText(*low) + " <= " : "") + text + " <= " + numberText(*high);
    return (first == 0 ? "" : "X[" + std::to_string(first) + "] ") + "G (" + text + ')';
}

Figure envelopeFigure(const std::shared_ptr<const Envelope>& envelope,
                      const std::shared_ptr<const Orbit>& orbit, Step focus) {
    const Bounds& bounds = envelope->bounds;
    const Model& model = envelope->model();
    const Step last = std::ssize(bounds.bands) - 1;
    StepWindow window = windowAround(focus, std::max<Step>(10, last));
    if (!envelope->knows(window.last)) window = windowAround(std::min(focus, last), last);

    Figure figure{.title = envelope->summary(),
                  .x = stepAxis(),
                  .y = {.label = withUnit(QObject::tr("Difference"), model)},
                  .series = {bandSeries(envelope, window)}};
    if (orbit) {
        figure.series.push_back(
            stepSeries(QObject::tr("This orbit"), {}, window, [orbit, of = envelope->difference](Step k) {
                return orbit->knows(k + std::max(of.left.ahead, of.right.ahead))
                           ? differenceAt(of.left, of.right, *orbit, k)
                           : Time();
            }));
        figure.series.back().width = 1.2;
    }
    const Band overall = bounds.overall.value_or(Band());
    const auto mark = [&](const QString& relation, const std::optional<Rational>& bound) {
        if (bound)
            figure.rules.push_back({.at = bound->toDouble(),
                                    .label = relation + timeText(*bound, model.unit),
                                    .paint = Ink::Accent,
                                    .labelBelow = relation.startsWith(u'≥')});
    };
    mark(overall.low == overall.high ? "= " : "≤ ", overall.high);
    if (overall.low != overall.high) mark("≥ ", overall.low);
    if (bounds.settled.start > 0)
        figure.stripes.push_back({.range = {-HUGE_VAL, static_cast<double>(bounds.settled.start) - 0.5},
                                  .label = QObject::tr("transient")});
    return figure;
}

} // namespace headway::ui
