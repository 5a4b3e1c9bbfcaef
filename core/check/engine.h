#pragma once

#include <optional>

#include "core/check/result.h"
#include "core/spec/formula.h"

namespace headway {

/// What an engine claims, before any replay.
struct Claim {
    /// A start on which the formula fails; nothing if it holds on all.
    std::optional<Vector> counterexample;
    DecidedBy decidedBy = DecidedBy::Solver;
};

/// A decision procedure for one Problem. It may keep work that later formulas can share.
class Engine {
public:
    virtual ~Engine() = default;

    /// Throws GaveUp where it cannot tell. Several threads may call it at once.
    virtual Claim decide(const Formula& formula, const Task& task) = 0;
};

} // namespace headway
