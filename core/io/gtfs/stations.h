#pragma once

#include "core/io/gtfs/feed.h"
#include "core/rail/network.h"

namespace headway::gtfs {

struct Stations {
    std::vector<Station> all;
    std::vector<StationId> ofStop;
};

/// Platforms belong to their parent station. Many feeds give none, so stops without one are merged if they
/// have the same name and lie within a short walk.
Stations stationsOf(const Feed& feed);

} // namespace headway::gtfs
