#include "core/rail/platforms.h"

#include <map>
#include <set>

namespace headway {
namespace {

using Stop = std::pair<StationId, std::string>;

std::set<StationId> terminiOf(const RailLine& line) {
    std::map<Stop, std::vector<StationId>> onward;
    std::set<Stop> entered;
    for (const Link& link : line.links) {
        onward[{link.from, link.direction}].push_back(link.to);
        entered.insert({link.to, link.direction});
    }
    std::set<StationId> termini;
    for (const Link& link : line.links) {
        if (!entered.contains({link.from, link.direction})) termini.insert(link.from);
        if (!onward.contains({link.to, link.direction})) termini.insert(link.to);
    }

    std::set<Stop> served;
    const auto serveFrom = [&](StationId terminus) {
        std::vector<Stop> todo;
        for (auto at = onward.lower_bound({terminus, ""}); at != onward.end() && at->first.first == terminus;
             ++at)
            todo.push_back(at->first);
        while (!todo.empty()) {
            const Stop stop = std::move(todo.back());
            todo.pop_back();
            if (!served.insert(stop).second) continue;
            for (const StationId next : onward[stop]) todo.emplace_back(next, stop.second);
        }
    };
    for (const StationId terminus : termini) serveFrom(terminus);
    for (const Link& link : line.links) {
        if (served.contains({link.from, link.direction})) continue;
        termini.insert(link.from);
        serveFrom(link.from);
    }
    return termini;
}

} // namespace

Platforms platformsOf(const Network& network) {
    Platforms platforms;
    platforms.ofStation.resize(network.stations.size());
    for (LineId line = 0; line < std::ssize(network.lines); ++line) {
        const std::set<StationId> termini = terminiOf(network.lines[line]);
        std::map<Stop, int> numbers;
        const auto platformAt = [&](StationId station, const std::string& direction) {
            const bool terminus = termini.contains(station);
            const auto [at, isNew] = numbers.try_emplace({station, terminus ? "" : direction},
                                                         static_cast<int>(platforms.all.size()));
            if (isNew) {
                platforms.all.push_back({station, line, at->first.second, terminus});
                platforms.ofStation[station].push_back(at->second);
            }
            return at->second;
        };
        for (const Link& link : network.lines[line].links)
            platforms.hops.push_back(
                {platformAt(link.from, link.direction), platformAt(link.to, link.direction), link.time});
    }
    return platforms;
}

} // namespace headway
