#pragma once

#include <span>
#include <string>

#include "core/check/paper/symbolic_system.h"
#include "core/spec/sheet.h"

namespace headway {

struct SmvOptions {
    /// Where events drift apart there is no λ to take off, and it is Plain whatever this says.
    paper::Stepping stepping = paper::Stepping::Looping;
    paper::LookAhead lookAhead = paper::LookAhead::Monitors;
};

/// The problem as a transition system for nuXmv, with an LTLSPEC for each spec that has a formula.
/// Throws GaveUp if it would be too large.
std::string smvText(const Problem& problem, std::span<const Spec> specs, const SmvOptions& options = {},
                    const Task& task = {});

} // namespace headway
