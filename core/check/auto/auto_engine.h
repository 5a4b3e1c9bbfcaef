#pragma once

#include <memory>

#include "core/check/engine.h"
#include "core/dynamics/transient.h"

namespace headway {

class Problem;

std::unique_ptr<Engine> makeAutoEngine(std::shared_ptr<const Problem> problem, Step maxBound);

/// By squaring for a zone; for any other set that only gives a bound, and the solver finds the value.
Transient transientByAuto(const Problem& problem, Step maxBound, const Task& task);

} // namespace headway
