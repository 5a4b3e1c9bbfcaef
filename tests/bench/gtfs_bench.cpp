#include <QTemporaryDir>
#include <fstream>

#include <sys/resource.h>

#include "core/io/network_file.h"
#include "core/rail/lines.h"
#include "tests/bench/stopwatch.h"

using namespace headway;

namespace {

constexpr int routes = 20;
constexpr int stopsOnRoute = 25;

/// Half the routes run east and half north, across a square of stations.
int stopOf(int route, int call) {
    const int across = 2 + 2 * (route / 2);
    return route % 2 == 0 ? across * stopsOnRoute + call : call * stopsOnRoute + across;
}

void writeFeed(const std::string& folder, int stopTimes) {
    std::ofstream stops(folder + "/stops.txt");
    stops << "stop_id,stop_name,stop_lat,stop_lon\n";
    for (int stop = 0; stop < stopsOnRoute * stopsOnRoute; ++stop)
        stops << fmt::format("s{0},Station {0},50.{1:02},4.{2:02}\n", stop, stop / stopsOnRoute,
                             stop % stopsOnRoute);
    std::ofstream lines(folder + "/routes.txt");
    lines << "route_id,route_short_name,route_type\n";
    for (int route = 0; route < routes; ++route) lines << fmt::format("r{0},M{0},1\n", route);

    std::ofstream trips(folder + "/trips.txt");
    std::ofstream calls(folder + "/stop_times.txt");
    trips << "route_id,service_id,trip_id,direction_id\n";
    calls << "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n";
    for (int trip = 0; trip < stopTimes / stopsOnRoute; ++trip) {
        const int route = trip % routes;
        const int direction = trip / routes % 2;
        trips << fmt::format("r{},daily,trip-{},{}\n", route, trip, direction);
        for (int call = 0, time = 18'000 + trip % 1000 * 60; call < stopsOnRoute; ++call) {
            time += 90 + (trip + call) % 7 * 10;
            calls << fmt::format("trip-{0},{1:02}:{2:02}:{3:02},{1:02}:{2:02}:{3:02},s{4},{5}\n", trip,
                                 time / 3600, time / 60 % 60, time % 60,
                                 stopOf(route, direction == 0 ? call : stopsOnRoute - 1 - call), call);
        }
    }
}

} // namespace

int main() {
    fmt::print("| GTFS feed | Events | Import | Peak memory |\n|---|--:|--:|--:|\n");
    for (const int stopTimes : {500'000, 5'000'000}) {
        const QTemporaryDir folder;
        writeFeed(folder.path().toStdString(), stopTimes);
        Model model;
        const double seconds =
            bench::secondsOf([&] { model = modelOf(readNetwork(folder.path().toStdString())); });
        rusage usage{};
        getrusage(RUSAGE_SELF, &usage);
        fmt::print("| {} stop times | {} | {:.2f} s | {} MiB |\n", stopTimes, model.eventCount(), seconds,
                   usage.ru_maxrss / 1024);
    }
}
