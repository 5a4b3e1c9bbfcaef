#include "core/study/phase_plane.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/dynamics/orbit.h"
#include "core/model/system.h"

namespace headway {
namespace {

void requirePhasePlane(const System& system) {
    if (system.events() > phasePlaneLimit)
        throw GaveUp(GaveUp::Cause::Limit,
                     fmt::format("this model has {} events, and the limit for the phase plane is {}",
                                 fmt::group_digits(system.events()), fmt::group_digits(phasePlaneLimit)));
}

Triple tripleOf(const Plane& plane, const Orbit& orbit, Step k) {
    return {orbit.time(plane.reference, k), orbit.time(plane.across, k), orbit.time(plane.up, k)};
}

std::optional<Point> pointOf(const Triple& times) {
    if (!std::ranges::all_of(times, &Time::isFinite)) return std::nullopt;
    return Point{times[1].value() - times[0].value(), times[2].value() - times[0].value()};
}

/// A reference that has no time in the start is given 0.
Rational referenceTime(const Plane& plane) {
    return plane.through[plane.reference].value();
}

Patch patchOf(const Plane& plane, const std::vector<Gap>& gaps) {
    Patch patch = plane.isLine() ? Patch().where(1, 2, 0)->where(2, 1, 0).value() : Patch();
    for (const Gap& gap : gaps) patch = patch.where(gap.later, gap.earlier, gap.least).value();
    return patch;
}

} // namespace

std::optional<Point> Plane::project(const Orbit& orbit, Step k) const {
    return pointOf(tripleOf(*this, orbit, k));
}

Vector Plane::startAt(const Point& point) const {
    const Rational origin = referenceTime(*this);
    Vector start = through;
    start[reference] = origin;
    start[up] = origin + point.up;
    start[across] = origin + point.across;
    return start;
}

std::optional<Point> PlaneRegion::image(const Point& point) const {
    const Triple now{0, point.across, point.up};
    Triple then;
    for (int i = 0; i < 3; ++i) then[i] = now[next[i].variable] + next[i].offset;
    return pointOf(then);
}

std::vector<PlaneRegion> regionsIn(const Plane& plane, const System& system, const Task& task) {
    requirePhasePlane(system);
    const auto state = [&](EventId event, int back) -> Affine {
        if (back > 0) return {};
        if (event == plane.reference) return {0, 0};
        if (event == plane.across) return {1, 0};
        if (event == plane.up) return {2, 0};
        return {0, plane.through[event] + Time(-referenceTime(plane))};
    };
    constexpr int mostThatCanBeSeen = 500;
    const ChoiceTree tree(system, 3, state, mostThatCanBeSeen, task);

    std::vector<PlaneRegion> regions;
    for (int index = 0; index < tree.cellCount(); ++index) {
        ChoiceTree::Cell cell = tree.cell(index);
        regions.push_back({patchOf(plane, cell.gaps),
                           std::move(cell.choice),
                           {cell.next[plane.reference], cell.next[plane.across], cell.next[plane.up]}});
    }
    return regions;
}

std::vector<Patch> eigenspaceIn(const Plane& plane, const System& system, const Task& task) {
    requirePhasePlane(system);
    std::vector<Triple> generators;
    for (int component = 0; component < std::ssize(system.spectrum().criticalComponents); ++component) {
        task.poll();
        const Vector vector = system.eigenvector(component, task);
        generators.push_back({vector[plane.reference], vector[plane.across], vector[plane.up]});
    }
    return maxPlusHull(generators, task);
}

std::vector<std::vector<Patch>> imagesIn(const Plane& plane, const std::shared_ptr<const System>& system,
                                         const Zone& zone, int steps, const Task& task) {
    requirePhasePlane(*system);
    // A zone is a max-plus cone, and a step is linear: its images are the cones of its generators' orbits.
    std::vector<std::vector<Triple>> generators(steps + 1);
    for (const EventId pivot : zone.pivots()) {
        task.poll();
        const Orbit orbit(system, zone.generator(pivot, task), std::max(steps, 1), task);
        if (!orbit.knows(steps)) throw GaveUp(GaveUp::Cause::Limit, "the images are past the memory limit");
        for (int k = 0; k <= steps; ++k) generators[k].push_back(tripleOf(plane, orbit, k));
    }
    std::vector<std::vector<Patch>> images;
    for (const std::vector<Triple>& cone : generators) images.push_back(maxPlusHull(cone, task));
    return images;
}

} // namespace headway
