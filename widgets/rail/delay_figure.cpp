#include "widgets/rail/delay_figure.h"

#include <QCoreApplication>
#include <span>
#include <unordered_map>

#include "widgets/rail/rail_panel.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

constexpr std::size_t mostNamedEvents = 10;
constexpr std::size_t mostPoints = 20'000;

QString tr(const char* text) {
    return QCoreApplication::translate("DelayFigure", text);
}

struct Departure {
    QString event;
    Step step = 0;
    Rational due;
    Rational delay;
};

Series seriesOf(Series series, std::vector<Departure> list, const std::string& unit) {
    std::ranges::stable_sort(list, {}, &Departure::due);
    series.shape = Shape::Points;
    for (const Departure& departure : list) series.add(departure.due.toDouble(), departure.delay.toDouble());
    const auto shared = std::make_shared<const std::vector<Departure>>(std::move(list));
    series.exactX = [shared](int i) { return Time((*shared)[i].due); };
    series.exactY = [shared](int i) { return Time((*shared)[i].delay); };
    series.describe = [shared, unit](int i) {
        const Departure& departure = (*shared)[i];
        return tr("%1 is %2 late at step %3")
            .arg(departure.event, timeText(departure.delay, unit), QString::number(departure.step));
    };
    return series;
}

} // namespace

Figure delayFigure(const Model& model, const Timetable& timetable, const DelaySpread& spread) {
    const Impact& first = spread.hits.front();
    const auto dueOf = [&](EventId event, Step step) {
        return timetable.times[event] + timetable.period * step - timetable.times[first.event];
    };
    const std::size_t named =
        spread.hits.size() <= mostNamedEvents ? spread.hits.size() : mostNamedEvents / 2;
    std::unordered_map<EventId, std::size_t> groupOf;
    for (std::size_t i = 0; i < named; ++i) groupOf[spread.hits[i].event] = i;

    std::vector<std::vector<Departure>> groups(named + 1);
    Series causes{.paint = Paint(Ink::Muted).withOpacity(0.45), .width = 1};
    for (const Lateness& late : std::span(spread.late).first(std::min(spread.late.size(), mostPoints))) {
        const Rational due = dueOf(late.event, late.step);
        const auto group = groupOf.find(late.event);
        groups[group == groupOf.end() ? named : group->second].push_back(
            {qt(model.events[late.event].name), late.step, due, late.delay});
        if (!late.cause) continue;
        const Arc& arc = model.arcs[*late.cause];
        const Rational dueBefore = dueOf(arc.from, late.step - arc.tokens);
        causes.add(dueBefore.toDouble(), (due + late.delay - arc.time - dueBefore).toDouble());
        causes.add(due.toDouble(), late.delay.toDouble());
        causes.add(due.toDouble(), gap);
    }

    Figure figure{.title = tr("A delay of %1 at %2")
                               .arg(timeText(first.worst, model.unit), qt(model.events[first.event].name)),
                  .x = {.label = titleWithUnit(tr("Time due, after the delayed event"), model)},
                  .y = {.label = titleWithUnit(tr("Delay"), model)},
                  .series = {std::move(causes)},
                  .rules = {{.at = 0, .dash = Qt::SolidLine}}};
    if (!groups.back().empty())
        figure.series.push_back(
            seriesOf({.name = tr("Other events"), .paint = Ink::Muted, .marker = Marker::Ring},
                     std::move(groups.back()), model.unit));
    for (std::size_t i = 0; i < named; ++i) {
        const EventId event = spread.hits[i].event;
        const Series look{.name = qt(model.events[event].name),
                          .paint = Paint::ofEvent(event),
                          .marker = markerOf(static_cast<int>(i))};
        figure.series.push_back(seriesOf(look, std::move(groups[i]), model.unit));
    }
    if (spread.late.size() > mostPoints) {
        figure.x.label += tr(", for the first %1").arg(countText(mostPoints, tr("late departure")));
    } else if (spread.ending == DelaySpread::Ending::Recovers) {
        const double end = spread.settlingTime.toDouble();
        figure.x.range = {-0.04 * end, 1.2 * end};
        // An unseen point, so that the view may reach past the last late departure.
        figure.series.push_back({.paint = Paint().withOpacity(0), .x = {1.2 * end}, .y = {0}});
        figure.stripes.push_back({.range = {end, std::numeric_limits<double>::infinity()},
                                  .label = tr("recovered"),
                                  .paint = Paint(Ink::Holds).withOpacity(0.12)});
    }
    return figure;
}

} // namespace headway::ui
