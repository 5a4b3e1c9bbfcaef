#pragma once

#include <vector>

#include "core/model/model.h"

namespace headway {

class Orbit;

/// One event's equation at one step, with the numbers in.
struct Working {
    /// What one incoming arc asks for.
    struct Demand {
        ArcId arc = 0;
        /// The step of the arc's origin that it waits for; before step 0 there are no times.
        Step step = 0;
        Time origin;
        /// `origin` plus the arc's time.
        Time total;
        /// Several win in a tie, and none if all are ε.
        bool wins = false;
    };

    /// None at step 0, which is given.
    std::vector<Demand> demands;
    Time result;
};

Working workingOf(const Orbit& orbit, EventId event, Step k);

} // namespace headway
