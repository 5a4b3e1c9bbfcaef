#pragma once

#include <vector>

#include "core/rail/plane.h"
#include "core/rail/platforms.h"

namespace headway {

/// How far from its centre a station with this many platforms reaches.
double stationRadius(std::size_t platforms);

/// Puts each platform at its station, on the left of its trains' way: side by side along a shared track, and
/// in a ring where lines cross, so that no transfer runs through a third platform.
std::vector<Position> placePlatforms(const Platforms& platforms, const std::vector<Point>& stations);

} // namespace headway
