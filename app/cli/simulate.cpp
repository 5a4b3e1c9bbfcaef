#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "app/cli/input.h"
#include "app/cli/output.h"
#include "core/dynamics/orbit.h"
#include "core/dynamics/transient.h"

namespace headway::cli {

namespace {

/// Steps times events.
constexpr Step mostTimes = 5'000'000;

/// Where an orbit becomes periodic; or that it drifts, if both are empty.
struct Outlook {
    std::optional<Lasso> lasso;
    std::string reason;
};

Outlook outlookOf(const Orbit& orbit, const Task& task) {
    try {
        return {.lasso = lassoOf(orbit.system(), orbit.start(), task)};
    } catch (const GaveUp& gaveUp) {
        return {.reason = gaveUp.what()};
    }
}

void printAsJson(const Orbit& orbit, Step steps, const Outlook& outlook) {
    Json states = Json::array();
    for (Step k = 0; k <= steps; ++k) states.push_back(jsonOf(orbit.state(k)));
    Json answer;
    answer["transient"] = outlook.lasso ? Json(outlook.lasso->start) : Json();
    answer["cyclicity"] = outlook.lasso ? Json(outlook.lasso->period) : Json();
    if (!outlook.reason.empty()) answer["reason"] = outlook.reason;
    answer["states"] = std::move(states);
    printJson(answer);
}

void printForPeople(const Model& model, const Orbit& orbit, Step steps, const Outlook& outlook) {
    std::vector<std::vector<std::string>> rows{model.names()};
    rows[0].insert(rows[0].begin(), "Step");
    for (Step k = 0; k <= steps; ++k) {
        rows.push_back({std::to_string(k)});
        for (const Time& time : orbit.state(k)) rows.back().push_back(time.toDisplay());
    }
    printTable(rows, 0);
    printLine();
    if (outlook.lasso)
        printLine(fmt::format("Transient {}, cyclicity {}: the orbit {}.", outlook.lasso->start,
                              outlook.lasso->period, lassoText(*outlook.lasso)));
    else if (outlook.reason.empty())
        printLine("The orbit never repeats: its events drift apart.");
    else
        printLine("The transient is unknown: " + outlook.reason);
}

Exit simulate(const Invocation& invocation) {
    const Seconds timeout = timeoutOf(invocation);
    const OpenModel open(invocation);
    const Model& model = open.model();
    const Step steps = invocation.wholeNumber("--steps", 0, mostTimes / std::max(1, model.eventCount()));
    const Vector start =
        invocation.has("--from") ? startOf(invocation, model) : Vector(model.eventCount(), 0);

    const Task task = invocation.task().within(timeout);
    const Orbit orbit(open.sharedSystem(), start, steps, task);
    if (!orbit.knows(steps))
        throw GaveUp(GaveUp::Cause::Limit,
                     fmt::format("the orbit reached the limit of memory at step {}", orbit.simulated()));
    const Outlook outlook = outlookOf(orbit, task);
    if (invocation.json())
        printAsJson(orbit, steps, outlook);
    else
        printForPeople(model, orbit, steps, outlook);
    return outlook.reason.empty() ? Exit::Done : Exit::Unknown;
}

} // namespace

Command simulateCommand() {
    return {.name = "simulate",
            .summary = "Follow the orbit from one start",
            .options = {modelArgument(),
                        {.name = "--from",
                         .value = "TIMES",
                         .help = "A time or eps for each event (default: all 0)"},
                        {.name = "--steps", .value = "N", .help = "The last step to print", .fallback = "10"},
                        timeoutOption()},
            .example = "line.toml --from 0,eps,1/2 --steps 20",
            .run = simulate};
}

} // namespace headway::cli
