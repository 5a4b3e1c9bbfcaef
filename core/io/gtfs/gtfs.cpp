#include "core/io/gtfs/gtfs.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include <fmt/format.h>

#include "core/io/gtfs/services.h"
#include "core/rail/wording.h"

namespace headway::gtfs {
namespace {

struct Mode {
    int firstType = 0;
    int lastType = 0;
    const char* name = "Other";
    bool onRails = false;
};

/// The route types of the specification, then the extended ones in common use.
constexpr std::array<Mode, 17> modes{{
    {0, 0, "Tram", true},
    {1, 1, "Metro", true},
    {2, 2, "Rail", true},
    {3, 3, "Bus"},
    {4, 4, "Ferry"},
    {5, 5, "Cable tram"},
    {6, 6, "Aerial lift"},
    {7, 7, "Funicular"},
    {11, 11, "Trolleybus"},
    {12, 12, "Monorail", true},
    {100, 199, "Rail", true},
    {200, 299, "Coach"},
    {300, 399, "Rail", true},
    {400, 699, "Metro", true},
    {700, 899, "Bus"},
    {900, 999, "Tram", true},
    {1000, 1099, "Ferry"},
}};

Mode modeOf(int type) {
    const auto found = std::ranges::find_if(
        modes, [&](const Mode& mode) { return mode.firstType <= type && type <= mode.lastType; });
    return found == modes.end() ? Mode() : *found;
}

const std::string& nameOf(const Route& route) {
    if (!route.shortName.empty()) return route.shortName;
    return route.longName.empty() ? route.id : route.longName;
}

/// "Yellow" for "Yellow-S" and "Yellow-N".
std::string jointName(const std::string& a, const std::string& b) {
    if (a == b) return a;
    constexpr std::string_view separators = " -_/(:";
    const std::string common(a.begin(), std::ranges::mismatch(a, b).in1);
    const std::size_t cut = common.find_last_of(separators);
    const std::size_t last = cut == std::string::npos ? cut : common.find_last_not_of(separators, cut);
    return last == std::string::npos ? a + " / " + b : common.substr(0, last + 1);
}

/// The names of the way out and the way back.
std::pair<std::string, std::string> directionsOf(const Pattern& out, const std::vector<Station>& stations) {
    const auto& from = stations[out.stations.front()].position;
    const auto& to = stations[out.stations.back()].position;
    if (!from || !to || from == to) return {"Outbound", "Inbound"};
    const double east = (to->x - from->x) * std::cos(from->y * std::numbers::pi / 180);
    const double north = to->y - from->y;
    const bool upright = std::abs(north) >= std::abs(east);
    const std::string up = upright ? "Northbound" : "Eastbound";
    const std::string down = upright ? "Southbound" : "Westbound";
    return (upright ? north : east) > 0 ? std::pair(up, down) : std::pair(down, up);
}

std::vector<Link> linksOf(const Service& service, const std::vector<Station>& stations) {
    const auto [out, back] = directionsOf(*service.out, stations);
    std::vector<Link> links;
    std::set<std::pair<StationId, StationId>> travelled;
    bool returning = false;
    for (std::size_t hop = 0; hop < service.out->hops.size(); ++hop) {
        const StationId from = service.out->stations[hop];
        const StationId to = service.out->stations[hop + 1];
        // A round trip has turned once it retraces a hop.
        returning |= service.back == nullptr && travelled.contains({to, from});
        travelled.emplace(from, to);
        links.push_back({returning ? back : out, from, to, service.out->medianTime(hop)});
    }
    if (const Pattern* pattern = service.back)
        for (std::size_t hop = 0; hop < pattern->hops.size(); ++hop)
            links.push_back(
                {back, pattern->stations[hop], pattern->stations[hop + 1], pattern->medianTime(hop)});
    return links;
}

RailLine lineOf(const Service& service, const Feed& feed, const std::vector<Station>& stations) {
    const Route& route = feed.routes[service.routes.front()];
    RailLine line{.name = jointName(nameOf(route), nameOf(feed.routes[service.routes.back()])),
                  .colour = route.colour,
                  .links = linksOf(service, stations),
                  .mode = modeOf(route.type).name,
                  .description = route.longName,
                  .suggested = modeOf(route.type).onRails};
    line.aliases.push_back(line.name);
    for (const int id : service.routes)
        for (const std::string& alias :
             {feed.routes[id].id, feed.routes[id].shortName, feed.routes[id].longName})
            if (!alias.empty()) line.aliases.push_back(alias);
    return line;
}

/// Lines of one name are told apart by their agency, else by their long name, else by their id.
void distinguish(std::vector<RailLine>& lines, const std::vector<Service>& services, const Feed& feed) {
    for (const auto detail : {&Route::agency, &Route::longName, &Route::id}) {
        const auto detailOf = [&](std::size_t line) {
            return feed.routes[services[line].routes.front()].*detail;
        };
        std::map<std::string, std::set<std::string>> details;
        for (std::size_t i = 0; i < lines.size(); ++i) details[lines[i].name].insert(detailOf(i));
        // An agency is named on all of its lines or on none.
        std::set<std::string> needed;
        for (const auto& [name, own] : details)
            if (own.size() > 1 && detail == &Route::agency) needed.insert(own.begin(), own.end());
        for (std::size_t i = 0; i < lines.size(); ++i) {
            std::string& name = lines[i].name;
            if ((details[name].size() < 2 && !needed.contains(detailOf(i))) || detailOf(i).empty()) continue;
            name = detail == &Route::agency ? detailOf(i) + ' ' + name : name + ' ' + detailOf(i);
        }
    }
}

void addWarnings(RailLine& line, const Service& service, const Feed& feed,
                 const std::vector<RoutePatterns>& patterns, const std::vector<Station>& stations) {
    std::set<StationId> leftOut;
    for (const int route : service.routes) {
        for (const Pattern& pattern : patterns[route].patterns)
            leftOut.insert(pattern.stations.begin(), pattern.stations.end());
        if (const auto& fault = patterns[route].firstFault)
            line.warnings.push_back(
                {fault->place, fmt::format("{} (left out: {} of line {})", fault->cause,
                                           counted(patterns[route].faults, "trip"), line.name)});
    }
    for (const StationId station : line.stations()) leftOut.erase(station);

    const auto warn = [&](const std::string& what) {
        line.warnings.push_back(
            {feed.routes[service.routes.front()].place, "line " + line.name + ' ' + what});
    };
    if (!leftOut.empty())
        warn(fmt::format(
            "follows its usual stopping pattern, which leaves out {}{}", stations[*leftOut.begin()].name,
            leftOut.size() == 1 ? "" : " and " + counted(std::ssize(leftOut) - 1, "other station")));
    if (const auto instant = std::ranges::count(line.links, Rational(), &Link::time); instant > 0)
        warn(fmt::format("has {} of 0 seconds, kept as the feed gives them", counted(instant, "link")));
    if (service.back == nullptr && service.out->stations.front() != service.out->stations.back())
        warn("runs one way only");
}

} // namespace

Network readNetwork(const std::string& path, const Task& task) {
    const Feed feed = readFeed(path, task);
    task.report("Finding the usual stopping patterns");
    const Stations stations = stationsOf(feed);
    const std::vector<RoutePatterns> patterns = patternsOf(feed, stations, task);
    const std::vector<Service> services = servicesOf(feed, patterns);

    Network network{.stations = stations.all, .geographic = true, .warnings = feed.warnings};
    if (feed.agencies.size() == 1) network.title = feed.agencies.front();
    for (const Service& service : services) network.lines.push_back(lineOf(service, feed, stations.all));
    distinguish(network.lines, services, feed);
    for (std::size_t i = 0; i < services.size(); ++i)
        addWarnings(network.lines[i], services[i], feed, patterns, stations.all);

    for (std::size_t route = 0; route < patterns.size(); ++route) {
        const auto& fault = patterns[route].firstFault;
        if (!fault || !patterns[route].patterns.empty()) continue;
        if (services.empty()) throw InputError(*fault);
        network.warnings.push_back(
            {fault->place, fmt::format("{} (left out: route {})", fault->cause, nameOf(feed.routes[route]))});
    }
    if (services.empty()) throw InputError(Diagnostic{{feed.callsFile}, "no trip calls at two stations"});
    if (network.suggestedLines().empty()) {
        for (RailLine& line : network.lines) line.suggested = true;
        network.warnings.push_back({{path}, "this feed has no rail or metro routes"});
    }
    return network;
}

} // namespace headway::gtfs
