#include "tests/bench/lemon_howard.h"

#include <memory>

#include <lemon/howard_mmc.h>
#include <lemon/static_graph.h>

namespace headway::bench {

std::function<CircuitSize()> prepareLemon(int nodes, const std::vector<std::pair<int, int>>& arcs,
                                          const std::vector<int>& times) {
    using Graph = lemon::StaticDigraph;
    const auto graph = std::make_shared<Graph>();
    graph->build(nodes, arcs.begin(), arcs.end());
    const auto cost = std::make_shared<Graph::ArcMap<int>>(*graph);
    for (int arc = 0; arc < graph->arcNum(); ++arc) (*cost)[Graph::arc(arc)] = -times[arc];
    return [graph, cost] {
        lemon::HowardMmc<Graph> howard(*graph, *cost);
        howard.findCycleMean();
        return CircuitSize(-howard.cycleCost(), howard.cycleSize());
    };
}

} // namespace headway::bench
