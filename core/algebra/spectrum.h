#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/algebra/time.h"
#include "core/base/task.h"

namespace headway {

class SparseMatrix;

/// The paper's three classes. Events that end up without a time do not count against any.
enum class Periodicity {
    Bounded,   ///< every orbit becomes periodic, within one bound
    Unbounded, ///< every orbit does, but no bound covers them all
    Never,     ///< events drift apart
};

/// A strongly connected component.
struct Component {
    std::vector<int> events;
    /// The largest mean of a circuit inside it; ε if it has none.
    Time mean;
};

/// The long-run behaviour of a precedence graph.
struct Spectrum {
    /// Upstream first.
    std::vector<Component> components;
    std::vector<int> componentOf;
    /// The largest circuit mean; ε without a circuit.
    Time eigenvalue;
    /// For each event, the largest mean upstream of it.
    Vector cycleTimes;
    /// The arcs that lie on a circuit of mean `eigenvalue`, ascending.
    std::vector<int> criticalArcs;
    /// The events of each component of the critical graph, ascending, ordered by their first.
    std::vector<std::vector<int>> criticalComponents;
    /// The arcs of one critical circuit, in the order of travel, from its first event.
    std::vector<int> criticalCircuit;
    /// Start times with potential[to] ≥ potential[from] + time − tokens · eigenvalue on every arc. Inside a
    /// component this holds for that component's own mean too.
    std::vector<Rational> potential;
    /// σ: every orbit ends up repeating, or drifting evenly, over this many steps. Nothing past 2⁶².
    std::optional<Step> period;
    Periodicity periodicity = Periodicity::Bounded;

    bool irreducible() const { return components.size() == 1; }
};

/// Arcs are numbered as the entries of `a`. `tokens` gives each entry's number of steps, or is empty for one
/// each; no circuit may be without tokens.
Spectrum spectrum(const SparseMatrix& a, std::span<const int> tokens = {}, const Task& task = {});

/// Only the largest circuit mean.
Time eigenvalue(const SparseMatrix& a, const Task& task = {});

} // namespace headway
