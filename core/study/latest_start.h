#pragma once

#include <optional>
#include <vector>

#include "core/model/model.h"

namespace headway {

class System;

/// For each event, the latest time that it may have; nothing for no limit.
using Deadlines = std::vector<std::optional<Rational>>;

/// The greatest solution of A ⊗ x ≤ b: how late each event may start with step 1 still on time.
struct LatestStart {
    Deadlines start;
    /// For each event, the path to the deadline that limits its start begins with this arc…
    std::vector<std::optional<ArcId>> firstArc;
    /// …and goes on within step 1 along these.
    std::vector<std::optional<ArcId>> onwardArc;
    /// A ⊗ start; nothing where that has no limit.
    std::vector<std::optional<Time>> reached;

    /// The arcs from the start of `event` to the deadline that limits it; empty if none does.
    std::vector<ArcId> limitingPath(const System& system, EventId event) const;
};

LatestStart latestStart(const System& system, const Deadlines& deadlines);

} // namespace headway
