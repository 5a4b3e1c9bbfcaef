#pragma once

#include <functional>

#include "core/check/paper/recurrence.h"
#include "core/dynamics/transient.h"

namespace headway::paper {

/// Finds a start in X on which one of the first so many states does not follow the lasso.
using FindStray = std::function<std::optional<Vector>(const Lasso&, int states)>;

/// The least lasso that covers `lasso` and the orbit from `stray`. Throws GaveUp past `maxBound`.
Lasso widened(const Recurrence& recurrence, const Lasso& lasso, const Vector& stray, Step maxBound,
              const Task& task);

/// Guesses (0, 1) and widens the guess until no start strays from it. The answer covers the helper states
/// too.
Transient refine(const Recurrence& recurrence, const FindStray& findStray, Step maxBound, const Task& task);

/// Reports `what` as a step of the work on this lasso.
void reportStep(const Task& task, const Lasso& lasso, std::string_view what);

} // namespace headway::paper
