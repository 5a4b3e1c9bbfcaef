#include "core/rail/lines.h"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <unordered_set>

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/rail/line_specs.h"
#include "core/rail/platform_layout.h"
#include "core/rail/station_map.h"
#include "core/rail/wording.h"

namespace headway {
namespace {

constexpr std::int64_t mostTransfers = 2'000'000;

/// Hands out each name once.
class Names {
public:
    void reserve(const std::string& name) { taken_.insert(name); }
    bool isTaken(const std::string& name) const { return taken_.contains(name); }

    std::string claim(const std::string& wanted) {
        std::string name = wanted;
        while (!taken_.insert(name).second) name = fmt::format("{} ({})", wanted, ++repeats_[wanted] + 1);
        return name;
    }

private:
    std::unordered_set<std::string> taken_;
    std::unordered_map<std::string, int> repeats_;
};

void refuseIfTooLarge(const Platforms& platforms) {
    if (std::ssize(platforms.all) > limits::events)
        throw InputError(
            fmt::format("these lines have {} platforms, past the limit of {} events; choose fewer",
                        platforms.all.size(), limits::events));
    std::int64_t transfers = 0;
    for (const auto& own : platforms.ofStation) transfers += std::ssize(own) * (std::ssize(own) - 1);
    if (transfers > mostTransfers)
        throw InputError(fmt::format("these lines have {} transfers, past the limit of {}; choose fewer",
                                     transfers, mostTransfers));
}

std::vector<Event> eventsOf(const Network& network, const Platforms& platforms, const Task& task) {
    Names stationNames;
    std::vector<std::string> stations;
    for (const Station& station : network.stations) stations.push_back(stationNames.claim(station.name));
    const auto positions = placePlatforms(platforms, placeStations(network, platforms, task));

    Names names;
    names.reserve(std::string(terminiSet));
    std::vector<Event> events;
    for (const Platform& platform : platforms.all) {
        const std::vector<int>& own = platforms.ofStation[platform.station];
        const bool shared = platforms.all[own.front()].line != platforms.all[own.back()].line;
        std::string name = stations[platform.station];
        if (!platform.direction.empty()) name += " " + platform.direction;
        if (shared || name == terminiSet) name += " (" + network.lines[platform.line].name + ")";
        events.push_back({.name = names.claim(name),
                          .position = positions[events.size()],
                          .station = stations[platform.station],
                          .line = platform.line});
    }
    return events;
}

std::string titleOf(const Network& network) {
    if (network.lines.size() != 1 || network.lines.front().name == network.title) return network.title;
    return network.lines.front().name + (network.title.empty() ? "" : " (" + network.title + ")");
}

void joinPlatforms(Model& model, EventId a, EventId b, const Rational& transfer) {
    model.arcs.push_back({.from = a, .to = b, .time = transfer});
    model.arcs.push_back({.from = b, .to = a, .time = transfer});
}

/// How far to move `addition` so that it lies below the model, flush left.
Position offsetBelow(const Model& model, const Model& addition) {
    const auto extent = [](const Model& drawn) {
        std::optional<std::pair<Position, Position>> corners;
        for (const Event& event : drawn.events) {
            if (!event.position) continue;
            const auto [x, y] = *event.position;
            const auto [low, high] = corners.value_or(std::pair(*event.position, *event.position));
            corners = {{std::min(low.x, x), std::min(low.y, y)}, {std::max(high.x, x), std::max(high.y, y)}};
        }
        return corners;
    };
    const auto old = extent(model);
    const auto added = extent(addition);
    if (!old || !added) return {};
    return {old->first.x - added->first.x, old->second.y + 1.5 * stationSpacing - added->first.y};
}

} // namespace

Model modelOf(const Network& network, const ServiceTimes& times, const Task& task) {
    const Platforms platforms = platformsOf(network);
    refuseIfTooLarge(platforms);

    Model model{.title = titleOf(network),
                .unit = "s",
                .notes = network.notes,
                .events = eventsOf(network, platforms, task)};
    for (const RailLine& line : network.lines) model.lines.push_back({line.name, line.colour});
    for (const Hop& hop : platforms.hops)
        model.arcs.push_back(
            {.from = hop.from, .to = hop.to, .time = hop.time, .line = platforms.all[hop.from].line});
    for (EventId event = 0; event < model.eventCount(); ++event)
        if (const Platform& platform = platforms.all[event]; platform.terminus)
            model.arcs.push_back({.from = event, .to = event, .time = times.headway, .line = platform.line});
    for (const std::vector<int>& own : platforms.ofStation)
        for (std::size_t i = 0; i < own.size(); ++i)
            for (std::size_t j = i + 1; j < own.size(); ++j)
                joinPlatforms(model, own[i], own[j], times.transfer);
    model.specs = railwaySpecs(model);
    return model;
}

std::string sizeOfRailway(const Model& model) {
    std::unordered_set<std::string_view> stations;
    for (const Event& event : model.events) stations.insert(event.station);
    return fmt::format("{}, {}, {} and {}", counted(std::ssize(model.lines), "line"),
                       counted(std::ssize(stations), "station"), counted(model.eventCount(), "event"),
                       counted(model.arcCount(), "arc"));
}

void addRailway(Model& model, const Model& addition, const Rational& transfer) {
    const bool blank = model.events.empty() && model.specs.find_first_not_of(" \t\r\n") == std::string::npos;
    const bool ownSpecs = !blank && model.specs != railwaySpecs(model);
    if (model.events.empty() && model.unit.empty()) model.unit = addition.unit;
    if (model.events.empty() && model.title.empty()) model.title = addition.title;

    Names names;
    names.reserve(std::string(terminiSet));
    std::map<std::string, std::vector<EventId>> stations;
    for (EventId event = 0; event < model.eventCount(); ++event) {
        names.reserve(model.events[event].name);
        if (!model.events[event].station.empty()) stations[model.events[event].station].push_back(event);
    }

    const Position offset = offsetBelow(model, addition);
    const EventId firstEvent = model.eventCount();
    const auto firstLine = static_cast<LineId>(model.lines.size());
    Names lineNames;
    for (const Line& line : model.lines) lineNames.reserve(line.name);
    for (Line line : addition.lines) {
        line.name = lineNames.claim(line.name);
        model.lines.push_back(std::move(line));
    }
    for (Arc arc : addition.arcs) {
        arc.from += firstEvent;
        arc.to += firstEvent;
        if (arc.line != noLine) arc.line += firstLine;
        model.arcs.push_back(std::move(arc));
    }
    for (Event event : addition.events) {
        const std::vector<EventId>& others = stations[event.station];
        if (event.line != noLine) {
            event.line += firstLine;
            if (!others.empty() || names.isTaken(event.name))
                event.name += " (" + model.lines[event.line].name + ")";
        }
        event.name = names.claim(event.name);
        if (event.position) event.position = {event.position->x + offset.x, event.position->y + offset.y};
        for (const EventId other : others) joinPlatforms(model, other, model.eventCount(), transfer);
        model.events.push_back(std::move(event));
    }
    if (!ownSpecs) model.specs = railwaySpecs(model);
}

} // namespace headway
