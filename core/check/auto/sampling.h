#pragma once

#include <optional>

#include "core/check/auto/folding.h"

namespace headway {

class Problem;

/// A start on which the formula fails, among a few hundred that are likely to: the middle of the zone, its
/// corners, the thresholds of open atoms, and seeded random points at several scales. The same question
/// always gets the same answer.
std::optional<Vector> failingSample(Folding& folding, const Problem& problem, const Task& task);

} // namespace headway
