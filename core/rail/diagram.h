#pragma once

#include <vector>

#include "core/base/task.h"
#include "core/rail/network.h"
#include "core/rail/plane.h"

namespace headway {

/// For each station, those one link away, either way.
using Neighbours = std::vector<std::vector<StationId>>;

/// Draws stations from their links alone, wider than high, one connected part under another.
std::vector<Point> diagramOf(const Neighbours& neighbours, const Task& task = {});

} // namespace headway
