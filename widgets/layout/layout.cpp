#include "widgets/layout/layout.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "core/model/edits.h"
#include "widgets/layout/stress.h"

namespace headway::ui {
namespace {

struct Station {
    std::vector<EventId> platforms;
    Point centre;
    /// The sum of its tracks' squared directions, in which a track and its reverse agree.
    Point axis;
};

/// Puts the platforms in a row across the tracks, line by line, so that trains keep to the left.
void placePlatforms(Station& station, const Model& model, const std::vector<Point>& heading,
                    std::vector<Position>& positions) {
    const Point along = std::polar(1.0, std::arg(station.axis) / 2);
    std::ranges::stable_sort(station.platforms, {}, [&](EventId event) {
        return std::pair(model.events[event].line, -(heading[event] / along).real());
    });
    double offset = -0.5 * spacing::platforms * static_cast<double>(station.platforms.size() - 1);
    for (const EventId event : station.platforms) {
        const Point point = station.centre + along * Point(0, offset);
        positions[event] = {std::round(point.real()), std::round(point.imag())};
        offset += spacing::platforms;
    }
}

} // namespace

std::vector<int> stationNumbers(const Model& model) {
    std::vector<int> numbers;
    numbers.reserve(model.events.size());
    std::unordered_map<std::string_view, int> known;
    int count = 0;
    for (const Event& event : model.events) {
        numbers.push_back(event.station.empty() ? count
                                                : known.try_emplace(event.station, count).first->second);
        count = std::max(count, numbers.back() + 1);
    }
    return numbers;
}

std::vector<Position> layOut(const Model& model, const Task& task) {
    if (model.events.empty()) return {};
    const std::vector<int> stationOf = stationNumbers(model);
    const int count = std::ranges::max(stationOf) + 1;
    std::vector<Link> links;
    for (const Arc& arc : model.arcs) links.push_back({stationOf[arc.from], stationOf[arc.to]});
    if (count == model.eventCount()) return layOutGraph(count, links, spacing::events, task);

    std::vector<Station> stations;
    for (const Position centre : layOutGraph(count, links, spacing::stations, task))
        stations.push_back({.centre = {centre.x, centre.y}});
    for (EventId i = 0; i < model.eventCount(); ++i) stations[stationOf[i]].platforms.push_back(i);
    std::vector<Point> heading(model.events.size());
    for (const Arc& arc : model.arcs) {
        Station& from = stations[stationOf[arc.from]];
        Station& to = stations[stationOf[arc.to]];
        if (from.centre == to.centre) continue;
        const Point direction = (to.centre - from.centre) / std::abs(to.centre - from.centre);
        from.axis += direction * direction;
        to.axis += direction * direction;
        heading[arc.from] += direction;
        heading[arc.to] += direction;
    }
    std::vector<Position> positions(model.events.size());
    for (Station& station : stations) placePlatforms(station, model, heading, positions);
    return positions;
}

std::vector<Position> completePositions(const Model& model, const Task& task) {
    std::vector<Position> positions(model.events.size());
    std::vector<EventId> missing;
    std::optional<Position> corner;
    for (EventId i = 0; i < model.eventCount(); ++i) {
        if (!model.events[i].position) {
            missing.push_back(i);
            continue;
        }
        positions[i] = *model.events[i].position;
        const Position beside{positions[i].x + spacing::events, positions[i].y};
        corner = corner ? Position{std::max(corner->x, beside.x), std::min(corner->y, beside.y)} : beside;
    }
    if (!corner) return layOut(model, task);
    if (missing.empty()) return positions;
    const std::vector<Position> rest = layOut(excerpt(model, missing), task);
    for (std::size_t i = 0; i < missing.size(); ++i)
        positions[missing[i]] = {corner->x + rest[i].x, corner->y + rest[i].y};
    return positions;
}

void setPositions(Model& model, std::span<const Position> positions) {
    for (EventId i = 0; i < model.eventCount(); ++i) model.events[i].position = positions[i];
}

} // namespace headway::ui
