#pragma once

#include <optional>

#include "core/check/result.h"
#include "core/spec/formula.h"

namespace headway {

class Problem;

/// The counterexample, if the plain simulator and evaluator see `formula` fail from `start`; nothing if they
/// see it hold, or `start` is not in the initial set. Throws GaveUp if the orbit is too long for them to
/// tell.
std::optional<Counterexample> replay(const Problem& problem, const Formula& formula, const Vector& start,
                                     Step maxBound, const Task& task);

} // namespace headway
