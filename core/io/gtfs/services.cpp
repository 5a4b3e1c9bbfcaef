#include "core/io/gtfs/services.h"

#include <algorithm>
#include <unordered_map>

namespace headway::gtfs {
namespace {

/// How many of the hops of `other` run against the order of `pattern`, less those that run with it.
int opposition(const Pattern& pattern, const Pattern& other) {
    std::unordered_map<StationId, int> order;
    for (const StationId station : pattern.stations)
        order.try_emplace(station, static_cast<int>(order.size()));
    int score = 0;
    int previous = none;
    for (const StationId station : other.stations) {
        const auto at = order.find(station);
        if (at == order.end()) continue;
        if (previous != none) score += at->second < previous ? 1 : -1;
        previous = at->second;
    }
    return score;
}

bool swapsEnds(const Pattern& a, const Pattern& b) {
    return a.stations.front() == b.stations.back() && a.stations.back() == b.stations.front();
}

/// The most usual pattern in the other direction; among equals, the one that best retraces `out`.
const Pattern* wayBack(const Pattern& out, const std::vector<Pattern>& patterns) {
    const Pattern* best = nullptr;
    const auto fit = [&](const Pattern& pattern) {
        return std::pair(swapsEnds(out, pattern), opposition(out, pattern));
    };
    for (const Pattern& pattern : patterns) {
        if (best != nullptr && pattern.runs < best->runs) break;
        // direction_id is optional, and some feeds give every trip the same.
        const bool declared = out.direction != none && pattern.direction == 1 - out.direction;
        if (&pattern == &out || (!declared && opposition(out, pattern) <= 0)) continue;
        if (best == nullptr || fit(pattern) > fit(*best)) best = &pattern;
    }
    return best;
}

/// Some feeds have a route for each direction, alike in all but name.
void pairOneWayServices(std::vector<Service>& services, const Feed& feed) {
    std::multimap<std::pair<StationId, StationId>, Service*> waiting;
    for (Service& service : services) {
        if (service.back != nullptr) continue;
        const Route& route = feed.routes[service.routes.front()];
        const std::pair ends(service.out->stations.front(), service.out->stations.back());
        auto partner = waiting.end();
        int best = 0;
        for (auto [at, last] = waiting.equal_range({ends.second, ends.first}); at != last; ++at) {
            const Route& other = feed.routes[at->second->routes.front()];
            if (other.type != route.type || other.colour != route.colour || other.agency != route.agency)
                continue;
            if (const int score = opposition(*at->second->out, *service.out); score > best) {
                best = score;
                partner = at;
            }
        }
        if (partner == waiting.end()) {
            waiting.emplace(ends, &service);
            continue;
        }
        partner->second->routes.push_back(service.routes.front());
        partner->second->back = std::exchange(service.out, nullptr);
        waiting.erase(partner);
    }
    std::erase_if(services, [](const Service& service) { return service.out == nullptr; });
}

} // namespace

std::vector<Service> servicesOf(const Feed& feed, const std::vector<RoutePatterns>& patterns) {
    std::vector<Service> services;
    for (int route = 0; route < std::ssize(patterns); ++route)
        if (const std::vector<Pattern>& own = patterns[route].patterns; !own.empty())
            services.push_back({{route}, &own.front(), wayBack(own.front(), own)});
    pairOneWayServices(services, feed);
    return services;
}

} // namespace headway::gtfs
