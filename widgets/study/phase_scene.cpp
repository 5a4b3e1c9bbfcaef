#include "widgets/study/phase_scene.h"

#include <QCoreApplication>
#include <algorithm>
#include <set>

#include "core/check/problem.h"
#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

QString tr(const char* text) {
    return QCoreApplication::translate("PhasePanel", text);
}

/// Coarser for a larger model, so that colouring takes about as long.
Grid gridFor(const PhaseScene& scene, const Window& window) {
    if (scene.plane.isLine()) return Grid::covering(window, 200, 1);
    const int arcs = scene.system->model().arcCount();
    const int rows = arcs <= 9 ? 54 : arcs <= 30 ? 36 : arcs <= 400 ? 12 : 5;
    return Grid::covering(window, 2 * rows, rows);
}

Window around(const std::vector<Point>& points) {
    const auto [left, right] = std::ranges::minmax(points, {}, &Point::across);
    const auto [bottom, top] = std::ranges::minmax(points, {}, &Point::up);
    const Rational width = right.across - left.across;
    const Rational height = top.up - bottom.up;
    // The regions outside the last corner need room too.
    const Rational least = width + height == 0 ? Rational(5) : std::max(width, height) / 8;
    const Point margin{std::max(width / 4, least), std::max(height / 4, least)};
    return {{left.across - margin.across, bottom.up - margin.up},
            {right.across + margin.across, top.up + margin.up}};
}

/// A plot is wider than it is high, so it should not span less across than up.
Window widened(Window window) {
    const Rational lack =
        std::max(Rational(), window.high.up - window.low.up - window.high.across + window.low.across);
    window.low.across -= lack / 2;
    window.high.across += lack / 2;
    return window;
}

} // namespace

bool PhaseScene::isWhole() const {
    return system->events() <= 3 && system->memory() == 1;
}

std::optional<Point> PhaseScene::loneEigenvector() const {
    if (eigenspace.size() != 1) return std::nullopt;
    const std::vector<Point> landmarks = eigenspace.front().landmarks();
    if (landmarks.empty()) return std::nullopt;
    const Point& at = landmarks.front();
    const std::vector<Point> corners =
        eigenspace.front().corners({{at.across - 1, at.up - 1}, {at.across + 1, at.up + 1}});
    return corners.size() == 1 ? std::optional(corners.front()) : std::nullopt;
}

QString PhaseScene::axisName(EventId event) const {
    const QString name = qt(system->name(event) + " − " + system->name(plane.reference));
    const std::string& unit = system->model().unit;
    return unit.empty() ? name : name + qt(" (" + unit + ")");
}

Window PhaseScene::home(const Orbit* orbit) const {
    std::vector<Point> points;
    const auto include = [&](const Patch& patch) {
        for (const Point& point : patch.landmarks()) points.push_back(point);
    };
    for (const PlaneRegion& region : regions) include(region.patch);
    for (const Patch& patch : eigenspace) include(patch);
    for (const std::vector<Patch>& image : images)
        for (const Patch& patch : image) include(patch);
    constexpr Step firstSteps = 8;
    for (Step k = 0; orbit != nullptr && k <= firstSteps && orbit->knows(k); ++k)
        if (const std::optional<Point> point = plane.project(*orbit, k)) points.push_back(*point);
    if (points.empty()) points.emplace_back();
    if (!plane.isLine()) return isWhole() ? widened(around(points)) : around(points);

    for (const PlaneRegion& region : regions)
        for (const Point& end : region.patch.landmarks())
            if (const std::optional<Point> next = region.image(end)) points.push_back(*next);
    Window window = around(points);
    window.low.up -= (window.high.up - window.low.up) / 8;
    return window;
}

PhaseScene phaseScene(std::shared_ptr<const System> system, std::shared_ptr<const Problem> problem,
                      Plane plane, int steps, const Task& task) {
    PhaseScene scene{std::move(system), std::move(problem), std::move(plane)};
    scene.regions = regionsIn(scene.plane, *scene.system, task);
    scene.eigenspace = eigenspaceIn(scene.plane, *scene.system, task);
    if (scene.problem) scene.images = imagesIn(scene.plane, scene.system, scene.problem->zone(), steps, task);
    return scene;
}

QString Colouring::describe(int point) const {
    return transients.empty() || !transients[point] ? kinds[kindOf[point]].name
                                                    : tr("Transient %1").arg(*transients[point]);
}

Colouring colourByTransient(const PhaseScene& scene, const Window& window, const Task& task) {
    Colouring colouring{.grid = gridFor(scene, window)};
    colouring.transients = surveyTransients(scene.system, scene.plane, colouring.grid, task);
    std::set<Step> distinct;
    for (const std::optional<Step>& transient : colouring.transients)
        if (transient) distinct.insert(*transient);
    const std::vector values(distinct.begin(), distinct.end());

    // One hue that deepens, so that the order shows without telling colours apart.
    const int count = std::min(static_cast<int>(values.size()), 5);
    std::vector<Step> highest;
    for (int i = 0; i < count; ++i) {
        const Step low = values[values.size() * i / count];
        const Step high = highest.emplace_back(values[values.size() * (i + 1) / count - 1]);
        const QString range = low == high ? QString::number(low) : tr("%1–%2").arg(low).arg(high);
        const QString name = tr("Transient %1").arg(range);
        colouring.kinds.push_back(
            {name, Paint(Ink::Holds).withOpacity(0.06 + 0.11 * i), i == 0 ? name : range});
    }
    colouring.kinds.push_back({tr("Drifts apart"), Paint(Ink::Muted).withOpacity(0.25)});
    for (const std::optional<Step>& transient : colouring.transients)
        colouring.kindOf.push_back(
            transient ? static_cast<int>(std::ranges::lower_bound(highest, *transient) - highest.begin())
                      : count);
    return colouring;
}

Colouring colourByTruth(const PhaseScene& scene, const Window& window, const Formula& formula,
                        const QString& name, const Task& task) {
    Colouring colouring{.grid = gridFor(scene, window),
                        .kinds = {{tr("%1 fails").arg(name), Paint(Ink::Fails).withOpacity(0.28)},
                                  {tr("Too slow to tell"), Paint(Ink::Muted).withOpacity(0.25)},
                                  {tr("%1 holds").arg(name), Paint(Ink::Holds).withOpacity(0.1)}}};
    for (const Truth truth : surveyTruth(scene.system, formula, scene.plane, colouring.grid, task))
        colouring.kindOf.push_back(static_cast<int>(truth));
    return colouring;
}

} // namespace headway::ui
