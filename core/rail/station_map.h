#pragma once

#include <vector>

#include "core/base/task.h"
#include "core/rail/plane.h"
#include "core/rail/platforms.h"

namespace headway {

/// Where to draw each station, clear of the others. Like a metro map, a geographic network keeps the bearing
/// of each link but not its length, which opens up the centre and draws in the suburbs.
std::vector<Point> placeStations(const Network& network, const Platforms& platforms, const Task& task = {});

} // namespace headway
