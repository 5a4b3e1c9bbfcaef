#pragma once

#include <vector>

#include "core/dynamics/zone.h"
#include "core/spec/formula.h"

namespace headway {

/// X, the starts that `start` and `init` allow.
struct InitialSet {
    /// For each event, whether it has a time at step 0.
    std::vector<bool> started;
    Condition condition{.nodes = {Node{}}};

    /// Every event starts, at any time.
    static InitialSet everything(int events) { return {.started = std::vector<bool>(events, true)}; }

    bool contains(const Vector& start) const;
    bool operator==(const InitialSet&) const = default;
};

/// The bounds and differences that a condition states outright.
struct StatedGaps {
    std::vector<Gap> gaps;
    /// Whether it states nothing else, so that the set is the zone of these gaps.
    bool complete = true;
};

StatedGaps statedGaps(const Condition& condition);

} // namespace headway
