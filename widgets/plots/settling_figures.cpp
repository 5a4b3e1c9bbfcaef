#include "widgets/plots/settling_figures.h"

#include <QObject>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

struct Look {
    QString name;
    Ink ink;
    Marker marker;
    Qt::PenStyle dash;
};

Look ownLook() {
    return {QObject::tr("This orbit"), Ink::Path, Marker::Dot, Qt::SolidLine};
}

Look slowestLook() {
    return {QObject::tr("Slowest start"), Ink::Accent, Marker::Square, Qt::DashLine};
}

Series distanceSeries(const std::shared_ptr<const Approach>& approach, const Look& look, StepWindow window,
                      const Task& task) {
    Series line = stepSeries(
        look.name, look.ink, window, [approach](Step k) { return approach->distanceAt(k); }, task);
    line.marker = look.marker;
    line.dash = look.dash;
    for (int i = 0; i < window.size(); ++i) {
        task.poll();
        if (approach->lacksTimeAt(window.first + i)) line.y[i] = HUGE_VAL;
    }
    return line;
}

/// Gives the infinite distances a level of their own, above all the others.
void markInfinities(Figure& figure) {
    Tick highest{0, "0"};
    for (const Series& line : figure.series) {
        const auto most =
            std::ranges::max_element(line.y, {}, [](double y) { return std::isfinite(y) ? y : 0; });
        if (std::isfinite(*most) && *most > highest.at)
            highest = {*most, timeText(line.exactY(static_cast<int>(most - line.y.begin())))};
    }
    const double top = highest.at > 0 ? 1.4 * highest.at : 1;
    std::vector<Series> levels;
    for (const Series& line : figure.series) {
        const auto first = std::ranges::find(line.y, HUGE_VAL);
        if (first == line.y.end()) continue;
        levels.push_back(
            {.paint = line.paint, .marker = Marker::Triangle, .dash = line.dash, .firstX = line.firstX});
        for (const double y : line.y) levels.back().y.push_back(y == HUGE_VAL ? top : gap);
        figure.notes = {{.at = {line.xAt(static_cast<int>(first - line.y.begin())), top},
                         .text = QObject::tr("an event has no time"),
                         .paint = Ink::Muted,
                         .side = Qt::AlignRight | Qt::AlignBottom}};
    }
    if (levels.empty()) return;
    figure.series.insert(figure.series.end(), levels.begin(), levels.end());
    figure.y.ticks = {{0, "0"}, highest, {top, "∞"}};
}

} // namespace

Approach::Approach(std::shared_ptr<const Orbit> along, const Task& task) : orbit(std::move(along)) {
    const System& system = orbit->system();
    if (!orbit->settled()) {
        period = std::min(system.spectrum().period.value_or(1), std::max<Step>(1, orbit->simulated() / 2));
        return;
    }
    period = orbit->settled()->period;
    for (EventId event = 0; event < system.events(); ++event) {
        task.poll();
        const auto repeatsAt = [&](Step k) {
            const Time now = orbit->time(event, k);
            const Time later = orbit->time(event, k + period);
            return now.isFinite() == later.isFinite() &&
                   (!now.isFinite() || excess(event, k, now, later) == 0);
        };
        Step k = orbit->settled()->start;
        while (k > 0 && repeatsAt(k - 1)) --k;
        settlesAt.push_back(k);
    }
}

Rational Approach::excess(EventId event, Step k, const Time& now, const Time& later) const {
    const Rational gain = !orbit->settled() ? orbit->system().spectrum().cycleTimes[event].value() * period
                          : orbit->drifts() ? orbit->gain(event, k)
                                            : orbit->shift();
    return later.value() - now.value() - gain;
}

Time Approach::distanceAt(Step k) const {
    if (!orbit->knows(k + period)) return {};
    Time distance = 0;
    for (EventId event = 0; event < orbit->system().events(); ++event) {
        const Time now = orbit->time(event, k);
        const Time later = orbit->time(event, k + period);
        if (now.isFinite() && later.isFinite()) raiseTo(distance, abs(excess(event, k, now, later)));
    }
    return distance;
}

bool Approach::lacksTimeAt(Step k) const {
    for (EventId event = 0; orbit->knows(k + period) && event < orbit->system().events(); ++event)
        if (orbit->time(event, k).isFinite() != orbit->time(event, k + period).isFinite()) return true;
    return false;
}

Figure distanceFigure(const std::shared_ptr<const Approach>& own,
                      const std::shared_ptr<const Approach>& slowest, Step focus, const Task& task) {
    const Orbit& orbit = *own->orbit;
    const Step wanted = std::max(lastTellingStep(orbit), slowest ? lastTellingStep(*slowest->orbit) : 0);
    const Step longest = std::clamp<Step>(4'000'000 / orbit.system().events(), 40, 130'000);
    const StepWindow window = windowAround(focus, wanted, longest);
    Figure figure{.x = stepAxis(), .y = {.label = withUnit(QObject::tr("Distance"), orbit.system().model())}};
    if (slowest) figure.series.push_back(distanceSeries(slowest, slowestLook(), window, task));
    figure.series.push_back(distanceSeries(own, ownLook(), window, task));
    markInfinities(figure);
    addLasso(figure, orbit, window, Shading::Transient);
    if (const auto worst = slowest ? slowest->orbit->lasso() : std::nullopt;
        worst && worst != orbit.lasso()) {
        figure.rules.push_back({.orientation = Qt::Vertical,
                                .at = static_cast<double>(worst->start) - 0.5,
                                .label = QObject::tr("all have settled"),
                                .paint = slowestLook().ink});
    }
    return figure;
}

Figure settlingFigure(const Approach& own, const Approach* slowest, std::vector<EventId>& order) {
    constexpr std::size_t mostRows = 1000;
    const System& system = own.orbit->system();
    Figure figure{.x = {.label = QObject::tr("Step from which it repeats"), .whole = true},
                  .y = {.label = QObject::tr("Event"), .reversed = true, .rows = true}};
    order.clear();
    if (own.settlesAt.empty()) {
        figure.notes.push_back({.at = {0.5, 0.5}, .text = settlingText(*own.orbit)});
        return figure;
    }
    if (slowest != nullptr && slowest->settlesAt.empty()) slowest = nullptr;
    order.resize(system.events());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](EventId event) { return own.settlesAt[event]; });
    order.resize(std::min(order.size(), mostRows));
    for (const EventId event : order)
        figure.y.ticks.push_back({static_cast<double>(figure.y.ticks.size()), qt(system.name(event))});

    Step latest = 1;
    const auto add = [&](const Approach& settling, const Look& look, Shape shape) {
        Series series{.name = look.name,
                      .paint = Paint(look.ink).withOpacity(shape == Shape::Spans ? 0.7 : 1),
                      .shape = shape,
                      .marker = look.marker,
                      .thickness = 0.6};
        for (const EventId event : order) {
            latest = std::max(latest, settling.settlesAt[event]);
            series.add(static_cast<double>(settling.settlesAt[event]), series.size());
        }
        if (shape == Shape::Spans) series.from.resize(order.size());
        figure.series.push_back(std::move(series));
    };
    add(own, ownLook(), Shape::Spans);
    if (slowest != nullptr) add(*slowest, slowestLook(), Shape::Points);
    figure.x.range = {-0.02 * static_cast<double>(latest), 1.04 * static_cast<double>(latest + 1)};
    return figure;
}

} // namespace headway::ui
