#pragma once

#include <optional>
#include <string>

#include "core/base/task.h"
#include "core/spec/formula.h"

namespace headway {

class Checker;

/// How far an invariant is from failing, over all starts and steps.
struct Margin {
    /// The comparison that is tightest.
    NodeId node = 0;
    Rational amount;
    /// Where the example's orbit comes that close; nothing if the bound is only approached.
    std::optional<Step> step;
};

/// What is worth knowing about a spec that holds.
struct Assurance {
    /// A start to show: where the margin is tightest, or on which the premises come true.
    Vector example;
    /// If the spec is G of comparisons that must all hold, and they are few enough to bound.
    std::optional<Margin> margin;
    /// The premises that never hold where they would matter.
    std::vector<NodeId> idlePremises;
    /// Begins with "Holds".
    std::string sentence;
    /// About the idle premises; empty without one.
    std::string warning;
};

/// `formula` must hold. What cannot be worked out within the checker's timeout is left out; only Stop throws.
Assurance assuranceOf(const Checker& checker, const Formula& formula, const Task& task = {});

} // namespace headway
