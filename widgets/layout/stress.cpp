#include "widgets/layout/stress.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "widgets/layout/igraph_layouts.h"

namespace headway::ui {
namespace {

constexpr int mostForSprings = 400;

std::vector<int> distancesFrom(int source, const Neighbours& graph) {
    std::vector<int> distance(graph.size(), -1);
    std::vector<int> queue{source};
    distance[source] = 0;
    for (std::size_t next = 0; next < queue.size(); ++next) {
        for (const int j : graph[queue[next]]) {
            if (distance[j] >= 0) continue;
            distance[j] = distance[queue[next]] + 1;
            queue.push_back(j);
        }
    }
    return distance;
}

/// A few nodes, far apart, that stand in for all the distant ones.
struct Pivots {
    std::vector<int> nodes;
    /// From each pivot to every node.
    std::vector<std::vector<int>> distances;
};

Pivots choosePivots(const Neighbours& graph, const Task& task) {
    const std::size_t count = std::min<std::size_t>(graph.size(), graph.size() > 10'000 ? 24 : 80);
    Pivots pivots;
    std::vector<int> nearest(graph.size(), static_cast<int>(graph.size()));
    while (pivots.nodes.size() < count) {
        task.poll();
        pivots.nodes.push_back(static_cast<int>(std::ranges::max_element(nearest) - nearest.begin()));
        pivots.distances.push_back(distancesFrom(pivots.nodes.back(), graph));
        std::ranges::transform(nearest, pivots.distances.back(), nearest.begin(), std::ranges::min);
    }
    return pivots;
}

/// The pivots by their distances, and each other node among the pivots nearest to it.
std::vector<Point> firstGuess(const Pivots& pivots, int count, const Task& task) {
    std::vector<std::vector<int>> between;
    for (const std::vector<int>& distance : pivots.distances) {
        between.emplace_back();
        for (const int pivot : pivots.nodes) between.back().push_back(distance[pivot]);
    }
    const std::vector<Point> anchors = scaleToPlane(between, task);
    const double goldenAngle = std::numbers::pi * (3 - std::sqrt(5));
    std::vector<Point> points(count);
    for (int i = 0; i < count; ++i) {
        double total = 0;
        for (std::size_t p = 0; p < anchors.size(); ++p) {
            const double weight = std::pow(pivots.distances[p][i] + 0.01, -3);
            points[i] += weight * anchors[p];
            total += weight;
        }
        // Nodes that look alike from every pivot must not start in one place.
        points[i] = points[i] / total + std::polar(0.05, i * goldenAngle);
    }
    return points;
}

/// Sparse stress majorisation (Ortmann, Klimenta and Brandes): each node heeds its neighbours and the pivots.
void relaxAgainstPivots(const Neighbours& graph, const Pivots& pivots, std::vector<Point>& points,
                        const Task& task) {
    const int rounds = graph.size() > 10'000 ? 20 : 60;
    const double share = std::max(1.0, 0.5 * static_cast<double>(graph.size()) / std::ssize(pivots.nodes));
    for (int round = 0; round < rounds; ++round) {
        task.report("Laying out", static_cast<double>(round) / rounds);
        for (int i = 0; i < std::ssize(graph); ++i) {
            if (i % 1024 == 0) task.poll();
            Point sum;
            double total = 0;
            const auto heed = [&](int j, double distance, double weight) {
                const Point away = points[i] - points[j];
                sum += weight * (points[j] + away * (distance / (std::sqrt(std::norm(away)) + 1e-9)));
                total += weight;
            };
            for (const int j : graph[i]) heed(j, 1, 1);
            for (std::size_t p = 0; p < pivots.nodes.size(); ++p)
                if (const double d = pivots.distances[p][i]; d > 1)
                    heed(pivots.nodes[p], d, std::min(share, d) / (d * d));
            points[i] = sum / total;
        }
    }
}

void scaleLinksToOne(const Neighbours& graph, std::vector<Point>& points) {
    double length = 0;
    double links = 0;
    for (std::size_t i = 0; i < graph.size(); ++i) {
        for (const int j : graph[i]) length += std::abs(points[i] - points[j]);
        links += static_cast<double>(graph[i].size());
    }
    for (Point& point : points) point *= links / length;
}

} // namespace

std::vector<Point> stressLayout(const Neighbours& graph, const Task& task) {
    const int count = static_cast<int>(graph.size());
    if (count == 1) return {0.0};
    if (count == 2) return {0.0, 1.25};
    const Pivots pivots = choosePivots(graph, task);
    std::vector<Point> points = firstGuess(pivots, count, task);
    relaxAgainstPivots(graph, pivots, points, task);
    if (count <= mostForSprings) {
        // igraph wants the picture √n across.
        const double scale = std::sqrt(count) / std::ranges::max(pivots.distances[1]);
        for (Point& point : points) point *= scale;
        relaxSprings(graph, points, task);
    }
    scaleLinksToOne(graph, points);
    return points;
}

} // namespace headway::ui
