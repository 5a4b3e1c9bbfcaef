#include "core/study/powers.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/dynamics/orbit.h"
#include "core/model/system.h"

namespace headway {
namespace {

Orbit columnOrbit(const std::shared_ptr<const System>& system, EventId column, Step steps, const Task& task) {
    Vector unit(system->events());
    unit[column] = 0;
    return {system, std::move(unit), steps, task};
}

Orbit columnOrbitTo(const std::shared_ptr<const System>& system, EventId column, Step k, const Task& task) {
    Orbit orbit = columnOrbit(system, column, std::max<Step>(k, 1), task);
    if (!orbit.knows(k))
        throw GaveUp(GaveUp::Cause::Limit, fmt::format("power {} of this model is past the memory limit", k));
    return orbit;
}

/// One entry may repeat long before its whole column does, so walk back from there.
Step repeatsFrom(const Orbit& orbit, EventId event) {
    const auto [start, period] = *orbit.settled();
    Step k = start;
    for (; k > 0; --k) {
        const Step settledTwin = start + (period - (start - (k - 1)) % period) % period;
        const Time expected = orbit.time(event, k - 1) + orbit.gain(event, settledTwin);
        if (orbit.time(event, k - 1 + period) != expected) break;
    }
    return k;
}

} // namespace

void requireDenseStudy(const System& system) {
    const int arcs = system.model().arcCount();
    if (system.events() > denseStudyLimit)
        throw GaveUp(
            GaveUp::Cause::Limit,
            fmt::format("this model has {} events, and the limit for working out a full matrix is {}",
                        fmt::group_digits(system.events()), fmt::group_digits(denseStudyLimit)));
    if (std::int64_t{system.events()} * arcs > denseWorkLimit)
        throw GaveUp(
            GaveUp::Cause::Limit,
            fmt::format(
                "this model has {} arcs, and with {} events the limit for working out a full matrix is {}",
                fmt::group_digits(arcs), fmt::group_digits(system.events()),
                fmt::group_digits(denseWorkLimit / system.events())));
}

Matrix powerOf(const std::shared_ptr<const System>& system, Step k, const Task& task) {
    requireDenseStudy(*system);
    const int n = system->events();
    Matrix result(n, n);
    for (EventId j = 0; j < n; ++j) {
        task.poll();
        if (j % 50 == 49) task.report(fmt::format("Working out power {}", k), 1.0 * j / n);
        const Orbit orbit = columnOrbitTo(system, j, k, task);
        for (EventId i = 0; i < n; ++i) result(i, j) = orbit.time(i, k);
    }
    return result;
}

std::optional<std::vector<ArcId>> powerPath(const std::shared_ptr<const System>& system, EventId from,
                                            EventId to, Step k, const Task& task) {
    const Orbit orbit = columnOrbitTo(system, from, k, task);
    if (!orbit.time(to, k).isFinite()) return std::nullopt;
    std::vector<ArcId> path;
    while (const std::optional<ArcId> arc = orbit.decidingArc(to, k)) {
        task.poll();
        path.push_back(*arc);
        to = system->arc(*arc).from;
        k -= system->arc(*arc).tokens;
    }
    std::ranges::reverse(path);
    return path;
}

Settling settlingOfPowers(const std::shared_ptr<const System>& system, const Task& task) {
    requireDenseStudy(*system);
    const int n = system->events();
    constexpr Step additions = 100'000'000;
    const Step perPower = Step{n} * (n + system->model().arcCount()) + 1;
    const Step steps = std::clamp<Step>(additions / perPower, 200, Orbit::defaultMaxSteps);

    Settling settling{.from = std::vector(n, std::vector<std::optional<Step>>(n)), .all = 0};
    for (EventId j = 0; j < n; ++j) {
        task.poll();
        const Orbit orbit = columnOrbit(system, j, steps, task);
        if (!orbit.settled()) {
            settling.all.reset();
            continue;
        }
        for (EventId i = 0; i < n; ++i) {
            settling.from[i][j] = repeatsFrom(orbit, i);
            if (settling.all) settling.all = std::max(settling.all, settling.from[i][j]);
        }
    }
    return settling;
}

} // namespace headway
