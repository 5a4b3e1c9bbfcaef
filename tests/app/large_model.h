#pragma once

#include <string>

#include "core/model/model.h"

namespace headway::test {

/// A ring with a short cut from each event, whose cycle time is 9: that of the loop at the first event.
inline Model largeSparseModel(int events) {
    Model model;
    for (int i = 0; i < events; ++i) {
        model.events.push_back({.name = "e" + std::to_string(i)});
        model.arcs.push_back({i, (i + 1) % events, 1 + i % 7});
        model.arcs.push_back({i, (i * 31 + 17) % events, 1 + i % 5});
    }
    model.arcs.push_back({0, 0, 9});
    return model;
}

} // namespace headway::test
