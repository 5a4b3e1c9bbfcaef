#include "core/study/latest_start.h"

#include <algorithm>

#include "core/model/system.h"

namespace headway {
namespace {

std::optional<Time> reachedBy(const System& system, const LatestStart& latest, EventId event) {
    Time time;
    for (const ArcId id : system.incoming(event)) {
        const Arc& arc = system.arc(id);
        if (arc.tokens > 1) continue;
        const std::optional<Time> origin =
            arc.tokens == 0 ? latest.reached[arc.from] : std::optional<Time>(latest.start[arc.from]);
        if (!origin) return std::nullopt;
        time = std::max(time, *origin + arc.time);
    }
    return time;
}

} // namespace

std::vector<ArcId> LatestStart::limitingPath(const System& system, EventId event) const {
    std::vector<ArcId> path;
    for (auto arc = firstArc[event]; arc; arc = onwardArc[system.arc(*arc).to]) path.push_back(*arc);
    return path;
}

LatestStart latestStart(const System& system, const Deadlines& deadlines) {
    const auto n = static_cast<std::size_t>(system.events());
    LatestStart latest;
    latest.start.resize(n);
    latest.firstArc.resize(n);
    latest.onwardArc.resize(n);
    latest.reached.resize(n);

    // Arcs without a train pass a deadline back within step 1; arcs with several reach before step 0.
    Deadlines due = deadlines;
    for (std::size_t place = n; place-- > 0;) {
        const EventId event = system.order()[place];
        if (!due[event]) continue;
        for (const ArcId id : system.incoming(event)) {
            const Arc& arc = system.arc(id);
            if (arc.tokens > 1) continue;
            std::optional<Rational>& limit = (arc.tokens == 0 ? due : latest.start)[arc.from];
            const Rational allowed = *due[event] - arc.time;
            if (limit && *limit <= allowed) continue;
            limit = allowed;
            (arc.tokens == 0 ? latest.onwardArc : latest.firstArc)[arc.from] = id;
        }
    }
    for (const EventId event : system.order()) latest.reached[event] = reachedBy(system, latest, event);
    return latest;
}

} // namespace headway
