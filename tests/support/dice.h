#pragma once

#include <random>
#include <string>

#include "core/model/model.h"

namespace headway::test {

/// Small random models and specs, the same for a seed on every platform.
class Dice {
public:
    explicit Dice(unsigned seed) : random_(seed) {}

    int between(int low, int high) { return low + static_cast<int>(random_() % (high - low + 1)); }
    bool oneIn(int count) { return between(1, count) == 1; }

    /// Often reducible or not regular; sometimes with fractions, parallel arcs, and 0 to 3 tokens. No
    /// deadlock.
    Model model(int mostEvents);
    /// With some ε.
    Vector start(int events);
    /// Over x1…xn, with every operator.
    std::string formula(int events, int size);

private:
    std::mt19937 random_;
};

/// How many cases a property test tries: `usual`, or more if HEADWAY_TEST_SCALE says so.
int cases(int usual);

} // namespace headway::test
