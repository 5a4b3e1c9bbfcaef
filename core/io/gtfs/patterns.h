#pragma once

#include <map>

#include "core/io/gtfs/stations.h"

namespace headway::gtfs {

/// The trips of a route that call at the same stations in the same order.
struct Pattern {
    std::vector<StationId> stations;
    /// As trips.txt gives it, or none.
    int direction = none;
    std::int64_t runs = 0;
    /// For each hop, how many runs take each number of seconds from departure to departure.
    std::vector<std::map<int, std::int64_t>> hops;

    Rational medianTime(std::size_t hop) const;
};

struct RoutePatterns {
    /// The most usual first; among equals, the longest.
    std::vector<Pattern> patterns;
    /// Why the first trip that was left out could not be used, and how many were.
    std::optional<Diagnostic> firstFault;
    int faults = 0;
};

/// For each route.
std::vector<RoutePatterns> patternsOf(const Feed& feed, const Stations& stations, const Task& task);

} // namespace headway::gtfs
