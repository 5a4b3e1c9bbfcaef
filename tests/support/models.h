#pragma once

#include <memory>
#include <string_view>

#include "core/algebra/matrix.h"
#include "core/model/model.h"
#include "core/spec/formula.h"

namespace headway {
class Problem;
class System;
} // namespace headway

namespace headway::test {

/// From "0 eps 7/2".
Vector vectorOf(std::string_view text);
/// From "2 5; 3 eps".
Matrix matrixOf(std::string_view text);

/// The paper's two networks, with events x1, x2 and P1…P6.
Model twoStations();
Model fourStations();

std::shared_ptr<const System> systemOf(Model model);
/// With the `start` and `init` of `sheet`. Throws if it has an error.
std::shared_ptr<const Problem> problemOf(Model model, std::string_view sheet = {});
/// Throws if `text` has an error.
Formula formulaOf(const System& system, std::string_view text);

} // namespace headway::test
