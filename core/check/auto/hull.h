#pragma once

#include "core/dynamics/zone.h"

namespace headway {

class Problem;

/// A zone around the initial set. Where events can drift and the set bounds their spread only through
/// constraints that are not gaps, the solver finds gaps that bound it too.
Zone hullOf(const Problem& problem, const Task& task);

} // namespace headway
