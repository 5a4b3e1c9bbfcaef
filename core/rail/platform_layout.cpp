#include "core/rail/platform_layout.h"

#include <algorithm>
#include <numbers>

namespace headway {
namespace {

constexpr std::size_t longestRow = 4;

/// For each platform, the left-hand side of its trains; none at a terminus where they turn back.
std::vector<Point> sidesOf(const Platforms& platforms, const std::vector<Point>& stations) {
    std::vector<Point> sides(platforms.all.size());
    for (const Hop& hop : platforms.hops) {
        const Point way =
            unit(stations[platforms.all[hop.to].station] - stations[platforms.all[hop.from].station]);
        for (const int end : {hop.from, hop.to}) sides[end] += way * Point(0, -1);
    }
    for (Point& side : sides) side = std::abs(side) < 1e-6 ? Point() : unit(side);
    return sides;
}

/// The line across the track, if all these platforms lie along one.
std::optional<Point> commonAxis(const std::vector<int>& own, const std::vector<Point>& sides) {
    // Squaring makes opposite sides agree.
    Point doubled;
    for (const int platform : own) doubled += sides[platform] * sides[platform];
    if (own.size() > 2 && std::abs(doubled) < 0.8 * static_cast<double>(own.size())) return std::nullopt;
    return std::abs(doubled) < 1e-6 ? Point(0, 1) : unit(std::sqrt(doubled));
}

/// Later lines run outside earlier ones, so that lines on a shared track never cross.
void placeInRow(std::vector<int> own, Point axis, const std::vector<Point>& sides,
                std::vector<Point>& offsets) {
    std::ranges::stable_sort(own, {}, [&](int platform) {
        return std::copysign(platform + 1.0, (sides[platform] / axis).real());
    });
    double along = -0.5 * static_cast<double>(own.size() - 1);
    for (const int platform : own) offsets[platform] = axis * platformSpacing * along++;
}

void placeInRing(std::vector<int> own, const std::vector<Point>& sides, std::vector<Point>& offsets) {
    std::ranges::stable_sort(own, {}, [&](int platform) { return std::arg(sides[platform]); });
    const Point turn = std::polar(1.0, 2 * std::numbers::pi / static_cast<double>(own.size()));
    Point best;
    Point slot = 1;
    for (const int platform : own) best += sides[platform] / std::exchange(slot, slot * turn);
    slot = (std::abs(best) < 1e-6 ? 1 : unit(best)) * stationRadius(own.size());
    for (const int platform : own) offsets[platform] = std::exchange(slot, slot * turn);
}

} // namespace

double stationRadius(std::size_t platforms) {
    return platforms < 2
               ? 0
               : platformSpacing / (2 * std::sin(std::numbers::pi / static_cast<double>(platforms)));
}

std::vector<Position> placePlatforms(const Platforms& platforms, const std::vector<Point>& stations) {
    const std::vector<Point> sides = sidesOf(platforms, stations);
    std::vector<Point> offsets(sides.size());
    for (const std::vector<int>& own : platforms.ofStation) {
        if (own.empty()) continue;
        if (const auto axis = commonAxis(own, sides); axis && own.size() <= longestRow)
            placeInRow(own, *axis, sides, offsets);
        else
            placeInRing(own, sides, offsets);
    }
    std::vector<Position> positions;
    for (const Platform& platform : platforms.all) {
        const Point point = stations[platform.station] + offsets[positions.size()];
        // Adding 0 turns −0 into 0.
        positions.push_back({std::round(point.real()) + 0.0, std::round(point.imag()) + 0.0});
    }
    return positions;
}

} // namespace headway
