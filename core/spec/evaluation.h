#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/base/task.h"
#include "core/spec/formula.h"

namespace headway {

class Orbit;

/// Ordered, so that "and" is the minimum and "or" the maximum.
enum class Truth : std::uint8_t { False, Unknown, True };

/// The truth of every subformula along one orbit, by the plain semantics. It shares nothing with an engine.
struct Evaluation {
    /// The step that each position stands for, ascending. These are 0, 1, 2, …, except that on a drifting
    /// orbit whole periods are left out where they only repeat their neighbours.
    std::vector<Step> steps;
    /// The position that follows the last. Nothing if the orbit has not settled: then what depends on later
    /// steps is Unknown.
    std::optional<int> loop;
    /// truth[node][position].
    std::vector<std::vector<Truth>> truth;

    int length() const { return static_cast<int>(steps.size()); }
    /// The position whose truth values hold at step k; nothing past the end of an orbit that has not settled.
    std::optional<int> positionOf(Step k) const;
    /// The truth of the whole formula at step 0.
    Truth verdict() const { return truth.back().front(); }
};

/// Throws GaveUp if the table would be too large.
Evaluation evaluate(const Formula& formula, const Orbit& orbit, const Task& task = {});

/// Whether `atom` holds at step k, where the orbit knows both of its terms.
bool holdsAt(const Atom& atom, const Orbit& orbit, Step k);

} // namespace headway
