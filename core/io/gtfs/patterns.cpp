#include "core/io/gtfs/patterns.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace headway::gtfs {
namespace {

std::optional<Diagnostic> faultOf(std::span<const Call> calls, const Feed& feed) {
    for (const Call& end : {calls.front(), calls.back()})
        if (end.departure == none)
            return Diagnostic{feed.placeOf(end), "the first and last stop of a trip need a time"};
    int latest = 0;
    for (const Call& call : calls) {
        if (call.departure == none) continue;
        if (call.departure < latest)
            return Diagnostic{feed.placeOf(call),
                              "the trip leaves this stop earlier than the one before; "
                              "times after midnight are written like 24:05:00"};
        latest = call.departure;
    }
    return std::nullopt;
}

/// Times the stops between the ends of `stretch`: by distance where the feed gives it, else evenly.
void interpolate(std::span<Call> stretch) {
    const Call& first = stretch.front();
    const Call& last = stretch.back();
    const bool measured = first.distance >= 0 && first.distance < last.distance &&
                          std::ranges::is_sorted(stretch, {}, &Call::distance);
    const int duration = std::clamp(last.arrival, first.departure, last.departure) - first.departure;
    for (std::size_t i = 1; i + 1 < stretch.size(); ++i) {
        const double share =
            measured ? 1.0 * (stretch[i].distance - first.distance) / (last.distance - first.distance)
                     : static_cast<double>(i) / static_cast<double>(stretch.size() - 1);
        stretch[i].departure = first.departure + static_cast<int>(std::lround(share * duration));
    }
}

struct Journey {
    std::vector<StationId> stations;
    std::vector<int> departures;
};

Journey journeyOf(std::span<Call> calls, const Stations& stations) {
    for (std::size_t timed = 0, i = 1; i < calls.size(); ++i) {
        if (calls[i].departure == none) continue;
        interpolate(calls.subspan(timed, i - timed + 1));
        timed = i;
    }
    Journey journey;
    for (const Call& call : calls) {
        if (call.passes && &call != &calls.front() && &call != &calls.back()) continue;
        const StationId station = stations.ofStop[call.stop];
        // A train that reverses calls twice in a row, and leaves the second time.
        if (!journey.stations.empty() && journey.stations.back() == station) {
            journey.departures.back() = call.departure;
            continue;
        }
        journey.stations.push_back(station);
        journey.departures.push_back(call.departure);
    }
    return journey;
}

void count(const Journey& journey, const Trip& trip, Pattern& pattern) {
    if (pattern.runs == 0) {
        pattern = {.stations = journey.stations, .direction = trip.direction};
        pattern.hops.resize(journey.stations.size() - 1);
    }
    const std::int64_t runs = std::max<std::int64_t>(1, trip.repeats);
    pattern.runs += runs;
    for (std::size_t hop = 0; hop < pattern.hops.size(); ++hop)
        pattern.hops[hop][journey.departures[hop + 1] - journey.departures[hop]] += runs;
}

} // namespace

Rational Pattern::medianTime(std::size_t hop) const {
    const auto nth = [&](std::int64_t rank) {
        auto at = hops[hop].begin();
        for (; rank >= at->second; ++at) rank -= at->second;
        return at->first;
    };
    return {std::int64_t{nth((runs - 1) / 2)} + nth(runs / 2), 2};
}

std::vector<RoutePatterns> patternsOf(const Feed& feed, const Stations& stations, const Task& task) {
    std::vector<RoutePatterns> routes(feed.routes.size());
    std::map<std::tuple<int, int, std::vector<StationId>>, Pattern> patterns;
    std::vector<Call> calls;
    for (auto next = feed.calls.begin(); next != feed.calls.end();) {
        task.poll();
        const int id = next->trip;
        const Trip& trip = feed.trips[id];
        for (calls.clear(); next != feed.calls.end() && next->trip == id; ++next) calls.push_back(*next);
        if (std::optional<Diagnostic> fault = faultOf(calls, feed)) {
            if (routes[trip.route].faults++ == 0) routes[trip.route].firstFault = std::move(fault);
        } else if (const Journey journey = journeyOf(calls, stations); journey.stations.size() > 1) {
            count(journey, trip, patterns[{trip.route, trip.direction, journey.stations}]);
        }
    }
    for (auto& [key, pattern] : patterns) routes[std::get<0>(key)].patterns.push_back(std::move(pattern));
    for (RoutePatterns& route : routes)
        std::ranges::stable_sort(route.patterns, std::greater(), [](const Pattern& pattern) {
            return std::pair(pattern.runs, pattern.stations.size());
        });
    return routes;
}

} // namespace headway::gtfs
