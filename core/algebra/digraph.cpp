#include "core/algebra/digraph.h"

#include <algorithm>
#include <climits>
#include <queue>

#include "core/algebra/sparse_matrix.h"

namespace headway {

StrongComponents strongComponents(std::span<const int> starts, std::span<const int> neighbours) {
    struct Visit {
        int node;
        int next;
        int low;
    };
    constexpr int unseen = 0;
    constexpr int placed = INT_MAX;

    const int size = static_cast<int>(starts.size()) - 1;
    StrongComponents result{.componentOf = std::vector<int>(size)};
    std::vector<int> number(size, unseen);
    std::vector<int> open;
    std::vector<Visit> path;
    int seen = 0;
    const auto enter = [&](int node) {
        number[node] = ++seen;
        open.push_back(node);
        path.push_back({node, starts[node], seen});
    };

    for (int root = 0; root < size; ++root) {
        if (number[root] == unseen) enter(root);
        while (!path.empty()) {
            Visit& visit = path.back();
            const int end = starts[visit.node + 1];
            for (; visit.next < end && number[neighbours[visit.next]] != unseen; ++visit.next)
                visit.low = std::min(visit.low, number[neighbours[visit.next]]);
            if (visit.next < end) {
                enter(neighbours[visit.next++]);
                continue;
            }
            const Visit done = visit;
            path.pop_back();
            if (done.low < number[done.node]) {
                path.back().low = std::min(path.back().low, done.low);
                continue;
            }
            for (int node = -1; node != done.node; open.pop_back()) {
                node = open.back();
                number[node] = placed;
                result.componentOf[node] = result.count();
                result.nodes.push_back(node);
            }
            result.starts.push_back(static_cast<int>(result.nodes.size()));
        }
    }
    return result;
}

Vector heaviestPaths(const SparseMatrix& outgoing, std::span<const Rational> potential, int source,
                     const Task& task) {
    Vector weight(outgoing.size());
    std::vector<bool> done(outgoing.size());
    std::priority_queue<std::pair<Rational, int>> queue;
    weight[source] = 0;
    queue.emplace(-potential[source], source);
    for (int round = 0; !queue.empty(); ++round) {
        if (round % 4096 == 0) task.poll();
        const int from = queue.top().second;
        queue.pop();
        if (done[from]) continue;
        done[from] = true;
        for (int e : outgoing.row(from)) {
            const int to = outgoing.column(e);
            if (done[to]) continue;
            if (Time reached = weight[from] + outgoing.value(e); reached > weight[to]) {
                queue.emplace(reached.value() - potential[to], to);
                weight[to] = std::move(reached);
            }
        }
    }
    return weight;
}

} // namespace headway
