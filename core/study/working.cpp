#include "core/study/working.h"

#include "core/dynamics/orbit.h"
#include "core/model/system.h"

namespace headway {

Working workingOf(const Orbit& orbit, EventId event, Step k) {
    Working working{.result = orbit.time(event, k)};
    if (k == 0) return working;
    for (const ArcId id : orbit.system().incoming(event)) {
        const Arc& arc = orbit.system().arc(id);
        const Time origin = orbit.time(arc.from, k - arc.tokens);
        const Time total = origin + arc.time;
        working.demands.push_back({.arc = id,
                                   .step = k - arc.tokens,
                                   .origin = origin,
                                   .total = total,
                                   .wins = total.isFinite() && total == working.result});
    }
    return working;
}

} // namespace headway
