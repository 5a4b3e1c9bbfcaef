#pragma once

#include "core/base/task.h"
#include "core/rail/network.h"

namespace headway {

/// The times that a network's links leave open. The defaults are the paper's, in seconds.
struct ServiceTimes {
    /// The least time between two departures from a terminus.
    Rational headway = 600;
    /// The walk between two platforms of a station.
    Rational transfer = 60;
};

/// The paper's model of a railway: an event for each platform, an arc for each link, a self-loop at each
/// terminus, and transfers both ways between all platforms of a station, which is what joins lines. Its specs
/// are railwaySpecs(). Throws InputError past the limits.
Model modelOf(const Network& network, const ServiceTimes& times = {}, const Task& task = {});

/// "2 lines, 40 stations, 76 events and 230 arcs".
std::string sizeOfRailway(const Model& model);

/// Adds the events, arcs and lines of `addition`, with transfers where a station has the name of one of the
/// model's. The specs are written anew unless the user has made them their own.
void addRailway(Model& model, const Model& addition, const Rational& transfer);

} // namespace headway
