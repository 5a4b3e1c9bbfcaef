#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/base/task.h"
#include "core/model/model.h"

namespace headway {

class System;

/// For each arc, how much its time may grow before the cycle time does: 0 on the bottleneck, and nothing for
/// an arc on no circuit. Throws GaveUp if that is too much work.
std::vector<std::optional<Rational>> roomToGrow(const System& system, const Task& task = {});

struct ExtraTrain {
    ArcId arc = 0;
    /// With one more train on that arc.
    Rational cycleTime;
};

/// Tries one more train on each critical arc, or on as many as there is time for in a large model. Best
/// first.
std::vector<ExtraTrain> extraTrains(const System& system, const Task& task = {});

/// What the best of them achieves, in a sentence.
std::string describe(const std::vector<ExtraTrain>& trains, const System& system);

} // namespace headway
