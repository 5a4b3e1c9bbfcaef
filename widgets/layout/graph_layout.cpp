#include <algorithm>
#include <cmath>
#include <numbers>
#include <unordered_map>

#include "widgets/layout/layout.h"
#include "widgets/layout/stress.h"

namespace headway::ui {
namespace {

/// A connected part of the graph, with its own numbering.
struct Part {
    std::vector<int> nodes;
    Neighbours graph;
    std::vector<Point> points;
    Point size;
};

Neighbours neighboursOf(int count, std::span<const Link> links) {
    Neighbours graph(count);
    for (const auto [from, to] : links) {
        if (from == to) continue;
        graph[from].push_back(to);
        graph[to].push_back(from);
    }
    for (std::vector<int>& list : graph) {
        std::ranges::sort(list);
        list.erase(std::unique(list.begin(), list.end()), list.end());
    }
    return graph;
}

std::vector<Part> partsOf(const Neighbours& graph) {
    std::vector<Part> parts;
    std::vector<int> inPart(graph.size(), -1);
    for (int root = 0; root < std::ssize(graph); ++root) {
        if (inPart[root] >= 0) continue;
        Part& part = parts.emplace_back(Part{.nodes = {root}});
        inPart[root] = 0;
        for (std::size_t next = 0; next < part.nodes.size(); ++next) {
            std::vector<int>& list = part.graph.emplace_back();
            for (const int j : graph[part.nodes[next]]) {
                if (inPart[j] < 0) {
                    inPart[j] = static_cast<int>(part.nodes.size());
                    part.nodes.push_back(j);
                }
                list.push_back(inPart[j]);
            }
        }
    }
    return parts;
}

/// Where most nodes are linked to most others, only a ring keeps the links off the nodes.
bool isDense(const Neighbours& graph) {
    std::size_t ends = 0;
    for (const std::vector<int>& list : graph) ends += list.size();
    const std::size_t n = graph.size();
    return n >= 3 && 10 * ends > (n > 6 ? 4 : 7) * n * (n - 1);
}

/// Wider than it is tall, as views are, once it has five nodes.
std::vector<Point> ring(int count) {
    const double step = 2 * std::numbers::pi / count;
    const double radius = (count <= 6 ? 1.25 : 0.8) / (2 * std::sin(step / 2));
    std::vector<Point> points;
    for (int i = 0; i < count; ++i)
        points.push_back(std::polar(radius, (i - 0.5) * step - std::numbers::pi / 2));
    if (count >= 5)
        for (Point& point : points) point.real(1.8 * point.real());
    return points;
}

/// Turns the longest axis level, with the first node on the left and the second above.
void level(std::vector<Point>& points) {
    Point centre;
    for (const Point point : points) centre += point / static_cast<double>(points.size());
    Point moment;
    double spread = 0;
    for (Point& point : points) {
        point -= centre;
        moment += point * point;
        spread += std::norm(point);
    }
    // A round picture has no longest axis.
    const double angle = std::abs(moment) > 0.02 * spread ? std::arg(moment) / 2 : std::arg(points.front());
    for (Point& point : points) point *= std::polar(1.0, -angle);
    const double x = points.front().real() > 0 ? -1 : 1;
    const double y = points.size() > 1 && points[1].imag() > 0 ? -1 : 1;
    for (Point& point : points) point = {x * point.real(), y * point.imag()};
}

/// Pushes apart nodes that are too close, until none are or the rounds run out.
void separate(std::vector<Point>& points, const Task& task) {
    constexpr double gap = 0.62;
    constexpr std::size_t mostInCell = 8;
    const auto cellOf = [](Point point) {
        return std::llround(point.real() / gap) * (1LL << 31) + std::llround(point.imag() / gap);
    };
    bool moved = true;
    for (int round = 0; moved && round < (points.size() > 10'000 ? 4 : 60); ++round) {
        moved = false;
        std::unordered_map<long long, std::vector<int>> cells;
        for (int i = 0; i < std::ssize(points); ++i) {
            if (i % 1024 == 0) task.poll();
            const Point here = points[i];
            for (int around = 0; around < 9; ++around) {
                const auto cell = cells.find(cellOf(here + gap * Point(around % 3 - 1, int{around / 3} - 1)));
                if (cell == cells.end()) continue;
                for (const int j : cell->second) {
                    const double distance = std::abs(points[i] - points[j]);
                    if (distance > 0.95 * gap) continue;
                    const Point push = std::polar(0.6 * (gap - distance), std::arg(points[i] - points[j]));
                    points[i] += push;
                    points[j] -= push;
                    moved = true;
                }
            }
            if (auto& cell = cells[cellOf(points[i])]; cell.size() < mostInCell) cell.push_back(i);
        }
    }
}

/// Moves the picture's top left corner to the origin, and returns its size.
Point toCorner(std::vector<Point>& points) {
    Point low = points.front();
    Point high = low;
    for (const Point point : points) {
        low = {std::min(low.real(), point.real()), std::min(low.imag(), point.imag())};
        high = {std::max(high.real(), point.real()), std::max(high.imag(), point.imag())};
    }
    for (Point& point : points) point -= low;
    return high - low;
}

void arrange(Part& part, const Task& task) {
    const int count = static_cast<int>(part.nodes.size());
    if (isDense(part.graph)) {
        part.points = ring(count);
    } else {
        part.points = stressLayout(part.graph, task);
        level(part.points);
        // In a graph where all are a few links apart, the links must grow to leave room for the nodes.
        const Point size = toCorner(part.points) + Point(1, 1);
        const double crowding = std::sqrt(count / (size.real() * size.imag()));
        for (Point& point : part.points) point *= std::max(1.0, crowding);
        separate(part.points, task);
    }
    part.size = toCorner(part.points) + Point(1, 1);
}

} // namespace

std::vector<Position> layOutGraph(int count, std::span<const Link> links, double distance, const Task& task) {
    std::vector<Part> parts = partsOf(neighboursOf(count, links));
    double area = 0;
    for (Part& part : parts) {
        task.poll();
        arrange(part, task);
        area += part.size.real() * part.size.imag();
    }

    // Parts go on shelves, the tallest first.
    std::ranges::stable_sort(parts, std::greater(), [](const Part& part) { return part.size.imag(); });
    const double width = std::sqrt(3 * area);
    std::vector<Position> positions(count);
    Point corner;
    double bottom = 0;
    for (const Part& part : parts) {
        if (corner.real() > 0 && corner.real() + part.size.real() > width) corner = {0, bottom};
        for (std::size_t i = 0; i < part.nodes.size(); ++i) {
            const Point point = (corner + part.points[i]) * distance;
            positions[part.nodes[i]] = {std::round(point.real()), std::round(point.imag())};
        }
        bottom = std::max(bottom, corner.imag() + part.size.imag());
        corner += part.size.real();
    }
    return positions;
}

} // namespace headway::ui
