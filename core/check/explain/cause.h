#pragma once

#include <string>

#include "core/spec/formula.h"

namespace headway {

class Orbit;

/// An event at a step.
struct Occurrence {
    EventId event = 0;
    Step step = 0;

    auto operator<=>(const Occurrence&) const = default;
};

/// The arcs that set a time, each the deciding arc of the next.
struct Chain {
    Occurrence origin;
    Occurrence end;
    /// In the order of travel.
    std::vector<ArcId> arcs;
};

/// Why a difference has its value: the chains of its two terms, back to where they meet, or else to the
/// start. A term without a time has an empty chain.
struct Cause {
    Chain left;
    Chain right;

    /// Then the difference is that of the chains' lengths, whatever came before.
    bool meets() const { return left.origin == right.origin; }
};

/// Chains are cut after some thousand arcs.
Cause causeOf(Term left, Term right, const Orbit& orbit, Step k);
/// In a sentence; empty if no arc is involved.
std::string describe(const Cause& cause, const Orbit& orbit);

} // namespace headway
