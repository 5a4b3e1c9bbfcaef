#include "core/study/survey.h"

#include <algorithm>

#include "core/dynamics/orbit.h"
#include "core/dynamics/transient.h"

namespace headway {
namespace {

int wholeSteps(const Rational& length, const Rational& spacing) {
    return static_cast<int>((length / spacing).ceil().toInt64().value());
}

template <class Judge>
auto survey(const Plane& plane, const Grid& grid, const Task& task, Judge judge) {
    std::vector<decltype(judge(Vector()))> found;
    for (int index = 0; index < grid.size(); ++index) {
        task.poll();
        if (index % grid.columns == 0) task.report("Following each orbit", 1.0 * index / grid.size());
        found.push_back(judge(plane.startAt(grid.point(index))));
    }
    return found;
}

} // namespace

Rational roundSpacing(const Rational& length) {
    Rational decade = 1;
    while (decade > length) decade /= 10;
    while (decade * 10 <= length) decade *= 10;
    for (const int multiple : {5, 2})
        if (decade * multiple <= length) return decade * multiple;
    return decade;
}

Rational snapped(const Rational& value, const Rational& spacing) {
    return (value / spacing + Rational(1, 2)).floor() * spacing;
}

Grid Grid::covering(const Window& window, int columns, int rows) {
    const Point spacing{roundSpacing((window.high.across - window.low.across) / columns),
                        roundSpacing((window.high.up - window.low.up) / rows)};
    const Point origin{snapped(window.low.across, spacing.across), snapped(window.low.up, spacing.up)};
    return {origin, spacing, wholeSteps(window.high.across - origin.across, spacing.across) + 1,
            rows == 1 ? 1 : wholeSteps(window.high.up - origin.up, spacing.up) + 1};
}

Point Grid::point(int index) const {
    return {origin.across + spacing.across * (index % columns), origin.up + spacing.up * (index / columns)};
}

std::optional<int> Grid::nearest(const Point& point) const {
    const Rational column = snapped((point.across - origin.across) / spacing.across, 1);
    const Rational row = rows == 1 ? 0 : snapped((point.up - origin.up) / spacing.up, 1);
    if (column < 0 || column >= columns || row < 0 || row >= rows) return std::nullopt;
    return static_cast<int>((row * columns + column).toInt64().value());
}

std::vector<std::optional<Step>> surveyTransients(const std::shared_ptr<const System>& system,
                                                  const Plane& plane, const Grid& grid, const Task& task) {
    return survey(plane, grid, task, [&](const Vector& start) -> std::optional<Step> {
        // Most orbits settle soon, and then stepping is cheaper than squaring.
        constexpr Step soon = 500;
        const Orbit orbit(system, start, soon, task);
        const std::optional<Lasso> lasso = orbit.settled() ? orbit.lasso() : lassoOf(*system, start, task);
        return lasso ? std::optional(lasso->start) : std::nullopt;
    });
}

std::vector<Truth> surveyTruth(const std::shared_ptr<const System>& system, const Formula& formula,
                               const Plane& plane, const Grid& grid, const Task& task) {
    constexpr Step patience = 5'000;
    return survey(plane, grid, task, [&](const Vector& start) {
        return evaluate(formula, Orbit(system, start, patience, task), task).verdict();
    });
}

} // namespace headway
