#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/algebra/time.h"
#include "core/base/task.h"

namespace headway {

class SparseMatrix;

/// Nodes grouped by strongly connected component.
struct StrongComponents {
    std::vector<int> componentOf;
    /// Component c is nodes[starts[c]] up to nodes[starts[c + 1]].
    std::vector<int> nodes;
    std::vector<int> starts{0};

    int count() const { return static_cast<int>(starts.size()) - 1; }
    std::span<const int> members(int c) const {
        return std::span(nodes).subspan(starts[c], starts[c + 1] - starts[c]);
    }
};

/// Tarjan's method, on the graph in which node i has the neighbours from neighbours[starts[i]] on. A
/// component comes after those of its neighbours.
StrongComponents strongComponents(std::span<const int> starts, std::span<const int> neighbours);

/// The weight of the heaviest path from `source` to each node, where row i of `outgoing` holds the arcs from
/// i. `potential` must gain at least an arc's weight along it, which is what lets Dijkstra's method work.
Vector heaviestPaths(const SparseMatrix& outgoing, std::span<const Rational> potential, int source,
                     const Task& task = {});

} // namespace headway
