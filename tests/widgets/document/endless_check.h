#pragma once

#include "core/model/model.h"

namespace headway::test {

/// A model whose spec `endless` keeps its engine busy until it is stopped: the second event gains on the
/// first so slowly that the orbit settles only after 10¹² steps, and the paper's engine unrolls every one.
inline Model withEndlessCheck() {
    Model model;
    model.events = {{.name = "a", .position = Position{0, 0}}, {.name = "b", .position = Position{200, 0}}};
    constexpr std::int64_t far = 1'000'000'000'000;
    model.arcs = {{0, 0, 1}, {1, 1, 2}, {0, 1, -far}, {1, 0, -far}};
    model.specs = "init a = 0 & b = 0\nspec endless: G (a[1] - a >= 1)\n";
    model.settings = {
        .engine = CheckEngine::InitialisedIncremental, .timeout = std::chrono::hours(1), .maxBound = far};
    return model;
}

} // namespace headway::test
