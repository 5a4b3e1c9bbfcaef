#include "core/rail/diagram.h"

#include <algorithm>
#include <random>

namespace headway {
namespace {

/// Breadth-first search that costs only what it visits.
class Search {
public:
    explicit Search(const Neighbours& neighbours) : neighbours_(neighbours), hops_(neighbours.size(), -1) {}

    /// The `most` stations nearest to `origin`, nearest first.
    const std::vector<StationId>& from(StationId origin, std::size_t most = SIZE_MAX) {
        for (const StationId station : found_) hops_[station] = -1;
        found_ = {origin};
        hops_[origin] = 0;
        for (std::size_t head = 0; head < found_.size() && found_.size() < most; ++head)
            for (const StationId next : neighbours_[found_[head]]) {
                if (hops_[next] >= 0 || found_.size() == most) continue;
                hops_[next] = hops_[found_[head]] + 1;
                found_.push_back(next);
            }
        return found_;
    }
    int hops(StationId station) const { return hops_[station]; }

private:
    const Neighbours& neighbours_;
    std::vector<int> hops_;
    std::vector<StationId> found_;
};

/// A line without branches winds to and fro, so that it can be read in a window.
void wind(const std::vector<StationId>& path, std::vector<Point>& points) {
    const auto count = static_cast<int>(path.size());
    const int rows = count <= 9 ? 1 : static_cast<int>(std::lround(std::sqrt(count / 3.5)));
    const int width = (count + rows - 1) / rows;
    for (int i = 0; i < count; ++i) {
        const int row = i / width;
        const int column = row % 2 == 0 ? i % width : width - 1 - i % width;
        points[path[i]] = Point(column, 1.25 * row) * stationSpacing;
    }
}

struct Spring {
    StationId a = 0;
    StationId b = 0;
    int hops = 0;
};

/// Between all pairs of a small part; in a large one, to the nearest stations and a few landmarks.
std::vector<Spring> springsOf(const std::vector<StationId>& part, Search& search, const Task& task) {
    constexpr std::size_t landmarks = 12;
    const bool small = part.size() <= 400;
    std::vector<Spring> springs;
    for (std::size_t i = 0; i < part.size(); ++i) {
        task.poll();
        const bool isLandmark = !small && i % (part.size() / landmarks) == 0;
        for (const StationId other : search.from(part[i], small || isLandmark ? SIZE_MAX : landmarks))
            if (small ? other > part[i] : other != part[i])
                springs.push_back({part[i], other, search.hops(other)});
    }
    return springs;
}

/// Makes distances on the drawing match those along the links, by stochastic gradient descent on the stress.
void relax(const std::vector<StationId>& part, std::vector<Spring> springs, std::vector<Point>& points,
           const Task& task) {
    constexpr int rounds = 40;
    std::mt19937 random(1);
    for (const StationId station : part)
        points[station] = std::polar(stationSpacing, static_cast<double>(random() % 6283) / 1000);
    for (std::size_t i = springs.size(); i > 1; --i) std::swap(springs[i - 1], springs[random() % i]);

    const double longest = std::ranges::max(springs, {}, &Spring::hops).hops;
    for (int round = 0; round < rounds; ++round) {
        task.poll();
        const double rate = longest * longest * std::pow(0.05 / (longest * longest), round / (rounds - 1.0));
        for (const auto [a, b, hops] : springs) {
            const Point apart = points[b] - points[a];
            const Point excess = apart - unit(apart) * (hops * stationSpacing);
            const Point move = excess * (std::min(1.0, rate / hops / hops) / 2);
            points[a] += move;
            points[b] -= move;
        }
    }
}

/// Turns a part so that its long axis is level.
void level(const std::vector<StationId>& part, std::vector<Point>& points) {
    Point centre;
    for (const StationId station : part) centre += points[station] / static_cast<double>(part.size());
    Point moment;
    for (const StationId station : part) moment += (points[station] - centre) * (points[station] - centre);
    Point turn = std::polar(1.0, -std::arg(moment) / 2);
    if (((points[part.front()] - centre) * turn).real() > 0) turn = -turn;
    for (const StationId station : part) points[station] *= turn;
}

/// Moves a part's top left corner to (0, top), and returns its bottom.
double stack(const std::vector<StationId>& part, double top, std::vector<Point>& points) {
    Point corner = points[part.front()];
    for (const StationId station : part)
        corner = {std::min(corner.real(), points[station].real()),
                  std::min(corner.imag(), points[station].imag())};
    double bottom = top;
    for (const StationId station : part) {
        points[station] += Point(0, top) - corner;
        bottom = std::max(bottom, points[station].imag());
    }
    return bottom;
}

} // namespace

std::vector<Point> diagramOf(const Neighbours& neighbours, const Task& task) {
    std::vector<Point> points(neighbours.size());
    std::vector<bool> drawn(neighbours.size());
    Search search(neighbours);
    double top = 0;
    for (StationId first = 0; first < std::ssize(neighbours); ++first) {
        if (drawn[first]) continue;
        const std::vector<StationId> part = search.from(first);
        for (const StationId station : part) drawn[station] = true;

        const auto degree = [&](StationId station) { return neighbours[station].size(); };
        const StationId end = std::ranges::min(part, {}, degree);
        if (degree(end) <= 1 && degree(std::ranges::max(part, {}, degree)) <= 2) {
            wind(search.from(end), points);
        } else {
            relax(part, springsOf(part, search, task), points, task);
            level(part, points);
        }
        top = stack(part, top, points) + 1.5 * stationSpacing;
    }
    return points;
}

} // namespace headway
