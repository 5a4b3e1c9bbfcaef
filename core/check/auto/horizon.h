#pragma once

#include <vector>

#include "core/dynamics/response.h"
#include "core/spec/formula.h"

namespace headway {

/// The steps at which a formula has to be looked at. The positions from `loop` on stand for all later steps.
struct Horizon {
    enum class Tail {
        Exact,   ///< every atom repeats from `loop` on
        Lasting, ///< atoms may still change, and only what can be shown for all later laps at once counts
        Unknown, ///< one position, at which nothing is known
    };

    std::vector<Step> steps;
    int loop = 0;
    Tail tail = Tail::Exact;

    int length() const { return static_cast<int>(steps.size()); }
    /// The positions before this one are looked at step by step.
    int known() const { return tail == Tail::Exact ? length() : loop; }
};

/// At most about `budget` positions, except that orbits which have settled always get their whole lasso.
Horizon horizonOf(const Formula& formula, const Response& response, Step budget, const Task& task);

/// The step from which an atom repeats on orbits with this lasso: the sooner, the further it looks ahead.
Step loopStart(const Atom& atom, const Lasso& lasso);

/// An atom's bound in the units of Y, with the steps between its terms allowed for.
Rational scaledBound(const Atom& atom, const Response& response);

} // namespace headway
