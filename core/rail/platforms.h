#pragma once

#include <string>
#include <vector>

#include "core/rail/network.h"

namespace headway {

/// Where trains of one line call: one for each direction, but only one at a terminus.
struct Platform {
    StationId station = 0;
    LineId line = 0;
    /// Empty at a terminus.
    std::string direction;
    bool terminus = false;
};

/// A link, between indices into Platforms::all.
struct Hop {
    int from = 0;
    int to = 0;
    Rational time;
};

struct Platforms {
    std::vector<Platform> all;
    std::vector<Hop> hops;
    /// For each station, its platforms.
    std::vector<std::vector<int>> ofStation;
};

/// A terminus is a station where some direction of the line begins or ends. Trains on a circle must set out
/// somewhere too, so there the first station is one.
Platforms platformsOf(const Network& network);

} // namespace headway
