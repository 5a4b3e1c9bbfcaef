#pragma once

#include <memory>

#include "core/spec/initial_set.h"

namespace headway {

class System;

/// A system with a set of starts that is known not to be empty: what specs are checked against.
class Problem {
public:
    /// Throws InputError, without a place, if nothing satisfies `initial`.
    Problem(std::shared_ptr<const System> system, InitialSet initial, const Task& task = {});

    const System& system() const { return *system_; }
    const std::shared_ptr<const System>& sharedSystem() const { return system_; }
    const InitialSet& initial() const { return initial_; }

    /// The zone of the gaps that `init` states outright. It contains the initial set.
    const Zone& zone() const { return *zone_; }
    /// Whether the initial set is all of zone().
    bool isZone() const { return isZone_; }
    /// One start in the initial set.
    const Vector& example() const { return example_; }

private:
    std::shared_ptr<const System> system_;
    InitialSet initial_;
    std::optional<Zone> zone_;
    bool isZone_ = false;
    Vector example_;
};

} // namespace headway
