#include "core/rail/station_map.h"

#include <algorithm>
#include <numbers>
#include <unordered_map>

#include "core/rail/diagram.h"
#include "core/rail/platform_layout.h"

namespace headway {
namespace {

Neighbours neighboursOf(const Network& network) {
    Neighbours neighbours(network.stations.size());
    for (const RailLine& line : network.lines)
        for (const Link& link : line.links) {
            neighbours[link.from].push_back(link.to);
            neighbours[link.to].push_back(link.from);
        }
    for (std::vector<StationId>& own : neighbours) {
        std::ranges::sort(own);
        own.erase(std::unique(own.begin(), own.end()), own.end());
    }
    return neighbours;
}

/// The positions that the source gives, with a station that lacks one put between its neighbours. Nothing if
/// too few are known.
std::optional<std::vector<Point>> givenPoints(const Network& network, const Neighbours& neighbours) {
    std::vector<Point> points(neighbours.size());
    std::vector<StationId> missing;
    std::optional<double> squeeze;
    for (StationId station = 0; station < std::ssize(points); ++station) {
        const std::optional<Position>& at = network.stations[station].position;
        if (!at) {
            missing.push_back(station);
            continue;
        }
        if (!squeeze) squeeze = std::cos(at->y * std::numbers::pi / 180);
        points[station] = network.geographic ? Point(at->x * *squeeze, -at->y) : Point(at->x, at->y);
    }
    if (2 * missing.size() >= points.size()) return std::nullopt;
    for (int round = 0; round < 200; ++round)
        for (const StationId station : missing) {
            Point mean;
            for (const StationId other : neighbours[station])
                mean += points[other] / static_cast<double>(neighbours[station].size());
            points[station] = mean;
        }
    return points;
}

double medianLink(const std::vector<Point>& points, const Neighbours& neighbours) {
    std::vector<double> lengths;
    for (StationId station = 0; station < std::ssize(points); ++station)
        for (const StationId other : neighbours[station])
            lengths.push_back(std::abs(points[other] - points[station]));
    if (lengths.empty()) return 0;
    std::ranges::nth_element(lengths, lengths.begin() + std::ssize(lengths) / 2);
    return lengths[lengths.size() / 2];
}

class Map {
public:
    Map(std::vector<Point> points, const Platforms& platforms) : points_(std::move(points)) {
        // Two platforms fit within the usual spacing. More need more, up to a point.
        for (const std::vector<int>& own : platforms.ofStation)
            reach_.push_back(stationSpacing / 2 + std::clamp(stationRadius(own.size()) - platformSpacing / 2,
                                                             0.0, stationSpacing));
    }

    const std::vector<Point>& points() const { return points_; }

    /// Gives each link its bearing and the same length, as nearly as the circuits of the network allow.
    void even(const Neighbours& neighbours, const Task& task) {
        const std::vector<Tie> ties = tiesOf(neighbours);
        const int rounds = static_cast<int>(std::clamp<std::size_t>(2'000'000 / (ties.size() + 1), 50, 3000));
        for (int round = 0; round < rounds; ++round) {
            task.poll();
            for (const auto& [a, b, step] : ties) {
                const Point apart = points_[b] - points_[a];
                // Bearings matter more than lengths: a link that others stretch pulls back only gently.
                const Point error = (apart - step) / unit(step);
                const double along = error.real() * (error.real() > 0 ? 0.15 : 0.5);
                const Point move = Point(along, 0.3 * error.imag()) * unit(step) / 2.0;
                points_[a] += move;
                points_[b] -= move;
            }
            if (round > rounds / 2 && round % 4 == 0) pushApart();
        }
    }

    void separate(const Task& task) {
        const std::size_t rounds = std::clamp<std::size_t>(1'000'000 / (points_.size() + 1), 20, 400);
        for (std::size_t round = 0; round < rounds && pushApart(); ++round) task.poll();
    }

private:
    struct Tie {
        StationId a = 0;
        StationId b = 0;
        Point step;
    };

    /// Whether the link passes a station next to either end, as an express does. The stopping service then
    /// decides its length.
    bool skips(StationId a, StationId b, const Neighbours& neighbours) const {
        const auto between = [&](StationId other) {
            return other != a && other != b &&
                   ((points_[a] - points_[other]) * std::conj(points_[b] - points_[other])).real() < 0;
        };
        return std::ranges::any_of(neighbours[a], between) && std::ranges::any_of(neighbours[b], between);
    }

    std::vector<Tie> tiesOf(const Neighbours& neighbours) const {
        std::vector<Tie> ties;
        for (StationId a = 0; a < std::ssize(points_); ++a)
            for (const StationId b : neighbours[a])
                if (const Point way = unit(points_[b] - points_[a]);
                    a < b && way != Point() && !skips(a, b, neighbours))
                    ties.push_back({a, b, way * (1.05 * (reach_[a] + reach_[b]))});
        return ties;
    }

    /// One pass over the stations that are too close. Returns whether there were any.
    bool pushApart() {
        const double side = 2 * std::ranges::max(reach_);
        const auto cell = [&](Point point, int right, int down) {
            return (std::llround(point.real() / side) + right) * 1'000'003 +
                   std::llround(point.imag() / side) + down;
        };
        std::unordered_map<long long, std::vector<StationId>> cells;
        bool moved = false;
        for (StationId a = 0; a < std::ssize(points_); ++a) {
            for (int around = 0; around < 9; ++around)
                if (const auto near = cells.find(cell(points_[a], around % 3 - 1, around / 3 - 1));
                    near != cells.end())
                    for (const StationId b : near->second) moved |= pushApart(a, b);
            cells[cell(points_[a], 0, 0)].push_back(a);
        }
        return moved;
    }

    bool pushApart(StationId a, StationId b) {
        const Point apart = points_[b] - points_[a];
        const double overlap = reach_[a] + reach_[b] - std::sqrt(std::norm(apart));
        if (overlap < 0.05 * stationSpacing) return false;
        const Point move =
            (unit(apart) == Point() ? std::polar(1.0, static_cast<double>(a)) : unit(apart)) * (overlap / 2);
        points_[a] -= move;
        points_[b] += move;
        return true;
    }

    std::vector<Point> points_;
    /// The radius that each station keeps to itself.
    std::vector<double> reach_;
};

} // namespace

std::vector<Point> placeStations(const Network& network, const Platforms& platforms, const Task& task) {
    if (network.stations.empty()) return {};
    const Neighbours neighbours = neighboursOf(network);
    std::optional<std::vector<Point>> given = givenPoints(network, neighbours);
    const double usual = given ? medianLink(*given, neighbours) : 0;
    const bool usable = usual > 1e-9;
    if (usable && (network.geographic || usual < stationSpacing)) {
        const Point origin = given->front();
        for (Point& point : *given) point = (point - origin) * (stationSpacing / usual);
    }

    Map map(usable ? std::move(*given) : diagramOf(neighbours, task), platforms);
    if (usable && network.geographic) map.even(neighbours, task);
    map.separate(task);
    return map.points();
}

} // namespace headway
