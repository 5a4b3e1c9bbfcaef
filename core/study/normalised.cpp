#include "core/study/normalised.h"

#include <algorithm>
#include <queue>

#include "core/model/system.h"
#include "core/study/powers.h"

namespace headway {
namespace {

Rational weight(const System& system, ArcId id) {
    const Arc& arc = system.arc(id);
    const Time& lambda = system.spectrum().eigenvalue;
    return lambda.isFinite() ? arc.time - lambda.value() * arc.tokens : arc.time;
}

} // namespace

Matrix normalisedMatrix(const System& system) {
    requireDenseStudy(system);
    Matrix matrix(system.events(), system.events());
    for (ArcId id = 0; id < system.model().arcCount(); ++id) {
        Time& entry = matrix(system.arc(id).to, system.arc(id).from);
        entry = std::max(entry, Time(weight(system, id)));
    }
    return matrix;
}

std::optional<ArcId> normalisedArc(const System& system, EventId from, EventId to) {
    std::optional<ArcId> heaviest;
    for (const ArcId id : system.incoming(to))
        if (system.arc(id).from == from && (!heaviest || weight(system, id) > weight(system, *heaviest)))
            heaviest = id;
    return heaviest;
}

Matrix normalisedStar(const System& system, const Task& task) {
    requireDenseStudy(system);
    const int n = system.events();
    std::vector<std::vector<std::pair<EventId, Rational>>> outgoing(n);
    for (ArcId id = 0; id < system.model().arcCount(); ++id)
        outgoing[system.arc(id).from].emplace_back(system.arc(id).to, weight(system, id));

    // Bellman and Ford for each column, since networks are sparse. It ends because no circuit is positive.
    Matrix paths = Matrix::identity(n);
    std::vector<bool> queued(n);
    for (EventId origin = 0; origin < n; ++origin) {
        for (std::queue<EventId> raised(std::deque{origin}); !raised.empty(); raised.pop()) {
            task.poll();
            const EventId event = raised.front();
            queued[event] = false;
            for (const auto& [target, length] : outgoing[event]) {
                const Time reach = paths(event, origin) + length;
                if (reach <= paths(target, origin)) continue;
                paths(target, origin) = reach;
                if (!queued[target]) raised.push(target);
                queued[target] = true;
            }
        }
    }
    return paths;
}

std::optional<std::vector<ArcId>> starPath(const System& system, const Matrix& star, EventId from,
                                           EventId to) {
    if (!star(to, from).isFinite()) return std::nullopt;
    // Breadth first, backwards over the arcs that lose nothing: a greedy walk could circle a critical
    // circuit.
    std::vector<std::optional<ArcId>> onward(system.events());
    std::vector<EventId> queue{to};
    for (std::size_t next = 0; next < queue.size(); ++next) {
        const EventId event = queue[next];
        for (const ArcId id : system.incoming(event)) {
            const EventId origin = system.arc(id).from;
            if (origin == to || onward[origin]) continue;
            if (star(origin, from) + weight(system, id) != star(event, from)) continue;
            onward[origin] = id;
            queue.push_back(origin);
        }
    }
    std::vector<ArcId> path;
    for (EventId event = from; event != to; event = system.arc(path.back()).to)
        path.push_back(onward[event].value());
    return path;
}

Matrix eigenvectorColumns(const System& system, int most, const Task& task) {
    const int count = std::min(most, static_cast<int>(system.spectrum().criticalComponents.size()));
    Matrix columns(system.events(), count);
    for (int j = 0; j < count; ++j) {
        const Vector vector = system.eigenvector(j, task);
        for (EventId i = 0; i < system.events(); ++i) columns(i, j) = vector[i];
    }
    return columns;
}

} // namespace headway
