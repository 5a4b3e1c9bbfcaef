#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/algebra/time.h"
#include "core/base/task.h"

namespace headway {

class System;
class Zone;

/// When the orbits from a set of starts become periodic. It speaks of the events alone, not of helper states.
struct Transient {
    enum class Status {
        Found,
        Unbounded, ///< each orbit is periodic, but no one bound covers all
        Never,     ///< events drift apart
        Unknown,
    };

    Status status = Status::Unknown;
    /// If found: the largest transient and the least common cyclicity.
    Lasso lasso;
    /// If found, and the engine knows one: a start in the set's closure whose transient is the largest.
    std::optional<Vector> slowest;
    /// If unknown: why.
    std::string reason;
};

/// The time that every event gains in a step, in the long run, when just the `started` events have a time at
/// step 0; any rate fits if all end up without one. Nothing if events drift apart. It is below the eigenvalue
/// when the starts do not reach the critical circuits.
std::optional<Rational> commonRate(const System& system, const std::vector<bool>& started,
                                   const Task& task = {});

/// Found, Unbounded or Never for a zone, from the structure of the graph alone.
Transient::Status periodicityOf(const System& system, const Zone& zone, const Task& task = {});

/// The transient and cyclicity of a zone, with no solver, in time logarithmic in the transient.
/// Throws GaveUp.
Transient transientOf(const System& system, const Zone& zone, const Task& task = {});

/// The smallest lasso of one orbit, likewise; nothing if it drifts. Throws GaveUp.
std::optional<Lasso> lassoOf(const System& system, const Vector& start, const Task& task = {});

} // namespace headway
