#include "core/io/gtfs/stations.h"

#include <QString>
#include <algorithm>
#include <cmath>
#include <numbers>
#include <unordered_map>
#include <unordered_set>

namespace headway::gtfs {
namespace {

constexpr double walkInMetres = 500;

/// Without the numbers by which some editors keep names apart: "Tacubaya_1_3".
std::string stemOf(std::string name) {
    for (;;) {
        const std::size_t mark = name.find_last_not_of("0123456789");
        if (mark == std::string::npos || mark == 0 || mark + 1 == name.size() || name[mark] != '_')
            return name;
        name.resize(mark);
    }
}

/// The same for names that differ only in case and accents.
std::string keyOf(const std::string& name) {
    QString text = QString::fromStdString(name).normalized(QString::NormalizationForm_D).toCaseFolded();
    // Only the accents of Latin, Greek and Cyrillic: in other scripts a mark makes another word.
    text.removeIf([](QChar c) { return c.unicode() >= 0x300 && c.unicode() <= 0x36f; });
    return text.toStdString();
}

bool withinWalk(const std::optional<Position>& a, const std::optional<Position>& b) {
    constexpr double metresPerDegree = 111'200;
    if (!a || !b) return true;
    const double east = (a->x - b->x) * std::cos(a->y * std::numbers::pi / 180);
    return std::hypot(east, a->y - b->y) * metresPerDegree <= walkInMetres;
}

/// Each stop's name, less its numbers unless a trip shows that they tell stations apart.
std::vector<std::string> namesOf(const Feed& feed) {
    std::vector<std::string> names;
    for (const Stop& stop : feed.stops) names.push_back(stemOf(stop.name));
    std::unordered_set<std::string> numbered;
    for (std::size_t i = 1; i < feed.calls.size(); ++i) {
        const int from = feed.calls[i - 1].stop;
        const int to = feed.calls[i].stop;
        if (feed.calls[i - 1].trip == feed.calls[i].trip && names[from] == names[to] &&
            feed.stops[from].name != feed.stops[to].name)
            numbered.insert(names[to]);
    }
    for (std::size_t stop = 0; stop < names.size(); ++stop)
        if (numbered.contains(names[stop])) names[stop] = feed.stops[stop].name;
    return names;
}

} // namespace

Stations stationsOf(const Feed& feed) {
    const std::vector<std::string> names = namesOf(feed);
    Stations stations{.ofStop = std::vector<StationId>(feed.stops.size(), none)};
    std::unordered_map<std::string, std::vector<StationId>> namesakes;
    const auto addStation = [&](int stop) {
        stations.ofStop[stop] = static_cast<StationId>(stations.all.size());
        stations.all.push_back({names[stop], feed.stops[stop].position});
        namesakes[keyOf(names[stop])].push_back(stations.ofStop[stop]);
    };

    for (int stop = 0; stop < std::ssize(feed.stops); ++stop) {
        int top = feed.stops[stop].parent;
        if (top == none) continue;
        // A boarding area lies on a platform, which lies in a station.
        if (feed.stops[top].parent != none) top = feed.stops[top].parent;
        if (stations.ofStop[top] == none) addStation(top);
        stations.ofStop[stop] = stations.ofStop[top];
    }
    for (int stop = 0; stop < std::ssize(feed.stops); ++stop) {
        if (stations.ofStop[stop] != none) continue;
        const std::vector<StationId>& others = namesakes[keyOf(names[stop])];
        const auto near = std::ranges::find_if(others, [&](StationId other) {
            return withinWalk(stations.all[other].position, feed.stops[stop].position);
        });
        if (near == others.end())
            addStation(stop);
        else
            stations.ofStop[stop] = *near;
    }
    return stations;
}

} // namespace headway::gtfs
