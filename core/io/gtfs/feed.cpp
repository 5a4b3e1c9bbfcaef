#include "core/io/gtfs/feed.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/limits.h"
#include "core/io/gtfs/gtfs.h"
#include "core/io/gtfs/table.h"
#include "core/io/rail_cells.h"

namespace headway::gtfs {
namespace {

constexpr std::size_t mostTrips = 3'000'000;

void vet(const Archive& archive, const std::string& path) {
    std::int64_t bytes = archive.sizeOf("agency.txt") + archive.sizeOf("frequencies.txt");
    const auto needed = {"stops.txt", "routes.txt", "trips.txt", "stop_times.txt"};
    for (const char* table : needed) bytes += archive.sizeOf(table);
    if (bytes > mostBytes)
        throw InputError(
            {{path},
             fmt::format("this feed's tables come to {} MiB, past the limit of {} MiB; cut it down "
                         "to the routes that you need",
                         (bytes >> 20) + 1, mostBytes >> 20)});
    for (const char* table : needed)
        if (!archive.has(table))
            throw InputError({{path}, fmt::format("there is no {}, which a GTFS feed must have", table)});
}

void refusePast(std::int64_t most, std::size_t count, const Table& table, std::string_view what) {
    if (std::cmp_greater_equal(count, most))
        throw InputError(
            {table.row().place(), fmt::format("this feed is past the limit of {} {}", most, what)});
}

class FeedReader {
public:
    FeedReader(const Archive& archive, const Task& task) : archive_(archive), task_(task) {}

    Feed read() {
        if (archive_.sizeOf("agency.txt") > 0) readAgencies();
        readStops();
        readRoutes();
        readTrips();
        if (archive_.sizeOf("frequencies.txt") > 0) readFrequencies();
        readCalls();
        orderCalls();
        return std::move(feed_);
    }

private:
    void noteEncoding(const Table& table) {
        if (const auto doubt = doubtAbout(table.row().encoding(), table.row().place().file))
            feed_.warnings.push_back(*doubt);
    }

    void readAgencies() {
        Table table(archive_, "agency.txt", "agency_name", task_);
        const auto name = table.required("agency_name");
        while (feed_.agencies.size() < 2 && table.next()) feed_.agencies.emplace_back(table.text(name));
    }

    void readStops() {
        Table table(archive_, "stops.txt", "stop_id", task_);
        const auto id = table.required("stop_id");
        const auto name = table.optional("stop_name");
        const auto parent = table.optional("parent_station");
        const PositionColumns position = PositionColumns::in(table.row(), "stop");
        // A station may come after its platforms.
        std::vector<std::tuple<std::size_t, std::string, int>> parents;
        while (table.next()) {
            refusePast(limits::events, feed_.stops.size(), table, "stops");
            stops_.define(table, id);
            if (!table.text(parent).empty())
                parents.emplace_back(feed_.stops.size(), table.text(parent), table.row().line());
            Stop& stop = feed_.stops.emplace_back();
            stop.name = tidyName(table.text(name));
            if (stop.name.empty()) stop.name = table.text(id);
            stop.position = position.read(table.row());
            // Exporters write 0, 0 for a place that they do not know.
            if (stop.position == Position()) stop.position.reset();
        }
        noteEncoding(table);
        for (const auto& [stop, parentId, line] : parents) {
            feed_.stops[stop].parent = stops_.find(parentId).value_or(none);
            if (feed_.stops[stop].parent == none)
                throw InputError({{archive_.nameOf("stops.txt"), line},
                                  fmt::format("parent_station {} is not in stops.txt", cited(parentId))});
        }
    }

    void readRoutes() {
        Table table(archive_, "routes.txt", "route_id", task_);
        const auto id = table.required("route_id");
        const auto type = table.required("route_type");
        const auto agency = table.optional("agency_id");
        const auto shortName = table.optional("route_short_name");
        const auto longName = table.optional("route_long_name");
        const auto colour = table.optional("route_color");
        while (table.next()) {
            refusePast(limits::events, feed_.routes.size(), table, "routes");
            routes_.define(table, id);
            feed_.routes.push_back({std::string(table.text(id)), std::string(table.text(agency)),
                                    tidyName(table.text(shortName)), tidyName(table.text(longName)),
                                    static_cast<int>(table.whole(type, 0, 9999)),
                                    parseColour(table.text(colour)), table.row().place()});
        }
        noteEncoding(table);
    }

