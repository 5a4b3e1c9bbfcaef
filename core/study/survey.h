#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/spec/evaluation.h"
#include "core/study/phase_plane.h"

/// What becomes of the starts on a grid in a phase plane. Each answer is exact for its own point.
namespace headway {

/// The largest of …, 0.5, 1, 2, 5, 10, … that is at most `length`, which is positive.
Rational roundSpacing(const Rational& length);
/// The multiple of `spacing` that is nearest to `value`.
Rational snapped(const Rational& value, const Rational& spacing);

/// Points at round coordinates, row by row from the bottom left.
struct Grid {
    Point origin;
    Point spacing;
    int columns = 0;
    int rows = 0;

    /// A grid that covers `window` with at least this many points each way, and at most 2.5 times as many.
    /// One row stays one row.
    static Grid covering(const Window& window, int columns, int rows);

    int size() const { return columns * rows; }
    Point point(int index) const;
    /// Nothing if `point` is more than half a spacing outside.
    std::optional<int> nearest(const Point& point) const;
};

/// Each start's transient; nothing where its events drift apart.
std::vector<std::optional<Step>> surveyTransients(const std::shared_ptr<const System>& system,
                                                  const Plane& plane, const Grid& grid,
                                                  const Task& task = {});

/// Whether `formula` holds from each start; unknown where the orbit takes too long to settle.
std::vector<Truth> surveyTruth(const std::shared_ptr<const System>& system, const Formula& formula,
                               const Plane& plane, const Grid& grid, const Task& task = {});

} // namespace headway
