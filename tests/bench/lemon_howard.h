#pragma once

#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

namespace headway::bench {

/// The weight and the length of a circuit.
using CircuitSize = std::pair<std::int64_t, int>;

/// Builds LEMON's fastest kind of graph from arcs sorted by their source, and returns a function that finds
/// its circuit of largest mean.
std::function<CircuitSize()> prepareLemon(int nodes, const std::vector<std::pair<int, int>>& arcs,
                                          const std::vector<int>& times);

} // namespace headway::bench
