#pragma once

#include <QString>
#include <memory>

#include "core/study/survey.h"
#include "widgets/chart/figure.h"

namespace headway {
class Problem;
}

namespace headway::ui {

/// The exact geometry that a phase plane shows.
struct PhaseScene {
    /// The part of a cobweb diagram's height that is kept for the initial set and its images.
    static constexpr double barShare = 0.24;

    std::shared_ptr<const System> system;
    /// Null while `init` has an error.
    std::shared_ptr<const Problem> problem;
    Plane plane;
    std::vector<PlaneRegion> regions;
    std::vector<Patch> eigenspace;
    /// The initial set, then where it is after each step.
    std::vector<std::vector<Patch>> images;

    /// Whether the plane holds all of the state, so that nothing is lost in it.
    bool isWhole() const;
    /// The eigenspace, if it is one point.
    std::optional<Point> loneEigenvector() const;
    /// "a − b (min)".
    QString axisName(EventId event) const;
    /// Room for every corner, and for the first steps of `orbit`, which may be null.
    Window home(const Orbit* orbit) const;
};

/// Throws GaveUp.
PhaseScene phaseScene(std::shared_ptr<const System> system, std::shared_ptr<const Problem> problem,
                      Plane plane, int steps, const Task& task);

/// The starts on a grid, sorted into a few kinds.
struct Colouring {
    struct Kind {
        QString name;
        Paint paint;
        /// For the legend, where it follows the kind before it.
        QString label = name;
    };

    Grid grid;
    std::vector<Kind> kinds;
    /// For each point of the grid.
    std::vector<int> kindOf;
    /// For each point too, if the kinds are ranges of these.
    std::vector<std::optional<Step>> transients;

    QString describe(int point) const;
};

Colouring colourByTransient(const PhaseScene& scene, const Window& window, const Task& task);
Colouring colourByTruth(const PhaseScene& scene, const Window& window, const Formula& formula,
                        const QString& name, const Task& task);

} // namespace headway::ui
