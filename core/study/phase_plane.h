#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/study/choice_tree.h"
#include "core/study/patch.h"

namespace headway {

class Orbit;
class System;

/// The most events that a phase plane is worked out for; past it, these functions throw GaveUp.
constexpr int phasePlaneLimit = 2'000;

/// The differences across − reference and up − reference. With `across` the same as `up`, the plane shrinks
/// to its diagonal, which is all that two events have.
struct Plane {
    EventId reference = 0;
    EventId across = 0;
    EventId up = 0;
    /// A start, which says where the other events are when a point of the plane is taken as one.
    Vector through;

    bool isLine() const { return across == up; }
    /// Nothing if one of the three has no time.
    std::optional<Point> project(const Orbit& orbit, Step k) const;
    Vector startAt(const Point& point) const;

    bool operator==(const Plane&) const = default;
};

/// Starts in the plane whose first step follows the same arcs.
struct PlaneRegion {
    Patch patch;
    Choice choice;
    /// The next times of the plane's three events, from their present ones.
    std::array<Affine, 3> next;

    /// Where the step takes `point`; nothing if one of the three is left without a time.
    std::optional<Point> image(const Point& point) const;
};

/// Where the plane holds all of the state, these are the regions of regionsOf(), in the same order.
std::vector<PlaneRegion> regionsIn(const Plane& plane, const System& system, const Task& task = {});

/// The projection of all eigenvectors of the largest eigenvalue.
std::vector<Patch> eigenspaceIn(const Plane& plane, const System& system, const Task& task = {});

/// The projections of the closure of `zone` and of where it is after 1, …, `steps` steps.
std::vector<std::vector<Patch>> imagesIn(const Plane& plane, const std::shared_ptr<const System>& system,
                                         const Zone& zone, int steps, const Task& task = {});

} // namespace headway
