#pragma once

#include <random>

#include "core/algebra/matrix.h"
#include "core/model/system.h"

namespace headway::test {

enum class Trains { One, Any };

/// Often reducible, and with events that wait for nothing. Times are whole, from 0 to `longest`. With any
/// number of trains there are parallel arcs too.
inline std::shared_ptr<const System> randomSystem(int seed, int events, Trains trains, int longest = 9) {
    std::mt19937 random(seed);
    const auto below = [&](int bound) { return static_cast<int>(random() % bound); };
    Model model = modelOf(Matrix(events, events));
    const int percent = 35 + below(60);
    for (EventId to = 0; to < events; ++to)
        for (EventId from = 0; from < events; ++from) {
            if (below(100) >= percent) continue;
            do {
                // Arcs without a train all point one way, so there is no deadlock.
                const int tokens = trains == Trains::One ? 1 : from > to ? below(3) : 1 + below(2);
                model.arcs.push_back({.from = from, .to = to, .time = below(longest + 1), .tokens = tokens});
            } while (trains == Trains::Any && below(5) == 0);
        }
    return std::make_shared<const System>(std::move(model));
}

} // namespace headway::test
