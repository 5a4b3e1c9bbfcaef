#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "core/base/diagnostic.h"
#include "core/base/task.h"
#include "core/model/model.h"

/// What Headway needs of a GTFS Schedule feed, with ids turned into indices.
namespace headway::gtfs {

/// A missing index, time or distance.
constexpr int none = -1;

struct Stop {
    std::string name;
    /// Longitude and latitude.
    std::optional<Position> position;
    int parent = none;
};

struct Route {
    std::string id;
    std::string agency;
    std::string shortName;
    std::string longName;
    int type = 0;
    std::optional<std::uint32_t> colour;
    Place place;
};

struct Trip {
    int route = 0;
    /// 0, 1 or none.
    int direction = none;
    /// How often frequencies.txt repeats it; 0 if it is not there, and so runs once.
    std::int64_t repeats = 0;
};

/// A row of stop_times.txt. There may be millions, so it is small.
struct Call {
    int trip = 0;
    std::uint32_t sequence = 0;
    int stop = 0;
    /// In seconds. Both are known, or neither.
    int arrival = none;
    int departure = none;
    float distance = none;
    unsigned line : 31 = 0;
    /// Nobody gets on or off.
    unsigned passes : 1 = 0;
};

struct Feed {
    std::vector<std::string> agencies;
    std::vector<Stop> stops;
    std::vector<Route> routes;
    std::vector<Trip> trips;
    /// By trip, then in the order of travel.
    std::deque<Call> calls;
    /// What to call stop_times.txt in a message.
    std::string callsFile;
    std::vector<Diagnostic> warnings;

    Place placeOf(const Call& call) const { return {callsFile, static_cast<int>(call.line)}; }
};

/// Throws InputError.
Feed readFeed(const std::string& path, const Task& task);

} // namespace headway::gtfs