    void readTrips() {
        Table table(archive_, "trips.txt", "trip_id", task_);
        const auto id = table.required("trip_id");
        const auto route = table.required("route_id");
        const auto direction = table.optional("direction_id");
        while (table.next()) {
            refusePast(mostTrips, feed_.trips.size(), table, "trips");
            trips_.define(table, id);
            feed_.trips.push_back(
                {routes_.resolve(table, route),
                 table.text(direction).empty() ? none : static_cast<int>(table.whole(direction, 0, 1))});
        }
    }

    void readFrequencies() {
        Table table(archive_, "frequencies.txt", "trip_id", task_);
        const auto trip = table.required("trip_id");
        const auto start = table.required("start_time");
        const auto end = table.required("end_time");
        const auto headway = table.required("headway_secs");
        while (table.next()) {
            for (const auto& field : {start, end}) table.id(field);
            const std::int64_t apart = table.whole(headway, 1, INT32_MAX);
            const std::int64_t span = table.time(end) - table.time(start);
            feed_.trips[trips_.resolve(table, trip)].repeats +=
                std::max<std::int64_t>(1, (span + apart - 1) / apart);
        }
    }

    void readCalls() {
        Table table(archive_, "stop_times.txt", "trip_id", task_);
        feed_.callsFile = archive_.nameOf("stop_times.txt");
        const auto trip = table.required("trip_id");
        const auto stop = table.required("stop_id");
        const auto sequence = table.required("stop_sequence");
        const auto arrival = table.optional("arrival_time");
        const auto departure =
            arrival.column ? table.optional("departure_time") : table.required("departure_time");
        const auto distance = table.optional("shape_dist_traveled");
        const auto pickup = table.optional("pickup_type");
        const auto dropOff = table.optional("drop_off_type");
        const auto area = table.optional("location_id");
        const auto group = table.optional("location_group_id");
        while (table.next()) {
            // Service on demand calls at an area, not at a stop.
            if (!table.text(area).empty() || !table.text(group).empty()) continue;
            refusePast(mostStopTimes, feed_.calls.size(), table, "stop times");
            Call& call = feed_.calls.emplace_back();
            call.trip = trips_.resolve(table, trip);
            call.sequence = static_cast<std::uint32_t>(table.whole(sequence, 0, UINT32_MAX));
            call.stop = stops_.resolve(table, stop);
            call.arrival = table.time(arrival);
            call.departure = table.time(departure);
            if (call.arrival == none) call.arrival = call.departure;
            if (call.departure == none) call.departure = call.arrival;
            call.distance = static_cast<float>(parseMeasure(table.text(distance)).value_or(none));
            call.line = table.row().line();
            call.passes = table.text(pickup) == "1" && table.text(dropOff) == "1";
        }
    }

    /// The specification promises no order of rows.
    void orderCalls() {
        const auto key = [](const Call& call) { return std::pair(call.trip, call.sequence); };
        std::int64_t comparisons = 0;
        std::ranges::sort(feed_.calls, [&](const Call& a, const Call& b) {
            if (++comparisons % (1 << 20) == 0) task_.poll();
            return key(a) < key(b);
        });
        const auto twice = std::ranges::adjacent_find(feed_.calls, {}, key);
        if (twice == feed_.calls.end()) return;
        const auto [first, second] = std::minmax({unsigned{twice[0].line}, unsigned{twice[1].line}});
        throw InputError(
            {{feed_.callsFile, static_cast<int>(second)},
             fmt::format("this trip has stop_sequence {} on line {} too", twice->sequence, first)});
    }

    const Archive& archive_;
    const Task& task_;
    Feed feed_;
    Ids stops_{"stops.txt"};
    Ids routes_{"routes.txt"};
    Ids trips_{"trips.txt"};
};

} // namespace

Feed readFeed(const std::string& path, const Task& task) {
    const Archive archive(path);
    vet(archive, path);
    return FeedReader(archive, task).read();
}

} // namespace headway::gtfs
