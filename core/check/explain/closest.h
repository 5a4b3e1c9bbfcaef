#pragma once

#include "core/check/explain/explanation.h"

namespace headway {

/// Where a subformula comes nearest to changing its value.
struct Closest {
    /// The atom that stands most in the way there.
    Citation atom;
    /// How far that atom's difference is from its threshold.
    Rational distance;
};

/// Over the steps from `first` to `last`, at which `node` keeps one value. Nothing if it has F, G or U
/// inside, if its terms have no time, or if there are too many steps to try them all.
std::optional<Closest> closestCall(const Run& run, NodeId node, Step first, Step last);

} // namespace headway
