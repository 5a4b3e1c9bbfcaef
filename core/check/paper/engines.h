#pragma once

#include <memory>

#include "core/check/engine.h"
#include "core/dynamics/transient.h"

namespace headway {

class Problem;

/// The paper's procedure that `settings.engine` names, which is not Auto. Making one does no work.
std::unique_ptr<Engine> makePaperEngine(std::shared_ptr<const Problem> problem,
                                        const CheckSettings& settings);

// These three throw GaveUp, also when transient and cyclicity together pass `maxBound`.

/// TransCone, on the cone that a zone generates.
Transient transientByPower(const Problem& problem, Step maxBound, const Task& task = {});
/// TransSMT, for any initial set.
Transient transientBySmt(const Problem& problem, Step maxBound, const Task& task = {});
/// The same refinement, with each guess model-checked on a transition system with history variables.
Transient transientByIc3(const Problem& problem, Step maxBound, const Task& task = {});

} // namespace headway
