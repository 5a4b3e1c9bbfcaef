#include "widgets/plots/steps.h"

#include <QObject>
#include <QPainter>
#include <algorithm>
#include <cmath>

#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

QString driftText(const Orbit& orbit) {
    const auto [start, period] = *orbit.settled();
    std::vector<std::pair<Rational, EventId>> rates;
    for (EventId event = 0; event < orbit.system().events(); ++event)
        if (orbit.time(event, start).isFinite()) rates.emplace_back(orbit.gain(event, start) / period, event);
    const auto [slow, fast] =
        std::ranges::minmax_element(rates, {}, [](const auto& rate) { return rate.first; });
    if (rates.empty() || slow->first == fast->first)
        return QObject::tr("Never repeats: its times drift apart.");
    const System& system = orbit.system();
    return QObject::tr(
               "Never repeats: events drift apart. In the long run %1 gains %2 a step, and %3 gains %4.")
        .arg(qt(system.name(fast->second)), timeText(fast->first, system.model().unit),
             qt(system.name(slow->second)), timeText(slow->first, system.model().unit));
}

} // namespace

bool runsOut(const Orbit& orbit) {
    const auto lasso = orbit.lasso();
    return lasso && lasso->period == 1 && std::ranges::none_of(orbit.state(lasso->start), &Time::isFinite);
}

Step lastTellingStep(const Orbit& orbit) {
    if (!orbit.settled()) return orbit.simulated();
    const auto [start, period] = *orbit.settled();
    return std::max<Step>(10, start + std::max<Step>(2 * period, std::min<Step>(start / 4, 100) + 2));
}

StepWindow windowAround(Step focus, Step wanted, Step longest) {
    const Step last = focus <= wanted ? wanted : focus + std::min(focus / 2 + 4, longest);
    if (last < longest) return {0, last};
    const Step first = std::clamp<Step>(focus - longest / 2, 0, last - longest + 1);
    return {first, first + longest - 1};
}

StepWindow windowOn(const Orbit& orbit, Step focus, Step wanted, Step longest) {
    if (orbit.settled()) return windowAround(focus, wanted, longest);
    StepWindow window =
        windowAround(std::min(focus, orbit.simulated()), std::min(wanted, orbit.simulated()), longest);
    window.last = std::min(window.last, orbit.simulated());
    return window;
}

QString withUnit(const QString& label, const Model& model) {
    return model.unit.empty() ? label : label + " (" + qt(model.unit) + ')';
}

Axis stepAxis() {
    return {.label = QObject::tr("Step k"), .whole = true};
}

Series stepSeries(QString name, Paint paint, StepWindow window, std::function<Time(Step)> value,
                  const Task& task) {
    Series series{.name = std::move(name), .paint = paint, .marker = Marker::Dot};
    series.y.reserve(window.size());
    for (Step k = window.first; k <= window.last; ++k) {
        if (k % 256 == 0) task.poll();
        series.y.push_back(coordinate(value(k)));
    }
    series.firstX = static_cast<double>(window.first);
    series.exactX = [window](int index) { return Time(window.first + index); };
    series.exactY = [window, exact = std::move(value)](int index) { return exact(window.first + index); };
    return series;
}

void showFirst(Figure& figure, double span) {
    Interval all{HUGE_VAL, -HUGE_VAL};
    for (const Series& series : figure.series)
        for (const double x : series.x) all = {std::min(all.low, x), std::max(all.high, x)};
    if (span > 0 && all.size() > 1.5 * span) figure.x.range = {all.low - 0.02 * span, all.low + span};
}

void addLasso(Figure& figure, const Orbit& orbit, StepWindow window, Shading shading) {
    if (!orbit.settled()) {
        figure.stripes.push_back({.range = {-HUGE_VAL, HUGE_VAL}, .label = QObject::tr("not settled yet")});
        return;
    }
    const auto [start, period] = *orbit.settled();
    const auto edge = [](Step k) { return static_cast<double>(k) - 0.5; };
    const auto stripe = [&](double from, double to, const QString& label, bool shaded) {
        figure.stripes.push_back(
            {.range = {from, to}, .label = label, .paint = Paint(Ink::Shade).withOpacity(shaded ? 1 : 0)});
    };
    const bool loop = shading == Shading::Loop;
    if (start > 0)
        stripe(-HUGE_VAL, edge(start), loop ? QObject::tr("stem") : QObject::tr("transient"), !loop);
    if (orbit.drifts()) return stripe(edge(start), HUGE_VAL, QObject::tr("drifting apart"), loop);
    stripe(edge(start), loop ? edge(start + period) : HUGE_VAL,
           loop ? QObject::tr("loop") : QObject::tr("period %1").arg(period), loop);
    Step k = start + std::max<Step>(0, (window.first - start) / period) * period;
    for (; period > 1 && k <= window.last; k += period)
        if (k > 0) figure.rules.push_back({.orientation = Qt::Vertical, .at = edge(k), .dash = Qt::DotLine});
}

QIcon colourDot(const QColor& colour) {
    QPixmap dot(48, 48);
    dot.fill(Qt::transparent);
    QPainter painter(&dot);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawEllipse(QPointF(24, 24), 14, 14);
    painter.end();
    return dot;
}

QString uncapitalised(QString text) {
    if (!text.isEmpty()) text.front() = text.front().toLower();
    return text;
}

QString settlingText(const Orbit& orbit) {
    if (!orbit.settled())
        return QObject::tr("Has not settled after %1.").arg(countText(orbit.simulated(), "step"));
    if (orbit.drifts()) return driftText(orbit);
    const auto [start, period] = *orbit.lasso();
    if (runsOut(orbit)) return QObject::tr("Has no times from step %1 on.").arg(start);
    const QString every = period == 1 ? QObject::tr("step") : countText(period, "step");
    const QString shift = timeText(orbit.shift(), orbit.system().model().unit);
    if (start == 0)
        return QObject::tr("Repeats from the start, every %1, %2 later each time.").arg(every, shift);
    return QObject::tr("Settles after %1, then repeats every %2, %3 later each time.")
        .arg(countText(start, "step"), every, shift);
}

QString startSummary(const Vector& start, const Model& model) {
    constexpr int most = 8;
    QStringList parts;
    for (EventId event = 0; event < std::ssize(start) && parts.size() <= most; ++event) {
        if (!start[event].isFinite()) continue;
        // A line may break between the parts, but not inside a value.
        const QString value = QString(" = " + timeText(start[event], model.unit)).replace(' ', QChar::Nbsp);
        parts << (parts.size() == most ? QObject::tr("and more") : qt(model.events[event].name) + value);
    }
    return parts.isEmpty() ? QObject::tr("no event has a time") : parts.join(", ");
}

} // namespace headway::ui
