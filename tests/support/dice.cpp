#include "tests/support/dice.h"

#include <array>
#include <cstdlib>

#include <fmt/core.h>

namespace headway::test {

Model Dice::model(int mostEvents) {
    Model model;
    const int events = between(1, mostEvents);
    for (int i = 1; i <= events; ++i) model.events.push_back({.name = fmt::format("x{}", i)});
    const int denominator = oneIn(4) ? 2 : 1;
    const int longest = oneIn(2) ? 3 : 9;
    const bool trains = oneIn(3);
    for (int count = between(events, 2 * events + 1); count > 0; --count) {
        Arc arc{.from = between(0, events - 1),
                .to = between(0, events - 1),
                .time = {between(-2, longest), denominator}};
        if (trains) arc.tokens = between(arc.from < arc.to ? 0 : 1, 3);
        model.arcs.push_back(arc);
    }
    return model;
}

Vector Dice::start(int events) {
    Vector start(events);
    const bool all = oneIn(2);
    for (Time& time : start)
        if (all || oneIn(2)) time = Rational(between(-20, 20), 2);
    return start;
}

std::string Dice::formula(int events, int size) {
    const auto pick = [this](const auto& choices) {
        return choices[between(0, static_cast<int>(choices.size()) - 1)];
    };
    if (size == 1) {
        const std::array numbers{between(1, events), between(0, 2), between(1, events), between(0, 1),
                                 between(-8, 12)};
        return fmt::format("(x{}[{}] - x{}[{}] {} {})", numbers[0], numbers[1], numbers[2], numbers[3],
                           pick(std::array{"<", "<=", "=", "!=", ">=", ">"}),
                           numbers[4] * (oneIn(8) ? 9 : 1));
    }
    if (size == 2 || oneIn(2)) {
        const std::string op = pick(std::array{"!", "X", "F", "G", "F", "G", "X[7]", "F[1..3]", "G[2..12]"});
        return op + ' ' + formula(events, size - 1);
    }
    const int leftSize = between(1, size - 2);
    const std::string left = formula(events, leftSize);
    const std::string op = pick(std::array{"&", "|", "->", "<->", "U", "W", "R"});
    return fmt::format("({} {} {})", left, op, formula(events, size - 1 - leftSize));
}

int cases(int usual) {
    const char* scale = std::getenv("HEADWAY_TEST_SCALE");
    return scale ? usual * std::max(1, std::atoi(scale)) : usual;
}

} // namespace headway::test
