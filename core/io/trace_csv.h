#pragma once

#include <string>

#include "core/algebra/time.h"
#include "core/base/task.h"

namespace headway {

class Orbit;

/// A row for each step up to `last`, or as far as the orbit is known: the step, its lap, and each event's
/// exact time. The lap is 0 on the stem, and empty if there is no loop; ε is an empty cell. Throws GaveUp for
/// a trace that is too long.
std::string traceCsv(const Orbit& orbit, Step last, const Task& task = {});

} // namespace headway
