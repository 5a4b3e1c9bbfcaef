#pragma once

#include <string>
#include <string_view>

#include "core/model/model.h"

namespace headway {

constexpr std::string_view terminiSet = "Termini";

/// The set Termini, and the `start`, `init` and three specs of the paper's case study. A terminus is a
/// platform with a self-loop. Empty for a model without one.
std::string railwaySpecs(const Model& model);

} // namespace headway
