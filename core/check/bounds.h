#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/algebra/band.h"
#include "core/base/task.h"
#include "core/spec/formula.h"

namespace headway {

class Problem;

/// Where a difference is at, or on its way to, one of its bounds.
struct Extreme {
    /// A start in the initial set.
    Vector start;
    Step step = 0;
    /// False if the bound is only approached, as an infinite one is.
    bool attained = false;
};

/// The exact range of left − right, over every initial state and every step at which both have a time.
struct Bounds {
    /// Nothing if there is no such step.
    std::optional<Band> overall;
    /// The band at steps 0, 1, …, through two periods past the transient; nothing where a term has no time.
    std::vector<std::optional<Band>> bands;
    /// From where the bands repeat, or move evenly if the terms drift.
    Lasso settled;
    std::optional<Extreme> lowest;
    std::optional<Extreme> highest;
};

/// Throws GaveUp, also if the orbits need more than `maxBound` steps to settle.
Bounds boundsOf(const Problem& problem, Term left, Term right, Step maxBound = 1'000'000,
                const Task& task = {});

} // namespace headway
